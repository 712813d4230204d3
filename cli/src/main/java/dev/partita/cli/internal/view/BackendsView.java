package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.network.PathSolver;
import dev.partita.problem.Feature;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.AutoSolver;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What each backend is and does. */
public record BackendsView(List<PartitionSolver> solvers) {
  /** JSON has these in one list, the senses in another, and a field for each further feature. */
  private static final Set<Feature> CONDITIONS = EnumSet.range(Feature.MAX_PARTS, Feature.ROBUST);

  private static final Set<Feature> SENSES = EnumSet.range(Feature.AT_MOST, Feature.MAXIMIZE);

  public Object json() {
    return Json.object("backends", solvers.stream().map(BackendsView::json).toList());
  }

  private static Object json(PartitionSolver solver) {
    return Json.object("name", solver.name())
        .with("library", solver.library())
        .with("available", solver.unavailableReason().isEmpty())
        .with("reason", solver.unavailableReason())
        .with("nativeCode", solver.usesNativeCode())
        .with("supports", supports(solver))
        .with("senses", names(solver, SENSES).toList())
        .with("takesMinParts", solver.features().contains(Feature.MIN_PARTS))
        .with("takesItems", solver.features().contains(Feature.ITEMS))
        .with("takesMinOrders", solver.features().contains(Feature.MIN_ORDER))
        .with("takesSetupCosts", solver.features().contains(Feature.SETUP_COST))
        .with("takesGroups", solver.features().contains(Feature.GROUPS));
  }

  private static List<String> supports(PartitionSolver solver) {
    return Stream.concat(
            names(solver, CONDITIONS),
            solver instanceof PathSolver ? Stream.of("networks") : Stream.empty())
        .toList();
  }

  private static Stream<String> names(PartitionSolver solver, Set<Feature> among) {
    return among.stream().filter(solver.features()::contains).map(Feature::toString);
  }

  public Document document() {
    Document document = new Document();
    Document.Table list = document.table("backend", "library", "code", "status");
    for (PartitionSolver solver : solvers) {
      list.row(
          solver.name(),
          solver.library(),
          solver instanceof AutoSolver ? "-" : solver.usesNativeCode() ? "native" : "Java",
          solver.unavailableReason().map(reason -> "unavailable: " + reason).orElse("available"));
    }
    Document.Table matrix = document.table("supports", solvers.stream().map(PartitionSolver::name));
    for (Feature feature : Feature.values()) {
      matrix.row(
          feature.toString(),
          solvers.stream().map(solver -> solver.features().contains(feature) ? "yes" : "no"));
    }
    matrix.row(
        "networks", solvers.stream().map(solver -> solver instanceof PathSolver ? "yes" : "no"));
    return document.paragraph(
        "A backend that takes items allows several of one size, each with its own stock. plan needs"
            + " one that takes networks for --risk-column and --group-column.");
  }
}
