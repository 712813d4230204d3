package dev.partita.cli.internal.view;

import dev.partita.analysis.Protocols;
import dev.partita.analysis.internal.planning.SideTables;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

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
    Document.Table table =
        document
            .heading(heading)
            .table(
                "",
                "pools",
                ">expected tests",
                ">rounds, at most",
                misses ? ">sensitivity" : "",
                "");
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
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    protocols.rows().stream()
        .filter(row -> row.plan().isEmpty())
        .forEach(
            row ->
                byReason
                    .computeIfAbsent(row.remark(), reason -> new ArrayList<>())
                    .add(row.protocol().toString()));
    String lacking =
        byReason.entrySet().stream()
            .map(
                entry ->
                    "No "
                        + String.join(" or ", entry.getValue())
                        + " plan: "
                        + entry.getKey()
                        + ".")
            .collect(Collectors.joining(" "));
    if (!lacking.isEmpty()) {
      document.paragraph(lacking);
    }
  }
}
