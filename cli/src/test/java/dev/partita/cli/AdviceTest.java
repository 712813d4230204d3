package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings, and the plans that they put first. */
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
  @ValueSource(strings = {"fit", "plan", "validate --shuffles 0"})
  void everyCommandWarnsBeforeAnyFigureAndIsSilentOnAmpleData(String command) {
    String lead = command.equals("plan") ? "For 80 specimens, run [^.]*\\. " : "";
    assertThat(codes(Cli.pipe(CLEAN, command + " - --json"))).containsExactly("few-positives");
    assertThat(Cli.pipe(CLEAN, command + " -").prose())
        .matches(lead + "Warning: With 0 positives.*")
        .contains("0% to 0.918%");
    assertThat(codes(Cli.pipe(RISING, command + " - --json"))).containsExactly("drift");
    String uneven = "size,positives\n" + "80,2\n60,1\n90,2\n".repeat(20);
    assertThat(Cli.pipe(uneven, command + " -").prose())
        .matches(lead + "Warning:.*")
        .contains("20 of 60", "--batch-size 60");
    assertThat(codes(Cli.run(command + " --json", Cli.HADASSAH))).isEmpty();
  }

  @Test
  void fiveCleanBatchesLeadWithTheCautiousPlanAndShowNoBootstrap() {
    assertThat(Cli.pipe(CLEAN, "plan - --bootstrap 50").prose())
        .contains("run 2 pools of 27 and 1 pool of 26", "No bootstrap interval")
        .doesNotContain("80.00", "deviation 0.00");
    Fields json = Cli.pipe(CLEAN, "plan - --bootstrap 50 --json").json();
    assertThat(json.partition("parts")).hasToString("80");
    assertThat(json.object("alternatives").object("cautious").partition("parts"))
        .hasToString("2 x 27 + 26");
    assertThat(json.object("bootstrap").flag("trusted")).isFalse();
    assertThat(Cli.pipe(CLEAN, "plan - --max-size 20").prose())
        .contains("has the same pools")
        .doesNotContain("--cautious");
  }

  @Test
  void aWorklistAndATableFollowTheAdviceOnlyWhenAsked() throws IOException {
    Path ids = eightyIds();
    Path pools = folder.resolve("pools.csv");
    assertThat(Cli.pipe(CLEAN, "plan - --force --worklist", ids, "-o", pools).err())
        .contains("give --cautious");
    assertThat(Files.readAllLines(pools)).last().asString().contains("s79,1");
    assertThat(Cli.pipe(CLEAN, "plan - --cautious --force --worklist", ids, "-o", pools).err())
        .doesNotContain("give --cautious");
    assertThat(Files.readAllLines(pools)).last().asString().contains("s79,3");
    assertThat(Cli.pipe(CLEAN, "plan - --totals 80..80").prose())
        .contains("Give --cautious", "80 1 pool of 80");
    assertThat(Cli.pipe(CLEAN, "plan - --totals 80..80 --cautious").prose())
        .contains("80 2 pools of 27 and 1 pool of 26 5.62");
    assertThat(
            Cli.run("plan --prevalence 35% --sensitivity 0.9 --totals 96..96 --cautious").prose())
        .contains("96 96 single tests 96.00");
    Cli.pipe(CLEAN, "plan - --cautious").isRefused("--cautious is for -o");
  }

  @Test
  void aCautiousWorklistHasTheAdvisedSubPoolsToo() throws IOException {
    Path ids = eightyIds();
    Path pools = folder.resolve("pools.csv");
    String line = "plan - --protocol three-stage --max-size 20";
    assertThat(Cli.pipe(CLEAN, line + " --force --worklist", ids, "-o", pools).err())
        .contains("give --cautious");
    assertThat(Cli.pipe(CLEAN, line + " --cautious --force --worklist", ids, "-o", pools).prose())
        .contains("split into 5 pools of 4");
    assertThat(Files.readAllLines(pools)).contains("s3,1,1", "s4,1,2", "s79,4,5");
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
            "if positives cluster, the true prevalence is higher",
            "Tests per specimen, by pool size",
            "size limit");
  }

  @Test
  void aPlanThatWinsByMissesGivesWayToOneThatDoesNot() {
    String line = "plan --prevalence 35% -n 96 --sensitivity 0.9";
    assertThat(Cli.run(line).prose())
        .startsWith("Pooling does not pay here: test each of the 96 specimens alone. Warning:")
        .contains("wins by missing positives");
    Fields json = Cli.run(line + " --json").json();
    assertThat(json.partition("parts")).hasToString("96");
    assertThat(json.object("alternatives").object("withoutMisses").number("expectedTests"))
        .isEqualTo(96);
    assertThat(json.number("missed")).isCloseTo(96 * 0.35 * 0.19, within(1e-9));
    assertThat(Cli.run("plan --prevalence 28% -n 96 --sensitivity 0.8 --max-size 4").prose())
        .doesNotContain("the size limit costs");
  }

  @Test
  void identicalGroupsShowNoGainAndDifferentOnesDo() {
    String line = "plan --group-column group";
    assertThat(codes(Cli.run(line + " --json", IDENTICAL))).contains("group-gain-unproven");
    assertThat(Cli.run(line, IDENTICAL).prose())
        .contains("whatever their groups")
        .doesNotContain("groups saved", "this plan saves");
    Cli different = Cli.run(line + " --json ../examples/simulated-groups.csv");
    assertThat(codes(different)).isEmpty();
    assertThat(different.json().object("heldOutGain").number("low")).isPositive();
    assertThat(Cli.run(line + " --window 4 ../examples/simulated-groups.csv").prose())
        .contains("among 56 specimens");
  }

  @Test
  void driftShowsThePlanThatItsWindowGives() {
    Fields recent =
        Cli.pipe(RISING, "plan - --json").json().object("alternatives").object("recent");
    Fields window = Cli.pipe(RISING, "plan - --json --window", recent.integer("batches")).json();
    assertThat(recent.partition("parts")).isEqualTo(window.partition("parts"));
    assertThat(recent.number("ownExpectedTests")).isEqualTo(window.number("expectedTests"));
    assertThat(Cli.pipe(RISING, "plan - --bootstrap 20").prose())
        .contains("--window 10 would", "If today is like the latest 10 batches", "these drift");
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
  void theHeadlineIsThePlanThatWasWrittenAndTheAdviceFollowsIt() throws IOException {
    Path pools = folder.resolve("pools.csv");
    assertThat(Cli.pipe(CLEAN, "plan - --force --worklist", eightyIds(), "-o", pools).prose())
        .containsSubsequence(
            "run 1 pool of 80.", "The warnings advise 2 pools of 27 and 1 pool of 26 instead");
    assertThat(
            Cli.pipe(CLEAN, "plan - --cautious --force --worklist", eightyIds(), "-o", pools)
                .prose())
        .contains("run 2 pools of 27 and 1 pool of 26.");
    Path risks = Files.writeString(folder.resolve("risks.csv"), "risk\n" + "0.35\n".repeat(40));
    assertThat(
            Cli.run("plan --force --risk-column risk --sensitivity 0.9", risks, "-o", pools)
                .prose())
        .containsSubsequence("run 1 pool,", "The warnings advise 40 single tests instead");
    Path ids =
        Files.writeString(
            folder.resolve("today.csv"),
            "id,group\n"
                + IntStream.range(0, 24)
                    .mapToObj(i -> "s" + i + ",g" + i % 3)
                    .collect(Collectors.joining("\n")));
    assertThat(
            Cli.run(
                    "plan --group-column group",
                    IDENTICAL,
                    "--force",
                    "--worklist",
                    ids,
                    "-o",
                    pools)
                .prose())
        .containsSubsequence("made up as below", "The warnings advise", "whatever their groups");
  }
}
