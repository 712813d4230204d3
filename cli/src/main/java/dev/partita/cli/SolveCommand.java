package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.SolveView;
import dev.partita.cli.internal.view.TotalsView;
import dev.partita.io.DataFiles;
import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Solve with one backend.",
    footer = {
      "",
      "Examples:",
      "  partita solve examples/lot-sizes.csv -n 1000",
      "  partita solve examples/lot-sizes.csv --totals 50..60 --at-least",
      "  partita solve --prevalence 0.005,0.02,0.08 -n 30 --robust regret",
      "  partita solve --each examples/orders.jsonl"
    })
final class SolveCommand extends SolvingCommand {

  @Option(
      names = "--totals",
      paramLabel = "A..B",
      description = "In place of -n: every total from A to B.")
  @Nullable TotalRange totals;

  @Option(
      names = "--ranges",
      description = "For each item, the costs between which the answer stays optimal.")
  boolean ranges;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the answer's items, as CSV or as .xlsx.")
  @Nullable Path output;

  @Mixin BackendFlags backend;

  SolveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    if (each != null) {
      return eachProblem(each);
    }
    if (totals != null) {
      return eachTotal(totals);
    }
    outputs.check(output, OutputKind.ITEMS, source.paths, problem.misses.file);
    PartitionSolver solver = backend.solver();
    SolveOptions options = backend.options();
    IntegerPartitionProblem given = read(backend.planner());
    refuse(
        ranges && given.scenarios().isPresent(),
        "--ranges needs one cost for each item, so it does not go with --robust");
    refuse(
        ranges && given.hasChoices(),
        "--ranges starts from the parts of an answer, so it cannot take groups, minimum orders or"
            + " set-up costs");
    refuse(
        output != null && given.scenarios().isPresent(),
        "-o saves each item with its cost, and with --robust an item has several; use --json");
    refuse(
        early.gap > 0 && ranges,
        "--gap ends at one partition that may not be optimal, so it does not go with --ranges");

    try (WatchedSolve watched = new WatchedSolve(terminal)) {
      return show(given, watched.solve(new FlawChecked(solver), given, early.applyTo(options)));
    }
  }

  private int show(IntegerPartitionProblem given, SolveResult result) {
    PartitionSolver solver = backend.solver();
    SolveOptions options = backend.options();

    List<ScenarioOutcome> scenarios = List.of();
    Optional<List<CostRange>> costRanges = Optional.empty();
    if (result instanceof SolveResult.Optimal optimal) {
      scenarios = ScenarioOutcome.of(given, optimal.partition(), solver, options);
      if (ranges) {
        costRanges =
            Optional.of(CostRange.of(given, optimal.partition(), backend.guardedSolver(), options));
      }
    }
    backend.reportChecks(terminal);
    if (output != null && result.progress().incumbent().isPresent()) {
      List<Item.Use> uses = result.progress().incumbent().get().uses();
      DataFiles.writeItems(output, given, uses, problem.unit);
      terminal.notice(
          "Wrote "
              + Text.count(uses.size(), "item")
              + " to "
              + output
              + (result instanceof SolveResult.Optimal
                  ? "."
                  : ". They are the best found, and are not proven optimal."));
    }
    SolveView view =
        new SolveView(
            given,
            problem.unit,
            result,
            scenarios,
            costRanges,
            StatedOptimum.of(problem.stated, result));
    print(problem, view::json, view::document);
    return exit(view);
  }

  private static int exit(SolveView view) {
    return Exit.of(view.result().status(), view.stated());
  }

  private int eachProblem(String path) {
    PartitionSolver solver = backend.guardedSolver();
    SolveOptions options = backend.options();
    int exit =
        answerEach(
            path,
            (name, next) -> {
              IntegerPartitionProblem given = next.problem();
              SolveResult result = solver.solve(given, early.applyTo(options));
              List<ScenarioOutcome> scenarios =
                  result instanceof SolveResult.Optimal optimal
                      ? ScenarioOutcome.of(given, optimal.partition(), solver, options)
                      : List.of();
              SolveView view =
                  new SolveView(
                      given,
                      next.unit(),
                      result,
                      scenarios,
                      Optional.empty(),
                      StatedOptimum.of(next.optimum(), result));
              return new EachProblem.Answer(view.json(), exit(view));
            });
    if (exit != Exit.WRONG) {
      backend.reportChecks(terminal);
    }
    return exit;
  }

  private int eachTotal(TotalRange range) {
    refuse(early.gap > 0, "--gap does not go with --totals, since it is for one total; give -n");
    problem.setTotal(range);
    PartitionSolver solver = backend.guardedSolver();
    IntegerPartitionProblem given = read(backend.planner());
    List<SolveResult> results = range.solve(given, problem.unit, solver, backend.options());
    backend.reportChecks(terminal);
    TotalsView view =
        new TotalsView(
            given, problem.unit, solver.name(), problem.unit.steps(range.from()), results);
    print(problem, view::json, view::document);
    return Exit.of(results);
  }
}
