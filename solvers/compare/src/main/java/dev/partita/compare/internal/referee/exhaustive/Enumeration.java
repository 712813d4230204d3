package dev.partita.compare.internal.referee.exhaustive;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeColumns;
import dev.partita.compare.internal.referee.value.WholeCosts;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * The referee for small problems with any conditions: it looks at every partition. A table of which
 * sums the smaller sizes can make keeps it out of dead ends, so the time is about the partitions
 * times the scenarios. That number is counted first, and a problem over the budget is declined.
 * Covers are finitely many only under a limit on parts, and without one they are declined too.
 */
public final class Enumeration {
  private static final double NANOS_PER_PARTITION = 1_500;

  /** Counting the partitions takes a table of the total times the sizes. */
  private static final int MAX_TOTAL = 1_000;

  private record Scored(BigInteger value, Partition partition) {}

  private static final Comparator<Scored> ORDER =
      Comparator.comparing(Scored::value)
          .thenComparingLong(scored -> scored.partition().partCount());

  private final Conditions conditions;
  private final int[] sizes;
  private final WholeColumns columns;
  private final Map<Integer, Long> counts = new HashMap<>();
  private final PriorityQueue<Scored> worstFirst = new PriorityQueue<>(ORDER.reversed());

  /** Whether the first so many sizes can make each sum. */
  private final boolean[][] possible;

  private Enumeration(
      Conditions conditions, int[] sizes, WholeColumns columns, boolean[][] possible) {
    this.conditions = conditions;
    this.sizes = sizes;
    this.columns = columns;
    this.possible = possible;
  }

  /** Empty if it would take more than about so many nanoseconds. */
  public static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem, Valuation valuation, double nanos) {
    if (problem.total() > MAX_TOTAL) {
      return Optional.empty();
    }
    int total = (int) problem.total();
    int[] sizes = WholeCosts.usableSizes(problem);
    double[] ways = new double[total + 1];
    boolean[][] possible = new boolean[sizes.length + 1][total + 1];
    Sense sense = problem.conditions().sense();
    for (int left = 0; left <= total; left++) {
      possible[0][left] = sense.admits(0, left);
      ways[left] = possible[0][left] ? 1 : 0;
    }
    for (int i = 0; i < sizes.length; i++) {
      for (int sum = 0; sum <= total; sum++) {
        ways[sum] += sum < sizes[i] ? 0 : ways[sum - sizes[i]];
        possible[i + 1][sum] = ways[sum] > 0;
      }
    }
    double partitions =
        sense == Sense.AT_LEAST
            ? multisets(sizes.length, problem.conditions().maxParts())
            : ways[total];
    if (NANOS_PER_PARTITION * partitions * valuation.costs.size() > nanos) {
      return Optional.empty();
    }
    WholeColumns columns = new WholeColumns(problem, valuation);
    BigInteger[] start = new BigInteger[columns.costs.length];
    Arrays.setAll(
        start,
        s ->
            valuation.baselines.get(s).parts().stream()
                .map(part -> columns.cost(columns.costs[s], part.size(), part.count()))
                .reduce(BigInteger.ZERO, BigInteger::subtract));
    Enumeration enumeration = new Enumeration(problem.conditions(), sizes, columns, possible);
    enumeration.visit(sizes.length, total, problem.conditions().maxParts(), start);
    return Optional.of(
        enumeration.worstFirst.stream().sorted(ORDER).map(Scored::partition).toList());
  }

  /** The ways to choose up to so many parts, of any sum. */
  private static double multisets(int sizes, long parts) {
    double ways = 1;
    for (int i = 1; i <= sizes; i++) {
      ways *= ((double) parts + i) / i;
    }
    return ways;
  }

  private void visit(int available, long left, long parts, BigInteger[] sums) {
    boolean covers = conditions.sense() == Sense.AT_LEAST;
    if (available == 0 || parts == 0 || (left == 0 && !covers)) {
      if (conditions.sense().admits(0, left)) {
        keep(Collections.max(Arrays.asList(sums)));
      }
    } else if (covers || possible[available][(int) left]) {
      int index = available - 1;
      visit(index, left, parts, sums);
      BigInteger[] more = sums.clone();
      for (long count = 1; count <= parts && (covers || count * sizes[index] <= left); count++) {
        long own = count;
        Arrays.setAll(more, s -> sums[s].add(columns.cost(columns.costs[s], sizes[index], own)));
        counts.put(sizes[index], count);
        visit(index, left - count * sizes[index], parts - count, more);
      }
      counts.remove(sizes[index]);
    }
  }

  private void keep(BigInteger value) {
    if (worstFirst.size() == conditions.top()
        && value.compareTo(worstFirst.element().value()) > 0) {
      return;
    }
    Partition partition = Partition.ofCounts(counts);
    if (conditions.admits(partition)) {
      worstFirst.add(new Scored(value, partition));
      if (worstFirst.size() > conditions.top()) {
        worstFirst.remove();
      }
    }
  }
}
