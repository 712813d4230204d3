package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.Formulation;
import dev.partita.problem.SolveOptions;
import java.time.Duration;

/** How each run is made. The options have a time limit. */
record Settings(SolveOptions options, int repeats, int heapMegabytes) {
  Duration timeLimit() {
    return options.timeLimit().orElseThrow();
  }

  Object json() {
    return Json.object("timeLimit", timeLimit())
        .with("repeats", repeats)
        .with("heapMegabytes", heapMegabytes)
        .with("formulation", options.formulation())
        .with("presolve", options.presolve());
  }

  static Settings of(Fields fields) {
    return new Settings(
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofNanos(Math.round(1e9 * fields.number("timeLimit"))))
            .withFormulation(fields.choice("formulation", Formulation.class))
            .withPresolve(fields.flag("presolve")),
        fields.integer("repeats"),
        fields.integer("heapMegabytes"));
  }
}
