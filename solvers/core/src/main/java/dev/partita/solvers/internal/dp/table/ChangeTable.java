package dev.partita.solvers.internal.dp.table;

import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.Arrays;

/**
 * The textbook table for an equation with whole costs and no limits, as in making change. It keeps
 * the costs of only the latest sums, and one byte for each sum's last part. So it reaches totals
 * far beyond a {@link SumTable}'s.
 *
 * <p>It stops just past half the total. The running sum of a partition's parts comes within half
 * the largest size of the middle, so every partition is two others whose sums are that near to it
 * (Axiotis and Tzamos, 2019). The time is half the total times the sizes.
 */
public final class ChangeTable {
  /** An entry is a cost times this, plus the index of the last part. So one minimum finds both. */
  private static final int INDEXES = 1 << Byte.SIZE;

  /** Every entry is then a whole number that a double holds exactly. */
  private static final double MOST_COST = 0x1p44;

  private static final double MOST_NANOS = 2e9;
  private static final double NANOS_PER_PART = 0.4;
  private static final double NANOS_PER_SUM = 2;
  private static final double NANOS_PER_COPY = 10;

  /** The sums are filled in blocks that stay in the cache. */
  private static final int LONGEST_BLOCK = 1_024;

  private final Instance instance;
  private final SolveContext context;

  /** The entry that one part of each size adds. */
  private final double[] parts;

  /**
   * The least costs of the latest sums, times {@link #INDEXES}. The next sum goes at {@code end}.
   */
  private final double[] latest;

  private int end;
  private final double[] block;
  private final double[] copy;
  private final byte[] lastParts;
  private int next = 1;

  private ChangeTable(Subproblem problem) {
    instance = problem.instance;
    context = problem.context;
    block = new double[blockLength(instance)];
    copy = new double[block.length];
    long kept = 2L * instance.largest() + LONGEST_BLOCK;
    MemoryGuard.reserve((double) (lastSum(instance) + Double.BYTES * kept), "the table");
    parts = new double[instance.sizes().length];
    Arrays.setAll(parts, i -> instance.costs()[i] / instance.tolerance().step() * INDEXES + i);
    latest = new double[(int) kept];
    end = instance.largest();
    Arrays.fill(latest, 0, end - 1, Double.POSITIVE_INFINITY);
    lastParts = new byte[(int) lastSum(instance) + 1];
    context.statistics().model(lastSum(instance), parts.length);
  }

  private static long lastSum(Instance instance) {
    return instance.total() - (instance.total() - instance.largest() + 1) / 2;
  }

  /** No sum of a block depends on another of it. */
  private static int blockLength(Instance instance) {
    return Math.min(LONGEST_BLOCK, instance.sizes()[0]);
  }

  private static double nanosPerSum(Instance instance) {
    return NANOS_PER_SUM
        + instance.sizes().length * (NANOS_PER_PART + NANOS_PER_COPY / blockLength(instance));
  }

  private static double nanos(Instance instance) {
    return (double) lastSum(instance) * nanosPerSum(instance);
  }

  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    return instance.total() > SumTable.MAX_SUMS
        && instance.isExact()
        && instance.limits().isUnconstrained()
        && instance.sizes().length <= INDEXES
        && nanos(instance) <= MOST_NANOS
        && instance.tolerance().kind() == Tolerance.Kind.WHOLE
        && instance.mostMagnitude() / instance.tolerance().step() < MOST_COST;
  }

  public static Scheduler.Share share(Subproblem problem) {
    return Scheduler.Share.ofKnownWork(nanos(problem.instance));
  }

  public static Search solve(Subproblem problem) {
    ChangeTable table = new ChangeTable(problem);
    table.fill();
    return Search.ended(table.bestHalves());
  }

  private void fill() {
    int sums = (int) (Search.STEP_NANOS / nanosPerSum(instance));
    while (next < lastParts.length) {
      for (int stop = Math.min(lastParts.length, next + sums); next < stop; ) {
        fillBlock(Math.min(block.length, lastParts.length - next));
      }
      context.statistics().count(Search.STEP_NANOS);
      context.step();
    }
  }

  private double latestCost(int sum) {
    return latest[end - (next - sum)];
  }

  private Outcome bestHalves() {
    int total = (int) instance.total();
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int sum = total - total / 2; sum < next; sum++) {
      double cost = latestCost(sum) + latestCost(total - sum);
      if (cost < least) {
        least = cost;
        best = sum;
      }
    }
    if (best < 0) {
      return Outcome.INFEASIBLE;
    }
    long[] counts = new long[parts.length];
    addParts(best, counts);
    addParts(total - best, counts);
    return Outcome.proven(instance.columns().partition(counts));
  }

  private void addParts(int sum, long[] counts) {
    for (int left = sum; left > 0; ) {
      int index = Byte.toUnsignedInt(lastParts[left]);
      counts[index]++;
      left -= instance.sizes()[index];
    }
  }

  private void fillBlock(int length) {
    if (end + length > latest.length) {
      System.arraycopy(latest, end - instance.largest(), latest, 0, instance.largest());
      end = instance.largest();
    }
    Arrays.fill(block, Double.POSITIVE_INFINITY);
    for (int i = 0; i < parts.length; i++) {
      System.arraycopy(latest, end - instance.sizes()[i], copy, 0, length);
      SumTable.lower(block, copy, 0, length, parts[i]);
    }
    for (int place = 0; place < length; place++) {
      double cost = Math.floor(block[place] / INDEXES) * INDEXES;
      latest[end++] = cost;
      lastParts[next++] = (byte) (block[place] - cost);
    }
  }
}
