package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.Benchmark;
import dev.partita.bench.BenchmarkCase;
import dev.partita.bench.BenchmarkResults;
import dev.partita.bench.BenchmarkRun;
import dev.partita.bench.ExternalSolver;
import dev.partita.bench.Gate;
import dev.partita.bench.Suite;
import dev.partita.bench.internal.Build;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.BenchView;
import dev.partita.cli.internal.view.GateView;
import dev.partita.cli.internal.view.Provenance;
import dev.partita.io.internal.workload.Workloads;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.io.source.InputException;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Solvers;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
      "  partita bench examples/lot-sizes.csv -n 500 --out lots --baseline partita-bench",
      "  partita bench --workload examples/orders.jsonl --backends dp,graph:compact --out orders"
    })
final class BenchCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Your own sources, in place of a suite.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--suite",
      paramLabel = "NAME",
      description =
          "quick, the default; full; or hard problems: knapsack, conditions, pisinger, orders or"
              + " everyday.")
  @Nullable Suite suite;

  @Option(
      names = "--workload",
      paramLabel = "FILE|FOLDER",
      description = "Problem files, which each backend replays in one warm worker.")
  @Nullable Path workload;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: partita-bench.")
  Path out = Path.of("partita-bench");

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description = "Show what changed against this earlier run.")
  @Nullable Path baseline;

  @Option(
      names = "--fail-if-slower",
      paramLabel = "FACTOR",
      description =
          "End with code 5 if a backend is slower than in --baseline by more than this, or has lost"
              + " an answer.")
  @Nullable Double slower;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Timed solves after warm-up; the median counts. Default: 5.")
  int repeats = 5;

  @Option(
      names = "--no-warm-up",
      description = "Time the backends cold. It is far quicker, and the times include compiling.")
  boolean noWarmUp;

  @Option(names = "--heap", paramLabel = "MB", description = "Each worker's heap. Default: 1024.")
  int heap = 1024;

  @Mixin SeveralBackends backends;
  @Mixin SolveProblemFlags problem;
  @Mixin FitFlags fit;
  @Mixin JUnitFlags junit;

  @Mixin OutputFlags outputs;

  BenchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    checkFlags();
    Optional<BenchmarkResults> earlier = Optional.ofNullable(baseline).map(BenchmarkResults::read);
    Progress progress = new Progress();
    BenchmarkResults results =
        benchmark()
            .withRepeats(repeats)
            .withWarmUp(!noWarmUp)
            .withHeapMegabytes(heap)
            .withStartLimit(backends.solve.plugins.startLimit)
            .withListener(progress)
            .run(out);
    if (progress.kept > 0) {
      terminal.notice(
          String.format(
              "Kept %s from %s; choose another --out to measure afresh.",
              Text.count(progress.kept, "finished run"), out));
    }
    results.writeTable(out.resolve("results.csv"));
    Optional<Gate> against = earlier.map(results::against);
    GateView gate =
        new GateView(
            results,
            earlier,
            against,
            Optional.ofNullable(slower),
            slower == null ? List.of() : against.orElseThrow().regressions(slower));
    BenchView view = new BenchView(results);
    Stream<?> inputs =
        workload == null
            ? Stream.concat(files.stream(), Stream.of(problem.misses.file))
            : Workloads.files(workload).stream();
    Provenance provenance =
        provenance(fit.seed, Stream.concat(inputs, backends.solve.plugins.jars.stream()));
    Page.write(
        out.resolve("report.html"),
        "Partita benchmark",
        provenance.addTo(view.page(gate.document())));
    gate.junit().write(junit.file);
    terminal.notice("Wrote report.html, results.csv and results.jsonl in " + out + ".");
    print(
        () -> view.json().withAll(gate.json()).with("provenance", provenance.json()),
        () -> view.document().append(gate.document()));
    Set<BenchmarkRun.Outcome> outcomes =
        results.runs().stream().map(BenchmarkRun::outcome).collect(Collectors.toSet());
    if (outcomes.contains(BenchmarkRun.Outcome.WRONG)) {
      return Exit.WRONG;
    }
    return !gate.regressions().isEmpty()
        ? Exit.SLOWER
        : outcomes.contains(BenchmarkRun.Outcome.SOLVED) ? Exit.DONE : Exit.NO_ANSWER;
  }

  private void checkFlags() {
    refuse(repeats < 1 || heap < 16, "--repeats must be at least 1, and --heap at least 16");
    refuse(
        slower != null && !(slower > 1),
        "--fail-if-slower is " + slower + "; it must be above 1, as 2 is for twice as long");
    refuse(
        slower != null && baseline != null && isSamePath(baseline, out),
        "--out is the baseline, whose runs would be kept and held against themselves; choose"
            + " another --out");
    files.forEach(
        file ->
            refuse(
                new File(file).isDirectory(),
                file + ": this is a folder; give it as --workload, or name a file"));
    List<String> inputs =
        Stream.of(files, workload == null ? List.of() : Workloads.files(workload))
            .flatMap(List::stream)
            .map(String::valueOf)
            .toList();
    // The results' folder may be made only later, and the verdicts may be meant for it.
    boolean isMade = Files.isDirectory(out);
    if (isMade) {
      WholeFile.check(out.resolve("results.jsonl"), inputs);
      outputs.check(out.resolve("results.csv"), OutputKind.RUNS, inputs, problem.misses.file);
      outputs.check(
          out.resolve("report.html"), OutputKind.BENCHMARK_PAGE, inputs, problem.misses.file);
    }
    if (junit.file != null) {
      Path verdicts = junit.file;
      refuse(
          Stream.of("results.jsonl", "results.csv", "report.html")
              .anyMatch(name -> isSamePath(verdicts, out.resolve(name))),
          "--junit names a file that the benchmark writes in " + out + "; choose another name");
      if (isMade || !isSamePath(verdicts.resolveSibling("."), out)) {
        outputs.check(verdicts, OutputKind.JUNIT, inputs, problem.misses.file);
      }
    }
  }

  private Benchmark benchmark() {
    Suite chosen = suite == null ? Suite.QUICK : suite;
    boolean isSuite = workload == null && files.isEmpty();
    List<PartitionSolver> solvers = new ArrayList<>(backends.solvers());
    if (backends.names.isEmpty() && (workload != null || (isSuite && chosen != Suite.FULL))) {
      solvers.add(Solvers.auto());
    }
    noteOtherBuilds(solvers);
    SolveOptions options =
        backends.solve.options(isSuite ? chosen.timeLimit() : BackendFlags.LIMIT_AMONG_SEVERAL);
    if (workload != null) {
      Benchmark replay = Benchmark.ofWorkload(workload, fit.read.encoding(), solvers);
      terminal.notice(
          "Read "
              + Text.count(replay.cases().size(), "problem")
              + " from "
              + (Files.isDirectory(workload)
                  ? Text.count(Workloads.files(workload).size(), "problem file") + " in "
                  : "")
              + workload
              + ".");
      return replay.withOptions(options);
    }
    files.stream().findFirst().ifPresent(file -> problem.misses.read(fit.read, file, terminal));
    List<BenchmarkCase> cases =
        isSuite ? chosen.cases(fit.seed) : files.stream().distinct().map(this::caseOf).toList();
    return Benchmark.of(cases, solvers)
        .withOptions(options)
        .withSparing(chosen != Suite.QUICK && chosen != Suite.FULL);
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
      if (!(solver instanceof ExternalSolver)
          && stored.stream()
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
    public void checking(String instance, int done, int all) {
      if (all > 1) {
        terminal.status("Checking the answers: " + done + "/" + all);
      }
    }

    @Override
    public void kept(BenchmarkRun run) {
      kept++;
    }
  }

  private BenchmarkCase caseOf(String file) {
    IntegerPartitionProblem given =
        problem.problem(
            fit.load(List.of(file), problem.readOptions(fit), terminal),
            Planner.using(Solvers.auto()),
            terminal);
    problem.model.ifPresent(
        kind ->
            terminal.notice("The costs of " + name(file) + " come from the " + kind + " model."));
    problem.warnings.forEach(warning -> terminal.notice("Warning: " + warning.message()));
    return new BenchmarkCase(name(file), "files", given);
  }
}
