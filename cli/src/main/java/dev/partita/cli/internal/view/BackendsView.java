package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.network.PathSolver;
import dev.partita.problem.Feature;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.AutoSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What each backend is and does. */
public record BackendsView(List<PartitionSolver> solvers) {
  private static final List<String> SENSES = List.of("at-most", "at-least", "maximize");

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
        .with("senses", senses(solver))
        .with("takesMinParts", solver.takesMinParts())
        .with("takesItems", solver.takesItems());
  }

  private static List<String> supports(PartitionSolver solver) {
    return Stream.concat(
            solver.features().stream().sorted().map(Feature::toString),
            solver instanceof PathSolver ? Stream.of("networks") : Stream.empty())
        .toList();
  }

  private static List<String> senses(PartitionSolver solver) {
    return solver.takesSenses() ? SENSES : List.of();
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
    List<String> features =
        new ArrayList<>(Arrays.stream(Feature.values()).map(Feature::toString).toList());
    features.add("networks");
    features.addAll(SENSES);
    for (String feature : features) {
      Predicate<PartitionSolver> has =
          solver -> supports(solver).contains(feature) || senses(solver).contains(feature);
      matrix.row(feature, solvers.stream().map(solver -> has.test(solver) ? "yes" : "no"));
    }
    matrix.row("min-parts", solvers.stream().map(solver -> solver.takesMinParts() ? "yes" : "no"));
    matrix.row("items", solvers.stream().map(solver -> solver.takesItems() ? "yes" : "no"));
    return document.paragraph(
        "Items are several costs for one size. Networks are what plan needs for --risk-column and"
            + " --group-column.");
  }
}
