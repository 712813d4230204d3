package dev.partita.tests;

import dev.partita.bench.Suite;
import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Measures what {@code auto} gives in 10 ms. The arguments are a seed, the number of Pisinger's
 * instances, and the list of their published optima. docs/performance.md has the command.
 */
public final class CutShortTables {
  private record Case(String name, IntegerPartitionProblem problem, double optimum) {}

  private static final PartitionSolver AUTO = Solvers.auto();
  private static final Duration LIMIT = Duration.ofMillis(10);
  private static final int MOST_ITEMS = 10_000;

  private CutShortTables() {}

  public static void main(String[] args) throws IOException {
    long seed = Long.parseLong(args[0]);
    int count = Integer.parseInt(args[1]);
    List<String> published = Files.readAllLines(Path.of(args[2]));
    Function<Long, Stream<Case>> knapsacks =
        own ->
            new SplittableRandom(own)
                .ints(count, 0, published.size())
                .mapToObj(i -> published.get(i).split(" ", -1))
                .map(
                    words ->
                        new Case(
                            words[0],
                            PisingerClasses.named(words[0]),
                            Double.parseDouble(words[1])));
    knapsacks
        .apply(0L)
        .limit(500)
        .flatMap(each -> Stream.of(each, cover(each)))
        .forEach(CutShortTables::solve);
    suites(0, 2).forEach(CutShortTables::solve);
    System.out.println(
        "Row | problems, cut short, no incumbent, within 0.1%, worst | late ms: 99th percentile,"
            + " worst");
    measure("Pisinger's knapsacks", knapsacks.apply(seed));
    measure("The same as covers", knapsacks.apply(seed).map(CutShortTables::cover));
    measure("The suites' knapsacks and covers", suites(seed, 6));
  }

  /** What a knapsack leaves out covers the weight that does not fit. */
  private static Case cover(Case knapsack) {
    List<Item> items = knapsack.problem.items();
    return new Case(
        knapsack.name + " as a cover",
        IntegerPartitionProblem.of(
                items.stream().mapToLong(Item::size).sum() - knapsack.problem.total(), items)
            .withConditions(Conditions.none().withSense(Sense.AT_LEAST)),
        items.stream().mapToDouble(Item::cost).sum() - knapsack.optimum);
  }

  /**
   * The suites state a knapsack as an exact total with a free size 1. A problem of theirs with no
   * negative cost is taken as a cover. One that {@code auto} does not solve in 2 s has no known
   * optimum, and is held against its bound.
   */
  private static Stream<Case> suites(long seed, int seeds) {
    return Stream.iterate(seed, next -> next + 1)
        .limit(seeds)
        .flatMap(
            own ->
                Stream.of(Suite.KNAPSACK, Suite.CONDITIONS)
                    .flatMap(suite -> suite.cases(own).stream()))
        .filter(
            each ->
                each.problem().scenarios().isEmpty()
                    && each.problem().sizes().length <= MOST_ITEMS + 1)
        .filter(
            each ->
                each.problem().cost(1) <= 0
                    || each.problem().items().stream().allMatch(item -> item.cost() >= 0))
        .map(
            each -> {
              IntegerPartitionProblem given = each.problem();
              IntegerPartitionProblem problem =
                  given.cost(1) <= 0
                      ? given
                      : given.withConditions(given.conditions().withSense(Sense.AT_LEAST));
              SolveResult report =
                  AUTO.solve(
                      problem.withConditions(
                          problem.conditions().withTop(1).withFewestParts(false)),
                      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2)));
              return new Case(
                  each.name(),
                  problem,
                  report instanceof SolveResult.Optimal best
                      ? best.cost()
                      : report.progress().bound().orElse(Double.NaN));
            })
        .filter(each -> !Double.isNaN(each.optimum));
  }

  private static SolveResult solve(Case each) {
    return AUTO.solve(each.problem, SolveOptions.defaults().withTimeLimit(LIMIT));
  }

  private static void measure(String row, Stream<Case> cases) {
    List<double[]> figures = new ArrayList<>();
    cases.forEach(each -> figures.add(figures(each)));
    double[] misses = figures.stream().mapToDouble(own -> own[0]).sorted().toArray();
    double[] late =
        figures.stream()
            .mapToDouble(own -> own[1])
            .filter(millis -> !Double.isNaN(millis))
            .sorted()
            .toArray();
    System.out.printf(
        "%s | %d, %d, %d, %d, %.3f%% | %.1f, %.1f%n",
        row,
        misses.length,
        late.length,
        Arrays.stream(misses).filter(Double::isInfinite).count(),
        Arrays.stream(misses).filter(miss -> miss <= 1e-3).count(),
        100 * misses[misses.length - 1],
        late.length == 0 ? 0 : late[(int) (0.99 * (late.length - 1))],
        late.length == 0 ? 0 : late[late.length - 1]);
  }

  /**
   * The share by which the best partition misses the optimum, and by how many milliseconds a solve
   * that was cut short was late.
   */
  private static double[] figures(Case each) {
    long start = System.nanoTime();
    SolveResult report = solve(each);
    double late = (double) (System.nanoTime() - start - LIMIT.toNanos()) / 1e6;
    double sign = each.problem.conditions().maximize() ? -1 : 1;
    double room = PartitionSolver.TOLERANCE * Math.abs(each.optimum);
    double cost =
        report instanceof SolveResult.Optimal best
            ? best.cost()
            : report
                .progress()
                .incumbent()
                .map(Solution::cost)
                .orElse(sign * Double.POSITIVE_INFINITY);
    boolean isCut = report instanceof SolveResult.NoAnswer;
    if (sign * (cost - each.optimum) < -room
        || (isCut && sign * (report.progress().bound().orElse(each.optimum) - each.optimum) > room)
        || (!isCut && each.name.startsWith("knapPI") && cost != each.optimum)) {
      throw new AssertionError(
          each.name
              + ": "
              + cost
              + " and "
              + report.progress()
              + ", but the optimum is "
              + each.optimum);
    }
    double miss = cost == each.optimum ? 0 : Math.abs(cost / each.optimum - 1);
    if (miss > 1e-3 || late > 5) {
      System.err.printf("  %s: %.3f%%, %.1f ms late%n", each.name, 100 * miss, late);
    }
    return new double[] {miss, isCut ? late : Double.NaN};
  }
}
