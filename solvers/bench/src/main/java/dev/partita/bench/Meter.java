package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import java.io.File;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures the CPU time of a process with its descendants, and how busy other programs keep the
 * machine meanwhile. That covers the threads of a library, the collector, and the programs that a
 * script starts. The system counts in ticks of 10 ms, so only a longer stretch can be measured.
 */
final class Meter {
  private static final double TICK_SECONDS = 0.01;

  /** The fields of {@code /proc/stat} for user, nice, system, interrupt and stolen time. */
  private static final int[] MACHINE_BUSY = {0, 1, 2, 5, 6, 7};

  /** The fields after a process's name, for its user and system time. */
  private static final int[] OWN = {11, 12};

  /** The same for its children that have ended. */
  private static final int[] CHILDREN = {13, 14};

  /** Seconds on the clock, and CPU seconds. A figure that the system does not tell is NaN. */
  record Usage(double wall, double process, double compiler, double machine) {
    static final Usage NONE = new Usage(0, 0, 0, 0);

    private Usage plus(int sign, Usage other) {
      return new Usage(
          wall + sign * other.wall,
          process + sign * other.process,
          compiler + sign * other.compiler,
          machine + sign * other.machine);
    }

    /** A JVM's compiler is left out, since its work is a part of warming up. */
    double cpu() {
      return Math.max(0, process - Math.max(0, compiler));
    }

    /** The mean number of cores that other processes kept busy. */
    double load() {
      return Math.max(0, machine - process) / wall;
    }

    /**
     * The share of the machine that other processes left, as far as it is known, and a quarter at
     * least.
     */
    double freeShare() {
      double share = 1 - load() / Runtime.getRuntime().availableProcessors();
      return Double.isNaN(share) ? 1 : Math.max(share, 0.25);
    }
  }

  private @Nullable ProcessHandle followed;
  private Usage last = Usage.NONE;
  private Usage used = Usage.NONE;

  /** From now on measures this process, or nothing. */
  void follow(@Nullable ProcessHandle next) {
    used = take();
    followed = next;
    last = next == null ? Usage.NONE : read(next);
  }

  /** What has been used since the last call. */
  Usage take() {
    Usage now = followed == null ? Usage.NONE : read(followed);
    Usage all = used.plus(1, now).plus(-1, last);
    last = now;
    used = Usage.NONE;
    return all;
  }

  private static Usage read(ProcessHandle root) {
    double process = root.info().totalCpuDuration().isPresent() ? 0 : Double.NaN;
    double compiler = 0;
    for (ProcessHandle each : Child.tree(root).toList()) {
      File folder = new File("/proc/" + each.pid());
      process += each.info().totalCpuDuration().map(Text::seconds).orElse(0.0);
      process += seconds(stat(folder), ") ", CHILDREN);
      File[] threads = new File(folder, "task").listFiles();
      for (File thread : threads == null ? new File[0] : threads) {
        compiler += seconds(stat(thread), " CompilerThre) ", OWN);
      }
    }
    double machine = seconds(stat(new File("/proc")), "cpu ", MACHINE_BUSY);
    // Talking to a program is a part of the benchmark, and no load on it.
    double own =
        root.equals(ProcessHandle.current()) ? 0 : seconds(stat(new File("/proc/self")), ") ", OWN);
    return new Usage(
        System.nanoTime() / 1e9, process, compiler, machine > 0 ? machine - own : Double.NaN);
  }

  /** The first line of a folder's statistics; empty text where Linux's are missing. */
  private static String stat(File folder) {
    return Machine.line(new File(folder, "stat").getPath(), "").orElse("");
  }

  /** The sum of some of the fields after a mark, or 0 without the mark. */
  private static double seconds(String line, String mark, int[] fields) {
    int place = line.lastIndexOf(mark);
    if (place < 0) {
      return 0;
    }
    String[] words = line.substring(place + mark.length()).strip().split(" +", -1);
    return TICK_SECONDS * Arrays.stream(fields).mapToLong(i -> Long.parseLong(words[i])).sum();
  }
}
