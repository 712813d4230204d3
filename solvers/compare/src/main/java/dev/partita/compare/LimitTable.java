package dev.partita.compare;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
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
 * The referee for conditions on larger totals. It takes the sizes one at a time, tries every count,
 * and keeps the best few beginnings for each sum, number of parts and number of sizes. Two
 * beginnings in one such state have the same completions, so one outside the best few cannot begin
 * a ranked partition. The time is the states times the counts times the ranks, summed over the
 * sizes.
 */
final class LimitTable {
  /** A few seconds of work. */
  private static final long MAX_STEPS = 10_000_000;

  /** About 100 MB for two tables. */
  private static final int MAX_ENTRIES = 300_000;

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

  private LimitTable() {}

  static Optional<List<Partition>> ranked(IntegerPartitionProblem problem, double share) {
    Conditions limits = problem.conditions();
    int[] sizes = Valuation.usableSizes(problem);
    if (sizes.length > Math.sqrt(MAX_STEPS)) {
      return Optional.empty();
    }
    BigInteger[] costs = Valuation.whole(List.of(problem::cost), sizes)[0];
    Map<State, List<Entry>> table =
        Map.of(new State(0, 0, 0), List.of(new Entry(BigInteger.ZERO, 0, 0, 0, null)));
    long steps = 0;
    for (int i = sizes.length - 1; i >= 0; i--) {
      Conditions.CountRange range =
          limits
              .counts()
              .getOrDefault(sizes[i], new Conditions.CountRange(0, Conditions.UNLIMITED));
      Map<State, List<Entry>> next = new HashMap<>();
      for (Map.Entry<State, List<Entry>> row : table.entrySet()) {
        State from = row.getKey();
        long most =
            Math.min(
                Math.min(range.max(), (problem.total() - from.sum) / sizes[i]),
                from.sizes == limits.maxDistinctSizes() ? 0 : limits.maxParts() - from.parts);
        for (long count = range.min(); count <= most; count++) {
          steps += row.getValue().size();
          if (steps > share * MAX_STEPS || (long) next.size() * limits.top() > MAX_ENTRIES) {
            return Optional.empty();
          }
          State to =
              new State(
                  from.sum + count * sizes[i],
                  limits.maxParts() == Conditions.UNLIMITED ? 0 : from.parts + count,
                  limits.maxDistinctSizes() == Conditions.UNLIMITED
                      ? 0
                      : from.sizes + Long.signum(count));
          BigInteger extra = costs[i].multiply(BigInteger.valueOf(count));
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
            .filter(row -> row.getKey().sum == problem.total())
            .flatMap(row -> row.getValue().stream())
            .sorted(ORDER)
            .limit(limits.top())
            .map(Entry::partition)
            .filter(limits::admits)
            .toList());
  }

  private static void insert(List<Entry> best, Entry entry, int most) {
    int place = Collections.binarySearch(best, entry, ORDER);
    best.add(place < 0 ? -place - 1 : place, entry);
    if (best.size() > most) {
      best.remove(most);
    }
  }
}
