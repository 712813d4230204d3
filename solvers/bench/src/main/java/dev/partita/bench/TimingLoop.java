package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.AutoSolver;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Times one backend on some problems. It first goes round them untimed, and then times them a block
 * at a time. Each repeat is a pass over the block, so where there are several problems, a solve
 * never follows one of the same problem, which would flatter it.
 */
final class TimingLoop {
  /** The compiler is quiet if it works for under a tenth of this time. */
  private static final Duration WINDOW = Duration.ofMillis(300);

  /** A window shows only a few of many problems, so the compiler must be quiet for so many. */
  private static final int QUIET_WINDOWS = 3;

  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(15);
  private static final Duration LONGEST_WARM_UP_OF_ONE = Duration.ofSeconds(3);

  /** A program's compiler cannot be seen, so it gets about as long as Partita's backends take. */
  private static final Duration PROGRAM_WARM_UP = Duration.ofSeconds(4);

  /** Time enough to compile a solver of long loops, which runs four times slower until then. */
  private static final Duration COMPILING = Duration.ofMillis(800);

  /** A solve that is quicker than this is compiled within one window. */
  private static final Duration BRIEF = Duration.ofMillis(1);

  /** A block ends at any of these. It is held in memory, and is timed again if the worker dies. */
  private static final int BLOCK_PROBLEMS = 1_000;

  private static final long BLOCK_ITEMS = 200_000;
  private static final Duration BLOCK_TIME = Duration.ofMillis(500);

  /** The {@link Meter} needs this long, so a quick block gets more passes than it has repeats. */
  private static final Duration METERED = Duration.ofMillis(300);

  /**
   * A warm workload is measured for this long in all, since a machine's speed wanders within
   * seconds.
   */
  private static final Duration WORKLOAD_METERED = Duration.ofSeconds(2);

  /** The process that a loop runs in. */
  interface Host {
    /** The replay turns to the problem at this place, to solve it or only to read or report it. */
    void turnTo(int place, boolean toSolve) throws InterruptedException;

    /** How long the backend took to start. */
    double startupSeconds();

    /** Takes the runs of the next problems, in order. */
    void report(List<JsonObject> runs) throws IOException;
  }

  private final PartitionSolver solver;
  private final List<IntegerPartitionProblem> problems;
  private final Settings settings;
  private final Meter meter;
  private final Host host;
  private final boolean isProgram;
  private final Yardstick yardstick = new Yardstick();

  /** A program that has no answer must be started again, so it is not asked a second time. */
  private final Map<Integer, Timings> endedInWarmUp = new HashMap<>();

  TimingLoop(
      PartitionSolver solver,
      List<IntegerPartitionProblem> problems,
      Settings settings,
      Meter meter,
      Host host) {
    this.solver = solver;
    this.problems = problems;
    this.settings = settings;
    this.meter = meter;
    this.host = host;
    isProgram = solver instanceof ExternalSolver;
  }

  /**
   * Reports a run for each problem.
   *
   * @param tracing whether to solve the first problem that is cut short once more, to record how
   *     its gap closes. A listener slows a solve, so a timed one has none.
   */
  void run(boolean tracing) throws IOException, InterruptedException {
    if (settings.warmsUp()) {
      warmUp();
    }
    List<Timings> waiting = new ArrayList<>();
    boolean traces = tracing;
    for (int next = 0; next < problems.size() || !waiting.isEmpty(); ) {
      long items = waiting.stream().mapToLong(each -> each.problem.items().size()).sum();
      for (;
          next < problems.size() && waiting.size() < BLOCK_PROBLEMS && items < BLOCK_ITEMS;
          next++) {
        waiting.add(read(next));
        items += waiting.get(waiting.size() - 1).problem.items().size();
      }
      List<Timings> block = time(waiting);
      for (Timings each : block) {
        if (traces && each.wasCutShort()) {
          host.turnTo(each.place, true);
          each.trace(settings.options());
          traces = false;
        }
      }
      host.turnTo(block.get(0).place, false);
      host.report(block.stream().map(each -> each.report(host.startupSeconds())).toList());
      block.clear();
    }
  }

  private Timings read(int place) throws InterruptedException {
    host.turnTo(place, false);
    Timings ended = endedInWarmUp.get(place);
    return ended != null ? ended : new Timings(solver, problems.get(place), place);
  }

  /**
   * Times as many of the problems as make a block, and returns that part of the list. The first
   * pass finds the problems that have no answer, so it is metered apart from the others.
   */
  private List<Timings> time(List<Timings> waiting) throws InterruptedException {
    meter.take();
    yardstick.take();
    long start = System.nanoTime();
    int size = 0;
    while (size < waiting.size() && !hasPassed(BLOCK_TIME, start)) {
      solve(waiting.get(size++), settings.options(), true);
    }
    List<Timings> block = waiting.subList(0, size);
    long pass = System.nanoTime() - start;
    boolean isQuick = !share(block);
    if (isQuick) {
      // Reading the meter has emptied the caches, which shows in a pass that is this quick.
      block.forEach(Timings::forgetRepeats);
    }
    if (isQuick || settings.repeats() > 1) {
      repeat(block, isQuick ? settings.repeats() : settings.repeats() - 1, pass);
      share(block);
    }
    return block;
  }

  /**
   * Makes the later passes, of about so many nanoseconds each. If there are more of them than
   * repeats, the repeats are spaced evenly.
   */
  private void repeat(List<Timings> block, int repeats, long pass) throws InterruptedException {
    long start = System.nanoTime();
    Duration share = WORKLOAD_METERED.multipliedBy(block.size()).dividedBy(problems.size());
    Duration least =
        settings.isWorkload() && settings.warmsUp() && share.compareTo(METERED) > 0
            ? share
            : METERED;
    long step = least.toNanos() / repeats;
    boolean isAnyLeft = true;
    for (int made = 0; isAnyLeft && (made < repeats || !hasPassed(least, start)); ) {
      boolean isRepeat =
          made < repeats && System.nanoTime() - start + pass >= made * step + step / 2;
      made += isRepeat ? 1 : 0;
      isAnyLeft = false;
      for (Timings each : block) {
        isAnyLeft |= solve(each, settings.options(), isRepeat);
      }
    }
  }

  /**
   * Shares the CPU time since the last reading among the solves, in proportion to their times.
   * Returns false if that stretch was too short to measure.
   */
  private boolean share(List<Timings> block) {
    Meter.Usage usage = meter.take();
    Yardstick.Reading reading = yardstick.take();
    boolean isMeasured = usage.wall() > Text.seconds(METERED) / 2;
    double cpu = usage.cpu() - (isProgram ? 0 : reading.count() * reading.seconds());
    double seconds = block.stream().mapToDouble(Timings::unmeteredSeconds).sum();
    Timings.Metered metered =
        isMeasured
            ? new Timings.Metered(Math.max(0, cpu) / seconds, usage.load(), reading.seconds())
            : Timings.Metered.UNKNOWN;
    block.forEach(each -> each.meter(metered));
    return isMeasured;
  }

  /** Returns false if the problem's run has ended, so that it is not solved. */
  private boolean solve(Timings timings, SolveOptions options, boolean isRepeat)
      throws InterruptedException {
    if (timings.hasEnded()) {
      return false;
    }
    host.turnTo(timings.place, true);
    timings.solve(options, isRepeat);
    yardstick.keepUp();
    return true;
  }

  /**
   * Solves until the compiler has gone quiet, or the time for it is up, which is later on a busy
   * machine. A solve gets no longer than a window, so that one hard problem does not take all that
   * time. But stopping a program would lose what it has warmed, and {@code auto} loads a library
   * only late in a solve.
   */
  private void warmUp() throws InterruptedException {
    boolean isCut = !isProgram && !(Recipe.base(solver) instanceof AutoSolver);
    SolveOptions options =
        isCut
            ? settings.options().withTimeLimit(least(settings.timeLimit(), WINDOW))
            : settings.options();
    long windowStart = System.nanoTime();
    double seconds = 0;
    meter.take();
    long compiled = compilerMillis();
    int quiet = 0;
    int solves = 0;
    int skipped = 0;
    for (int place = 0; skipped < problems.size(); place = (place + 1) % problems.size()) {
      Timings timings = read(place);
      skipped = solve(timings, options, true) ? 0 : skipped + 1;
      solves++;
      if (isProgram && timings.hasEnded()) {
        timings.meter(Timings.Metered.UNKNOWN);
        endedInWarmUp.put(place, timings);
      }
      if (hasPassed(WINDOW, windowStart)) {
        Meter.Usage usage = meter.take();
        // The JVM counts a compilation only when it ends, and not every system shows the meter one.
        double compiling = Math.max((compilerMillis() - compiled) / 1e3, usage.compiler());
        quiet = !isProgram && compiling < Text.seconds(WINDOW) / 10 ? quiet + 1 : 0;
        seconds += (System.nanoTime() - windowStart) / 1e9 * usage.freeShare();
        if (quiet == Math.min(QUIET_WINDOWS, problems.size())
            || seconds > Text.seconds(warmUpLimit(solves > WINDOW.dividedBy(BRIEF)))) {
          return;
        }
        windowStart = System.nanoTime();
        compiled = compilerMillis();
        solves = 0;
      }
    }
  }

  /** A suite warms up for each of its problems, so there a tight time limit ends that sooner. */
  private Duration warmUpLimit(boolean isBrief) {
    if (settings.isWorkload()) {
      return isProgram ? PROGRAM_WARM_UP : LONGEST_WARM_UP;
    }
    Duration limit = least(settings.timeLimit().dividedBy(4), LONGEST_WARM_UP_OF_ONE);
    return isBrief || limit.compareTo(COMPILING) > 0 ? limit : COMPILING;
  }

  private static Duration least(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }

  private static boolean hasPassed(Duration time, long since) {
    return System.nanoTime() - since > time.toNanos();
  }

  private static long compilerMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }
}
