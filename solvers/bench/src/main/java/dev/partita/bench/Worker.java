package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.AutoSolver;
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
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * One backend in a JVM of its own. The argument is a folder with the backend's recipe, the settings
 * and the problems. The worker ends, and removes its folder, when its standard input closes, which
 * happens however the benchmark dies.
 */
final class Worker {
  /** The compiler is quiet if it works for under a tenth of this time. */
  static final Duration WARM_UP_WINDOW = Duration.ofMillis(300);

  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(3);

  /** Time enough to compile a solver of long loops, which runs four times slower until then. */
  private static final Duration COMPILING = Duration.ofMillis(1100);

  /** The ranking adds this to every time, so a faster solve gains little from more warm-up. */
  private static final Duration BRIEF = Duration.ofMillis(1);

  private static final Duration HEARTBEAT = Duration.ofMillis(50);

  final PartitionSolver solver;
  final Settings settings;
  private final PrintStream out =
      new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
  private double startup;
  private long lastBeat;
  private int lastIndex = -1;

  private Worker(PartitionSolver solver, Settings settings) {
    this.solver = solver;
    this.settings = settings;
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path folder = Path.of(args[0]);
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
              ProcessHandle.current()
                  .descendants()
                  .toList()
                  .forEach(ProcessHandle::destroyForcibly);
              Scratch.remove(folder);
              Runtime.getRuntime().halt(0);
            });
    watcher.setDaemon(true);
    watcher.start();

    Worker worker =
        new Worker(
            Recipe.make(Fields.parse(Files.readString(folder.resolve("backend")))),
            Settings.of(Fields.parse(Files.readString(folder.resolve("settings")))));
    if (worker.settings.replays()) {
      new WorkloadReplay(worker, folder.resolve("problems")).run();
    } else {
      try (DataInputStream in = WorkerProtocol.open(folder.resolve("problems"))) {
        worker.measure(WorkerProtocol.problem(in));
      }
    }
    // Waits to be ended, so that the folder is removed even if the benchmark died just now.
    while (true) {
      LockSupport.park();
    }
  }

  private void say(String message) {
    out.print("\n" + WorkerProtocol.MARK + message + "\n");
    out.flush();
  }

  /** Says which problem is about to be solved, so that a hang or a crash can be traced to it. */
  void beat(int index) {
    if (index != lastIndex || System.nanoTime() - lastBeat > HEARTBEAT.toNanos()) {
      say(String.valueOf(index));
      lastIndex = index;
      lastBeat = System.nanoTime();
    }
  }

  /** Loading a library's classes on first use is start-up, not solving. */
  void load() {
    say(WorkerProtocol.LOADING);
    Timings tiny =
        new Timings(solver, IntegerPartitionProblem.of(7, 3, size -> 1 + size * size / 4.0));
    if (!tiny.hasEnded()) {
      tiny.solve(settings.options().withTimeLimit(WorkerProtocol.LOADING_LIMIT));
    }
    startup = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
  }

  /**
   * Sends the runs of the next problems in order. A program's memory is not the worker's, and is
   * not known.
   */
  void report(List<Timings> runs) {
    Object memory =
        Recipe.base(solver) instanceof ExternalSolver
            ? null
            : Json.object("peakHeap", peakHeap()).with("peakResident", peakResident());
    say(
        Json.line(
            new JsonObject()
                .withEach("runs", runs, run -> run.report(startup).with("memory", memory))));
  }

  private void measure(IntegerPartitionProblem problem) {
    Timings timings = new Timings(solver, problem);
    if (timings.hasEnded()) {
      startup = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
    } else {
      load();
      if (Recipe.base(solver) instanceof AutoSolver) {
        // This problem may lead auto to a library that the tiny one did not load.
        say(WorkerProtocol.LOADING);
        solver.solve(
            problem,
            settings
                .options()
                .withTimeLimit(
                    Collections.min(List.of(settings.timeLimit(), WorkerProtocol.LOADING_LIMIT))));
      }
      warmUp(timings);
    }
    for (int i = 0; i < settings.repeats() && !timings.hasEnded(); i++) {
      beat(0);
      timings.solve(settings.options());
    }
    report(List.of(timings));
  }

  /**
   * Solves until the compiler has gone quiet. A tight time limit ends that sooner, but only a brief
   * solve is stopped before it can be compiled.
   */
  private void warmUp(Timings timings) {
    long start = System.nanoTime();
    long allowed = Math.min(settings.timeLimit().toNanos() / 4, LONGEST_WARM_UP.toNanos());
    while (true) {
      long compiling = compilerMillis();
      long windowEnd = System.nanoTime() + WARM_UP_WINDOW.toNanos();
      int solves = 0;
      do {
        beat(0);
        timings.solve(settings.options());
        solves++;
        timings.forgetTimes();
      } while (!timings.hasEnded() && System.nanoTime() - windowEnd < 0);
      boolean brief = solves > WARM_UP_WINDOW.dividedBy(BRIEF);
      if (timings.hasEnded()
          || System.nanoTime() - start > Math.max(allowed, brief ? 0 : COMPILING.toNanos())
          || isQuietSince(compiling)) {
        return;
      }
    }
  }

  /**
   * Whether the compiler has hardly worked in a window. A program's own compiler cannot be seen, so
   * it is never taken to be quiet.
   */
  boolean isQuietSince(long compilerMillis) {
    return !(Recipe.base(solver) instanceof ExternalSolver)
        && compilerMillis() - compilerMillis < WARM_UP_WINDOW.toMillis() / 10;
  }

  static long compilerMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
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
