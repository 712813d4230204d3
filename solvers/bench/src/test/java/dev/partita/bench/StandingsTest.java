package dev.partita.bench;

import static dev.partita.bench.MadeUp.metered;
import static dev.partita.bench.MadeUp.results;
import static dev.partita.bench.MadeUp.run;
import static dev.partita.bench.MadeUp.runs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandingsTest {
  private final List<JsonObject> all = new ArrayList<>();

  /** Milliseconds of dp, mip and auto, in that order; a negative time is out of time. */
  private void add(String instance, String kind, double... millis) {
    for (int i = 0; i < millis.length; i++) {
      String backend = List.of("dp", "mip", "auto").get(i);
      all.add(
          (millis[i] < 0 ? run(instance, backend) : run(instance, backend, millis[i]))
              .with("kind", kind));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKindOnWhichAnotherBackendWinsIsNamedAndSoIsTheWorstLossOfAuto(boolean isWorkload) {
    add("plain", "no conditions", 2, 50, 1);
    add("stock", "stock limits", -1, 20, -1);
    add("parts", "a limit on parts", 500, 30, 40);
    add("hard", "scenarios", -1, -1, -1);
    assertThat(results(isWorkload, all).recommendation())
        .isEqualTo(
            "Use mip: it solved 3 of 4 problems in 1.1 s. Next is dp, which solved 2. With no"
                + " conditions, use dp. With scenarios, no backend solved anything. Without native"
                + " code, use dp. The worst loss of auto is on stock: no answer, where mip took 20"
                + " ms.");
  }

  @Test
  void autoHasNoLossWhereItIsTheFastestThroughout() {
    add("plain", "no conditions", 2, 50, 1);
    add("stock", "stock limits", 20, 30, 10);
    assertThat(results(false, all).recommendation())
        .startsWith("Use dp: ")
        .endsWith("No backend was faster than auto on any problem.");
  }

  @Test
  void aWrongAnswerRanksLastHoweverFastAndIsRecommendedForNothing() {
    add("plain", "no conditions", 2, 99);
    add("stock", "stock limits", 1, 9);
    all.get(2).with("fault", "it costs more");
    BenchmarkResults results = results(false, all);
    assertThat(results.workload())
        .extracting(WorkloadSummary::backend)
        .containsExactly("mip", "dp");
    assertThat(results.workload().get(0).shiftedGeometricMean())
        .isCloseTo(Math.sqrt(0.1 * 0.01) - 0.001, within(1e-12));
    assertThat(results.workload().get(1).shiftedGeometricMean())
        .isCloseTo(Math.sqrt(0.003 * 1.001) - 0.001, within(1e-12));
    assertThat(results.recommendation())
        .isEqualTo(
            "Use mip: it solved 2 of 2 problems in 110 ms. Do not use dp: it gave a wrong answer.");
    assertThat(results.standings().picks()).hasSize(2).allMatch(pick -> pick.pureJava().isEmpty());
    assertThat(results.standings().virtualBest().values())
        .extracting(BenchmarkRun::backend)
        .containsOnly("mip");
  }

  @Test
  void microsecondsMakeNoExceptionAndOldResultsNeedNoKind() {
    add("one", null, 0.02, 0.01);
    add("other", null, 1, 100);
    add("third", null, 9, 2);
    assertThat(results(false, all).recommendation())
        .isEqualTo(
            "Use dp: it solved 3 of 3 problems in 10 ms. Next is mip, which took 10 times as long."
                + " For third at n = 1, mip did better.");
  }

  @Test
  void aProfileHoldsEachRightAnswerAgainstTheVirtualBest() {
    add("a", null, 2, 8, 1);
    add("b", null, -1, 4, 8);
    Standings standings = results(true, all).standings();
    assertThat(standings.ranking())
        .extracting(each -> each.backend() + Arrays.toString(standings.profile(each)))
        .containsExactly("auto[1.0, 2.0]", "mip[1.0, 4.0]", "dp[1.0]");
  }

  private static String advice(List<JsonObject> dp, List<JsonObject> branch) {
    return results(true, dp, branch).recommendation();
  }

  @Test
  void noWinnerIsNamedWithinTheSpread() {
    assertThat(advice(runs("dp", 1, 2, 3), runs("branch", 2.5, 4, 5)))
        .startsWith("Use dp or branch: each solved 100 of 100");
    assertThat(advice(runs("dp", 2, 2, 2), runs("branch", 2.1, 2.1, 2.1)))
        .startsWith("Use dp or branch");
    assertThat(advice(runs("dp", 1, 2, 3), runs("branch", 3.5, 4, 5)))
        .startsWith("Use dp: it solved 100 of 100");
    assertThat(advice(runs("dp", 90, 1, 1, 1, 1), runs("branch", 3, 3, 3, 3, 3)))
        .startsWith("Use dp: ");
  }

  @Test
  void aLeadThatOnlyTheLoadGaveIsNoLead() {
    assertThat(
            advice(
                metered(runs("dp", 2, 2, 2), 2, 0, 1),
                metered(runs("branch", 4, 4, 4), 1.5, 1.6, 1)))
        .startsWith("Use dp or branch");
    assertThat(
            advice(
                metered(runs("dp", 2, 2, 2), 2, 0, 1), metered(runs("branch", 4, 4, 4), 1.5, 0, 1)))
        .startsWith("Use dp: ");
  }

  @Test
  void noFigureHasMoreDigitsThanItsSpreadSupports() {
    assertThat(advice(runs("dp", 0.013, 0.0341, 0.66), runs("branch", 6.3, 6.4, 6.5)))
        .isEqualTo(
            "Use dp: it solved 100 of 100 problems in 3 ms. Next is branch, which took 10 to 500"
                + " times as long.");
    assertThat(advice(runs("dp", 0.1411, 0.1412, 0.1413), runs("branch", 26.5, 26.5, 26.5)))
        .endsWith("in 14 ms. Next is branch, which took 190 times as long.");
  }

  @Test
  void theSummaryHasTheTotalTheQuantilesAndTheWorstProblem() {
    List<JsonObject> runs =
        IntStream.rangeClosed(1, 200).mapToObj(i -> run("p" + i, "dp", i - 0.5, i, i + 1)).toList();
    WorkloadSummary summary = results(true, runs).workload().get(0);
    assertThat(
            Stream.of(summary.spread().low(), summary.totalSeconds(), summary.spread().high())
                .map(seconds -> Math.round(1e3 * seconds)))
        .containsExactly(20_000L, 20_100L, 20_300L);
    assertThat(Stream.of(0.5, 0.99, 1.0).map(share -> summary.quantileSeconds(share).orElseThrow()))
        .containsExactly(0.1, 0.198, 0.2);
    assertThat(summary.worst().orElseThrow().instance()).isEqualTo("p200");
  }

  @Test
  void aDeadWorkerOfAnEarlierReleaseIsNotChargedTheLimit() {
    List<JsonObject> hung = runs("branch");
    hung.forEach(run -> run.with("status", "hung").remove("seconds"));
    assertThat(results(true, hung).workload().get(0).totalSeconds()).isZero();
  }

  @Test
  void moreAnswersOutrankLessTimeAndAWrongAnswerOutweighsBoth() {
    all.addAll(
        List.of(
            run("one", "dp", 1).with("fault", "it costs more"),
            run("two", "dp", 1),
            run("three", "dp", 1)));
    all.addAll(List.of(run("one", "mip", 900), run("two", "mip", 900), run("three", "mip")));
    all.addAll(List.of(run("one", "graph", 1), run("two", "graph"), run("three", "graph")));

    assertThat(results(true, all).workload())
        .extracting(WorkloadSummary::backend)
        .containsExactly("mip", "graph", "dp");
  }

  @Test
  void withoutRepeatsAWiderRatioIsLevel() {
    assertThat(results(true, MadeUp.runs("dp", 10), MadeUp.runs("mip", 14)).standings().leaders())
        .containsExactly("dp", "mip");
    assertThat(
            results(true, MadeUp.runs("dp", 10, 10), MadeUp.runs("mip", 14, 14))
                .standings()
                .leaders())
        .containsExactly("dp");
  }

  @Test
  void runsThatDidNotFinishAreOwnedUpToFirst() {
    all.addAll(
        List.of(
            run("one", "dp", 1),
            run("one", "mip").with("status", "unavailable"),
            run("one", "graph").with("status", "crashed")));

    assertThat(results(true, all).recommendation())
        .startsWith(
            "This comparison is incomplete: mip was unavailable on 1 problem and graph crashed on 1"
                + " problem.");
  }
}
