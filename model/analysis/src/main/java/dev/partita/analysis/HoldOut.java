package dev.partita.analysis;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A way to keep batches from a fit in order to score it on them. Immutable. A count that does not
 * suit the history throws {@link IllegalArgumentException} when it is used.
 */
public final class HoldOut {
  record Split(int[] training, int[] heldOut) {}

  private static final int MOST_WINDOWS = 20;

  /** The window of a fit that takes every earlier batch. */
  private static final int GROWING = -1;

  private final int folds;
  private final int window;
  private final int step;

  /** The first batch that is scored, unless there are folds. */
  private final int start;

  private HoldOut(int folds, int window, int step, int start) {
    this.folds = folds;
    this.window = window;
    this.step = step;
    this.start = start;
  }

  /** Fits on the first batches and scores on the rest. */
  public static HoldOut train(int batches) {
    return rolling(batches, History.MAX_BATCHES);
  }

  /** Before each {@code step} batches, refits on the {@code window} batches before them. */
  public static HoldOut rolling(int window, int step) {
    if (window < 1 || step < 1) {
      throw new IllegalArgumentException(
          "the batches to fit on and to step by must be at least 1, not " + Math.min(window, step));
    }
    return new HoldOut(0, window, Math.min(step, History.MAX_BATCHES), window);
  }

  /** One for each window, from the shortest. All score the batches after the longest. */
  static List<HoldOut> rolling(List<Integer> windows, int step) {
    if (windows.isEmpty() || windows.size() > MOST_WINDOWS) {
      throw new IllegalArgumentException(
          "there are " + windows.size() + " windows; there must be from 1 to " + MOST_WINDOWS);
    }
    if (Set.copyOf(windows).size() < windows.size()) {
      throw new IllegalArgumentException("a window is given twice in " + windows);
    }
    int start = Collections.max(windows);
    return windows.stream()
        .sorted()
        .map(window -> new HoldOut(0, window, rolling(window, step).step, start))
        .toList();
  }

  /**
   * Holds out each of several folds in turn. Folds are stretches of time, so that a batch's
   * neighbours do not give it away; a history with no time order is shuffled first.
   */
  public static HoldOut folds(int count) {
    if (count < 2) {
      throw new IllegalArgumentException(
          "the number of folds is " + count + "; it must be at least 2");
    }
    return new HoldOut(count, 0, 0, 0);
  }

  /**
   * What a lab does that plans again and again from all that it has seen. It starts after a fifth
   * of the batches, or 50, and refits every twentieth of them, or every 10, but at most 200 times.
   */
  static HoldOut forward(int batches) {
    int step = Math.max(Math.min(10, batches / 20), (batches - 1) / 200 + 1);
    return new HoldOut(0, GROWING, step, Math.max(step, Math.min(50, batches / 5)));
  }

  int window() {
    return window;
  }

  /** Whether no fit sees a batch that is later than one that it is scored on. */
  public boolean isForward() {
    return folds == 0;
  }

  /** Each split is made when it is asked for: together they can be far larger than the history. */
  List<Split> splits(History history, long seed) {
    int batches = history.batches();
    if (folds == 0 && !history.isChronological()) {
      throw new IllegalArgumentException(
          "a histogram has no earlier and later batches; use folds, or give one row for each batch,"
              + " oldest first");
    }
    if (batches < Math.max(folds, start + 1L)) {
      throw new IllegalArgumentException(
          "the history has "
              + Text.count(batches, "batch")
              + ", too few for "
              + (window == GROWING || folds > 0 ? this : rolling(start, step)));
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, batches).boxed().toList());
    if (!history.isChronological()) {
      Collections.shuffle(order, new Random(seed));
    }
    return new AbstractList<>() {
      @Override
      public int size() {
        return folds > 0 ? folds : (batches - start - 1) / step + 1;
      }

      @Override
      public Split get(int index) {
        int from = folds > 0 ? (int) ((long) batches * index / folds) : start + index * step;
        int to =
            folds > 0 ? (int) (batches * (index + 1L) / folds) : Math.min(batches, from + step);
        IntStream training =
            folds > 0
                ? IntStream.concat(IntStream.range(0, from), IntStream.range(to, batches))
                : IntStream.range(window == GROWING ? 0 : from - window, from);
        return new Split(
            training.map(order::get).toArray(),
            IntStream.range(from, to).map(order::get).toArray());
      }
    };
  }

  /**
   * The name in JSON and in tables of folds: {@code folds}, {@code train}, {@code forward} for a
   * fit to all earlier batches, or {@code rolling-50} for a window of 50.
   */
  public String scheme() {
    if (folds > 0) {
      return "folds";
    }
    return window == GROWING
        ? "forward"
        : step == History.MAX_BATCHES ? "train" : "rolling-" + window;
  }

  /** For people, as in {@code 5 folds}. */
  @Override
  public String toString() {
    if (folds > 0) {
      return folds + " folds";
    }
    if (window == GROWING) {
      return "a fit to all earlier batches, made again every " + step;
    }
    return step == History.MAX_BATCHES
        ? "a fit on the first " + Text.count(window, "batch")
        : "a refit on the last " + Text.count(window, "batch") + " before each next " + step;
  }
}
