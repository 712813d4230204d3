package dev.partita.tests;

import java.util.ArrayList;
import java.util.List;

/** The timing that the speed tables share. */
final class Stopwatch {
  private static final double ENOUGH_SECONDS = 0.25;

  private Stopwatch() {}

  /** The median seconds of as many runs as fit in a quarter of a second, or of one. */
  static double median(Runnable work) {
    List<Double> seconds = new ArrayList<>();
    for (double all = 0; all < ENOUGH_SECONDS; all += seconds.get(seconds.size() - 1)) {
      long start = System.nanoTime();
      work.run();
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    seconds.sort(null);
    return seconds.get((seconds.size() - 1) / 2);
  }
}
