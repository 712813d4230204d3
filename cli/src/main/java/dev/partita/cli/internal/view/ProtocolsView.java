package dev.partita.cli.internal.view;

import dev.partita.analysis.Protocols;
import dev.partita.analysis.internal.planning.SideTables;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.OptionalDouble;

/** What each protocol would use, beside the entropy bound. */
record ProtocolsView(Protocols protocols) {
  ProtocolsView(SideTables tables) {
    this(tables.protocols());
  }

  Object json() {
    return protocols.rows().stream()
        .map(
            row ->
                Json.object("name", row.protocol())
                    .with("expectedTests", row.plan().map(Plan::expectedTests))
                    .with("parts", row.plan().map(Plan::pools))
                    .with("rounds", row.plan().map(Plan::rounds))
                    .with(
                        "sensitivity",
                        row.plan()
                            .map(plan -> plan.forecast().accuracy().sensitivity())
                            .orElse(OptionalDouble.empty()))
                    .with("remark", row.remark().isEmpty() ? null : row.remark()))
        .toList();
  }

  void addTo(Document document, String heading, Planner planner) {
    boolean misses = planner.canMiss();
    String found = misses ? ">sensitivity" : "";
    Document.Table table =
        document
            .heading(heading)
            .table("", "pools", ">expected tests", ">rounds, at most", found, "");
    for (Protocols.Row row : protocols.rows()) {
      row.plan()
          .ifPresent(
              plan ->
                  table.row(
                      row.protocol(),
                      plan.pools(),
                      Text.fixed(plan.expectedTests(), 2),
                      plan.rounds(),
                      misses ? Text.percent(plan.forecast().accuracy().sensitivity()) : "",
                      row.remark()));
    }
    protocols
        .leastPossibleTests()
        .ifPresent(
            least ->
                table.row("least possible", "by the entropy", Text.fixed(least, 2), "", "", ""));
    for (Protocols.Row row : protocols.rows()) {
      if (row.plan().isEmpty()) {
        document.paragraph("No " + row.protocol() + " plan: " + row.remark() + ".");
      }
    }
  }
}
