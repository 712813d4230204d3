package dev.partita.cli;

import dev.partita.analysis.internal.text.Text;
import dev.partita.bench.Benchmark;
import dev.partita.bench.BenchmarkCase;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.Suite;
import dev.partita.bench.internal.Build;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.BenchView;
import dev.partita.compare.bench.Measurement;
import dev.partita.io.source.InputException;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.Solvers;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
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
      "  partita bench --suite conditions --seed 2 --out conditions",
      "  partita bench examples/lot-sizes.csv -n 500 --out lots --baseline partita-bench"
    })
final class BenchCommand extends Subcommand {
  private static final String SUITE_FLAGS =
      "--suite --out --baseline --backends --repeats --heap --formulation --no-presolve"
          + " --time-limit --plugin --seed --json";

  @Parameters(paramLabel = "FILE", description = "Your own sources, in place of a suite.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--suite",
      paramLabel = "NAME",
      description =
          "quick, the default, takes under a minute; full has every small family; knapsack and"
              + " conditions have hard problems, time auto too, and take under ten minutes each.")
  @Nullable Suite suite;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: partita-bench.")
  Path out = Path.of("partita-bench");

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description = "Show what changed against this earlier run.")
  @Nullable Path baseline;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Timed solves after warm-up; the median counts. Default: 5.")
  int repeats = 5;

  @Option(names = "--heap", paramLabel = "MB", description = "Each worker's heap. Default: 1024.")
  int heap = 1024;

  @Mixin SeveralBackends backends;
  @Mixin SolveProblemFlags problem;
  @Mixin FitFlags fit;
  @Spec CommandLine.Model.CommandSpec spec;

  BenchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    refuse(suite != null && !files.isEmpty(), "give --suite or files, not both");
    refuse(repeats < 1 || heap < 16, "--repeats must be at least 1, and --heap at least 16");
    Set<String> forSuites = Set.of(SUITE_FLAGS.split(" "));
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      refuse(
          files.isEmpty() && !forSuites.contains(option.longestName()),
          option.longestName() + " shapes the problem of a file, and a suite has its own problems");
    }
    Suite chosen = suite == null ? Suite.QUICK : suite;
    files.stream().findFirst().ifPresent(file -> problem.misses.read(fit.read, file, terminal));
    List<BenchmarkCase> cases =
        files.isEmpty()
            ? chosen.cases(fit.seed)
            : files.stream().distinct().map(file -> caseOf(file)).toList();
    Optional<BenchmarkResults> earlier = Optional.ofNullable(baseline).map(BenchmarkResults::read);
    boolean hard = chosen == Suite.KNAPSACK || chosen == Suite.CONDITIONS;
    List<PartitionSolver> solvers = new ArrayList<>(backends.solvers());
    if (hard && backends.names.isEmpty()) {
      solvers.add(Solvers.auto());
    }
    noteOtherBuilds(solvers);
    Progress progress = new Progress();
    Duration limit = files.isEmpty() ? chosen.timeLimit() : BackendFlags.LIMIT_AMONG_SEVERAL;
    BenchmarkResults results =
        Benchmark.of(cases, solvers)
            .withOptions(backends.solve.options(limit))
            .withRepeats(repeats)
            .withHeapMegabytes(heap)
            .withSparing(hard)
            .withListener(progress)
            .run(out);
    if (progress.kept > 0) {
      terminal.notice(
          String.format(
              "Kept %s from %s; choose another --out to measure afresh.",
              Text.count(progress.kept, "finished run"), out));
    }
    BenchView view = new BenchView(results, earlier);
    results.writeTable(out.resolve("results.csv"));
    Page.write(out.resolve("report.html"), "Partita benchmark", view.page());
    terminal.notice("Wrote report.html, results.csv and results.jsonl in " + out + ".");
    print(view::json, view::document);
    return results.runs().stream().anyMatch(run -> run.outcome() == Measurement.Outcome.WRONG)
        ? Exit.WRONG
        : results.runs().stream().anyMatch(run -> run.outcome() == Measurement.Outcome.SOLVED)
            ? Exit.DONE
            : Exit.NO_ANSWER;
  }

  /** Says why a resume times again what the folder already holds. */
  private void noteOtherBuilds(List<PartitionSolver> solvers) {
    List<BenchmarkRun> stored;
    try {
      stored = BenchmarkResults.read(out).runs();
    } catch (InputException e) {
      // A new folder has no results, and the benchmark itself refuses damaged ones.
      return;
    }
    for (PartitionSolver solver : solvers) {
      Optional<String> build = Optional.of(Build.identity(solver));
      if (stored.stream()
          .anyMatch(run -> run.backend().equals(solver.name()) && !run.build().equals(build))) {
        terminal.notice(
            String.format(
                "The runs of %s in %s are from another build, so they are timed again.",
                solver.name(), out));
      }
    }
  }

  /** A file's name, or its whole path if another file has the same name. */
  private String name(String path) {
    String name = new File(path).getName();
    return files.stream().distinct().filter(other -> new File(other).getName().equals(name)).count()
            > 1
        ? path
        : name;
  }

  private final class Progress implements Benchmark.Listener {
    private final long start = System.nanoTime();
    private int kept;

    @Override
    public void starting(String instance, String backend, int done, int all) {
      terminal.progress(
          new Terminal.Progress(done, all, done - kept, start),
          backend + " on " + Text.quote(instance));
    }

    @Override
    public void kept(BenchmarkRun run) {
      kept++;
    }
  }

  private BenchmarkCase caseOf(String file) {
    IntegerPartitionProblem given =
        problem.problem(
            fit.load(file, problem.readOptions(fit), terminal),
            Planner.using(Solvers.auto()),
            terminal);
    problem.warnings.forEach(warning -> terminal.notice("Warning: " + warning.message()));
    return new BenchmarkCase(name(file), "files", given);
  }
}
