package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BackendAdviceTest {
  private static final Settings SETTINGS =
      new Settings(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)), 1, 64, false);

  private final List<BenchmarkRun> runs = new ArrayList<>();

  /** Times of dp, mip and auto, in that order; a negative one is out of time. */
  private void add(String instance, String kind, double... seconds) {
    List<String> backends = List.of("dp", "mip", "auto");
    for (int i = 0; i < seconds.length; i++) {
      Object line =
          Json.object("instance", instance)
              .with("family", instance)
              .with("total", 1)
              .with("kind", kind)
              .with("fingerprint", "")
              .with("backend", backends.get(i))
              .with("library", "")
              .with("nativeCode", i == 1)
              .with("status", seconds[i] < 0 ? "time-limit" : "optimal")
              .with("reason", "")
              .with("answers", List.of())
              .with("seconds", Json.object("build", 0.0).with("solve", Math.abs(seconds[i])));
      runs.add(BenchmarkRun.unchecked(Fields.parse(Json.line(line))));
    }
  }

  @Test
  void eachKindHasItsBackendAndAutoItsWorstLoss() {
    add("plain", "no conditions", 0.002, 0.05, 0.001);
    add("stock", "stock limits", -1, 0.02, -1);
    add("parts", "a limit on parts", 0.5, 0.03, 0.04);
    add("hard", "scenarios", -1, -1, -1);
    assertThat(new BackendAdvice(runs, SETTINGS).text())
        .isEqualTo(
            "With no conditions, use dp. With stock limits or a limit on parts, use mip. With"
                + " scenarios, no backend solved anything. The worst loss of auto is on stock: no"
                + " answer, where mip took 20 ms.");
  }

  @Test
  void autoHasNoLossWhereItIsTheFastestThroughout() {
    add("plain", "no conditions", 0.002, 0.05, 0.001);
    add("stock", "stock limits", 0.02, 0.03, 0.01);
    assertThat(new BackendAdvice(runs, SETTINGS).text())
        .endsWith("No backend was faster than auto on any instance.");
  }

  @Test
  void aBackendThatIsWrongOnOneKindIsRecommendedForNone() {
    add("plain", "no conditions", 0.002, 0.05);
    add("stock", "stock limits", 0.001, 0.02);
    runs.set(2, runs.get(2).judged("refereed", Optional.of("it costs more")));
    assertThat(new BackendAdvice(runs, SETTINGS).text())
        .isEqualTo(
            "With no conditions or stock limits, use mip. Do not use dp: it gave a wrong answer.");
  }

  @Test
  void microsecondsDoNotMakeAnExceptionAndOldResultsNeedNoKind() {
    add("one", null, 0.000_02, 0.000_01);
    add("other", null, 0.001, 0.1);
    assertThat(new BackendAdvice(runs, SETTINGS).text())
        .isEqualTo(
            "Use dp: it solved 2 of 2 instances and no backend clearly beat it on any family or"
                + " size. dp needs no native code.");
  }
}
