package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.workload.Workloads;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.io.source.InputException;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Times backends on some problems, and checks every answer. Immutable.
 *
 * <p>Each backend runs in a child process, so a crash, a hang or a full heap is an outcome and not
 * the end of the benchmark. An {@link ExternalSolver} is its own process. Any other backend gets a
 * worker JVM, which makes its own instance of the backend's class, with the public constructor that
 * has no arguments; for {@code auto} it picks among the installed backends. A backend's own
 * settings, as in {@code graph:compact}, carry over.
 */
public final class Benchmark {
  /** Hears of a benchmark's progress, on the thread that runs it. */
  @FunctionalInterface
  public interface Listener {
    /** A run is about to be timed, after {@code done} of {@code all} runs. */
    void starting(String instance, String backend, int done, int all);

    /** A run was found finished in the folder, and is not timed again. */
    default void kept(BenchmarkRun run) {}

    /**
     * The answers to a problem are about to be judged, after {@code done} of the {@code all} that
     * were timed together.
     */
    default void checking(String instance, int done, int all) {}
  }

  /** A worker needs about this many megabytes to start. */
  private static final int LEAST_HEAP = 16;

  /** So many runs fit in a file of results, and in the usual heap. */
  private static final int MOST_REPLAYED_RUNS = 200_000;

  private final List<BenchmarkCase> cases;
  private final List<PartitionSolver> solvers;
  private final Settings settings;
  private final Listener listener;
  private final boolean sparing;

  /** The optima that a workload's files state, by the names of the cases. */
  private final Map<String, Double> stated;

  private Benchmark(
      Map<String, Double> stated,
      List<BenchmarkCase> cases,
      List<PartitionSolver> solvers,
      Settings settings,
      Listener listener,
      boolean sparing) {
    this.stated = stated;
    this.cases = cases;
    this.solvers = solvers;
    this.settings = settings;
    this.listener = listener;
    this.sparing = sparing;
  }

  /**
   * These backends on these cases, with 10 seconds for each solve, 5 repeats and a heap of 1,024
   * MB. Each case gets a new worker, so that its peak memory is its own.
   *
   * @throws IllegalArgumentException if either list is empty or repeats a name, or a worker could
   *     not make one of the backends
   */
  public static Benchmark of(List<BenchmarkCase> cases, List<? extends PartitionSolver> solvers) {
    requireNames("case", cases.stream().map(BenchmarkCase::name).toList());
    requireNames("backend", solvers.stream().map(PartitionSolver::name).toList());
    solvers.forEach(Recipe::requireMakeable);
    return new Benchmark(
        Map.of(),
        List.copyOf(cases),
        List.copyOf(solvers),
        Settings.defaults(false),
        (instance, backend, done, all) -> {},
        false);
  }

  /**
   * These backends on a workload, as {@link #of} but with one warm worker for each backend, which
   * is started again only after a hang or a crash. That suits many small problems.
   *
   * @throws IllegalArgumentException also if the problems times the backends are more than 200,000
   */
  public static Benchmark ofWorkload(
      List<BenchmarkCase> cases, List<? extends PartitionSolver> solvers) {
    if ((long) cases.size() * solvers.size() > MOST_REPLAYED_RUNS) {
      throw new IllegalArgumentException(
          String.format(
              "%s on %s make more than the limit of %s; record a sample, or choose fewer backends",
              Text.count(cases.size(), "problem"),
              Text.count(solvers.size(), "backend"),
              Text.count(MOST_REPLAYED_RUNS, "run")));
    }
    Benchmark each = of(cases, solvers);
    return new Benchmark(
        Map.of(), each.cases, each.solvers, Settings.defaults(true), each.listener, false);
  }

  /**
   * The same for the cases that {@link BenchmarkCase#readAll} finds. An answer that falls short of
   * an optimum which its file states is wrong. If a right answer is better than that, {@link #run}
   * throws an {@link InputException}.
   */
  public static Benchmark ofWorkload(Path fileOrFolder, List<? extends PartitionSolver> solvers) {
    return ofWorkload(fileOrFolder, StandardCharsets.UTF_8, solvers);
  }

  /** The same, where the files that have no byte-order mark are in another encoding. */
  public static Benchmark ofWorkload(
      Path fileOrFolder, Charset encoding, List<? extends PartitionSolver> solvers) {
    Map<String, NamedProblem> workload = Workloads.read(fileOrFolder, encoding);
    Map<String, Double> stated = new HashMap<>();
    workload.forEach(
        (name, problem) -> problem.optimum().ifPresent(optimum -> stated.put(name, optimum)));
    Benchmark plain = ofWorkload(BenchmarkCase.of(workload), solvers);
    return new Benchmark(
        Map.copyOf(stated), plain.cases, plain.solvers, plain.settings, plain.listener, false);
  }

  /** The cases, in the order in which they run. */
  public List<BenchmarkCase> cases() {
    return cases;
  }

  private static void requireNames(String what, List<String> names) {
    Set<String> seen = new HashSet<>();
    Optional<String> repeated = names.stream().filter(name -> !seen.add(name)).findFirst();
    if (names.isEmpty() || repeated.isPresent()) {
      throw new IllegalArgumentException(
          String.format(
              "a benchmark needs at least one %s, each with its own name; it was given %s",
              what, repeated.map(name -> name + " twice").orElse("none")));
    }
  }

  /** How to solve. Options without a time limit keep the present one. */
  public Benchmark withOptions(SolveOptions options) {
    SolveOptions limited = options.withTimeLimit(options.timeLimit().orElse(settings.timeLimit()));
    return with(limited, settings.repeats(), settings.heapMegabytes(), settings.startLimit());
  }

  /** The number of timed solves after warm-up, 1 or more. The median counts. */
  public Benchmark withRepeats(int repeats) {
    requireAtLeast(1, repeats, "the number of repeats");
    return with(settings.options(), repeats, settings.heapMegabytes(), settings.startLimit());
  }

  /** Each worker's heap, 16 MB or more. */
  public Benchmark withHeapMegabytes(int heap) {
    requireAtLeast(LEAST_HEAP, heap, "the heap in megabytes");
    return with(settings.options(), settings.repeats(), heap, settings.startLimit());
  }

  /**
   * How long a worker may take to start, in place of 30 seconds. A program has {@linkplain
   * ExternalSolver#withStartLimit its own limit}.
   */
  public Benchmark withStartLimit(Duration limit) {
    return with(
        settings.options(),
        settings.repeats(),
        settings.heapMegabytes(),
        Settings.checkedStartLimit(limit));
  }

  /**
   * Whether each backend is warmed up before it is timed, which it is at first. Without that a
   * benchmark is far quicker, and its times include the compiler's work.
   */
  public Benchmark withWarmUp(boolean warmsUp) {
    return with(
        new Settings(
            settings.options(),
            settings.repeats(),
            settings.heapMegabytes(),
            settings.isWorkload(),
            warmsUp,
            settings.startLimit()));
  }

  private Benchmark with(SolveOptions options, int repeats, int heap, Duration startLimit) {
    return with(
        new Settings(
            options, repeats, heap, settings.isWorkload(), settings.warmsUp(), startLimit));
  }

  private Benchmark with(Settings other) {
    return new Benchmark(stated, cases, solvers, other, listener, sparing);
  }

  private static void requireAtLeast(int least, int value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be at least " + least);
    }
  }

  /** Replaces the listener. */
  public Benchmark withListener(Listener other) {
    return new Benchmark(stated, cases, solvers, settings, other, sparing);
  }

  /**
   * Whether a backend that has run out of time on a case is spared the later cases of its family,
   * which should then be larger. They count as unsolved. It is off at first, and never spares
   * {@code auto}, or any backend in a workload.
   */
  public Benchmark withSparing(boolean spare) {
    return new Benchmark(stated, cases, solvers, settings, listener, spare);
  }

  /**
   * Runs the benchmark, and adds each run to {@code results.jsonl} in a folder as it ends. Runs
   * that are there already are kept, unless they are {@linkplain BenchmarkRun#isUnfinished()
   * unfinished}, or their problem, library or {@linkplain BenchmarkRun#build() build} has changed.
   *
   * @throws InputException if the folder holds a benchmark that is running, is damaged, or is from
   *     another machine or other settings
   * @throws IllegalArgumentException if the folder cannot be written
   * @throws UnsolvedException if the thread is interrupted
   */
  public BenchmarkResults run(Path folder) {
    try (Journal journal = Journal.open(folder, settings)) {
      Workers workers = new Workers(folder, WorkerClassPath.of(solvers), settings);
      return new Runner(journal, workers, listener, sparing, stated)
          .run(
              settings.isWorkload() ? List.of(cases) : cases.stream().map(List::of).toList(),
              solvers);
    } catch (IOException e) {
      throw WholeFile.failure(folder, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnsolvedException(
          Status.TIME_LIMIT, "the benchmark was interrupted; the same command resumes it");
    } finally {
      for (PartitionSolver solver : solvers) {
        if (solver instanceof ExternalSolver program) {
          program.close();
        }
      }
    }
  }
}
