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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * Times {@code auto} on hard families under conditions, and on problems with few items. The
 * arguments are a seed, the number of problems in a row, and a pattern for the rows' names.
 * docs/performance.md has the command.
 */
public final class ConditionTables {
  private record Drawn(String name, IntegerPartitionProblem problem) {}

  private record Row(String name, double targetMillis, LongFunction<Drawn> draw) {}

  private static final PartitionSolver AUTO =
      Solvers.named("auto", List.of(Solvers.named("dp"), Solvers.named("branch")));
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2));

  /** Each family's scales in the knapsack suite, if they are not those of the bounded ones. */
  private static final Map<HardFamily, List<Integer>> SCALES =
      Map.of(
          HardFamily.NO_COLLECTIVE_DOMINANCE, List.of(200, 2_000, 20_000),
          HardFamily.POSTPONED_PERIODICITY, List.of(200, 2_000, 20_000),
          HardFamily.AARDAL_LENSTRA, List.of(12_000, 300_000),
          HardFamily.UNBOUNDED_SUBSET_SUM, List.of(50, 500, 5_000),
          HardFamily.SAW, List.of(500, 5_000, 50_000),
          HardFamily.CONVEX_RANGE, List.of(100, 5_000));

  private ConditionTables() {}

  public static void main(String[] args) {
    List<Row> rows = rows().stream().filter(row -> row.name.matches(args[2])).toList();
    SolveOptions brief = OPTIONS.withTimeLimit(Duration.ofMillis(50));
    for (Row row : rows) {
      LongStream.range(0, Math.max(2, 100 / rows.size()))
          .forEach(seed -> AUTO.solve(row.draw.apply(-1 - seed).problem, brief));
    }
    System.out.println("Row | median ms, worst ms, over the target, unanswered");
    rows.forEach(row -> time(row, Long.parseLong(args[0]), Integer.parseInt(args[1])));
  }

  private static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row("few items", 200, seed -> fewItems(new SplittableRandom(seed))));
    rows.add(cross(HardFamily.NO_COLLECTIVE_DOMINANCE, Feature.COUNT_LIMITS, true));
    for (HardFamily family : List.of(HardFamily.POSTPONED_PERIODICITY, HardFamily.AARDAL_LENSTRA)) {
      rows.add(cross(family, Feature.MAX_PARTS, true));
    }
    for (HardFamily family :
        List.of(HardFamily.UNBOUNDED_SUBSET_SUM, HardFamily.SAW, HardFamily.CONVEX_RANGE)) {
      rows.add(cross(family, Feature.MAX_PARTS, false));
    }
    Arrays.stream(HardFamily.values())
        .filter(family -> family.toString().matches("bounded-(?!pricing).*"))
        .forEach(family -> rows.add(cross(family, Feature.MAX_DISTINCT_SIZES, true)));
    rows.add(cross(HardFamily.UNBOUNDED_SUBSET_SUM, Feature.FEWEST_PARTS, true));
    rows.add(cross(HardFamily.BOUNDED_SUBSET_SUM, Feature.FEWEST_PARTS, true));
    rows.add(cross(HardFamily.BOUNDED_SUBSET_SUM, Feature.TOP, true));
    rows.add(cross(HardFamily.NO_COLLECTIVE_DOMINANCE, Feature.TOP, true));
    return rows;
  }

  /** As an inequality, a family of profits is a knapsack, and any other is a cover. */
  private static Row cross(HardFamily family, Feature condition, boolean isExact) {
    List<Integer> scales = SCALES.getOrDefault(family, List.of(100, 1_000, 10_000));
    return new Row(
        "cross: " + family + ", " + condition + (isExact ? "" : ", as an inequality"),
        1_000,
        seed -> {
          int scale = scales.get(Math.floorMod(seed, scales.size()));
          IntegerPartitionProblem problem = family.generate(scale, Set.of(condition), seed);
          Sense sense =
              isExact ? Sense.EXACTLY : problem.cost(1) == 0 ? Sense.AT_MOST : Sense.AT_LEAST;
          return new Drawn(
              "scale " + scale, problem.withConditions(problem.conditions().withSense(sense)));
        });
  }

  /** From 25 to 40 items with a stock of 1, under any sense and any limits on parts. */
  private static Drawn fewItems(SplittableRandom random) {
    int range = (int) Math.pow(10, random.nextDouble(3, 9.3));
    int shape = random.nextInt(6);
    IntToDoubleFunction value =
        switch (shape) {
          case 0 -> weight -> random.nextInt(1, range);
          case 1 -> weight -> weight + range / 10.0;
          case 2 -> weight -> weight;
          case 3 -> weight -> weight + Math.floorMod(-weight, 3);
          case 4 -> weight -> 0.01 * Math.rint(weight * random.nextDouble(0.999, 1.001));
          default -> weight -> weight / 3.0;
        };
    int count = random.nextBoolean() ? 40 : random.nextInt(25, 40);
    int least = random.nextBoolean() ? 1 : range / 2;
    List<Item> items =
        random
            .ints(count, least, range)
            .mapToObj(weight -> Item.of(weight, value.applyAsDouble(weight)).withCount(0, 1))
            .toList();
    double share = random.nextDouble(0.2, 0.8);
    long total = (long) (share * (double) items.stream().mapToLong(Item::size).sum());
    Sense sense = List.of(Sense.values()).get(random.nextInt(3));
    long parts = Math.round(share * count) + random.nextInt(-3, 4);
    Conditions plain =
        Conditions.none()
            .withSense(sense)
            .withMaximize(sense == Sense.EXACTLY ? random.nextBoolean() : sense == Sense.AT_MOST);
    Conditions conditions =
        switch (random.nextInt(5)) {
          case 0 -> plain.withMaxParts(parts);
          case 1 -> plain.withMinParts(parts);
          case 2 -> plain.withMinParts(parts).withMaxParts(parts);
          default -> plain;
        };
    return new Drawn(
        count + " items of shape " + shape + " up to " + range + ", " + conditions,
        IntegerPartitionProblem.of(total, items).withConditions(conditions));
  }

  private static void time(Row row, long firstSeed, int count) {
    double[] millis = new double[count];
    int unanswered = 0;
    for (int i = 0; i < count; i++) {
      long seed = 1_000 * firstSeed + i;
      Drawn drawn = row.draw.apply(seed);
      long start = System.nanoTime();
      SolveResult result = AUTO.solve(drawn.problem, OPTIONS);
      millis[i] = (double) (System.nanoTime() - start) / 1e6;
      unanswered += result instanceof SolveResult.NoAnswer ? 1 : 0;
      if (millis[i] > row.targetMillis || result instanceof SolveResult.NoAnswer) {
        System.err.printf(
            "  seed %d, %s: %s in %.0f ms%n", seed, drawn.name, result.status(), millis[i]);
      }
    }
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "%s | %.2g, %.0f, %d, %d%n",
        row.name,
        millis[count / 2],
        millis[count - 1],
        Arrays.stream(millis).filter(taken -> taken > row.targetMillis).count(),
        unanswered);
  }
}
