package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.JUnitReport;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.CompareView;
import dev.partita.cli.internal.view.Provenance;
import dev.partita.compare.Comparison;
import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.source.SizeUnit;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.ScenarioOutcome;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description = {
      "Solve with every backend, referee the answers, and show cost, gap and time.",
      "Each backend gets 10 seconds unless --time-limit says otherwise."
    },
    footer = {
      "",
      "Examples:",
      "  partita compare examples/hadassah-counts.csv --max-size 7",
      "  partita compare --each examples/orders.jsonl --backends dp,graph:compact"
    })
final class CompareCommand extends SolvingCommand {

  @Mixin SeveralBackends backends;

  @Mixin JUnitFlags junit;

  private final JUnitReport verdicts = new JUnitReport("compare");

  CompareCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    List<PartitionSolver> solvers = backends.solvers();
    SolveOptions options = backends.solve.options(BackendFlags.LIMIT_AMONG_SEVERAL);
    outputs.check(junit.file, OutputKind.JUNIT, source.paths, each, problem.misses.file);
    int exit = each == null ? compareOne(solvers, options) : compareEach(each, solvers, options);
    verdicts.write(junit.file);
    return exit;
  }

  private int compareOne(List<PartitionSolver> solvers, SolveOptions options) {
    IntegerPartitionProblem given = read(Planner.using(Solvers.auto()));

    String limit = ", for up to " + Text.time(options.timeLimit().orElseThrow());
    CompareView view =
        view(
            given,
            problem.unit,
            Comparison.of(
                given,
                solvers,
                early.applyTo(options),
                name -> terminal.status("Solving with " + name + limit)),
            options,
            problem.stated);
    view.addTo(verdicts, "");
    print(
        problem,
        () -> view.json().with("provenance", provenance(source.paths).json()),
        view::document);
    return exit(view);
  }

  private int compareEach(String path, List<PartitionSolver> solvers, SolveOptions options) {
    Object provenance = provenance(List.of(path)).json();
    int exit =
        answerEach(
            path,
            (name, next) -> {
              IntegerPartitionProblem given = next.problem();
              CompareView view =
                  view(
                      given,
                      next.unit(),
                      Comparison.of(given, solvers, early.applyTo(options), backend -> {}),
                      options,
                      next.optimum());
              view.addTo(verdicts, name + ": ");
              return new EachProblem.Answer(view.json().with("provenance", provenance), exit(view));
            });
    if (exit == Exit.BAD_INPUT) {
      verdicts.fail(path, "problems", "some lines have no valid problem");
    }
    return exit;
  }

  private Provenance provenance(List<String> paths) {
    return provenance(
        source.fit.seed,
        Stream.of(
                paths.stream(),
                Stream.ofNullable(problem.misses.file),
                backends.solve.plugins.jars.stream())
            .flatMap(files -> files));
  }

  private static int exit(CompareView view) {
    Comparison comparison = view.comparison();
    return comparison.verdict() == Comparison.Verdict.DISAGREE
        ? Exit.WRONG
        : comparison
            .answer()
            .map(result -> Exit.of(result.status(), view.stated()))
            .orElse(view.isWithinGap() ? Exit.DONE : Exit.NO_ANSWER);
  }

  private CompareView view(
      IntegerPartitionProblem given,
      SizeUnit unit,
      Comparison comparison,
      SolveOptions options,
      OptionalDouble stated) {
    return new CompareView(
        given,
        unit,
        comparison,
        comparison.answer().orElse(null) instanceof SolveResult.Optimal optimal
            ? outcomes(given, optimal, options)
            : List.of(),
        comparison.answer().flatMap(answer -> StatedOptimum.of(stated, answer)));
  }

  /** An extra beside the verdict, which must not be lost for want of it. */
  private List<ScenarioOutcome> outcomes(
      IntegerPartitionProblem given, SolveResult.Optimal optimal, SolveOptions options) {
    try {
      return given.scenarios().isEmpty()
          ? List.of()
          : ScenarioOutcome.of(given, optimal.partition(), Solvers.auto(), options);
    } catch (UnsolvedException e) {
      terminal.notice("The scenarios' own optima are not shown: " + e.reason());
      return List.of();
    }
  }
}
