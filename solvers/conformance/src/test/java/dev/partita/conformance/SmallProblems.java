package dev.partita.conformance;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Problems of any sense with a few sizes, and all their partitions, without the referee. */
final class SmallProblems {
  static final Map<Integer, Double> LOTS =
      Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0, 40, 122.0, 60, 186.0, 100, 299.0);

  private static final Conditions.CountRange ANY =
      new Conditions.CountRange(0, Conditions.UNLIMITED);

  private SmallProblems() {}

  /** Costs are multiples of a quarter, so sums of them are exact. */
  static IntegerPartitionProblem draw(SplittableRandom random, Sense sense) {
    int[] sizes = random.ints(random.nextInt(1, 5), 1, 12).distinct().toArray();
    Conditions limits = Conditions.none().withSense(sense).withMaximize(random.nextBoolean());
    if (random.nextInt(3) == 0) {
      limits = limits.withMaxParts(random.nextInt(1, 7));
    }
    if (random.nextInt(4) == 0) {
      limits = limits.withMaxDistinctSizes(random.nextInt(1, 3));
    }
    for (int size : sizes) {
      if (random.nextInt(3) == 0) {
        int least = random.nextInt(5) == 0 ? 1 : 0;
        limits = limits.withCount(size, least, least + random.nextInt(4));
      }
    }
    Conditions conditions = limits;
    return IntegerPartitionProblem.of(
            random.nextInt(25),
            sizes,
            size -> {
              int quarters = random.nextInt(-4 * size, 4 * size + 1);
              boolean endless =
                  sense == Sense.AT_LEAST && most(conditions, size) == Conditions.UNLIMITED;
              return (conditions.maximize() ? -1 : 1)
                  * (endless ? Math.abs(quarters) : quarters)
                  / 4.0;
            })
        .withConditions(conditions);
  }

  static long most(Conditions conditions, int size) {
    return Math.min(conditions.maxParts(), conditions.counts().getOrDefault(size, ANY).max());
  }

  /** A cover's counts that nothing limits stop at five parts more than cover the total. */
  static List<Partition> partitions(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    List<Partition> all = List.of(Partition.of());
    for (int size : problem.sizes()) {
      long most =
          most(conditions, size) == Conditions.UNLIMITED
              ? problem.total() / size + 6
              : most(conditions, size);
      List<Partition> longer = new ArrayList<>();
      for (Partition start : all) {
        for (long count = 0; count <= most; count++) {
          if (conditions.sense() == Sense.AT_LEAST
              || start.total() + count * size <= problem.total()) {
            longer.add(start.plus(Partition.ofCounts(Map.of(size, count))));
          }
        }
      }
      all = longer;
    }
    return all.stream()
        .filter(
            partition ->
                switch (conditions.sense()) {
                  case EXACTLY -> partition.total() == problem.total();
                  case AT_MOST -> true;
                  case AT_LEAST -> partition.total() >= problem.total();
                })
        .filter(conditions::admits)
        .toList();
  }
}
