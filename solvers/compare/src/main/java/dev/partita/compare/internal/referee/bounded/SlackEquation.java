package dev.partita.compare.internal.referee.bounded;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeCosts;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An inequality as an equation with the same partitions, each padded to one greatest sum by free
 * parts of size 1. If the problem has a size 1 of its own, all its sizes are doubled first. Under a
 * limit on distinct sizes one free part is always there, and the limit is one higher. Both limits
 * on parts are left out, since the slack would count.
 *
 * <p>A cover that has {@code k} spare parts that cannot gain is behind the {@code k} covers that
 * dropping them leaves. So the best {@code k} pass the total, or the parts that are required or can
 * gain, by less than {@code k} of the largest size.
 */
final class SlackEquation {
  /** Doubled sums must fit a long. */
  private static final double GREATEST_SUM = 4e18;

  private final IntegerPartitionProblem problem;
  private final Valuation valuation;
  private final int scale;

  private SlackEquation(
      IntegerPartitionProblem given, Valuation values, int[] sizes, long greatest) {
    Conditions conditions = given.conditions();
    scale = given.cost(1) < Double.POSITIVE_INFINITY || conditions.counts().containsKey(1) ? 2 : 1;
    long always = conditions.maxDistinctSizes() < sizes.length ? 1 : 0;
    Map<Integer, Conditions.CountRange> counts = new HashMap<>();
    conditions.counts().forEach((size, range) -> counts.put(scale * size, range));
    long most =
        conditions.sense() == Sense.AT_MOST
            ? Conditions.UNLIMITED
            : scale * (greatest - given.total()) + always;
    counts.put(1, new Conditions.CountRange(always, most));
    IntStream scaled =
        IntStream.concat(IntStream.of(1), Arrays.stream(sizes).map(size -> scale * size));
    long distinct = always == 0 ? Conditions.UNLIMITED : conditions.maxDistinctSizes() + 1;
    Conditions limits = Conditions.none().withTop(conditions.top()).withCounts(counts);
    problem =
        IntegerPartitionProblem.of(scale * greatest + always, scaled.toArray(), size -> 0)
            .withConditions(limits.withMaxDistinctSizes(distinct));
    valuation = values.withSlack(scale, this::scaled);
  }

  /** Empty if the sums would be too great, as when only the limit on parts bounds a cover. */
  static Optional<SlackEquation> of(IntegerPartitionProblem problem, Valuation valuation) {
    int[] sizes = WholeCosts.usableSizes(problem);
    Conditions conditions = problem.conditions();
    int largest = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
    long greatest = problem.total();
    if (conditions.sense() == Sense.AT_LEAST) {
      long taken = 0;
      for (int size : sizes) {
        Conditions.CountRange range =
            conditions.counts().getOrDefault(size, Conditions.CountRange.ANY);
        long count =
            Math.max(range.min(), Math.min(valuation.wanted(size, range), conditions.maxParts()));
        if ((double) taken + (double) count * size > GREATEST_SUM) {
          return Optional.empty();
        }
        taken += count * size;
      }
      greatest = Math.max(greatest, taken) + (long) conditions.top() * largest;
    }
    int limited = conditions.counts().isEmpty() ? 0 : conditions.counts().lastKey();
    return greatest > GREATEST_SUM
            || Math.max(largest, limited) > Integer.MAX_VALUE / 2
            || sizes.length >= IntegerPartitionProblem.MAX_SIZES
        ? Optional.empty()
        : Optional.of(new SlackEquation(problem, valuation, sizes, greatest));
  }

  private Partition scaled(Partition partition) {
    Map<Integer, Long> counts = new HashMap<>();
    partition.parts().forEach(part -> counts.put(scale * part.size(), part.count()));
    return Partition.ofCounts(counts);
  }

  /** Its own costs mean nothing: the valuation has them. */
  IntegerPartitionProblem problem() {
    return problem;
  }

  Valuation valuation() {
    return valuation;
  }

  /** Those that are within the greatest sum, padded. */
  List<Partition> padded(List<Partition> partitions) {
    return partitions.stream()
        .filter(partition -> partition.total() <= problem.total() / scale)
        .map(this::scaled)
        .map(parts -> parts.plus(Partition.ofCounts(Map.of(1, problem.total() - parts.total()))))
        .filter(problem.conditions()::admits)
        .toList();
  }

  List<Partition> stripped(List<Partition> partitions) {
    return partitions.stream().map(this::stripped).toList();
  }

  private Partition stripped(Partition partition) {
    Map<Integer, Long> counts = new HashMap<>();
    partition.parts().stream()
        .filter(part -> part.size() > 1)
        .forEach(part -> counts.put(part.size() / scale, part.count()));
    return Partition.ofCounts(counts);
  }
}
