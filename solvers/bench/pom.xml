<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.partita</groupId>
    <artifactId>partita-parent</artifactId>
    <version>2.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>partita-bench</artifactId>
  <name>Partita benchmark runner</name>
  <description>Times backends in worker JVMs, checks their answers and stores the results.</description>

  <properties>
    <test.threads>3</test.threads>
    <test.tier>1</test.tier>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-compare</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
