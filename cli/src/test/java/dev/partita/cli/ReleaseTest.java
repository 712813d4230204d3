package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the command line to what a release printed and stored. The files under {@code released}
 * were written by that release, and are never edited or made again.
 */
class ReleaseTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** Only the last release's output is kept, since it has every field of the earlier ones. */
  private static final Path LAST = RELEASED.resolve("198f01c");

  /** Times, versions, paths and text for people. They keep their type, but not their value. */
  private static final Set<String> FREE_TO_CHANGE =
      Set.of(
          "seconds",
          "shiftedGeometricMean",
          "memory",
          "machine",
          "library",
          "file",
          "version",
          "build",
          "command",
          "reason",
          "chosenBecause",
          "message",
          "notices",
          "remark",
          "refusal",
          "meaning",
          "recommendation");

  /**
   * CHANGELOG.md's upgrade steps: what to write in a released command or flag list, in place of
   * what.
   */
  private static final Map<String, String> UPGRADES =
      Map.of(
          "pools.csv --cautious", "pools.csv --max-size 80",
          " --cautious ", " ",
          "simulated-batches.csv --window 30",
              "simulated-batches.csv --window 30 --model empirical");

  /** The fields that those steps say are gone, or have a new value. */
  private static final Pattern UPGRADED =
      Pattern.compile(
          String.join(
              "|",
              "plan.*\\.alternatives\\.(cautious|recent|withoutMisses)",
              "plan-(risks|groups).*\\.alternatives",
              "fit-no-excess-variance-model\\.prevalenceInterval",
              "plan-cautious\\.(tests(StdDev|Quantiles|Remark)|alternatives\\.unlimited)",
              "(plan|validate)\\.crosscheck.*\\.(solves|refereed)",
              "validate.*\\.verdict\\.differences.*\\.(margin|comparisons)",
              "validate-rolling\\.verdict\\.(best|differences)"));

  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASED)) {
      return folders.sorted().toList();
    }
  }

  private static List<String> linesOf(String file) throws IOException {
    return Files.readAllLines(LAST.resolve(file)).stream()
        .filter(line -> !line.startsWith("#"))
        .map(ReleaseTest::upgraded)
        .toList();
  }

  private static String upgraded(String line) {
    return UPGRADES.keySet().stream()
        .filter(line::contains)
        .findFirst()
        .map(old -> line.replace(old, UPGRADES.get(old)))
        .orElse(line);
  }

  static List<String> commands() throws IOException {
    return linesOf("json/commands.txt");
  }

  static List<String> flags() throws IOException {
    return linesOf("flags.txt");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyFieldAndExitCodeStays(String line) throws IOException {
    List<String> words = List.of(line.split(" "));
    Cli run =
        Cli.run(
            words.get(2) + " --json",
            words.stream()
                .skip(3)
                .map(word -> word.replace("RELEASED", RELEASED.toString()))
                .map(word -> word.replace("OUT", folder.toString()))
                .toArray());
    assertThat(run.exit()).as(run.err()).isEqualTo(Integer.parseInt(words.get(1)));
    String then = Files.readString(LAST.resolve("json/" + words.get(0) + ".json"));
    if (then.isEmpty()) {
      assertThat(run.out()).isEmpty();
    } else {
      assertKept(words.get(0), Fields.parse(then).values(), run.json().values(), true);
    }
  }

  /** An object may gain fields. Everything else stays as it was. */
  private static void assertKept(String path, Object then, Object now, boolean sameValue) {
    if (then instanceof Map<?, ?> fields) {
      assertThat(now).as(path).isInstanceOf(Map.class);
      Map<?, ?> present = (Map<?, ?>) now;
      fields.forEach(
          (name, value) -> {
            if (UPGRADED.matcher(path + "." + name).matches()) {
              return;
            }
            assertThat(present.containsKey(name)).as("%s has %s", path, name).isTrue();
            assertKept(
                path + "." + name,
                value,
                present.get(name),
                sameValue && !isFreeToChange(name.toString(), value));
          });
    } else if (then instanceof List<?> items) {
      assertThat(now).as(path).isInstanceOf(List.class);
      // A validation has gained the adaptive strategy, with its folds and its differences.
      List<?> present =
          ((List<?>) now)
              .stream()
                  .filter(item -> !(item instanceof Map<?, ?> row && row.containsValue("adaptive")))
                  .toList();
      assertThat(present).as(path).hasSameSizeAs(items);
      for (int i = 0; i < items.size(); i++) {
        assertKept(path + "[" + i + "]", items.get(i), present.get(i), sameValue);
      }
    } else if (then instanceof Double number && sameValue) {
      // Special functions and root finders may differ in their last digits.
      assertThat((Double) now).as(path).isCloseTo(number, within(1e-9 * Math.abs(number) + 1e-15));
    } else if (then == null && path.endsWith(".method")) {
      // A solve that is cut short may name the algorithm that was at work.
      assertThat(now == null || now instanceof String).as(path).isTrue();
    } else if (sameValue || then == null) {
      assertThat(now).as(path).isEqualTo(then);
    } else if (then instanceof Integer || then instanceof Long) {
      assertThat(now).as(path).isInstanceOfAny(Integer.class, Long.class);
    } else {
      assertThat(now).as(path).hasSameClassAs(then);
    }
  }

  /** So is the size of a model, but not the rows and columns of a file. */
  private static boolean isFreeToChange(String name, Object value) {
    return FREE_TO_CHANGE.contains(name)
        || (Set.of("rows", "columns").contains(name) && value instanceof Number);
  }

  @ParameterizedTest
  @MethodSource("flags")
  void everyFlagStays(String line) {
    List<String> words = List.of(line.split(" "));
    String script = Cli.run("completion").out();
    int start = script.indexOf("function _picocli_partita_" + words.get(0) + "()");
    // The help leaves out the flags for files that a command never takes, and this lists them all.
    assertThat(script.substring(start, script.indexOf("\n}", start)).split("[\\s\"']+"))
        .containsAll(words.subList(1, words.size()));
  }

  @Test
  void theCompletionScriptKeepsItsField() {
    assertThat(Cli.run("completion --json").json().text("script")).contains("complete -F");
  }

  @Test
  void theVersionNamesTheBuild() {
    assertThat(Cli.run("--version").out()).matches("Partita [\\d.]+ \\(build [0-9a-f]{16}\\)\\R");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void storedResultsOpenWithTheirTimesAndAnswers(Path release) throws IOException {
    List<String> stored = Files.readAllLines(release.resolve("bench/results.jsonl"));
    List<BenchmarkRun> runs = BenchmarkResults.read(release.resolve("bench")).runs();
    assertThat(runs).extracting(BenchmarkRun::backend).containsExactly("dp", "mip");
    for (int i = 0; i < runs.size(); i++) {
      Fields then = Fields.parse(stored.get(i + 1));
      BenchmarkRun now = runs.get(i);
      assertThat(now.cost()).hasValue(416);
      assertThat(now.check()).isEqualTo("refereed");
      assertThat(now.library()).isEqualTo(then.text("library"));
      assertThat(now.startupSeconds()).hasValue(then.object("seconds").number("startup"));
      assertThat(now.buildSeconds()).hasValue(then.object("seconds").number("build"));
      assertThat(now.solveSeconds()).hasValue(then.object("seconds").number("solve"));
      assertThat(now.rows()).hasValue(then.object("model").whole("rows"));
      assertThat(now.peakHeapBytes()).hasValue(then.object("memory").whole("peakHeap"));
      assertThat(now.sizesLeft().isPresent()).isEqualTo(then.has("sizesLeft"));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aResumeKeepsAReleasesLinesAndTimesItsRunsAgain(Path release) throws IOException {
    String bench =
        "bench ../examples/lot-sizes.csv -n 137 --repeats 1 --heap 256 --time-limit 1 --json"
            + " --backends dp --out";
    Cli.run(bench, folder).json();

    // A resume needs the same machine, so only the first line is this machine's.
    Path journal = folder.resolve("results.jsonl");
    List<String> stored = Files.readAllLines(release.resolve("bench/results.jsonl"));
    String machine =
        Files.readAllLines(journal).get(0).replaceAll(".*(\"machine\":[^}]*}).*", "$1");
    stored.set(0, stored.get(0).replaceFirst("\"machine\":[^}]*}", machine));
    Files.write(journal, stored);

    Cli resumed = Cli.run(bench, folder);
    assertThat(resumed.err()).contains("from another build").doesNotContain("Kept");
    assertThat(Cli.run("--version").out())
        .contains(resumed.json().objects("runs").get(0).text("build"));
    assertThat(Files.readAllLines(journal)).startsWith(stored.toArray(String[]::new));
  }
}
