package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
  private static final String BATCHES = "../examples/simulated-batches.csv";

  @TempDir Path folder;

  private static double sum(List<Fields> folds, String scheme, String strategy, String field) {
    return folds.stream()
        .filter(
            fold -> fold.text("scheme").equals(scheme) && fold.text("strategy").equals(strategy))
        .mapToDouble(fold -> fold.number(field))
        .sum();
  }

  private static Map<Object, Object> entries(Fields json) {
    return new HashMap<>(json.values());
  }

  private static Path hadassahRows() {
    Path rows = Path.of("../../shared/data/hadassah-batches.csv");
    assumeTrue(
        Files.exists(rows), "the public data file hadassah-batches.csv is not beside the checkout");
    return rows;
  }

  @Test
  void theRowsAddUpToTheTotalsInJsonAndInTheFile() throws IOException {
    Path file = folder.resolve("folds.csv");
    Fields json =
        Cli.run("validate --shuffles 0 --current 5 --capacity 15 --json -o", file, BATCHES).json();
    List<Fields> folds = json.objects("folds");
    for (Fields strategy : json.objects("strategies")) {
      String name = strategy.text("name");
      assertThat(sum(folds, "folds", name, "tests")).isEqualTo(strategy.number("heldOutTests"));
      assertThat(sum(folds, "folds", name, "specimens")).isEqualTo(json.number("specimens"));
      assertThat(sum(folds, "forward", name, "tests")).isEqualTo(strategy.number("forwardTests"));
      assertThat(sum(folds, "forward", name, "overCapacity"))
          .isPositive()
          .isEqualTo(strategy.number("forwardOverCapacity"));
    }
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.get(0)).startsWith("scheme,fold,strategy,parts,batches,specimens,tests,");
    assertThat(lines.get(1)).startsWith("folds,1,current,8 pools of 5,");
    assertThat(lines.stream().skip(1).map(line -> Double.parseDouble(line.split(",", -1)[6])))
        .containsExactlyElementsOf(folds.stream().map(fold -> fold.number("tests")).toList());
  }

  @Test
  void eachDifferenceSaysWhatItRestsOn() {
    Fields json = Cli.run("validate --shuffles 0 --json", BATCHES).json();
    assertThat(entries(json.objects("differences").get(0).object("restsOn")))
        .containsAllEntriesOf(
            Map.of("scheme", "folds", "forward", false, "comparisons", 1, "verdict", false));
    assertThat(entries(json.object("verdict").objects("differences").get(0).object("restsOn")))
        .containsAllEntriesOf(
            Map.of("scheme", "forward", "forward", true, "comparisons", 10, "verdict", true));
  }

  @Test
  void severalFilesGiveWhatOneDoesAndEachIsInTheProvenance() throws IOException {
    List<String> lines = Files.readAllLines(Path.of(BATCHES));
    Path first = Files.write(folder.resolve("first.csv"), lines.subList(0, 20));
    Path second =
        Files.write(
            folder.resolve("second.csv"),
            Stream.concat(lines.stream().limit(1), lines.stream().skip(20)).toList());
    for (String command : List.of("fit --json", "plan --json")) {
      assertThat(Cli.run(command, first, second).beforeProvenance())
          .isEqualTo(Cli.run(command, BATCHES).beforeProvenance());
    }
    Fields json = Cli.run("validate --shuffles 0 --json", first, second).json();
    assertThat(json.values().get("folds"))
        .isEqualTo(Cli.run("validate --shuffles 0 --json", BATCHES).json().values().get("folds"));
    assertThat(json.object("provenance").objects("inputs")).hasSize(2);
    assertThat(Cli.run("fit", first, BATCHES).err())
        .contains("the batch \"simulated-1\" is in both");
    assertThat(Cli.run("validate -o", second, first, second).err()).contains("it is also an input");
  }

  @Test
  void noWindowIsAdvisedInTheTextWhenEachHoldsFewPositivesToday() {
    String line = "validate --shuffles 0 --rolling 2,3 --step 5";
    assertThat(Cli.run(line, BATCHES).prose())
        .contains("none of these windows holds enough positives today")
        .doesNotContain("Use --window");
    assertThat(entries(Cli.run(line + " --json", BATCHES).json().object("window")))
        .containsEntry("enoughPositives", false);
  }

  @Test
  void onHadassahTheTablesAreForTheAdvisedWindow() {
    Path rows = hadassahRows();
    Fields json =
        Cli.run("validate --shuffles 0 --rolling 25,50,100 --step 10 --json", rows).json();
    assertThat(entries(json.object("window")))
        .containsAllEntriesOf(Map.of("best", 25, "advised", 100, "clear", false));
    assertThat(json.objects("folds").stream().map(fold -> fold.text("scheme")).distinct())
        .containsExactly("rolling-25", "rolling-50", "rolling-100");
    assertThat(json.text("heldOutScheme")).isEqualTo("rolling-100");
    assertThat(json.object("verdict").text("scheme")).isEqualTo("rolling-100");
  }

  /** The two optima were found by HiGHS, and then costed exactly. */
  @Test
  void onHadassahPeriodsShowWhatTheBootstrapHides() {
    Path rows = hadassahRows();
    String solve = "solve --max-size 16 --json --robust ";
    assertThat(Cli.run(solve + "worst --periods 5", rows).json().number("cost"))
        .isCloseTo(28.932164867365497, within(1e-12));
    assertThat(Cli.run(solve + "regret --periods 5", rows).json().number("cost"))
        .isCloseTo(2.5266658724353595, within(1e-12));
    assertThat(Cli.run(solve + "worst --bootstrap 9", rows).json().objects("warnings"))
        .extracting(warning -> warning.text("code"))
        .containsExactly("drift", "bootstrap-hides-drift");
    assertThat(Cli.run("plan --window 700 --max-size 16 --robust worst --bootstrap 20", rows).out())
        .contains("Give --periods", "The 5 of 20 scenarios in which it does worst");
    assertThat(Cli.run("plan --periods 5", rows).err()).contains("needs --robust");
  }

  @Test
  void anExportThatIsSortedByResultIsScoredByItsCounts() {
    StringBuilder rows = new StringBuilder("run,result\n");
    StringBuilder counts = new StringBuilder("size,positives\n");
    for (int run = 0; run < 40; run++) {
      rows.append((run + ",positive\n").repeat(3)).append((run + ",negative\n").repeat(27));
      counts.append("30,3\n");
    }
    String line = "validate - --current 10 --shuffles 0 --json";
    Fields sorted = Cli.pipe(rows.toString(), line).json();
    assertThat(sorted.objects("warnings"))
        .extracting(warning -> warning.text("code"))
        .containsExactly("sorted-by-result");
    assertThat(sorted.values().get("verdict"))
        .isEqualTo(Cli.pipe(counts.toString(), line).json().values().get("verdict"));
    // A pool of 10 misses all three positives in C(20, 3) of the C(30, 3) orders.
    assertThat(sorted.objects("strategies").get(0).number("observedTests"))
        .isCloseTo(40 * 3 * (1 + 10 * (1 - 1_140 / 4_060.0)), within(1e-9));
  }
}
