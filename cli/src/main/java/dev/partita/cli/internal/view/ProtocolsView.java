package dev.partita.cli.internal.view;

import dev.partita.analysis.Protocols;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What each protocol would use, beside the entropy bound. */
record ProtocolsView(Protocols protocols) {

  Object json() {
    return protocols.rows().stream().map(ProtocolsView::json).toList();
  }

  private static Object json(Protocols.Row row) {
    Optional<Plan> plan = row.plan();
    return Json.object("name", row.protocol())
        .with("expectedTests", plan.map(Plan::expectedTests))
        .with("parts", plan.map(Plan::pools))
        .with("rounds", plan.map(Plan::rounds))
        .with("sensitivity", plan.map(found -> found.forecast().accuracy().sensitivity()))
        .with("remark", row.remark().isEmpty() ? null : row.remark());
  }

  /**
   * One sentence on the protocol that would use the fewest tests, under a further condition such as
   * " and no groups". It must also beat the tests of the plan that is shown.
   */
  void addLine(Document document, String condition, double toBeat, Planner planner) {
    List<Protocols.Row> rows =
        protocols.rows().stream().filter(row -> row.plan().isPresent()).toList();
    Plan own =
        rows.stream()
            .filter(row -> row.protocol() == planner.protocol())
            .findFirst()
            .flatMap(Protocols.Row::plan)
            .orElseThrow();
    Protocols.Row best =
        Collections.min(
            rows, Comparator.comparingDouble(row -> row.plan().orElseThrow().expectedTests()));
    Plan plan = best.plan().orElseThrow();
    if (plan.testsOver(own) < 0 && plan.expectedTests() < toBeat) {
      document.paragraph(
          String.format(
              "With --protocol %s%s, a batch would take %s tests in up to %s rounds%s.",
              best.protocol(),
              condition,
              Text.fixed(plan.expectedTests(), 2),
              plan.rounds(),
              planner.canMiss()
                  ? ", and find "
                      + Text.percent(plan.forecast().accuracy().sensitivity())
                      + " of positives"
                  : ""));
    } else if (rows.size() > 1 && condition.isEmpty()) {
      document.paragraph("No other protocol would use fewer tests.");
    }
  }

  /** A page has every protocol. */
  void addTo(Document document, String heading, Planner planner) {
    List<Protocols.Row> rows = protocols.rows();
    List<Plan> plans = rows.stream().flatMap(row -> row.plan().stream()).toList();
    // A table is left out if its rows would only repeat the plan's own figures.
    if (plans.stream().map(Plan::expectedTests).distinct().count() > 1) {
      addTable(document, heading, planner.canMiss());
    }
    for (Protocols.Row row : rows) {
      if (row.plan().isEmpty()) {
        document.paragraph("There is no " + row.protocol() + " plan, as " + row.remark() + ".");
      }
    }
  }

  private void addTable(Document document, String heading, boolean misses) {
    String found = misses ? ">sensitivity" : "";
    Document.Table table =
        document
            .heading(heading)
            .table("", "pools", ">expected tests", ">rounds, at most", found, "");
    for (Protocols.Row row : protocols.rows()) {
      if (row.plan().isPresent()) {
        Plan plan = row.plan().get();
        String share = misses ? Text.percent(plan.forecast().accuracy().sensitivity()) : "";
        String tests = Text.fixed(plan.expectedTests(), 2);
        table.row(
            row.protocol(), Text.pools(plan.pools()), tests, plan.rounds(), share, row.remark());
      }
    }
    protocols
        .leastPossibleTests()
        .ifPresent(
            least ->
                table.row("least possible", "by the entropy", Text.fixed(least, 2), "", "", ""));
  }
}
