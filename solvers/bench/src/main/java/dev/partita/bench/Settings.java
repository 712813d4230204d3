package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Formulation;
import dev.partita.problem.SolveOptions;
import java.time.Duration;

/**
 * How each run is made. The options have a time limit. A replay gives all the problems to one
 * worker.
 */
record Settings(SolveOptions options, int repeats, int heapMegabytes, boolean replays) {
  Duration timeLimit() {
    return options.timeLimit().orElseThrow();
  }

  Object json() {
    JsonObject json =
        Json.object("timeLimit", timeLimit())
            .with("repeats", repeats)
            .with("heapMegabytes", heapMegabytes)
            .with("formulation", options.formulation())
            .with("presolve", options.presolve());
    // The settings of a suite stay as earlier releases stored them, so that those runs can still be
    // resumed and compared.
    return replays ? json.with("workload", true) : json;
  }

  static Settings of(Fields fields) {
    return new Settings(
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofNanos(Math.round(1e9 * fields.number("timeLimit"))))
            .withFormulation(fields.choice("formulation", Formulation.class))
            .withPresolve(fields.flag("presolve")),
        fields.integer("repeats"),
        fields.integer("heapMegabytes"),
        fields.has("workload") && fields.flag("workload"));
  }
}
