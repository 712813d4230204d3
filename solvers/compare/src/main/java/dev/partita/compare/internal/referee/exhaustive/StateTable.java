package dev.partita.compare.internal.referee.exhaustive;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeColumns;
import dev.partita.compare.internal.referee.value.WholeCosts;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The recursion for any conditions but scenarios. It takes the sizes one at a time, tries every
 * count, and keeps the best few beginnings for each sum, number of parts and number of sizes. Two
 * beginnings in one such state have the same completions, so one outside the best few cannot begin
 * a ranked partition. The time is the states times the counts times the ranks, summed over the
 * sizes. A cover's sums from the total up are one state.
 */
public final class StateTable {
  private static final double NANOS_PER_STEP = 100;

  /** About 200 MB for two tables. */
  private static final double MAX_ENTRIES = 600_000;

  private record State(long sum, long parts, long sizes) {}

  private record Entry(BigInteger cost, long parts, int size, long count, @Nullable Entry before) {
    Partition partition() {
      Map<Integer, Long> counts = new HashMap<>();
      for (Entry entry = this; entry.before != null; entry = entry.before) {
        counts.put(entry.size, entry.count);
      }
      return Partition.ofCounts(counts);
    }
  }

  private static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::cost).thenComparingLong(Entry::parts);

  private StateTable() {}

  public static Optional<List<Partition>> ranked(
      IntegerPartitionProblem problem, Valuation valuation, double nanos) {
    Conditions limits = problem.conditions();
    int[] sizes = WholeCosts.usableSizes(problem);
    if (problem.scenarios().isPresent()
        || !fits(problem, valuation, sizes, nanos / NANOS_PER_STEP)) {
      return Optional.empty();
    }
    WholeColumns columns = new WholeColumns(problem, valuation);
    Map<State, List<Entry>> table =
        Map.of(new State(0, 0, 0), List.of(new Entry(BigInteger.ZERO, 0, 0, 0, null)));
    for (int i = sizes.length - 1; i >= 0; i--) {
      Conditions.CountRange range =
          limits.counts().getOrDefault(sizes[i], Conditions.CountRange.ANY);
      Map<State, List<Entry>> next = new HashMap<>();
      for (Map.Entry<State, List<Entry>> row : table.entrySet()) {
        State from = row.getKey();
        long most =
            Math.min(
                most(problem, valuation, sizes[i], problem.total() - from.sum),
                from.sizes == limits.maxDistinctSizes() ? 0 : limits.maxParts() - from.parts);
        for (long count = range.min(); count <= most; count++) {
          State to =
              new State(
                  Math.min(problem.total(), from.sum + count * sizes[i]),
                  limits.maxParts() == Conditions.UNLIMITED
                      ? Math.min(limits.minParts(), from.parts + count)
                      : from.parts + count,
                  limits.maxDistinctSizes() == Conditions.UNLIMITED
                      ? 0
                      : from.sizes + Long.signum(count));
          BigInteger extra = columns.cost(columns.costs[0], sizes[i], count);
          List<Entry> best = next.computeIfAbsent(to, state -> new ArrayList<>(1));
          for (Entry entry : row.getValue()) {
            insert(
                best,
                count == 0
                    ? entry
                    : new Entry(entry.cost.add(extra), entry.parts + count, sizes[i], count, entry),
                limits.top());
          }
        }
      }
      table = next;
    }
    // The last filter is for least counts of sizes that are not usable.
    return Optional.of(
        table.entrySet().stream()
            .filter(row -> limits.sense().admits(row.getKey().sum, problem.total()))
            .filter(row -> row.getKey().parts >= limits.minParts())
            .flatMap(row -> row.getValue().stream())
            .sorted(ORDER)
            .limit(limits.top())
            .map(Entry::partition)
            .filter(limits::admits)
            .toList());
  }

  /**
   * The most parts of a size to try. A cover with as many spare parts as ranks is not ranked,
   * unless they gain.
   */
  private static long most(
      IntegerPartitionProblem problem, Valuation valuation, int size, long left) {
    Conditions limits = problem.conditions();
    Conditions.CountRange range = limits.counts().getOrDefault(size, Conditions.CountRange.ANY);
    long most = left / size;
    if (limits.sense() == Sense.AT_LEAST) {
      long needed = Math.max(Math.max(most, limits.minParts()), valuation.wanted(size, range));
      most = needed + Math.min(limits.top(), Conditions.UNLIMITED - needed);
    }
    return Math.min(Math.min(range.max(), limits.maxParts()), most);
  }

  /** Whether an upper bound on the work is within the limits, so that a refusal takes no time. */
  private static boolean fits(
      IntegerPartitionProblem problem, Valuation valuation, int[] sizes, double maxSteps) {
    Conditions limits = problem.conditions();
    double entries = 1;
    double steps = 0;
    for (int i = sizes.length - 1; i >= 0 && steps <= maxSteps && entries <= MAX_ENTRIES; i--) {
      long parts =
          limits.sense() == Sense.AT_LEAST
              ? limits.maxParts()
              : Math.min(limits.maxParts(), problem.total() / sizes[i]);
      double counts = 1.0 + (double) most(problem, valuation, sizes[i], problem.total());
      double states =
          (1.0 + (double) problem.total())
              * (limits.maxParts() == Conditions.UNLIMITED
                  ? 1.0 + (double) limits.minParts()
                  : (double) parts)
              * (limits.maxDistinctSizes() == Conditions.UNLIMITED
                  ? 1
                  : (double) Math.min(parts, limits.maxDistinctSizes()));
      steps += entries * counts;
      entries = Math.min(entries * counts, states * limits.top());
    }
    return steps <= maxSteps && entries <= MAX_ENTRIES;
  }

  private static void insert(List<Entry> best, Entry entry, int most) {
    int place = Collections.binarySearch(best, entry, ORDER);
    best.add(place < 0 ? -place - 1 : place, entry);
    if (best.size() > most) {
      best.remove(most);
    }
  }
}
