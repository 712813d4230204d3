package dev.partita.tests;

import dev.partita.compare.HardFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Looks for problems on which {@code auto} is slow and a backend alone is not. The arguments are a
 * seed and a number of problems. docs/performance.md has the command.
 */
public final class AutoTables {
  private record Drawn(String name, IntegerPartitionProblem problem) {}

  private static final List<String> OTHERS = List.of("dp", "graph", "mip");
  private static final List<HardFamily> FAMILIES = List.of(HardFamily.values());
  private static final List<Feature> CONDITIONS =
      List.of(
          Feature.MAX_PARTS,
          Feature.COUNT_LIMITS,
          Feature.MAX_DISTINCT_SIZES,
          Feature.FEWEST_PARTS,
          Feature.TOP);

  private static final Duration SLOW = Duration.ofMillis(250);
  private static final Duration LIMIT_ALONE = Duration.ofSeconds(1);
  private static final Duration LIMIT = Duration.ofSeconds(5);

  private AutoTables() {}

  public static void main(String[] args) {
    for (int i = 0; i < 60; i++) {
      Drawn drawn = draw(0, i);
      Stream.of("auto", "graph", "mip").forEach(name -> seconds(name, drawn, SLOW.dividedBy(8)));
    }
    DoubleSummaryStatistics logRatios = new DoubleSummaryStatistics();
    double longest = 0;
    int unanswered = 0;
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      Drawn drawn = draw(Long.parseLong(args[0]), i);
      if (seconds("auto", drawn, SLOW).isPresent()) {
        continue;
      }
      OptionalDouble best =
          OTHERS.stream().flatMapToDouble(name -> seconds(name, drawn, LIMIT_ALONE).stream()).min();
      if (best.isPresent()) {
        OptionalDouble own = seconds("auto", drawn, LIMIT);
        double taken = own.orElse((double) LIMIT.toSeconds());
        System.err.printf(
            "  %d, %s: %.2f s against %.2f s%n", i, drawn.name, taken, best.getAsDouble());
        logRatios.accept(Math.log(taken / best.getAsDouble()));
        longest = Math.max(longest, taken);
        unanswered += own.isEmpty() ? 1 : 0;
      }
    }
    System.out.println("Slow problems | mean ratio, worst ratio, longest seconds, unanswered");
    System.out.printf(
        "%d | %.2f, %.1f, %.1f, %d%n",
        logRatios.getCount(),
        Math.exp(logRatios.getAverage()),
        Math.exp(logRatios.getMax()),
        longest,
        unanswered);
  }

  /** Empty if the backend has no answer within the limit. */
  private static OptionalDouble seconds(String backend, Drawn drawn, Duration limit) {
    PartitionSolver solver = Solvers.named(backend);
    long start = System.nanoTime();
    SolveResult result = solver.solve(drawn.problem, SolveOptions.defaults().withTimeLimit(limit));
    return result instanceof SolveResult.NoAnswer
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) (System.nanoTime() - start) / 1e9);
  }

  private static Drawn draw(long seed, int number) {
    SplittableRandom random = new SplittableRandom(1_000_003 * seed + number);
    return switch (number % 8) {
      case 0 -> load(random);
      case 1 -> {
        NetworkTables.Drawn pools = NetworkTables.fewPools(random);
        yield new Drawn(pools.name(), pools.problem());
      }
      default -> cross(random);
    };
  }

  /** A hard family under one or two conditions, and any sense. */
  private static Drawn cross(SplittableRandom random) {
    HardFamily family = FAMILIES.get(random.nextInt(FAMILIES.size()));
    int scale = (int) Math.pow(10, random.nextDouble(1.5, 3.7));
    Set<Feature> conditions = EnumSet.noneOf(Feature.class);
    random.ints(2, 0, CONDITIONS.size()).forEach(i -> conditions.add(CONDITIONS.get(i)));
    IntegerPartitionProblem problem = family.generate(scale, conditions, random.nextLong());
    String name = family + " at " + scale + ", " + conditions;
    if (problem.conditions().sense() == Sense.EXACTLY && random.nextBoolean()) {
      Sense sense =
          Arrays.stream(problem.sizes()).anyMatch(size -> problem.cost(size) < 0)
              ? Sense.AT_MOST
              : Sense.AT_LEAST;
      return new Drawn(
          name + ", " + sense, problem.withConditions(problem.conditions().withSense(sense)));
    }
    return new Drawn(name, problem);
  }

  /** A truck to fill from a stock of goods, with a limit on the kinds and perhaps on the pieces. */
  private static Drawn load(SplittableRandom random) {
    int heaviest = (int) Math.pow(10, random.nextDouble(3, 6));
    int stock = random.nextInt(1, 20);
    List<Item> goods =
        random
            .ints(random.nextInt(20, 200), heaviest / 20, heaviest)
            .mapToObj(
                weight ->
                    Item.of(weight, Math.rint(weight * random.nextDouble(0.9, 1.1)))
                        .withCount(0, random.nextInt(1, stock + 1)))
            .toList();
    int kinds = random.nextInt(3, 12);
    Conditions conditions =
        Conditions.none().withSense(Sense.AT_MOST).withMaximize(true).withMaxDistinctSizes(kinds);
    long capacity = (long) (random.nextDouble(0.2, 0.7) * heaviest * kinds * stock);
    return new Drawn(
        goods.size() + " goods up to " + heaviest + ", " + kinds + " kinds",
        IntegerPartitionProblem.of(capacity, goods)
            .withConditions(
                random.nextBoolean()
                    ? conditions
                    : conditions.withMaxParts(1 + kinds * stock / 2)));
  }
}
