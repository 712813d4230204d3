package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.AutoSolver;
import dev.partita.solvers.Solvers;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * One backend on one problem, in a JVM of its own. The arguments are the backend's class, and a
 * folder with the settings and the problem. It ends, and removes its folder, when its standard
 * input closes, which happens however the benchmark dies.
 */
final class Worker {
  private static final Duration WARM_UP_WINDOW = Duration.ofMillis(300);
  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(3);

  /** Time enough to compile a solver of long loops, which runs four times slower until then. */
  private static final Duration COMPILING = Duration.ofMillis(1100);

  /** The ranking adds this to every time, so a faster solve gains little from more warm-up. */
  private static final Duration BRIEF = Duration.ofMillis(1);

  private static final Duration HEARTBEAT = Duration.ofMillis(50);
  private static final int MAX_ANSWERS = 20;

  private final PrintStream out =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
  private final Set<List<Solution>> answers = new LinkedHashSet<>();
  private final List<Effort> efforts = new ArrayList<>();
  private OptionalInt sizesLeft = OptionalInt.empty();
  private long lastBeat;

  private Worker() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path folder = Path.of(args[1]);
    InputStream parent = System.in;
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    Thread watcher =
        new Thread(
            () -> {
              try {
                parent.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // A broken pipe says the same as a closed one.
              }
              Scratch.remove(folder);
              Runtime.getRuntime().halt(0);
            });
    watcher.setDaemon(true);
    watcher.start();
    IntegerPartitionProblem problem;
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(folder.resolve("problem"))))) {
      problem = WorkerProtocol.problem(in);
    }
    PartitionSolver solver = make(args[0]);
    new Worker()
        .measure(
            solver,
            problem,
            Settings.of(Fields.parse(Files.readString(folder.resolve("settings")))));
    // Waits to be ended, so that the folder is removed even if the benchmark died just now.
    while (true) {
      LockSupport.park();
    }
  }

  /** Refuses, before any worker starts, a backend that none could make. */
  static void requireMakeable(PartitionSolver solver) {
    Class<?> type = solver.getClass();
    if (type != AutoSolver.class
        && Arrays.stream(type.getConstructors())
            .noneMatch(constructor -> constructor.getParameterCount() == 0)) {
      throw new IllegalArgumentException(
          String.format(
              "the backend %s is timed in a JVM of its own, so %s needs a public constructor"
                  + " without arguments",
              solver.name(), type.getName()));
    }
  }

  private static PartitionSolver make(String className) throws ReflectiveOperationException {
    if (className.equals(AutoSolver.class.getName())) {
      return Solvers.auto();
    }
    Constructor<? extends PartitionSolver> constructor =
        Class.forName(className).asSubclass(PartitionSolver.class).getConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private void measure(PartitionSolver solver, IntegerPartitionProblem problem, Settings settings) {
    SolveResult last = solver.refusal(problem).orElse(null);
    if (last == null) {
      // Loading a library's classes on first use is start-up, not solving.
      out.println("\n" + WorkerProtocol.MARK + WorkerProtocol.LOADING);
      solve(
          solver,
          IntegerPartitionProblem.of(7, 3, size -> 1 + size * size / 4.0),
          settings.options().withTimeLimit(WorkerProtocol.LOADING_LIMIT));
      answers.clear();
    }
    sizesLeft = OptionalInt.empty();
    double startup = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
    if (last == null && solver instanceof AutoSolver) {
      // This problem may lead auto to a library that the tiny one did not load.
      out.println("\n" + WorkerProtocol.MARK + WorkerProtocol.LOADING);
      solver.solve(
          problem,
          settings
              .options()
              .withTimeLimit(
                  Collections.min(List.of(settings.timeLimit(), WorkerProtocol.LOADING_LIMIT))));
    }
    if (last == null) {
      last = warmUp(solver, problem, settings);
      for (int i = 0; i < settings.repeats() && !(last instanceof SolveResult.NoAnswer); i++) {
        beat();
        last = solve(solver, problem, settings.options());
      }
    }
    efforts.sort(Comparator.comparing(effort -> effort.build().plus(effort.solve())));
    Effort median =
        last instanceof SolveResult.NoAnswer ? last.effort() : efforts.get(efforts.size() / 2);
    Object seconds =
        Json.object("startup", startup).with("build", median.build()).with("solve", median.solve());
    Object memory = Json.object("peakHeap", peakHeap()).with("peakResident", peakResident());
    Object report =
        Json.object("status", last.status())
            .with("reason", last.reason())
            .withEach("answers", answers, WorkerProtocol::json)
            .with("seconds", seconds)
            .with("model", Json.object("rows", median.rows()).with("columns", median.columns()))
            .with("sizesLeft", sizesLeft.isPresent() ? sizesLeft.getAsInt() : null)
            .with("memory", memory);
    out.println("\n" + WorkerProtocol.MARK + Json.line(report));
  }

  /**
   * Solves until the compiler has gone quiet. A tight time limit ends that sooner, but only a brief
   * solve is stopped before it can be compiled.
   */
  private SolveResult warmUp(
      PartitionSolver solver, IntegerPartitionProblem problem, Settings settings) {
    long start = System.nanoTime();
    long allowed = Math.min(settings.timeLimit().toNanos() / 4, LONGEST_WARM_UP.toNanos());
    while (true) {
      long compiling = compilerMillis();
      long windowEnd = System.nanoTime() + WARM_UP_WINDOW.toNanos();
      SolveResult result;
      int solves = 0;
      do {
        beat();
        result = solve(solver, problem, settings.options());
        solves++;
        efforts.clear();
      } while (!(result instanceof SolveResult.NoAnswer) && System.nanoTime() - windowEnd < 0);
      boolean brief = solves > WARM_UP_WINDOW.dividedBy(BRIEF);
      if (result instanceof SolveResult.NoAnswer
          || System.nanoTime() - start > Math.max(allowed, brief ? 0 : COMPILING.toNanos())
          || compilerMillis() - compiling < WARM_UP_WINDOW.toMillis() / 10) {
        return result;
      }
    }
  }

  private static long compilerMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }

  private void beat() {
    if (lastBeat == 0 || System.nanoTime() - lastBeat > HEARTBEAT.toNanos()) {
      out.println("\n" + WorkerProtocol.MARK);
      lastBeat = System.nanoTime();
    }
  }

  /** The clock is the worker's. Of the backend's own times, only that for building is taken. */
  private SolveResult solve(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    long start = System.nanoTime();
    SolveResult result;
    try {
      SolveReport report = solver.solveAndReport(problem, options);
      result = Objects.requireNonNull(report.result(), "the backend returned null");
      sizesLeft = report.sizesLeft();
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return new SolveResult.NoAnswer(Status.FAILED, e.toString(), Effort.NONE);
    }
    Duration wall = Duration.ofNanos(System.nanoTime() - start);
    Duration build = Collections.min(List.of(wall, result.effort().build()));
    efforts.add(
        new Effort(build, wall.minus(build), result.effort().rows(), result.effort().columns()));
    if (result instanceof SolveResult.NoAnswer) {
      return result;
    }
    if (answers.size() < MAX_ANSWERS) {
      answers.add(result instanceof SolveResult.Optimal optimal ? optimal.ranked() : List.of());
    }
    return wall.compareTo(options.timeLimit().orElseThrow()) > 0
        ? new SolveResult.NoAnswer(
            Status.TIME_LIMIT,
            "it answered after the limit, in " + Text.time(wall),
            result.effort())
        : result;
  }

  private static long peakHeap() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getPeakUsage().getUsed())
        .sum();
  }

  private static Optional<Long> peakResident() {
    return Machine.fact("/proc/self/status", "VmHWM")
        .map(text -> 1024 * Long.parseLong(text.replaceAll("\\D", "")));
  }
}
