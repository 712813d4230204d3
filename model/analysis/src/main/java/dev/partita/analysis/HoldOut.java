package dev.partita.analysis;

import dev.partita.analysis.internal.text.Text;
import dev.partita.history.History;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A way to keep batches from a fit in order to score it on them. Immutable. A count that does not
 * suit the history throws {@link IllegalArgumentException} when it is used.
 */
public final class HoldOut {
  record Split(int[] training, int[] heldOut) {}

  private final int folds;
  private final int window;
  private final int step;

  /** Whether a fit takes every earlier batch, and the window is only where scoring starts. */
  private final boolean growing;

  private HoldOut(int folds, int window, int step, boolean growing) {
    this.growing = growing;
    this.folds = folds;
    this.window = window;
    this.step = step;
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
    return new HoldOut(0, window, Math.min(step, History.MAX_BATCHES), false);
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
    return new HoldOut(count, 0, 0, false);
  }

  /**
   * What a lab does that plans again and again from all that it has seen. It starts after a fifth
   * of the batches, or 50, and refits every twentieth of them, or every 10, but at most 200 times.
   */
  static HoldOut forward(int batches) {
    int step = Math.max(Math.min(10, batches / 20), (batches - 1) / 200 + 1);
    return new HoldOut(0, Math.max(step, Math.min(50, batches / 5)), step, true);
  }

  /** Whether no fit sees a batch that is later than one that it is scored on. */
  boolean isForward() {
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
    if (batches < Math.max(folds, window + 1L)) {
      throw new IllegalArgumentException(
          "the history has " + Text.count(batches, "batch") + ", too few for " + this);
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, batches).boxed().toList());
    if (!history.isChronological()) {
      Collections.shuffle(order, new Random(seed));
    }
    return new AbstractList<>() {
      @Override
      public int size() {
        return folds > 0 ? folds : (batches - window - 1) / step + 1;
      }

      @Override
      public Split get(int index) {
        int from = folds > 0 ? (int) ((long) batches * index / folds) : window + index * step;
        int to =
            folds > 0 ? (int) (batches * (index + 1L) / folds) : Math.min(batches, from + step);
        IntStream training =
            folds > 0
                ? IntStream.concat(IntStream.range(0, from), IntStream.range(to, batches))
                : IntStream.range(growing ? 0 : from - window, from);
        return new Split(
            training.map(order::get).toArray(),
            IntStream.range(from, to).map(order::get).toArray());
      }
    };
  }

  /** For people, as in {@code 5 folds}. */
  @Override
  public String toString() {
    if (folds > 0) {
      return folds + " folds";
    }
    if (growing) {
      return "a fit to all earlier batches, made again every " + step;
    }
    return step == History.MAX_BATCHES
        ? "a fit on the first " + Text.count(window, "batch")
        : "a refit on the last " + Text.count(window, "batch") + " before each next " + step;
  }
}
