package dev.partita.tests;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Times the three network backends once on each of many pooling problems and price lists, and holds
 * each answer against {@code auto}'s. The arguments are a seed, the number of problems in a row,
 * and a pattern for the rows' names. docs/performance.md has the command.
 */
public final class NetworkTables {
  record Drawn(String name, IntegerPartitionProblem problem) {}

  private record Row(String name, double target, Function<SplittableRandom, Drawn> draw) {}

  private static final List<String> BACKENDS = List.of("graph", "ortools", "ojalgo");
  private static final List<String> SHAPES =
      List.of(
          "uneven",
          "discount",
          "per-lot charge",
          "random",
          "one price",
          "nearly one price",
          "round sizes");
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(5));
  private static final PartitionSolver AUTO = Solvers.named("auto");
  private static final int MILLION = 1_000_003;

  private NetworkTables() {}

  public static void main(String[] args) {
    List<Row> rows = new ArrayList<>();
    for (String condition : List.of("plain", "max-parts", "stock", "top 5")) {
      rows.add(
          new Row(
              "pools to 64, " + condition,
              condition.equals("plain") ? 200 : 1_000,
              random -> with(condition, pooling(total(random), 64, random), random)));
      rows.add(
          new Row(
              "every size, " + condition,
              1_000,
              random -> with(condition, pooling(MILLION, MILLION, random), random)));
    }
    rows.add(new Row("every size, few parts", 1_000, NetworkTables::fewPools));
    rows.add(new Row("price lists, plain", 500, NetworkTables::priceList));
    rows.add(
        new Row("price lists, stock", 500, random -> with("stock", priceList(random), random)));
    SplittableRandom warm = new SplittableRandom(0);
    for (int i = 0; i < 200; i++) {
      IntegerPartitionProblem problem = priceList(warm).problem;
      BACKENDS.forEach(
          backend ->
              Solvers.named(backend).solve(problem, OPTIONS.withTimeLimit(Duration.ofMillis(100))));
    }
    System.out.println("Row | backend: median ms, worst ms, over the target, unanswered");
    rows.stream()
        .filter(row -> row.name.matches(args[2]))
        .forEach(row -> time(row, Long.parseLong(args[0]), Integer.parseInt(args[1])));
  }

  private static void time(Row row, long seed, int count) {
    SplittableRandom seeds = new SplittableRandom(seed);
    double[][] millis = new double[BACKENDS.size()][count];
    int[] unanswered = new int[BACKENDS.size()];
    for (int i = 0; i < count; i++) {
      Drawn drawn = row.draw.apply(seeds.split());
      Map<String, SolveResult> results =
          new LinkedHashMap<>(Map.of("auto", AUTO.solve(drawn.problem, OPTIONS)));
      for (int b = 0; b < BACKENDS.size(); b++) {
        long start = System.nanoTime();
        SolveResult result = Solvers.named(BACKENDS.get(b)).solve(drawn.problem, OPTIONS);
        millis[b][i] = (double) (System.nanoTime() - start) / 1e6;
        results.put(BACKENDS.get(b), result);
        unanswered[b] += result instanceof SolveResult.NoAnswer ? 1 : 0;
        if (millis[b][i] > row.target || result instanceof SolveResult.NoAnswer) {
          System.err.printf(
              "  %d: %s, total %d: %s says %s in %.0f ms%n",
              i, drawn.name, drawn.problem.total(), BACKENDS.get(b), result.status(), millis[b][i]);
        }
      }
      requireAgreement(drawn, results.values());
    }
    StringBuilder line = new StringBuilder(row.name);
    for (int b = 0; b < BACKENDS.size(); b++) {
      Arrays.sort(millis[b]);
      line.append(
          String.format(
              " | %s: %.1f, %.0f, %d, %d",
              BACKENDS.get(b),
              millis[b][count / 2],
              millis[b][count - 1],
              Arrays.stream(millis[b]).filter(taken -> taken > row.target).count(),
              unanswered[b]));
    }
    System.out.println(line);
  }

  private static void requireAgreement(Drawn drawn, Collection<SolveResult> results) {
    double[] costs =
        results.stream()
            .filter(result -> !(result instanceof SolveResult.NoAnswer))
            .mapToDouble(
                result ->
                    result instanceof SolveResult.Optimal best ? best.cost() : Double.MAX_VALUE)
            .sorted()
            .toArray();
    if (costs.length > 1
        && costs[costs.length - 1] - costs[0] > PartitionSolver.TOLERANCE * Math.abs(costs[0])) {
      throw new AssertionError(drawn.name + ", total " + drawn.problem.total() + ": " + results);
    }
  }

  /** A million specimens in so few pools that some must be large. */
  static Drawn fewPools(SplittableRandom random) {
    return with("few parts", pooling(MILLION, MILLION, random), random);
  }

  /** Half are below 100,000, where the LP's optimum is the worst guide. */
  private static long total(SplittableRandom random) {
    return (long) Math.pow(10, random.nextDouble(2, random.nextBoolean() ? 5 : 18))
        + random.nextInt(100);
  }

  /** A fit to a simulated history, with a prevalence from 0.1% to 10%. */
  private static Drawn pooling(long total, int largest, SplittableRandom random) {
    double prevalence = Math.pow(10, random.nextDouble(-3, -1));
    double a = random.nextDouble(0.5, 5);
    int size = Math.max(80, largest);
    SymmetricDistribution clustered =
        SymmetricDistribution.betaBinomial(size, a, a * (1 - prevalence) / prevalence);
    // An empirical fit has no pool larger than its batches.
    String fit =
        List.of("IID", "beta-binomial", "empirical").get(random.nextInt(largest > 80 ? 2 : 3));
    SymmetricDistribution distribution =
        switch (fit) {
          case "IID" -> SymmetricDistribution.iid(size, prevalence);
          case "empirical" -> History.simulate(clustered, 500, random.nextLong()).fitEmpirical();
          default -> clustered;
        };
    // The cost of a three-stage pool is itself a partition problem, and a million of them take too
    // long.
    Protocol protocol =
        largest > 80
            ? (random.nextBoolean() ? Protocol.DORFMAN : Protocol.STERRETT)
            : List.of(Protocol.values()).get(random.nextInt(3));
    return new Drawn(
        String.format("%s %s at %.4f", fit, protocol, prevalence),
        Planner.using(AUTO)
            .withProtocol(protocol)
            .withSizes(PoolSizes.any().withMax(largest))
            .problem(distribution, total));
  }

  private static Drawn priceList(SplittableRandom random) {
    String shape = SHAPES.get(random.nextInt(SHAPES.size()));
    int[] sizes =
        random
            .ints(1, 121)
            .filter(
                size -> !shape.equals("round sizes") || size % 4 == 0 || size % 5 == 0 || size == 1)
            .distinct()
            .limit(random.nextInt(3, 31))
            .sorted()
            .toArray();
    IntToDoubleFunction cents =
        switch (shape) {
          case "uneven" -> h -> (240 + h * (50 + h / 6.0)) * random.nextDouble(1, 1.03);
          case "per-lot charge" -> h -> 500 + 299 * h;
          case "random" -> h -> h * random.nextDouble(100, 200);
          case "one price" -> h -> 299 * h;
          case "nearly one price" -> h -> h * random.nextDouble(299, 302);
          default -> h -> 100 * h * (3 + 2 / Math.pow(h, 0.3)) * random.nextDouble(1, 1.01);
        };
    double unit = random.nextBoolean() ? 1 : 100;
    Sense sense = List.of(Sense.values()).get(random.nextInt(3));
    return new Drawn(
        sizes.length + " sizes, " + shape + ", " + sense,
        IntegerPartitionProblem.of(
                total(random), sizes, h -> Math.rint(cents.applyAsDouble(h)) / unit)
            .withConditions(
                Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST)));
  }

  /**
   * Each condition binds. With stock, all the sizes that have it can make from half to five times
   * the total.
   */
  private static Drawn with(String condition, Drawn drawn, SplittableRandom random) {
    IntegerPartitionProblem problem = drawn.problem;
    Conditions conditions = problem.conditions();
    int[] sizes = problem.sizes();
    switch (condition) {
      case "top 5" -> conditions = conditions.withTop(5);
      case "max-parts" -> {
        // Pools of more than 64 are allowed, but are not forced.
        long fewest = problem.total() / 64 + 1;
        long free = AUTO.solve(problem).orElseThrow().partition().partCount();
        conditions =
            conditions.withMaxParts(
                Math.min(free - 1, fewest) + random.nextLong(Math.max(1, free - fewest)));
      }
      // From 2 to 15,000 parts, which forces a pool of more than 64.
      case "few parts" ->
          conditions = conditions.withMaxParts((long) Math.pow(15_000, random.nextDouble(0.08, 1)));
      case "stock" -> {
        int[] stocked = Arrays.stream(sizes).filter(size -> size > 1 && size <= 120).toArray();
        double share = 2 * random.nextDouble(1, 5) / stocked.length;
        Map<Integer, Conditions.CountRange> stock = new HashMap<>();
        for (int size : stocked) {
          stock.put(
              size,
              new Conditions.CountRange(
                  0, 1 + (long) (random.nextDouble(share) * (double) problem.total() / size)));
        }
        conditions = conditions.withCounts(stock);
      }
      default -> {}
    }
    return new Drawn(drawn.name, problem.withConditions(conditions));
  }
}
