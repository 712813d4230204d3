package dev.partita.compare;

import dev.partita.compare.internal.family.Tables;
import dev.partita.compare.internal.referee.Ruling;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Large problems at the point where a shortcut stops being right. Random problems seldom fall
 * there, so most of these are made from the referee's optimum of another.
 *
 * <p>The best size costs nothing and no size costs less. The tolerance of "optimal" is then
 * relative to the few other parts, and hides no error however large the total is.
 */
final class Edges {
  static final long LEAST_TOTAL = 100;
  static final long MAX_TOTAL = 1_000_000_000_000_000_000L;
  private static final int MAX_SIZES = 4_000;
  private static final int MODEST_SIZE = 60;

  private final SplittableRandom random;
  private final boolean whole;

  /** Costs are multiplied by this, so that a difference of 1 can be a millionth. */
  private final double unit;

  /** Small enough for the backends that build a network, which alone use all of presolve. */
  private final boolean modest;

  /** A share of the problems are modest. */
  Edges(double modestShare, SplittableRandom random) {
    this.random = random;
    whole = random.nextBoolean();
    modest = random.nextDouble() < modestShare;
    unit = random.nextBoolean() ? 1 : 1e6;
  }

  /** Each order of magnitude is as likely as the next. */
  static long spread(long least, long most, SplittableRandom random) {
    double drawn =
        (double) least * StrictMath.pow((double) most / (double) least, random.nextDouble());
    // The product has only 53 bits, and the lowest ones decide the residue.
    return Math.max(least, Math.min(most, (long) drawn) - random.nextLong(1 + (long) (drawn / 64)));
  }

  private double rounded(double cost) {
    return whole ? Math.ceil(unit * cost) : cost;
  }

  private int[] sizes(int most) {
    int count = (int) spread(2, most, random);
    int largest = (int) spread(count + 5L, 60L * count + 300, random);
    return Tables.distinct(count, 1 + random.nextInt(largest - count), largest, random);
  }

  /** Noise, many ties, a parabola about the best size, or a cost for each step away from it. */
  private IntegerPartitionProblem table(int[] sizes, long total) {
    int base = sizes[random.nextInt(sizes.length)];
    IntToDoubleFunction cost =
        switch (random.nextInt(4)) {
          case 0 -> h -> random.nextDouble(1, 1_000);
          case 1 -> h -> random.nextInt(8) * (whole ? 1 : 0.1);
          case 2 -> h -> (h - base) * (h - base + 0.0) * random.nextDouble(1, 1.2);
          default -> h -> Math.abs(h - base) * random.nextDouble(5, 6);
        };
    return IntegerPartitionProblem.of(
        total, sizes, h -> h == base ? 0 : rounded(cost.applyAsDouble(h)));
  }

  /** Any total from the largest size up. */
  IntegerPartitionProblem anyTotal() {
    if (modest) {
      int count = random.nextInt(6, MODEST_SIZE / 2);
      return table(
          Tables.distinct(count, 2, MODEST_SIZE, random),
          random.nextLong(LEAST_TOTAL, 3 * LEAST_TOTAL));
    }
    int[] sizes = sizes(MAX_SIZES);
    long least = Math.max(LEAST_TOTAL, sizes[sizes.length - 1]);
    return table(sizes, spread(least, random.nextBoolean() ? 1_000 * least : MAX_TOTAL, random));
  }

  private static Optional<Partition> optimum(IntegerPartitionProblem problem) {
    return Referee.solve(problem, Ruling.Patience.BRIEF)
        .filter(SolveResult.Optimal.class::isInstance)
        .map(result -> result.orElseThrow().partition());
  }

  /** The parts that are best for a residue just fit in the total, or just do not. */
  IntegerPartitionProblem periodicity() {
    IntegerPartitionProblem huge =
        table(
            sizes(random.nextBoolean() ? 12 : MAX_SIZES), spread(MAX_TOTAL / 9, MAX_TOTAL, random));
    return optimum(huge)
        .map(
            best -> {
              Partition.Part bulk = bulk(best);
              long total = huge.total() - (bulk.count() + random.nextInt(-1, 3)) * bulk.size();
              while (total < LEAST_TOTAL) {
                total += bulk.size();
              }
              return IntegerPartitionProblem.of(total, huge.sizes(), huge::cost);
            })
        .orElse(huge);
  }

  private static Partition.Part bulk(Partition partition) {
    return partition.parts().stream()
        .reduce((most, part) -> part.count() > most.count() ? part : most)
        .orElseThrow();
  }

  /** One part costs next to nothing more or less than the best parts for the total's residue. */
  IntegerPartitionProblem singlePart() {
    IntegerPartitionProblem problem = anyTotal();
    return optimum(problem)
        .map(
            best -> {
              int base = bulk(best).size();
              long size = problem.total() % base + (long) base * random.nextInt(3);
              double others = problem.costOf(best) - (double) best.count(base) * problem.cost(base);
              return withNearly(problem, (int) size, others);
            })
        .orElse(problem);
  }

  /**
   * One size costs next to nothing more or less than two parts of the optimum that add up to it.
   */
  IntegerPartitionProblem dominance() {
    IntegerPartitionProblem problem = anyTotal();
    return optimum(problem)
        .map(
            best -> {
              // Parts that cost something come first, since two free ones leave no difference.
              int[] two =
                  best.parts().stream()
                      .sorted(Comparator.comparingDouble(part -> -problem.cost(part.size())))
                      .flatMap(part -> Stream.generate(part::size).limit(Math.min(2, part.count())))
                      .mapToInt(Integer::intValue)
                      .limit(2)
                      .toArray();
              return withNearly(
                  problem, IntStream.of(two).sum(), problem.costOf(Partition.of(two)));
            })
        .orElse(problem);
  }

  /**
   * Most often less by the least difference that a backend must see; else equal, or more by that.
   */
  private double nearly(double cost) {
    return Math.max(0, cost + Math.max(-1, random.nextInt(-4, 2)) * (whole ? 1 : 2e-11 * cost));
  }

  private IntegerPartitionProblem withNearly(
      IntegerPartitionProblem problem, int size, double cost) {
    double planted = nearly(cost);
    return size == 0
        ? problem
        : IntegerPartitionProblem.of(
            problem.total(),
            IntStream.concat(Arrays.stream(problem.sizes()), IntStream.of(size))
                .distinct()
                .toArray(),
            h -> h == size ? planted : problem.cost(h));
  }

  /**
   * Costs on Gomory's mixed-integer function, which makes one part optimal, but for one or two that
   * are off it.
   */
  IntegerPartitionProblem gomoryBound() {
    int base = (int) spread(8, MAX_SIZES, random);
    int goal = random.nextInt(1, base);
    int exceptions = random.nextInt(3);
    return IntegerPartitionProblem.of(
        spread(LEAST_TOTAL, MAX_TOTAL / base, random) * base + goal,
        base,
        h -> {
          double height = h <= goal ? (double) h * (base - goal) : (double) (base - h) * goal;
          return random.nextInt(base) < exceptions ? nearly(height) : height;
        });
  }

  /**
   * Each of some residues has a cheap large size and a costly small one, and the total has room for
   * only some of the large. Gomory's group relaxation ignores the total, so it keeps only the large
   * ones, and a search that trusts it misses the optimum. A costly size 1 makes every total
   * feasible.
   */
  IntegerPartitionProblem groupRelaxation() {
    int base = (int) spread(200, MAX_SIZES / 2, random);
    int baseParts = random.nextInt(20, 200);
    Map<Integer, Double> costs = new HashMap<>(Map.of(base, 0.0, 1, rounded(1_000)));
    for (int residue : Tables.distinct(random.nextInt(10, 40), 2, base - 1, random)) {
      double cost = random.nextDouble(10, 100);
      costs.put(residue + base * random.nextInt(baseParts / 5, baseParts / 2), rounded(cost));
      costs.put(residue + base, rounded(cost * random.nextDouble(1.1, 2)));
    }
    return IntegerPartitionProblem.of((long) base * baseParts + random.nextInt(1, base), costs);
  }

  /** The stock of each size in the optimum is just enough, or just short. */
  IntegerPartitionProblem stock() {
    IntegerPartitionProblem problem = anyTotal();
    Map<Integer, Conditions.CountRange> stock = new HashMap<>();
    for (Partition.Part part : optimum(problem).map(Partition::parts).orElse(List.of())) {
      long most = Math.max(0, part.count() - random.nextInt(3));
      stock.put(
          part.size(),
          random.nextInt(6) == 0
              ? new Conditions.CountRange(part.count() + 1, Conditions.UNLIMITED)
              : new Conditions.CountRange(0, most));
    }
    return problem.withConditions(Conditions.none().withCounts(stock));
  }

  /**
   * A few sizes close together, each with stock for a share of the total. Only many exchanges put
   * the sum right, so the optimum is as far from the LP's as it can be.
   */
  IntegerPartitionProblem proximity() {
    int largest = (int) spread(8, 150, random);
    int[] sizes = Tables.distinct(random.nextInt(2, 5), largest - 4, largest, random);
    long total = spread(Math.max(LEAST_TOTAL, (long) largest * largest), 1L << 36, random);
    IntegerPartitionProblem problem = table(sizes, total);
    Map<Integer, Conditions.CountRange> stock = new HashMap<>();
    for (int size : sizes) {
      double share = random.nextDouble(0.5, 1.2);
      stock.put(size, new Conditions.CountRange(0, (long) (share * (double) total / size)));
    }
    return problem.withConditions(Conditions.none().withCounts(stock));
  }

  /**
   * The best size's stock runs out just short of the total, and most others have little. The LP's
   * basic counts are then next to their bounds, so a window round them cannot count on residues,
   * and must be as wide as proximity says.
   */
  IntegerPartitionProblem window(boolean limitsParts) {
    int largest = (int) spread(8, MODEST_SIZE, random);
    int[] sizes = Tables.distinct(random.nextInt(3, 6), largest - 5, largest, random);
    IntegerPartitionProblem problem =
        table(sizes, spread((long) largest * largest + LEAST_TOTAL, MAX_TOTAL, random));
    int best = Tables.bestSize(problem);
    long parts = problem.total() / best;
    Conditions conditions = Conditions.none();
    for (int size : sizes) {
      if (size == best || random.nextInt(3) > 0) {
        conditions =
            conditions.withCount(
                size, 0, size == best ? parts - random.nextInt(3) : random.nextInt(largest));
      }
    }
    return problem.withConditions(
        limitsParts ? conditions.withMaxParts(parts + random.nextInt(-2, 3)) : conditions);
  }

  /** The limit is at the optimum's parts, at the fewest that can hold the total, or between. */
  IntegerPartitionProblem parts() {
    IntegerPartitionProblem problem = anyTotal();
    int[] sizes = problem.sizes();
    long fewest = (problem.total() - 1) / sizes[sizes.length - 1] + 1;
    long free = optimum(problem).map(Partition::partCount).orElse(fewest);
    long limit =
        switch (random.nextInt(3)) {
          case 0 -> free - random.nextInt(3);
          case 1 -> fewest + random.nextInt(-1, 3);
          default -> random.nextLong(fewest, free + 1);
        };
    return problem.withConditions(Conditions.none().withMaxParts(Math.max(1, limit)));
  }

  /** The limit is at the optimum's distinct sizes, or one below. */
  IntegerPartitionProblem distinctSizes() {
    IntegerPartitionProblem problem = anyTotal();
    int free = optimum(problem).map(best -> best.parts().size()).orElse(2);
    return problem.withConditions(
        Conditions.none().withMaxDistinctSizes(Math.max(1, free - Math.min(1, random.nextInt(4)))));
  }
}
