package dev.partita.cli;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.CompareView;
import dev.partita.compare.Comparison;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Solvers;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description = {
      "Solve with every backend, referee the answers, and show cost, gap and time.",
      "Each backend gets 10 seconds unless --time-limit says otherwise."
    },
    footer = {"", "Example:", "  partita compare examples/hadassah-counts.csv --max-size 7"})
final class CompareCommand extends Subcommand {
  @Mixin SolveProblemFlags problem;
  @Mixin SourceFlags source;

  @Mixin SeveralBackends backends;

  CompareCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    List<PartitionSolver> solvers = backends.solvers();
    SolveOptions options = backends.solve.options(BackendFlags.LIMIT_AMONG_SEVERAL);
    IntegerPartitionProblem given =
        problem.problem(source, Planner.using(Solvers.auto()), terminal);
    String limit = ", for up to " + Text.time(options.timeLimit().orElseThrow());
    Comparison comparison =
        Comparison.of(
            given, solvers, options, name -> terminal.status("Solving with " + name + limit));
    Optional<SolveResult> answer = comparison.answer();
    List<Scenarios.Outcome> scenarios =
        answer.orElse(null) instanceof SolveResult.Optimal optimal
            ? outcomes(given, optimal, options)
            : List.of();
    CompareView view = new CompareView(given, comparison, scenarios);
    print(problem.warnings, view::json, view::document);
    return comparison.verdict() == Comparison.Verdict.DISAGREE
        ? Exit.WRONG
        : answer.map(result -> Exit.of(result.status())).orElse(Exit.NO_ANSWER);
  }

  /** An extra beside the verdict, which must not be lost for want of it. */
  private List<Scenarios.Outcome> outcomes(
      IntegerPartitionProblem given, SolveResult.Optimal optimal, SolveOptions options) {
    try {
      return Scenarios.outcomes(given, optimal.partition(), Solvers.auto(), options);
    } catch (UnsolvedException e) {
      terminal.notice("The scenarios' own optima are not shown: " + e.reason());
      return List.of();
    }
  }
}
