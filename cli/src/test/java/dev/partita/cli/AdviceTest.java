package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Model;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.internal.json.Fields;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The one plan, and the warnings beside it. */
class AdviceTest {
  private static final String CLEAN = "size,positives\n" + "80,0\n".repeat(5);
  private static final String RISING =
      "size,positives\n" + "80,0\n80,1\n".repeat(40) + "80,7\n80,9\n".repeat(10);
  private static final String IDENTICAL = "src/test/resources/files/identical-groups.csv";

  @TempDir Path folder;

  private Path eightyIds() throws IOException {
    return Files.write(
        folder.resolve("ids.csv"), IntStream.range(0, 80).mapToObj(i -> "s" + i).toList());
  }

  private static List<String> codes(Cli run) {
    return run.json().objects("warnings").stream().map(warning -> warning.text("code")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit --model empirical",
        "plan --model empirical",
        "solve",
        "validate --shuffles 0"
      })
  void everyCommandWarnsBeforeAnyFigureAndIsSilentOnAmpleData(String command) {
    String lead = command.startsWith("plan") ? "For 80 specimens, run [^.]*\\. " : "";
    assertThat(codes(Cli.pipe(CLEAN, command + " - --json"))).containsExactly("few-positives");
    assertThat(Cli.pipe(CLEAN, command + " -").prose())
        .matches(lead + "Warning: With 0 positives.*")
        .contains("--model adaptive");
    assertThat(codes(Cli.pipe(RISING, command + " - --json"))).containsExactly("drift");
    String uneven = "size,positives\n" + "80,2\n60,1\n90,2\n".repeat(20);
    assertThat(Cli.pipe(uneven, command + " -").prose())
        .matches(lead + "Warning:.*")
        .contains("20 of 60", "--batch-size 60");
    assertThat(codes(Cli.run(command + " --json", Cli.HADASSAH))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "fit, adaptive",
    "plan, adaptive",
    "plan --totals 1..3, adaptive",
    "solve, empirical",
    "solve --totals 1..3, empirical",
    "compare --backends dp, empirical",
    "export --force -o FILE.lp, empirical",
    "simulate --force -o FILE.csv, empirical"
  })
  void everyOutputNamesItsModel(String command, String usual) {
    String line = command.replace("FILE", folder.resolve("out").toString());
    Cli text = Cli.pipe(RISING, line + " -");
    assertThat(text.err() + text.prose()).containsAnyOf(usual + " model", "model " + usual);
    assertThat(Cli.pipe(RISING, line + " - --json").json().text("model")).isEqualTo(usual);
    assertThat(Cli.pipe(RISING, line + " - --json --model iid").json().text("model"))
        .isEqualTo("iid");
    assertThat(Cli.run(line + " --json", Cli.HADASSAH).json().text("model")).isEqualTo("empirical");
  }

  @Test
  void theDefaultNeedsNoWarningOnFewOrDriftingData() {
    Cli clean = Cli.pipe(CLEAN, "plan - --bootstrap 50 --json");
    assertThat(codes(clean)).isEmpty();
    assertThat(clean.json().partition("parts").partCount()).isGreaterThanOrEqualTo(3);
    assertThat(clean.json().object("bootstrap").flag("trusted")).isFalse();
    assertThat(Cli.pipe(CLEAN, "plan - --model empirical --json").json().partition("parts"))
        .hasToString("80");
    Cli rising = Cli.pipe(RISING, "plan - --json");
    assertThat(codes(rising)).isEmpty();
    assertThat(rising.json().partition("parts")).hasToString("20 x 4");
    assertThat(rising.json().object("prevalenceInterval").number("low")).isBetween(0.04, 0.1);
    assertThat(Cli.pipe(RISING, "plan - --bootstrap 20").prose()).contains("these drift");
  }

  /** The sizes of the pools in a worklist. */
  private static Partition written(Path file) throws IOException {
    return Partition.of(
        Files.readAllLines(file).stream()
            .skip(1)
            .collect(Collectors.groupingBy(line -> line.split(",", -1)[1], Collectors.counting()))
            .values()
            .stream()
            .mapToInt(Long::intValue)
            .toArray());
  }

  static Stream<Arguments> labs() {
    String high = "size,positives\n" + "80,28\n".repeat(30);
    return Stream.of(CLEAN, RISING, high)
        .flatMap(
            history ->
                Stream.of(1.0, 0.9)
                    .flatMap(
                        sensitivity ->
                            Stream.of(Protocol.DORFMAN, Protocol.THREE_STAGE)
                                .map(protocol -> Arguments.of(history, sensitivity, protocol))));
  }

  @ParameterizedTest
  @MethodSource("labs")
  void everyOutputAndTheLibraryHaveOnePlan(String history, double sensitivity, Protocol protocol)
      throws IOException {
    Path file = Files.writeString(folder.resolve("lab.csv"), history);
    History batches = DataFiles.read(file, ReadOptions.defaults()).history().orElseThrow();
    Model model = ModelKind.defaultFor(batches).fit(batches, 80);
    Planner planner =
        Planner.using(Solvers.auto()).withAssay(new Assay(sensitivity, 1)).withProtocol(protocol);
    Partition advised =
        Advice.of(planner.plan(model.distribution(), 80), Evidence.of(batches, model), planner)
            .advised()
            .pools();

    Path saved = folder.resolve("model.json");
    Cli.run("fit", file, "-o", saved).prose();
    String line = "plan --max-size 80 --sensitivity " + sensitivity + " --protocol " + protocol;
    Path pools = folder.resolve("pools.csv");
    assertThat(Cli.run(line, file, "--worklist", eightyIds(), "-o", pools).prose())
        .contains(
            advised.partCount() == 80
                ? "test each of the 80 specimens alone"
                : "run " + Text.pools(advised) + ".");
    assertThat(
            List.of(
                written(pools),
                Cli.run(line + " --json", file).json().partition("parts"),
                Cli.run(line + " --json --batch-size 40 -n 80", saved).json().partition("parts"),
                Cli.run(line + " --json --top 2", file)
                    .json()
                    .objects("ranked")
                    .get(0)
                    .partition("parts"),
                Cli.run(line + " --json --totals 79..81", file)
                    .json()
                    .objects("totals")
                    .get(1)
                    .partition("parts")))
        .containsOnly(advised);
  }

  @Test
  void eachRowOfATableIsThePlanForItsOwnTotal() {
    String line = "plan --prevalence 30% --sensitivity 90% --json";
    for (Fields row : Cli.run(line + " --totals 1..12").json().objects("totals")) {
      Fields alone = Cli.run(line + " -n", row.whole("total")).json();
      assertThat(row.partition("parts")).isEqualTo(alone.partition("parts"));
      assertThat(row.number("expectedTests"))
          .isCloseTo(alone.number("expectedTests"), within(1e-12));
    }
  }

  @Test
  void theTextFitsOneScreenAndThePageHasTheRest() throws IOException {
    Path page = folder.resolve("plan.html");
    Cli run = Cli.pipe(RISING, "plan - --max-size 16 --current 8 --sensitivity 95% --report", page);
    assertThat(run.out().lines().count()).isLessThanOrEqualTo(24);
    assertThat(run.prose()).contains("With --protocol three-stage").doesNotContain("By protocol");
    assertThat(Files.readString(page))
        .contains("By protocol", "Prevalence over time", "BAND", "Provenance", "SHA-256");
    assertThat(Cli.run("plan --json", Cli.HADASSAH).json().object("provenance").objects("inputs"))
        .hasSize(1);
  }

  @Test
  void poolResultsGiveALowerBoundAndNoSpread() {
    Fields json =
        Cli.run("plan ../examples/simulated-pools.csv -n 80 --current 5 --capacity 30 --json")
            .json();
    assertThat(json.flag("prevalenceIsLowerBound")).isTrue();
    assertThat(List.of("testsQuantiles", "testsStdDev", "overCapacity", "evenPlans"))
        .noneMatch(json::has);
    assertThat(json.object("alternatives").object("current").has("overCapacity")).isFalse();
    assertThat(Cli.run("plan ../examples/simulated-pools.csv -n 80").prose())
        .contains("1.4%, a lower bound")
        .doesNotContain("in 99%");
    assertThat(
            Cli.pipe("pool size,result\n" + "8,negative\n".repeat(5), "plan - -n 80 --json")
                .json()
                .number("prevalence"))
        .isEqualTo(0.5 / 41);
  }

  @Test
  void fewPositivePoolsWarnToo() throws IOException {
    assertThat(codes(Cli.run("fit ../examples/simulated-pools.csv --json")))
        .containsExactly("few-positives");
    Path page = folder.resolve("plan.html");
    assertThat(
            Cli.run("plan ../examples/simulated-pools.csv -n 40 --max-size 8 --report", page)
                .prose())
        .contains("6 positives among 40 pools");
    assertThat(Files.readString(page))
        .contains(
            "<h1>Pooling plan from simulated-pools.csv</h1>",
            "<p class=\"warning\">",
            "That is a lower bound",
            "Tests per specimen, by pool size",
            "size limit");
  }

  @Test
  void aPlanThatWinsByMissesGivesWayToOneThatDoesNot() {
    String line = "plan --prevalence 35% -n 96 --sensitivity 0.9";
    assertThat(Cli.run(line).prose())
        .startsWith("Pooling does not pay here: test each of the 96 specimens alone. Warning:")
        .contains("saves by missing positives");
    Fields json = Cli.run(line + " --json").json();
    assertThat(json.partition("parts")).hasToString("96 x 1");
    assertThat(json.number("missed")).isCloseTo(96 * 0.35 * 0.1, within(1e-9));
    assertThat(Cli.run(line + " --json --miss-cost 0.01").json().partition("parts"))
        .hasToString("96");
    assertThat(
            Cli.run(line.replace("35%", "35%,40%") + " --json --robust worst")
                .json()
                .partition("parts"))
        .hasToString("96 x 1");
    assertThat(Cli.run(line.replace(" -n 96", "") + " --json").json().partition("parts"))
        .hasToString("1");
    assertThat(Cli.run("plan --prevalence 28% -n 96 --sensitivity 0.8 --max-size 4").prose())
        .contains("the size limit costs nothing");
  }

  @Test
  void identicalGroupsShowNoGainAndDifferentOnesDo() {
    String line = "plan --group-column group";
    assertThat(codes(Cli.run(line + " --json", IDENTICAL))).contains("group-gain-unproven");
    assertThat(Cli.run(line, IDENTICAL).prose())
        .contains("The plan ignores the groups")
        .doesNotContain("groups save ");
    Fields ignored = Cli.run(line + " --json", IDENTICAL).json();
    assertThat(ignored.flag("byGroups")).isFalse();
    assertThat(ignored.partition("parts"))
        .isEqualTo(Cli.run("plan --json", IDENTICAL).json().partition("parts"));
    Cli different = Cli.run(line + " --json ../examples/simulated-groups.csv");
    assertThat(codes(different)).isEmpty();
    assertThat(different.json().object("heldOutGain").number("low")).isPositive();
    assertThat(Cli.run(line + " --window 4 ../examples/simulated-groups.csv").prose())
        .contains("The plan ignores the groups", "model adaptive");
  }

  @Test
  void everyProtocolStandsBesideTheEntropy() {
    Fields json = Cli.run("plan --json", Cli.HADASSAH).json();
    assertThat(json.number("leastPossibleTests")).isCloseTo(8.903168392716, within(1e-11));
    List<Fields> protocols = json.objects("protocols");
    assertThat(protocols)
        .map(row -> row.text("name") + " " + row.integer("rounds"))
        .containsExactly("dorfman 2", "three-stage 3", "sterrett 27");
    assertThat(protocols.get(1).number("expectedTests")).isCloseTo(13.064642254057, within(1e-11));
    assertThat(Cli.run("solve --protocol sterrett --json", Cli.HADASSAH).json().number("cost"))
        .isEqualTo(protocols.get(2).number("expectedTests"));
    Cli.run("plan --protocol sterrett --sensitivity 0.9", Cli.HADASSAH)
        .isRefused("needs a perfect assay");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "validate --shuffles 0"})
  void todaysPoolsAreLabelledWithTheirProtocol(String command) {
    String line = command + " --current 8 --protocol three-stage";
    assertThat(Cli.run(line, Cli.HADASSAH).prose())
        .contains("current (three-stage) 10 pools of 8 1")
        .doesNotContain("(three-stage) 10 pools of 8 18.86");
    assertThat(Cli.run(line + " --current-protocol dorfman", Cli.HADASSAH).prose())
        .contains("current (dorfman) 10 pools of 8 18.86");
    Cli.run(command + " --current-protocol dorfman", Cli.HADASSAH).isRefused("needs --current");
  }

  @Test
  void theVerdictIsForwardWhereTheBatchesHaveAnOrder() {
    Fields dated = Cli.pipe(RISING, "validate - --shuffles 0 --current 4 --json").json();
    assertThat(dated.object("verdict").text("best"))
        .isEqualTo(
            Collections.min(
                    dated.objects("strategies"),
                    Comparator.comparingDouble(score -> score.number("forwardTests")))
                .text("name"));
    Fields histogram = Cli.run("validate --shuffles 0 --json", Cli.HADASSAH).json();
    assertThat(histogram.object("verdict").flag("forward")).isFalse();
    assertThat(histogram.objects("strategies"))
        .allMatch(score -> score.optionalNumber("forwardTests").isEmpty());
  }

  @Test
  void aWorklistByRiskOrByGroupsHasTheAdvisedPlanToo() throws IOException {
    Path pools = folder.resolve("pools.csv");
    Path risks = Files.writeString(folder.resolve("risks.csv"), "risk\n" + "0.35\n".repeat(40));
    assertThat(
            Cli.run("plan --max-size 40 --risk-column risk --sensitivity 0.9", risks, "-o", pools)
                .prose())
        .startsWith("Pooling does not pay");
    assertThat(written(pools)).hasToString("40 x 1");
    Path ids =
        Files.writeString(
            folder.resolve("today.csv"),
            "id,group\n"
                + IntStream.range(0, 24)
                    .mapToObj(i -> "s" + i + ",g" + i % 3)
                    .collect(Collectors.joining("\n")));
    Fields json =
        Cli.run(
                "plan --max-size 24 --group-column group --json",
                IDENTICAL,
                "--force",
                "--worklist",
                ids,
                "-o",
                pools)
            .json();
    assertThat(written(pools)).isEqualTo(json.partition("parts"));
    assertThat(Files.readAllLines(pools).get(0)).doesNotContain("group");
  }

  @Test
  void whatGoesToTheBenchNeedsALimitOnPoolSizes() throws IOException {
    Path saved = folder.resolve("saved.csv");
    for (String line :
        List.of(
            "--prevalence 1% --worklist ../examples/today-ids.csv -o",
            "--prevalence 1% --totals 1..9 -o",
            "--prevalence 1% --totals 1..9 --report",
            "../examples/simulated-risks.csv --risk-column risk -o")) {
      Cli.run("plan " + line, saved).isRefused("--max-size, --sizes or --dilution");
      assertThat(saved).doesNotExist();
    }
    for (String limit :
        List.of("--max-size 8", "--sizes 1,4", "--dilution ../examples/dilution-table.csv")) {
      assertThat(
              Cli.run(
                      "plan --force --prevalence 1% " + limit + " --worklist",
                      eightyIds(),
                      "-o",
                      saved)
                  .exit())
          .isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--prevalence=2%", Cli.HADASSAH, "../examples/simulated-specimens.csv"})
  void aControlIsNeverPooledUnasked(String source) {
    Path pools = folder.resolve("pools.csv");
    String line = "plan " + source + " --max-size 8 --json --worklist - -o";
    String ids = "id\nS100\nNTC\nS101\nPositive Control\nS102\n";
    Cli.pipe(ids, line, pools).isRefused("2 ids look like controls", "--controls");
    assertThat(pools).doesNotExist();
    assertThat(Cli.pipe(ids, line, pools, "--controls", "usual").json().whole("total"))
        .isEqualTo(3);
    assertThat(pools).content().doesNotContain("NTC", "Control");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "batch,size,positives\nrun-%d,20,%d",
        "day,tests,positives\n%d,20,%d",
        "run,result\n%d,0\n%1$d,%2$d"
      })
  void anExportThatListsItsLatestBatchFirstGivesTheSamePlan(String form) {
    String[] parts = form.split("\n", 2);
    List<String> rows =
        new ArrayList<>(
            IntStream.rangeClosed(1, 60)
                .mapToObj(run -> parts[1].formatted(run, run > 40 ? 1 : 0))
                .toList());
    double oldestFirst =
        Cli.pipe(parts[0] + "\n" + String.join("\n", rows), "plan - --json")
            .json()
            .number("prevalence");
    Collections.reverse(rows);
    String latestFirst = parts[0] + "\n" + String.join("\n", rows);
    Cli run = Cli.pipe(latestFirst, "plan - --json");
    assertThat(run.json().number("prevalence")).isEqualTo(oldestFirst);
    assertThat(run.err()).contains("count down");
    assertThat(
            Cli.pipe(latestFirst, "plan - --json --file-order given").json().number("prevalence"))
        .isLessThan(oldestFirst / 2);
  }
}
