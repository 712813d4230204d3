package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.Split;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.JUnitReport;
import dev.partita.compare.Comparison;
import dev.partita.compare.Referee;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Progress;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Several backends side by side, and the verdict. */
public record CompareView(
    IntegerPartitionProblem problem,
    SizeUnit unit,
    Comparison comparison,
    List<ScenarioOutcome> scenarios,
    Optional<StatedOptimum> stated) {

  /** Whether some backend ended within the gap that was asked for. */
  public boolean isWithinGap() {
    return comparison.entries().stream()
        .anyMatch(entry -> entry.result() instanceof SolveResult.WithinGap);
  }

  public JsonObject json() {
    JsonObject json =
        Json.object("verdict", comparison.verdict())
            .with("refereed", comparison.refereed())
            .with("refereedBy", comparison.refereedBy().map(Referee.Method::toString))
            .withEach(
                "results",
                comparison.entries(),
                entry -> {
                  Effort effort = entry.result().effort();
                  OptionalInt rounds = entry.result().effort().rounds();
                  return SolveView.json(problem, unit, entry.backend(), entry.result(), scenarios)
                      .with(
                          "model",
                          effort.rows() == 0
                              ? null
                              : Json.object("rows", effort.rows())
                                  .with("columns", effort.columns()))
                      .with("split", SplitView.json(Split.of(effort)))
                      .with("rounds", rounds.isPresent() ? rounds.getAsInt() : null)
                      .with("gap", entry.gap())
                      .with("fault", entry.fault());
                })
            .with("itemsMayRepeat", new ItemsView(problem, unit).mostOfAnItem() > 1)
            .with("statedOptimum", stated.map(SolveView::json))
            .with("scenarios", scenarios.isEmpty() ? null : SolveView.json(scenarios));
    return sizes().in(json);
  }

  /**
   * A wrong answer or a crash fails its backend's test. A backend that never answers has its test
   * skipped.
   */
  public void addTo(JUnitReport junit, String where) {
    for (Comparison.Entry entry : comparison.entries()) {
      SolveResult result = entry.result();
      if (entry.fault().isPresent() || result.status() == Status.FAILED) {
        junit.fail(entry.backend(), "answers", where + entry.fault().orElse(result.reason()));
      } else if (entry.answered() || entry.result() instanceof SolveResult.WithinGap) {
        junit.pass(entry.backend(), "answers");
      } else {
        junit.skip(entry.backend(), "answers", result.status() + ": " + result.reason());
      }
    }
  }

  public Document document() {
    Document document = new Document();
    String cost = ProblemWords.cost(problem);
    String parts = "partition of " + sizes().total(problem);
    String value = ">" + SolveView.costName(problem, cost);
    Document.Table table =
        document.table(
            "backend",
            "status",
            parts,
            value,
            ">gap",
            ">model",
            ">rounds",
            ">presolve",
            ">build",
            ">library");
    SplitView splits = new SplitView();
    Map<String, List<String>> notes = new LinkedHashMap<>();
    for (Comparison.Entry entry : comparison.entries()) {
      SolveResult result = entry.result();
      Optional<Solution> reached = result.progress().incumbent();
      Progress progress = SolveView.unproven(result);
      String reason = SolveView.reason(result);
      Split split = Split.of(result.effort());
      OptionalInt rounds = entry.result().effort().rounds();
      table.row(
          entry.backend(),
          entry.fault().isPresent() ? "WRONG" : result.status().toString(),
          reached.map(best -> sizes().briefly(best.partition())).orElse("-"),
          reached.map(best -> Text.cost(best.cost())).orElse("-"),
          entry.gap().isPresent()
              ? Text.significant(entry.gap().getAsDouble(), 2)
              : (progress.relativeGap().isPresent() ? "up to " : "")
                  + ProgressView.gap(progress.relativeGap()),
          result.effort().rows() == 0
              ? "-"
              : result.effort().rows() + " by " + result.effort().columns(),
          rounds.isPresent() ? rounds.getAsInt() : "-",
          SplitView.parts(split).map(seconds -> seconds > 0 ? Text.time(seconds) : "-"));
      splits.add(entry.backend(), split);
      String note =
          entry
              .fault()
              .orElse(
                  progress.bound().isEmpty()
                      ? reason
                      : (reason.isEmpty() ? "" : reason + "; ")
                          + "its bound is "
                          + ProgressView.bound(progress));
      if (!note.isEmpty()) {
        notes.computeIfAbsent(note, text -> new ArrayList<>()).add(entry.backend());
      }
    }
    if (!notes.isEmpty()) {
      Document.Table reasons = document.table("", "");
      notes.forEach(
          (note, names) -> reasons.row(String.join(", ", names) + ":", sizes().reason(note)));
    }
    splits.addTo(document);
    if (comparison.answer().orElse(null) instanceof SolveResult.Optimal optimal) {
      ItemsView items = new ItemsView(problem, unit);
      items.repeats().ifPresent(note -> document.paragraph("Items " + note + "."));
      items.addTo(document, optimal.ranked().get(0));
      new RankingView(problem, unit, optimal, scenarios).addTo(document, cost, sizes()::of);
    }
    stated.ifPresent(
        optimum ->
            document.paragraph(
                "The file states an optimum of "
                    + Text.exact(optimum.profit())
                    + ", "
                    + optimum.verdict()
                    + "."));
    new ScenariosView(problem, scenarios).addTo(document, cost, sizes()::of);
    return document.paragraph("Verdict: " + comparison.verdict() + ". " + explanation());
  }

  private String explanation() {
    long answered = comparison.entries().stream().filter(Comparison.Entry::answered).count();
    String who =
        answered == comparison.entries().size() && answered > 1
            ? "all " + answered + " backends"
            : answered + " of " + Text.count(comparison.entries().size(), "backend");
    String referee = comparison.refereedBy().map(method -> method + " referee").orElse("");
    String unrefereed = "The problem is too large for the referee, so ";
    return switch (comparison.verdict()) {
      case AGREE ->
          comparison.refereed()
              ? "The "
                  + referee
                  + " confirms "
                  + who
                  + "."
                  + (comparison.refereedBy().orElseThrow() == Referee.Method.BOUNDED
                      ? " The problem is too large to check exhaustively. This referee is exact,"
                          + " but it argues from reduced costs, as dp and presolve do."
                      : "")
              : unrefereed
                  + "the answers of "
                  + who
                  + " were checked only for feasibility and against each other.";
      case DISAGREE ->
          Text.count(comparison.faults().size(), "backend")
              + " gave a wrong answer, by "
              + (comparison.refereed()
                  ? "the " + referee + "."
                  : "feasibility or another backend's answer; the problem is too large for the"
                      + " referee.");
      case INCONCLUSIVE ->
          answered == 0
              ? withoutAnAnswer(referee)
              : unrefereed + "the answer was checked only for feasibility.";
    };
  }

  private String withoutAnAnswer(String referee) {
    if (comparison.entries().stream()
        .allMatch(entry -> entry.result().progress().equals(Progress.NONE))) {
      return "No backend gave an answer.";
    }
    return "No backend proved an optimum. Their best partitions and their bounds hold against "
        + (comparison.refereed() ? "the " + referee + "." : "each other.");
  }

  private Sizes sizes() {
    return new Sizes(unit);
  }
}
