<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>embedding</artifactId>
  <version>1.0</version>
  <name>Partita example: embedding</name>
  <description>Partita as a library.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.partita</groupId>
        <artifactId>partita-bom</artifactId>
        <version>2.0.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <!-- Enough to solve, fit and plan. -->
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-core</artifactId>
    </dependency>
    <!-- The referee and comparisons, files, and benchmarks. -->
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-compare</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-bench</artifactId>
    </dependency>
    <!-- Each further backend is one dependency. -->
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-jgrapht</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.partita</groupId>
      <artifactId>partita-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>embedding</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>example.embedding.Embedding</mainClass>
          <arguments>
            <argument>${project.basedir}/../lot-sizes.csv</argument>
            <argument>${project.build.directory}/benchmark</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
