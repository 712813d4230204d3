package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.partita.io.internal.json.Fields;
import dev.partita.tests.Hadassah;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of a program in a process of its own. */
record Launched(int exit, String out, String err) {
  private static final Map<Path, Path> CLASS_DATA = new HashMap<>();

  /** The unpacked archive that {@code mvn package} leaves. */
  static Path home() throws IOException {
    Path dist = Hadassah.ROOT.resolve("cli/target/dist");
    assumeTrue(Files.isDirectory(dist), "the command is not packaged yet; run mvn verify");
    assumeTrue(File.separatorChar == '/', "these tests use a POSIX shell");
    try (Stream<Path> folders = Files.list(dist)) {
      return folders.max(Comparator.naturalOrder()).orElseThrow();
    }
  }

  static ProcessBuilder partita(Path folder, String line, Object... more) throws IOException {
    Object[] words =
        Stream.of(
                Stream.of(home().resolve("bin/partita")),
                Arrays.stream(line.split(" ")),
                Arrays.stream(more))
            .flatMap(each -> each)
            .toArray();
    return sharingClasses(home(), command(folder, words));
  }

  /** Takes a third off each start of an unpacked archive, by the class data of one earlier run. */
  static synchronized ProcessBuilder sharingClasses(Path home, ProcessBuilder builder)
      throws IOException {
    if (!CLASS_DATA.containsKey(home)) {
      Path file = Files.createTempFile("classes", ".jsa");
      file.toFile().deleteOnExit();
      ProcessBuilder first =
          command(
              home,
              home.resolve("bin/partita"),
              "compare",
              "examples/hadassah-counts.csv",
              "--json");
      first.environment().put("PARTITA_CLASS_DATA", "-XX:ArchiveClassesAtExit=" + file);
      first
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
      CLASS_DATA.put(home, file);
    }
    builder
        .environment()
        .put("PARTITA_CLASS_DATA", "-XX:SharedArchiveFile=" + CLASS_DATA.get(home));
    return builder;
  }

  static ProcessBuilder command(Path folder, Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
            .directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder;
  }

  static Launched run(Path folder, String line, Object... more) throws Exception {
    return run(partita(folder, line, more));
  }

  static Launched run(ProcessBuilder builder) throws Exception {
    Path out = Files.createTempFile("out", ".txt");
    Path err = Files.createTempFile("err", ".txt");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
      return new Launched(
          process.exitValue(),
          Files.readString(out),
          Files.readString(err).replaceFirst("\\APicked up JAVA_TOOL_OPTIONS.*\\R", ""));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** A program on the PATH. The test is skipped without it. */
  static Path tool(String... names) {
    Optional<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), names[0] + " is not installed");
    return found.get();
  }

  Fields json() {
    assertThat(out).as(err).isNotEmpty();
    return Fields.parse(out);
  }
}
