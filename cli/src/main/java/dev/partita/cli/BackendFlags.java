package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.compare.CheckedSolver;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Planner;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.AutoSolver;
import dev.partita.solvers.Solvers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One backend, or several that check each other on every solve. */
final class BackendFlags {
  /** Where several backends run, a slow one must not look like a hang. */
  static final Duration LIMIT_AMONG_SEVERAL = Duration.ofSeconds(10);

  @Option(names = "--backend", paramLabel = "NAME", description = "The backend. Default: auto.")
  @Nullable String backend;

  @Option(
      names = "--backends",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "Cross-check every solve with these backends.")
  List<String> backends = new ArrayList<>();

  @Mixin SolveFlags solve;

  private @Nullable PartitionSolver solver;

  PartitionSolver solver() {
    if (solver == null) {
      Set<String> programs = solve.plugins.programs().keySet();
      Subcommand.refuse(
          backends.isEmpty()
              && (programs.size() > 1
                  || (backend != null && !Set.of(backend).containsAll(programs))),
          "one backend solves here, so a --solver would not be used; give one --solver alone, or"
              + " check several with --backends");
      solver =
          backends.isEmpty()
              ? solve.plugins.named(
                  backend != null ? backend : programs.stream().findFirst().orElse("auto"))
              : CheckedSolver.of(solve.plugins.named(backends));
    }
    return solver;
  }

  /**
   * For many solves. {@code dp} and {@code auto} stay as they are, so that they can share the work.
   */
  PartitionSolver guardedSolver() {
    PartitionSolver chosen = solver();
    return chosen instanceof AutoSolver || chosen.equals(Solvers.named("dp"))
        ? chosen
        : new FlawChecked(chosen);
  }

  SolveOptions options() {
    return backends.isEmpty() ? solve.options() : solve.options(LIMIT_AMONG_SEVERAL);
  }

  Planner planner() {
    return Planner.using(solver()).withOptions(options());
  }

  /**
   * For the many solves behind warnings, side tables and charts, which a slow backend would drag
   * out.
   */
  Planner sidePlanner() {
    return Planner.using(Solvers.auto()).withOptions(options());
  }

  /** What the cross-check has covered so far, for JSON; null if there is none. */
  @Nullable JsonObject checks() {
    if (!(solver instanceof CheckedSolver checked)) {
      return null;
    }
    CheckedSolver.Tally tally = checked.tally();
    return Json.object("solves", tally.solves())
        .with("refereed", tally.refereed())
        .with("unanswered", tally.unanswered());
  }

  /** Says what the cross-check covered, if there was one, and returns that for JSON. */
  @Nullable Object reportChecks(Terminal terminal) {
    if (!(solver instanceof CheckedSolver checked)) {
      return null;
    }
    CheckedSolver.Tally tally = checked.tally();
    terminal.notice(
        String.format(
            "Cross-checked %s with %s, %s against the exact referee: no disagreement.%s",
            Text.count(tally.solves(), "solve"),
            checked.name(),
            tally.refereed(),
            tally.unanswered().entrySet().stream()
                .map(
                    own ->
                        " " + own.getKey() + " had no answer for " + own.getValue() + " of them.")
                .collect(Collectors.joining())));
    return checks();
  }
}
