package dev.partita.cli.internal.view;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.internal.planning.AdvisedPlan;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Plan;
import java.util.Optional;

/** The plans that warnings put beside a plan for exchangeable specimens. */
record AdviceView(Plan plan, Advice advice, Evidence evidence) {
  AdviceView(AdvisedPlan advised) {
    this(advised.plan(), advised.advice(), advised.evidence());
  }

  JsonObject alternatives() {
    Optional<JsonObject> recent = advice.recent().map(this::json);
    recent.ifPresent(json -> json.put("batches", evidence.recentBatches().orElseThrow().batches()));
    return Json.object("cautious", advice.cautious().map(this::json))
        .with("recent", recent)
        .with("withoutMisses", advice.withoutMisses().map(this::json));
  }

  /** Scored under the plan's distribution, as every alternative is, and then under its own. */
  private JsonObject json(Plan other) {
    return Forecasts.json(other.under(plan.distribution()), plan)
        .with("prevalence", other.distribution().prevalence())
        .with("ownExpectedTests", other.expectedTests());
  }

  void addRecent(Document document, String name, Plan shown) {
    advice
        .recent()
        .ifPresent(
            recent -> {
              History batches = evidence.recentBatches().orElseThrow();
              String ifRecent =
                  String.format(
                      "If today is like the latest %s, at %s",
                      Text.count(batches.batches(), "batch"), Text.percent(batches.prevalence()));
              Plan whole = shown.under(recent.distribution());
              String tests = Text.fixed(whole.expectedTests(), 2);
              if (recent.pools().equals(whole.pools()) && recent.testsOver(whole) == 0) {
                document.paragraph(
                    String.format(
                        "%s, the best plan is still %s, with %s expected tests.",
                        ifRecent, Text.pools(whole.pools()), tests));
                return;
              }
              Document.Table table =
                  document.heading(ifRecent).table("", "pools", ">expected tests");
              table.row(
                  "a plan for them",
                  Text.pools(recent.pools()),
                  Text.fixed(recent.expectedTests(), 2));
              table.row(name, Text.pools(whole.pools()), tests);
            });
  }
}
