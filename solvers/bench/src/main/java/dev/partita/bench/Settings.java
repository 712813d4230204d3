package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Formulation;
import dev.partita.problem.SolveOptions;
import java.time.Duration;

/**
 * How each run is made. The options have a time limit. A workload's problems share a worker, and
 * otherwise each problem has its own.
 */
record Settings(
    SolveOptions options,
    int repeats,
    int heapMegabytes,
    boolean isWorkload,
    boolean warmsUp,
    Duration startLimit) {
  static final Duration START_LIMIT = Duration.ofSeconds(30);

  /** Ten seconds for each solve, five repeats after a warm-up, and a heap of 1,024 MB. */
  static Settings defaults(boolean isWorkload) {
    SolveOptions limited = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(10));
    return new Settings(limited, 5, 1_024, isWorkload, true, START_LIMIT);
  }

  static Duration checkedStartLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero() || limit.toDays() > 36_500) {
      throw new IllegalArgumentException(
          "the start limit is " + limit + "; it must be positive and at most 100 years");
    }
    return limit;
  }

  Duration timeLimit() {
    return options.timeLimit().orElseThrow();
  }

  /** The start limit changes no time, so it is left out, and a resume may have another. */
  JsonObject json() {
    JsonObject json =
        Json.object("timeLimit", timeLimit())
            .with("repeats", repeats)
            .with("heapMegabytes", heapMegabytes)
            .with("formulation", options.formulation())
            .with("presolve", options.presolve());
    json = warmsUp ? json : json.with("warmUp", false);
    return isWorkload ? json.with("workload", true) : json;
  }

  static Settings of(Fields fields) {
    return new Settings(
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofNanos(Math.round(1e9 * fields.number("timeLimit"))))
            .withFormulation(fields.choice("formulation", Formulation.class))
            .withPresolve(fields.flag("presolve")),
        fields.integer("repeats"),
        fields.integer("heapMegabytes"),
        fields.has("workload") && fields.flag("workload"),
        !fields.has("warmUp") || fields.flag("warmUp"),
        START_LIMIT);
  }
}
