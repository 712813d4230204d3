package dev.partita.cli;

import dev.partita.cli.internal.bench.Bench;
import dev.partita.cli.internal.bench.Case;
import dev.partita.cli.internal.bench.Results;
import dev.partita.cli.internal.bench.Settings;
import dev.partita.cli.internal.bench.Suite;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.BenchView;
import dev.partita.compare.bench.Measurement;
import dev.partita.pooling.Planner;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = {
      "Time the backends in worker JVMs, check every answer, and recommend one.",
      "Results are kept in --out as they come, and the same command resumes an interrupted run."
    },
    footer = {
      "",
      "Examples:",
      "  partita bench --suite quick",
      "  partita bench examples/lot-sizes.csv -n 500 --out lots --baseline partita-bench"
    })
final class BenchCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Your own sources, in place of a suite.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--suite",
      paramLabel = "quick|full",
      description = "The built-in suite. Default: quick, which takes under a minute.")
  @Nullable Suite suite;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: partita-bench.")
  Path out = Path.of("partita-bench");

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description = "Show what changed against this earlier run.")
  @Nullable Path baseline;

  @Option(
      names = {"--backends", "--backend"},
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "The backends to time. Default: all.")
  List<String> backends = new ArrayList<>();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Timed solves after warm-up; the median counts. Default: 5.")
  int repeats = 5;

  @Option(names = "--heap", paramLabel = "MB", description = "Each worker's heap. Default: 1024.")
  int heap = 1024;

  @Mixin SolveFlags solve;
  @Mixin ProblemFlags problem;
  @Mixin FitFlags fit;
  @Spec CommandLine.Model.CommandSpec spec;

  BenchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    refuse(suite != null && !files.isEmpty(), "give --suite or files, not both");
    refuse(repeats < 1 || heap < 16, "--repeats must be at least 1, and --heap at least 16");
    Set<String> forSuites =
        Set.of(
            "--suite",
            "--out",
            "--baseline",
            "--backends",
            "--repeats",
            "--heap",
            "--formulation",
            "--no-presolve",
            "--time-limit",
            "--plugin",
            "--seed",
            "--json");
    spec.commandLine()
        .getParseResult()
        .matchedOptions()
        .forEach(
            option ->
                refuse(
                    files.isEmpty() && !forSuites.contains(option.longestName()),
                    option.longestName()
                        + " shapes the problem of a file, and a suite has its own problems"));
    Suite chosen = suite == null ? Suite.QUICK : suite;
    List<Case> cases =
        files.isEmpty()
            ? chosen.cases(fit.seed)
            : files.stream()
                .distinct()
                .map(
                    file ->
                        Case.ofFile(
                            file,
                            files,
                            problem.problem(
                                fit.load(file, terminal), Planner.using(Solvers.auto()), terminal)))
                .toList();
    Settings settings =
        new Settings(
            solve.options(files.isEmpty() ? chosen.timeLimit() : BackendFlags.LIMIT_AMONG_SEVERAL),
            repeats,
            heap);
    Optional<Results> earlier = Optional.ofNullable(baseline).map(Results::read);
    Results results =
        Bench.run(
            cases, solve.plugins.named(backends), solve.plugins.jars, settings, out, terminal);
    BenchView view = new BenchView(results, earlier);
    view.writeCsv(out.resolve("results.csv"));
    Page.write(out.resolve("report.html"), "Partita benchmark", view.page());
    terminal.notice("Wrote report.html, results.csv and results.jsonl in " + out + ".");
    print(view::json, view::document);
    return results.runs().stream().anyMatch(run -> run.outcome() == Measurement.Outcome.WRONG)
        ? Exit.WRONG
        : results.runs().stream().anyMatch(run -> run.outcome() == Measurement.Outcome.SOLVED)
            ? Exit.DONE
            : Exit.NO_ANSWER;
  }
}
