package dev.partita.analysis.internal;

import dev.partita.history.History;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Notices exports that sort each run by result, whose row order then shows clusters that never
 * were.
 */
public final class SortedRuns {
  private static final String HARM =
      " Cutting such rows into other batches invents clustering; the counts of recorded batches are"
          + " not affected.";

  /** Most runs must look sorted, and not all: an export may append a few retests. */
  private static final double SHARE = 0.8;

  /** Chance would sort those runs in fewer than one file of a thousand. */
  private static final double SURPRISE = Math.log(1_000);

  private int mixed;
  private final int[] sorted = new int[2];
  private final double[] surprise = new double[2];
  private double streaks;
  private double expectedStreaks;

  public SortedRuns() {}

  /** Whether a history's batches look sorted by result. */
  public static boolean areIn(History history) {
    SortedRuns runs = new SortedRuns();
    for (int batch = 0; history.hasResultOrder() && batch < history.batches(); batch++) {
      BitSet positive = new BitSet();
      Arrays.stream(history.positivePlaces(batch)).forEach(positive::set);
      runs.add(history.size(batch), positive);
    }
    return runs.warningOfSorting().isPresent();
  }

  public void add(int size, BitSet positive) {
    int count = positive.cardinality();
    if (count == 0 || count == size) {
      return;
    }
    mixed++;
    int end = positive.length() == count ? 0 : positive.nextSetBit(0) == size - count ? 1 : -1;
    for (int i = 0, place = positive.nextSetBit(0);
        i < count;
        i++, place = positive.nextSetBit(place + 1)) {
      streaks += positive.get(place + 1) ? 0 : 1;
      if (end >= 0) {
        // Adds up to the logarithm of the number of orders, only one of which is this one.
        surprise[end] += Math.log((size - i) / (i + 1.0));
        sorted[end] += i == 0 ? 1 : 0;
      }
    }
    expectedStreaks += count * (size - count + 1.0) / size;
  }

  /** For runs that are recorded. */
  public Optional<String> warningOfSorting() {
    for (int end = 0; end < 2; end++) {
      if (sorted[end] >= SHARE * mixed && surprise[end] > SURPRISE) {
        return Optional.of(
            String.format(
                "the rows look sorted by result: %s of the %s runs with both results list their"
                    + " positives %s%s",
                sorted[end], mixed, end == 0 ? "first." : "last.", HARM));
      }
    }
    return Optional.empty();
  }

  /** Where the runs are not recorded, all that can show is positives side by side. */
  public Optional<String> warningOfStreaks() {
    return expectedStreaks - streaks > Math.max(expectedStreaks / 3, 2 * Math.sqrt(expectedStreaks))
        ? Optional.of(
            "positives follow each other far more often than by chance, as when an export"
                + " lists each run's positives first."
                + HARM)
        : Optional.empty();
  }
}
