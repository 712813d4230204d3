package dev.partita.bench;

import static dev.partita.bench.MadeUp.metered;
import static dev.partita.bench.MadeUp.results;
import static dev.partita.bench.MadeUp.run;
import static dev.partita.bench.MadeUp.runs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.internal.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class GateTest {
  private static final double QUIET = 0.1;
  private static final double BUSY = 1.4;

  /** A workload with this wall time and this CPU time for each problem. */
  private static List<JsonObject> dp(double wall, double cpu, double load) {
    return metered(runs("dp", wall, 2 * wall, 50 * wall), cpu, load, 1);
  }

  private static List<String> worse(List<JsonObject> before, List<JsonObject> now) {
    return results(true, now).regressionsSince(results(true, before), 2).stream()
        .map(each -> each.instance().orElse("total") + ": " + each.reason())
        .toList();
  }

  @Test
  void theLoadNeitherMakesASlowdownNorHidesOne() {
    assertThat(worse(dp(1, 1, QUIET), dp(3, 1.1, BUSY))).isEmpty();
    assertThat(worse(dp(3, 1.1, BUSY), dp(1, 1, QUIET))).isEmpty();
    assertThat(worse(dp(3, 1, BUSY), dp(3, 3, QUIET)))
        .containsExactly("total: its CPU time was 100 ms, and is now 300 ms: 3 times as long");
    assertThat(worse(dp(0.001, 0.001, QUIET), dp(0.003, 0.003, BUSY))).hasSize(1);
  }

  @Test
  void aSlowdownThatIsSpentWaitingIsSeenInTheWallTime() {
    assertThat(worse(dp(1, 1, QUIET), dp(3, 1, QUIET)))
        .containsExactly("total: its wall time was 100 ms, and is now 300 ms: 3 times as long");
    assertThat(worse(dp(10, 0, QUIET), dp(30, 0, BUSY))).hasSize(1);
    assertThat(worse(dp(10, 0, QUIET), dp(11, 0.1, BUSY))).isEmpty();
  }

  @Test
  void theMachinesOwnSpeedIsAllowedForUpToAFactorOfTwo() {
    assertThat(worse(dp(1, 1, QUIET), metered(runs("dp", 2.2), 2.2, QUIET, 1.6))).isEmpty();
    assertThat(worse(dp(1, 1, QUIET), metered(runs("dp", 1.8), 1.8, QUIET, 0.6)))
        .containsExactly(
            "total: its CPU time was 100 ms, and is now 180 ms: 3 times as long, at an equal speed"
                + " of the machine");
    assertThat(worse(dp(1, 1, QUIET), metered(runs("dp", 5), 5, QUIET, 5))).hasSize(1);
  }

  @Test
  void aBaselineWithoutCpuTimesIsHeldToItsFastestRepeats() {
    assertThat(worse(runs("dp", 1, 9, 9), dp(3, 3, QUIET))).hasSize(1);
    assertThat(worse(runs("dp", 1, 9, 9), dp(3, 1, BUSY))).isEmpty();
    assertThat(worse(runs("dp", 1, 9, 9), dp(9, 3, BUSY))).hasSize(1);
  }

  @Test
  void oneProblemFailsItByALostAnswerOrALargeSlowdown() {
    List<JsonObject> now = runs("dp", 0.02);
    now.set(7, run("p7", "dp"));
    assertThat(worse(runs("dp", 0.02), now))
        .containsExactly("p7: it was solved in 0.02 ms, and now its outcome is time-limit");
    now.set(7, run("p7", "dp", 60, 61, 62));
    assertThat(worse(runs("dp", 0.02), now))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("p7: its wall time was 0.02 ms, and is now 60 ms");
  }

  @Test
  void anAnswerIsNotLostIfTheLoadKeptItFromItsCpuTime() {
    assertThat(worse(dp(700, 700, QUIET), metered(runs("dp"), 500, BUSY, 1))).isEmpty();
    assertThat(worse(dp(200, 200, QUIET), metered(runs("dp"), 500, BUSY, 1))).hasSize(100);
    assertThat(worse(dp(700, 700, QUIET), metered(runs("dp"), 1_000, QUIET, 1))).hasSize(100);
  }

  @Test
  void onlyNotableChangesAreListed() {
    Gate gate =
        results(
                false,
                List.of(
                    run("a", "dp", 99), run("b", "dp", 9), run("c", "dp"), run("d", "dp", 0.01)))
            .against(
                results(
                    false,
                    List.of(
                        run("a", "dp", 90),
                        run("b", "dp", 30),
                        run("c", "dp", 5),
                        run("d", "dp", 0.1),
                        run("e", "dp", 1))));
    assertThat(gate.rows().get(0).changes())
        .extracting(pair -> pair.now().instance())
        .containsExactly("b", "c");
  }

  @Test
  void aBaselineWithNothingInCommonIsNoPass() {
    assertThatThrownBy(() -> worse(runs("dp", 1), runs("graph", 1)))
        .hasMessageContaining("nothing to hold the run against");
  }

  @Test
  void theMachinesSpeedIsARatioOfYardsticks() {
    assertThat(worse(metered(runs("dp", 1), 1, QUIET, 0.5), metered(runs("dp", 3), 3, QUIET, 0.8)))
        .isEmpty();
    assertThat(worse(metered(runs("dp", 1), 1, QUIET, 2), metered(runs("dp", 3), 3, QUIET, 2)))
        .hasSize(1);
  }
}
