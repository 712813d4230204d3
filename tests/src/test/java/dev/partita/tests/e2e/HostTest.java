package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * OR-Tools' backends in someone else's program. Each needs a JVM in which nothing has loaded yet.
 */
class HostTest {
  @TempDir Path folder;

  /** Prints what the two backends say. */
  public static final class Host {
    private Host() {}

    public static void main(String[] args) throws Exception {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(7, 3, size -> 1 + size * size / 4.0);
      if (args[0].equals("interrupted")) {
        Thread.currentThread().interrupt();
        System.out.println(
            Solvers.named("mip").solve(problem).status() + " " + Thread.interrupted());
      }
      for (String name : List.of("ortools", "mip")) {
        SolveResult result = Solvers.named(name).solve(problem);
        System.out.println(name + " " + result.status() + " " + result.reason());
      }
    }
  }

  /** Runs the host with the platform's jar inside another, where Spring Boot keeps it. */
  public static final class Nesting {
    private Nesting() {}

    public static void main(String[] args) throws Exception {
      List<URL> jars = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        jars.add(Path.of(entry).toUri().toURL());
      }
      URL outer = Path.of(args[0]).toUri().toURL();
      try (URLClassLoader loader =
          new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            public URL getResource(String name) {
              try {
                return name.startsWith("ortools-")
                    ? URI.create("jar:" + outer + "!/BOOT-INF/lib/native.jar!/" + name).toURL()
                    : super.getResource(name);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          }) {
        loader
            .loadClass(Host.class.getName())
            .getMethod("main", String[].class)
            .invoke(null, (Object) args);
      }
    }
  }

  private List<String> run(String before, Class<?> main, String argument) throws Exception {
    return run(before, main, argument, folder);
  }

  private List<String> run(String before, Class<?> main, String argument, Path temporary)
      throws Exception {
    String classPath =
        before
            + File.pathSeparator
            + Launched.home().resolve("lib/partita.jar")
            + File.pathSeparator
            + Path.of("target/test-classes").toAbsolutePath();
    Launched run =
        Launched.run(
            Launched.command(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                classPath,
                main.getName(),
                argument));
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out().lines().map(String::strip).toList();
  }

  @Test
  void anInterruptDuringTheFirstLoadEndsOnlyThatSolve() throws Exception {
    assertThat(run(".", Host.class, "interrupted"))
        .containsExactly("time-limit true", "ortools optimal", "mip optimal");
  }

  @Test
  void anOlderProtobufIsNamedAndStopsOnlyMip() throws Exception {
    List<String> lines =
        run(
            Path.of("target/clash/protobuf-java.jar").toAbsolutePath().toString(),
            Host.class,
            "plain");
    assertThat(lines.get(0)).isEqualTo("ortools optimal");
    assertThat(lines.get(1)).startsWith("mip unavailable").contains("protobuf-java", "4.29.3");
  }

  @Test
  void aNestedJarIsNamedAsTheCause() throws Exception {
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("app.jar")))) {
      jar.putNextEntry(new ZipEntry("BOOT-INF/lib/native.jar"));
    }
    assertThat(run(".", Nesting.class, "app.jar"))
        .hasSize(2)
        .allSatisfy(
            line ->
                assertThat(line)
                    .contains("unavailable", "BOOT-INF/lib/native.jar", "nested")
                    .doesNotContain("glibc"));
  }

  @Test
  void aBadTemporaryFolderIsNotBlamedOnANestedJar() throws Exception {
    assertThat(run(".", Nesting.class, "app.jar", folder.resolve("missing")))
        .hasSize(2)
        .allSatisfy(
            line ->
                assertThat(line)
                    .contains("unavailable", "missing cannot be written")
                    .doesNotContain("which is nested"));
  }
}
