package dev.partita.solvers.internal.dp.lagrangian;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * For each first few sizes of a list: the least that their moves can add to one sum, while they add
 * no more than a limit to another. The limit is on parts, sizes or {@link Markups}, so a small
 * table answers that. Where it would not be small, the limit is ignored, which leaves a lower
 * bound.
 */
final class ReachTable {
  private static final long MOST_STEPS = 2_000_000;

  /** What a sum is where the limit cannot be met. */
  private static final long NEVER = Long.MAX_VALUE / 2;

  /** The steps that the table took. */
  final long steps;

  /** By the number of sizes, and then by how far the limit is above the least that they can add. */
  private final long[][] least;

  private final long[] lowest;
  private final ToLongFunction<Delta> sum;
  private final ToLongFunction<Delta> limited;

  /**
   * No limit that is asked for is above {@code high}, less the least that the other sizes add.
   *
   * @param isLinear whether each size changes the sum by one amount for each unit of the limit, at
   *     best. That holds for a limit on parts or sizes, and a size then takes one pass over the
   *     table, and not one for each move.
   */
  ReachTable(
      List<Lagrangian.Moves> sizes,
      ToLongFunction<Delta> sum,
      ToLongFunction<Delta> limited,
      long high,
      boolean isLinear) {
    this.sum = sum;
    this.limited = limited;
    lowest = new long[sizes.size() + 1];
    long highest = 0;
    long passes = 0;
    for (int i = 0; i < sizes.size(); i++) {
      lowest[i + 1] = lowest[i] + sizes.get(i).least(limited);
      highest += sizes.get(i).greatest(limited);
      passes += 1 + (isLinear ? 1 : sizes.get(i).all().size());
    }
    long span = Math.max(0, high - lowest[sizes.size()]) + 1;
    boolean ignoresLimit = high >= highest || span > MOST_STEPS / Math.max(1, passes);
    int width = ignoresLimit ? 1 : (int) span;
    steps = passes * width;
    least = new long[sizes.size() + 1][width];
    for (int i = 0; i < sizes.size(); i++) {
      if (ignoresLimit) {
        least[i + 1][0] = least[i][0] + sizes.get(i).least(sum);
      } else if (isLinear) {
        mergeSlopes(sizes.get(i), least[i], least[i + 1]);
      } else {
        tryEachMove(sizes.get(i), least[i], least[i + 1]);
      }
    }
  }

  private void tryEachMove(Lagrangian.Moves moves, long[] before, long[] after) {
    long first = moves.least(limited);
    Arrays.fill(after, NEVER);
    offer(before, after, -first, 0);
    for (Lagrangian.Move move : moves.all()) {
      offer(
          before, after, limited.applyAsLong(move.delta()) - first, sum.applyAsLong(move.delta()));
    }
  }

  private static void offer(long[] before, long[] after, long offset, long added) {
    for (int place = (int) Math.min(offset, after.length); place < after.length; place++) {
      after[place] = Math.min(after[place], before[place - (int) offset] + added);
    }
  }

  /**
   * The table so far is convex in the limit, so each further unit goes where it gains most: to this
   * size or to those before it. A count that no move has is allowed too, which leaves a bound.
   */
  private void mergeSlopes(Lagrangian.Moves moves, long[] before, long[] after) {
    long first = moves.least(limited);
    long units = moves.greatest(limited) - first;
    long start = leastAt(moves, first);
    long slope = (leastAt(moves, first + units) - start) / Math.max(1, units);
    after[0] = before[0] + start;
    for (int place = 1, others = 0; place < after.length; place++) {
      if (place - others <= units && slope < before[others + 1] - before[others]) {
        after[place] = after[place - 1] + slope;
      } else {
        after[place] = after[place - 1] + before[others + 1] - before[others];
        others++;
      }
    }
  }

  /** The least that a size adds to the sum, if it adds just so much to the limit. */
  private long leastAt(Lagrangian.Moves moves, long counted) {
    long own = counted == 0 ? 0 : NEVER;
    for (Lagrangian.Move move : moves.all()) {
      if (limited.applyAsLong(move.delta()) == counted) {
        own = Math.min(own, sum.applyAsLong(move.delta()));
      }
    }
    return own;
  }

  /**
   * The least that the first so many sizes add under a limit. It is huge if they cannot meet it.
   */
  long least(int sizes, long limit) {
    long place = limit - lowest[sizes];
    long[] own = least[sizes];
    return place < 0 ? NEVER : own[(int) Math.min(place, own.length - 1)];
  }
}
