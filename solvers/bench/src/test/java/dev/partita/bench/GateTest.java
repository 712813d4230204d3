package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gate and the spread, on times that are made up. */
class GateTest {
  /**
   * A hundred problems with the same repeats, in milliseconds. A run without repeats is out of
   * time.
   */
  private static List<BenchmarkRun> runs(String backend, double... millis) {
    return IntStream.range(0, 100)
        .mapToObj(i -> run("p" + i, backend, millis))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static BenchmarkRun run(String instance, String backend, double... millis) {
    double[] repeats = Arrays.stream(millis).map(each -> each / 1e3).toArray();
    double median =
        repeats.length == 0 ? 1 : Arrays.stream(repeats).sorted().toArray()[repeats.length / 2];
    return BenchmarkRun.unchecked(
            Fields.parse(
                Json.line(
                    Json.object("instance", instance)
                        .with("family", "f")
                        .with("total", 1)
                        .with("kind", Kinds.PLAIN)
                        .with("fingerprint", "")
                        .with("backend", backend)
                        .with("library", "")
                        .with("nativeCode", false)
                        .with("status", repeats.length == 0 ? "time-limit" : "optimal")
                        .with("reason", "")
                        .with("answers", List.of())
                        .with(
                            "seconds",
                            Json.object("build", 0.0)
                                .with("solve", median)
                                .with("repeats", repeats)))))
        .judged("refereed", Optional.empty());
  }

  private static BenchmarkResults results(
      boolean replays, List<BenchmarkRun> one, List<BenchmarkRun> other) {
    Settings settings =
        new Settings(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)), 3, 64, replays);
    return new BenchmarkResults(
        new Fields(Map.of()),
        Fields.parse(Json.line(settings.json())),
        Stream.concat(one.stream(), other.stream()).toList());
  }

  private static List<String> since(List<BenchmarkRun> now) {
    return results(true, now, List.of())
        .regressionsSince(results(true, runs("dp", 0.02, 0.02, 0.02), List.of()), 2)
        .stream()
        .map(each -> each.instance().orElse("total") + ": " + each.reason())
        .toList();
  }

  @Test
  void aSlowdownFailsOnlyIfItIsInEveryRepeat() {
    assertThat(since(runs("dp", 0.03, 90, 90))).isEmpty();
    assertThat(since(runs("dp", 0.06, 0.07, 0.08)))
        .containsExactly("total: 100 problems took 2 ms, and now 6 ms at best: 3.0 times as long");
  }

  @Test
  void oneProblemFailsItByALostAnswerOrALargeSlowdown() {
    List<BenchmarkRun> now = runs("dp", 0.02, 0.02, 0.02);
    now.set(7, run("p7", "dp"));
    assertThat(since(now))
        .containsExactly("p7: it was solved in 0.02 ms, and now its outcome is time-limit");

    now.set(7, run("p7", "dp", 60, 61, 62));
    assertThat(since(now))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("p7: it took 0.02 ms, and now 60 ms");
  }

  @Test
  void aBaselineWithNothingInCommonIsNoPass() {
    assertThatThrownBy(() -> since(runs("graph", 1)))
        .hasMessageContaining("nothing to hold the run against");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noWinnerIsNamedWithinTheSpread(boolean replays) {
    assertThat(results(replays, runs("dp", 1, 2, 3), runs("branch", 2.5, 4, 5)).recommendation())
        .startsWith("Use dp or branch: each solved 100 of 100");
    assertThat(
            results(replays, runs("dp", 2, 2, 2), runs("branch", 2.1, 2.1, 2.1)).recommendation())
        .startsWith("Use dp or branch");
    assertThat(results(replays, runs("dp", 1, 2, 3), runs("branch", 3.5, 4, 5)).recommendation())
        .startsWith("Use dp: it solved 100 of 100");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oneSlowRepeatInFiveHidesNoWinner(boolean replays) {
    assertThat(
            results(replays, runs("dp", 90, 1, 1, 1, 1), runs("branch", 3, 3, 3, 3, 3))
                .recommendation())
        .startsWith("Use dp: ");
  }

  @Test
  void theSummaryHasTheTotalTheQuantilesAndTheWorstProblem() {
    List<BenchmarkRun> runs =
        IntStream.rangeClosed(1, 200).mapToObj(i -> run("p" + i, "dp", i - 0.5, i, i + 1)).toList();
    WorkloadSummary summary = results(true, runs, List.of()).workload().get(0);

    assertThat(
            Stream.of(summary.lowSeconds(), summary.totalSeconds(), summary.highSeconds())
                .map(seconds -> Math.round(1e3 * seconds)))
        .containsExactly(20_000L, 20_100L, 20_300L);
    assertThat(Stream.of(0.5, 0.99, 1.0).map(share -> summary.quantileSeconds(share).orElseThrow()))
        .containsExactly(0.1, 0.198, 0.2);
    assertThat(summary.worst().orElseThrow().instance()).isEqualTo("p200");
  }
}
