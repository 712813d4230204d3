package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandsTest {
  private static final String LOTS =
      "size,cost,min_count,max_count\n1,4,,\n5,15,1,\n10,20,0,2\n12,inf,,\n";

  @Test
  void compareShowsEveryBackendRefereed() {
    Fields json = Cli.run("compare --json " + Cli.HADASSAH).json();
    assertThat(json.text("verdict")).isEqualTo("agree");
    assertThat(json.flag("refereed")).isTrue();
    assertThat(json.objects("results"))
        .hasSize(6)
        .allSatisfy(
            result -> {
              assertThat(result.partition("parts")).hasToString("8 x 10");
              assertThat(result.number("cost")).isCloseTo(18.51834500009429, within(1e-12));
              assertThat(result.number("gap")).isZero();
              assertThat(result.object("seconds").names()).containsExactly("build", "solve");
            });
    assertThat(Cli.run("compare --model iid " + Cli.HADASSAH).prose())
        .contains(
            "ojalgo optimal 10 x 8 20.558752 0",
            "Verdict: agree. The exhaustive referee confirms all 6 backends.");
  }

  @Test
  void aResultNamesItsAlgorithmAndAVerdictItsReferee() {
    assertThat(Cli.run("solve ../examples/lot-sizes.csv -n 137 --json").json().text("method"))
        .isEqualTo("sum-table");
    assertThat(
            Cli.run("compare --backends dp,graph --json " + Cli.HADASSAH).json().text("refereedBy"))
        .isEqualTo("exhaustive");
    Cli large =
        Cli.run(
            "compare ../examples/lot-sizes.csv -n 1e12 --max-distinct-sizes 2 --backends dp,auto");
    assertThat(large.prose()).contains("The bounded referee confirms");
  }

  @Test
  void aProblemBeyondTheRefereeSaysSo() {
    Cli run = Cli.run("compare --prevalence 2% -n 300000 --backends dp,mip");
    assertThat(run.prose())
        .contains(
            "too large for the referee", "checked only for feasibility and against each other");
  }

  @Test
  void aCrossCheckSaysWhichBackendHadNoAnswer() {
    Cli run = Cli.run("solve --prevalence 2% -n 1e9 --max-size 30 --backends dp,graph:no-presolve");
    assertThat(run.err())
        .contains("no disagreement. graph:no-presolve had no answer for 1 of them.");
  }

  @Test
  void solveTakesCountsLimitsAndRanking() {
    Fields json = Cli.pipe(LOTS, "solve - -n 36 --top 2 --json").json();
    assertThat(json.text("backend")).isEqualTo("dp");
    assertThat(json.objects("ranked"))
        .extracting(rank -> rank.partition("parts") + " at " + rank.number("cost"))
        .containsExactly("2 x 10 + 3 x 5 + 1 at 89.0", "2 x 10 + 2 x 5 + 6 x 1 at 94.0");
    assertThat(Cli.pipe(LOTS, "solve - --json").json().whole("total")).isEqualTo(12);
    assertThat(
            Cli.pipe(LOTS, "solve - -n 35 --max-distinct-sizes 1 --json").json().partition("parts"))
        .hasToString("7 x 5");
    assertThat(
            Cli.run("solve --prevalence 0.02 -n 1e18 --sizes 8,9 --json").json().partition("parts"))
        .hasToString("125000000000000000 x 8");
  }

  @Test
  void robustUsesCostColumnsAndOnlyBackendsThatSupportIt() {
    String table = "size,cost_dear,cost_cheap\n1,50,5\n2,101,2\n";
    Fields json = Cli.pipe(table, "solve - --robust regret --json").json();
    assertThat(json.number("cost")).isEqualTo(1);
    assertThat(json.objects("scenarios"))
        .extracting(scenario -> scenario.number("optimum"))
        .containsExactly(100.0, 2.0);
    Cli unsupported = Cli.pipe(table, "solve - --robust worst --backend graph --json");
    assertThat(unsupported.exit()).isEqualTo(4);
    assertThat(unsupported.json().text("status")).isEqualTo("unsupported");
    Cli.pipe(table, "solve -").isRefused("--cost-column", "--robust");
    assertThat(Cli.pipe(table, "solve - --cost-column cost_cheap --json").json().number("cost"))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve --backend dp",
        "solve --backend graph",
        "solve --backend ortools",
        "solve --backend ojalgo",
        "solve --backend mip",
        "compare",
        "plan"
      })
  void infeasibleExitsThree(String command) {
    assertThat(Cli.run(command + " --prevalence 2% -n 7 --sizes 3,5").exit()).isEqualTo(3);
  }

  @Test
  void badInputExitsTwoWithItsCause() {
    Cli.run("solve nowhere.csv").isRefused("nowhere.csv: no such file");
    Cli.run("solve .").isRefused("folder");
    Cli.pipe("size,cost\n1,2\n2,NaN\n", "solve -")
        .isRefused("line 3", "column \"cost\"", "\"NaN\"");
    Cli.pipe("size,cost\n1,2\n2,3\n1,inf\n", "solve -")
        .isRefused("lines 2 and 4", "one row forbids size 1");
    Cli.pipe("batch_size,positives\n8,9\n", "solve -").isRefused("line 2", "more positives than");
    Cli.pipe("size,cost\n1,1e308\n", "compare - -n 5").isRefused("overflows a double");
    Cli.pipe("size,cost\n1,1e308\n", "solve - -n 5 --backend graph")
        .isRefused("overflows a double");
    Cli.run("solve --prevalence 1.5 -n 8").isRefused("\"1.5\" is not a probability");
    Cli.run("solve --prevalence 2%").isRefused("-n");
    Cli.run("solve --prevalence 1%,2% -n 8").isRefused("--robust");
    Cli.run("solve --prevalence 2% -n 1e18").isRefused("give a largest size");
    Cli.run("solve --prevalence 2% -n 8 --backend simplex").isRefused("choose from dp, graph");
    Cli.run("solve --prevalence 2% -n 8 --time-limit 0").isRefused("seconds above 0");
    Cli.pipe(LOTS, "solve - --sensitivity 0.9").isRefused("gives costs");
    Cli.run("solve --window 5 " + Cli.HADASSAH).isRefused("histogram");
  }

  @Test
  void anEmpiricalFitSaysWhenTheTotalIsBeyondIt() {
    assertThat(Cli.run("solve -n 200 " + Cli.HADASSAH).err())
        .contains("knows no pool larger than its batches of 80");
  }

  @Test
  void exportedCostsReadBackAsTheSameProblem(@TempDir Path folder) {
    Path costs = folder.resolve("costs.csv");
    assertThat(Cli.run("export --max-parts 6 " + Cli.HADASSAH + " -o", costs).prose())
        .contains("-n 80 --max-parts 6");
    assertThat(Cli.run("solve -n 80 --max-parts 6 --json", costs).json().number("cost"))
        .isEqualTo(Cli.run("solve --max-parts 6 --json " + Cli.HADASSAH).json().number("cost"));
    Cli.run("export -o", costs, costs).isRefused("also an input");
    Cli.run("export --top 2 " + Cli.HADASSAH + " -o", folder.resolve("a.lp")).isRefused("ranked");
    assertThat(folder.toFile().list()).containsExactly("costs.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare",
        "solve",
        "backends",
        "crosscheck",
        "bench",
        "export",
        "fit",
        "plan",
        "validate",
        "simulate",
        "completion"
      })
  void everyCommandHasHelpWithAnExample(String command) {
    Cli help = Cli.run(command + " --help");
    assertThat(help.exit()).isZero();
    assertThat(help.out()).containsPattern("Examples?:\\s+.*partita " + command);
    assertThat(help.out().lines()).hasSizeLessThanOrEqualTo(32);
    assertThat(Cli.run("completion").out()).contains("_picocli_partita_" + command);
  }

  @Test
  void theFullHelpHasEveryFlagUnderAHeadingButNoneForAFileThatIsNeverRead() {
    String solve = Cli.run("solve --help-all").out();
    assertThat(solve)
        .containsSubsequence(
            "The problem:",
            "--top",
            "Reading cost tables",
            "--per-group",
            "lab's files:",
            "--well-column");
    assertThat(Cli.run("solve --help").out()).doesNotContain("--well-column");
    assertThat(Cli.run("fit --help-all").out())
        .contains("--well-column")
        .doesNotContain("knapsack", "--per-group");
    String all = solve + Cli.run("bench --help-all").out() + Cli.run("plan --help-all").out();
    for (Help.Topic topic : Help.Topic.values()) {
      assertThat(all.split("[\\s,=]+"))
          .containsAll(topic.flags.isEmpty() ? List.of() : List.of(topic.flags.split(" ")));
    }
  }

  @Test
  void backendsListsVersionsAndSupport() {
    assertThat(Cli.run("backends").prose())
        .containsPattern("graph JGraphT \\d")
        .contains("robust no no no no yes no yes");
  }

  @Test
  void aTimeLimitIsQuotedAsItWasGiven() {
    assertThat(
            Cli.run(
                    "solve --prevalence 2% -n 2003 --top 10000 --max-distinct-sizes 2 --time-limit"
                        + " 0.067 --json")
                .json()
                .text("reason"))
        .isEqualTo("no answer within 0.067 s");
  }

  @Test
  void differencesSurviveAHugeTotal() {
    String lots = "solve ../examples/lot-sizes.csv -n 1000000000000000003 --top 10";
    List<Fields> ranked = Cli.run(lots + " --json").json().objects("ranked");
    assertThat(Stream.of(0, 1, 9).map(rank -> ranked.get(rank).number("overBest")))
        .containsExactly(0.0, 9.0, 14.5);
    assertThat(Cli.run(lots).prose()).contains("e+18 9 3 ").endsWith("e+18 14.5 ");

    String lists = "size,cost_a,cost_b\n1,3,4\n2,5,5\n";
    for (String criterion : List.of("worst", "regret")) {
      assertThat(
              Cli.pipe(lists, "solve - -n 100000000000000001 --top 2 --json --robust " + criterion)
                  .json()
                  .objects("ranked"))
          .extracting(rank -> rank.number("overBest"))
          .containsExactly(0.0, 3.0);
    }
    Fields plan =
        Cli.run("plan --prevalence 2% -n 1000000000000000001 --max-size 20 --current 8 --json")
            .json();
    assertThat(
            plan.object("alternatives").object("current").number("gain")
                * plan.number("expectedTests"))
        .isBetween(0.5, 1.0);
  }

  @Test
  void compareShowsTheModelThatEachLibraryWasGivenAndItsRounds() {
    String command = "compare --prevalence 2% -n 81 --backends ortools,branch --max-parts 81";
    Fields window = Cli.run(command + " --json").json().objects("results").get(0);
    Fields whole =
        Cli.run(
                "compare --prevalence 2% -n 10 --backends ortools --no-presolve --formulation"
                    + " compact --json")
            .json()
            .objects("results")
            .get(0);

    // The sums 0 to 10 and the sink. Each sum has an arc to every later one, and the last has one
    // to the sink.
    assertThat(whole.object("model").whole("rows")).isEqualTo(12);
    assertThat(whole.object("model").whole("columns")).isEqualTo(56);
    assertThat(whole.whole("rounds")).isEqualTo(1);
    assertThat(window.object("model").whole("rows")).isBetween(2L, 81L);
    assertThat(Cli.run(command).out())
        .containsPattern("model +rounds")
        .containsPattern("ortools .* \\d+ by \\d+ +\\d+ ")
        .containsPattern("branch +unsupported( +-){7}");
  }
}
