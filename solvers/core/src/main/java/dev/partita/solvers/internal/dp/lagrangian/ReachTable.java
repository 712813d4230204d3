package dev.partita.solvers.internal.dp.lagrangian;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * For each first few sizes of a list: the least that their moves can add to one sum, while they add
 * no more than a limit to another. The limit is on parts or on sizes, so a small table answers
 * that. Where it would not be small, the limit is ignored, which leaves a lower bound.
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
  private final boolean ignoresLimit;

  /** No limit that is asked for is above {@code high}, less the least that the other sizes add. */
  ReachTable(
      List<Lagrangian.Moves> sizes,
      ToLongFunction<Delta> sum,
      ToLongFunction<Delta> limited,
      long high) {
    lowest = new long[sizes.size() + 1];
    long highest = 0;
    long moves = 0;
    for (int i = 0; i < sizes.size(); i++) {
      lowest[i + 1] = lowest[i] + sizes.get(i).least(limited);
      highest += sizes.get(i).greatest(limited);
      moves += sizes.get(i).all().size() + 1;
    }
    long span = Math.max(0, high - lowest[sizes.size()]) + 1;
    ignoresLimit = high >= highest || span > MOST_STEPS / Math.max(1, moves);
    int width = ignoresLimit ? 1 : (int) span;
    steps = moves * width;
    least = new long[sizes.size() + 1][width];
    for (int i = 0; i < sizes.size(); i++) {
      Arrays.fill(least[i + 1], NEVER);
      offer(i, 0, 0);
      for (Lagrangian.Move move : sizes.get(i).all()) {
        offer(i, limited.applyAsLong(move.delta()), sum.applyAsLong(move.delta()));
      }
    }
  }

  private void offer(int size, long counted, long added) {
    long[] before = least[size];
    long[] after = least[size + 1];
    long offset = ignoresLimit ? 0 : counted + lowest[size] - lowest[size + 1];
    for (int place = (int) Math.min(offset, after.length); place < after.length; place++) {
      after[place] = Math.min(after[place], before[place - (int) offset] + added);
    }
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
