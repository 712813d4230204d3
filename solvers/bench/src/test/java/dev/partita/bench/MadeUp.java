package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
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

/** Runs with times that are made up, so that no clock decides a test. */
final class MadeUp {
  private MadeUp() {}

  /** A run with these repeats, in milliseconds. Without any, it ran out of time after a second. */
  static JsonObject run(String instance, String backend, double... millis) {
    double[] repeats = Arrays.stream(millis).map(each -> each / 1e3).toArray();
    double median =
        repeats.length == 0 ? 1 : Arrays.stream(repeats).sorted().toArray()[repeats.length / 2];
    return Json.object("instance", instance)
        .with("family", instance)
        .with("total", 1)
        .with("kind", Kinds.PLAIN)
        .with("fingerprint", "")
        .with("backend", backend)
        .with("library", "")
        .with("nativeCode", backend.equals("mip"))
        .with("status", repeats.length == 0 ? "time-limit" : "optimal")
        .with("reason", "")
        .with("answers", List.of())
        .with("seconds", Json.object("build", 0.0).with("solve", median).with("repeats", repeats));
  }

  /** A hundred problems with the same repeats. */
  static List<JsonObject> runs(String backend, double... millis) {
    return IntStream.range(0, 100)
        .mapToObj(i -> run("p" + i, backend, millis))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static List<JsonObject> metered(
      List<JsonObject> runs, double cpuMillis, double load, double yardstick) {
    for (JsonObject run : runs) {
      ((JsonObject) run.get("seconds")).with("cpu", cpuMillis / 1e3);
      run.with("load", load).with("yardstick", yardstick);
    }
    return runs;
  }

  /** A run that has the field {@code fault} is wrong. */
  @SafeVarargs
  static BenchmarkResults results(boolean isWorkload, List<JsonObject>... runs) {
    Settings settings =
        new Settings(
            SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)),
            3,
            64,
            isWorkload,
            true,
            Settings.START_LIMIT);
    return new BenchmarkResults(
        new Fields(Map.of("cores", 2)),
        Fields.parse(Json.line(settings.json())),
        Stream.of(runs)
            .flatMap(List::stream)
            .map(
                run ->
                    BenchmarkRun.unchecked(Fields.parse(Json.line(run)))
                        .judged("refereed", Optional.ofNullable((String) run.get("fault"))))
            .toList());
  }
}
