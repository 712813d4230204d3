package dev.partita.cli.internal.view;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plans that warnings put beside a plan for exchangeable specimens. */
public record AdviceView(Plan plan, Advice advice, Evidence evidence) {
  public AdviceView(Plan plan, Evidence evidence, Planner planner) {
    this(plan, Advice.of(plan, evidence, planner), evidence);
  }

  /** Whether people are told to run another plan, or this one for another reason. */
  boolean overrules() {
    return advice.cautious().isPresent() || advice.withoutMisses().isPresent();
  }

  /** Whether the advised pools, or their sub-pools, are not those of the fit's optimum. */
  public boolean changesPools() {
    Plan advised = advice.advised();
    return !advised.pools().equals(plan.pools())
        || plan.pools().parts().stream()
            .anyMatch(part -> !advised.split(part.size()).equals(plan.split(part.size())));
  }

  Map<String, @Nullable Object> alternatives() {
    Optional<Map<String, @Nullable Object>> recent = advice.recent().map(this::json);
    recent.ifPresent(json -> json.put("batches", evidence.recentBatches().orElseThrow().batches()));
    return Json.object(
        "cautious",
        advice.cautious().map(this::json),
        "recent",
        recent,
        "withoutMisses",
        advice.withoutMisses().map(this::json));
  }

  /** Scored under the plan's law, as every alternative is, and then under its own. */
  private Map<String, @Nullable Object> json(Plan other) {
    Map<String, @Nullable Object> json = Forecasts.json(other.under(plan.distribution()), plan);
    json.putAll(
        Json.object(
            "prevalence",
            other.distribution().prevalence(),
            "ownExpectedTests",
            other.expectedTests()));
    return json;
  }

  void addRecent(Document document, String name, Plan shown) {
    advice
        .recent()
        .ifPresent(
            recent -> {
              History batches = evidence.recentBatches().orElseThrow();
              Document.Table table =
                  document
                      .heading(
                          "If today is like the latest "
                              + Text.count(batches.batches(), "batch")
                              + ", at "
                              + Text.percent(batches.prevalence()))
                      .table("", "pools", ">expected tests");
              Plan whole = shown.under(recent.distribution());
              table.row("a plan for them", recent.pools(), Text.fixed(recent.expectedTests(), 2));
              table.row(name, whole.pools(), Text.fixed(whole.expectedTests(), 2));
            });
  }
}
