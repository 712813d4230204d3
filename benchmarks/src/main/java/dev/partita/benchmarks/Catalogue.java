package dev.partita.benchmarks;

import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.Everyday;
import dev.partita.compare.internal.family.Family;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.compare.internal.family.MultipleChoice;
import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.compare.internal.family.PriceBreaks;
import dev.partita.io.DataFiles;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.workload.Workloads;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.Totals;
import dev.partita.solvers.internal.dp.DpSolver;
import dev.partita.solvers.internal.dp.algorithm.Algorithm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that the harness can make. To add one, add a line. */
final class Catalogue {
  private static final Conditions KNAPSACK =
      Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
  private static final int[] UNSPANNED = {1, 2, 3, 4, 5, 6, 9, 14, 15, 16};
  private static final int[] SPANNERS = {11, 12, 13};
  private static final Contender TABLE_WITH_STOCK =
      Contender.of((input, limit) -> Textbook.knapsack(input));

  /** Each makes its lines from the files that were named after the count. */
  private static final Map<String, Function<List<String>, Stream<Line>>> TABLES = new TreeMap<>();

  static {
    TABLES.put("pisinger", files -> pisinger(files, UNSPANNED, "[1-9]00+_\\d+"));
    TABLES.put("pisinger-1000", files -> pisinger(files, UNSPANNED, "[1-9]00+_10\\d\\d"));
    TABLES.put("spanners", files -> pisinger(files, SPANNERS, "[1-9]00+_\\d+"));
    TABLES.put("files", files -> Stream.of(files(files)));
    TABLES.put("unbounded", files -> unbounded());
    TABLES.put("bounded", files -> bounded());
    TABLES.put(
        "pricing", files -> files.isEmpty() ? pricing() : files.stream().map(Catalogue::recorded));
    TABLES.put(
        "groups",
        files -> Stream.of(MultipleChoice.values()).map(kind -> scaled(kind, 100, 1_000, 10_000)));
    TABLES.put("price-lists", files -> priceLists());
    TABLES.put(
        "everyday",
        files -> Stream.of(Everyday.values()).map(kind -> scaled(kind, Everyday.MOST_ITEMS)));
    TABLES.put("conditions", files -> conditions());
    TABLES.put("cut-short", Catalogue::cutShort);
    TABLES.put("totals", files -> totals());
    TABLES.put("ablation", files -> ablation());
    TABLES.put("backends", files -> backends());
    TABLES.put("blocks", files -> blocks());
    TABLES.put("start-up", files -> startUp());
  }

  private Catalogue() {}

  static String choices() {
    return "The tables are " + String.join(", ", TABLES.keySet()) + ".";
  }

  static List<Line> table(String name, List<String> files) {
    Function<List<String>, Stream<Line>> table = TABLES.get(name);
    if (table == null) {
      throw new IllegalArgumentException("There is no table " + name + ". " + choices());
    }
    return table.apply(files).toList();
  }

  private static <T> T pick(List<T> values, long seed) {
    return values.get(Math.floorMod(seed, values.size()));
  }

  /**
   * The lines of a file that has the name of each of Pisinger's instances, and its optimum or NaN.
   */
  private static List<String> published(List<String> files) {
    if (files.size() != 1) {
      throw new IllegalArgumentException(
          "Name one file that lists the instances, and not " + files);
    }
    try {
      return Files.readAllLines(Path.of(files.get(0)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Input instance(String line) {
    String[] words = line.split(" ", -1);
    return new Input(PisingerClasses.named(words[0]), Double.parseDouble(words[1]));
  }

  /** The pattern is for the count of items and the range of weights. */
  private static Stream<Line> pisinger(List<String> files, int[] types, String shape) {
    List<String> all = published(files);
    return Arrays.stream(types)
        .mapToObj(
            type -> {
              Pattern name = Pattern.compile("knapPI_" + type + "_" + shape + "_.*");
              List<String> own =
                  new ArrayList<>(all.stream().filter(name.asMatchPredicate()).toList());
              Collections.shuffle(own, new Random(type));
              return Line.published("type " + type, seed -> instance(pick(own, seed)));
            });
  }

  private static Stream<Line> cutShort(List<String> files) {
    return pisinger(files, UNSPANNED, "[1-9]00+_\\d+")
        .map(line -> line.within(Duration.ofMillis(10)));
  }

  private static Line files(List<String> files) {
    return Line.of("files", seed -> DataFiles.readProblem(Path.of(pick(files, seed))));
  }

  /** A family's knapsack as the peers take it: profits to maximise, and no item as the slack. */
  private static IntegerPartitionProblem withProfits(IntegerPartitionProblem drawn) {
    return IntegerPartitionProblem.of(
            drawn.total(),
            drawn.items().narrowedBy(drawn.conditions()).stream()
                .filter(item -> item.size() > 1 || item.cost() < 0)
                .map(item -> Item.of(item.size(), 0 - item.cost()).withCount(0, item.maxCount()))
                .toList())
        .withConditions(KNAPSACK);
  }

  private static Line knapsacks(HardFamily family, Integer... scales) {
    return Line.of(family, seed -> withProfits(family.generate(pick(List.of(scales), seed), seed)));
  }

  private static Stream<Line> unbounded() {
    return Stream.of(
            knapsacks(HardFamily.UNBOUNDED_STRONGLY_CORRELATED, 5_000, 10_000),
            knapsacks(HardFamily.UNBOUNDED_SUBSET_SUM, 1_000, 5_000),
            knapsacks(HardFamily.NO_COLLECTIVE_DOMINANCE, 20_000, 50_000),
            knapsacks(HardFamily.POSTPONED_PERIODICITY, 20_000, 50_000),
            knapsacks(HardFamily.SAW, 50_000, 100_000),
            knapsacks(HardFamily.BREQ, 16_384, 65_536),
            knapsacks(HardFamily.REALISTIC_RANDOM, 8_192, 65_536))
        .map(line -> line.within(Duration.ofSeconds(4)));
  }

  private static Stream<Line> bounded() {
    return EnumSet.range(HardFamily.BOUNDED_UNCORRELATED, HardFamily.BOUNDED_SUBSET_SUM).stream()
        .map(family -> knapsacks(family, 100, 1_000, 10_000));
  }

  private static Stream<Line> pricing() {
    Contender without = Contender.of((input, limit) -> Textbook.unboundedKnapsack(input));
    return Stream.of(100, 300, 1_000, 3_000, 10_000)
        .flatMap(
            roll ->
                Stream.of(
                    Line.published(
                            roll + ", stock", knapsacks(HardFamily.BOUNDED_PRICING, roll).input())
                        .against(TABLE_WITH_STOCK),
                    Line.published(roll + ", no stock", knapsacks(HardFamily.PRICING, roll).input())
                        .against(without)));
  }

  /** The pricing problems that a column generation recorded, early and late ones mixed. */
  private static Line recorded(String file) {
    List<NamedProblem> rounds = new ArrayList<>(Workloads.read(Path.of(file), null).values());
    Collections.shuffle(rounds, new Random(0));
    return Line.of(Path.of(file).getFileName(), seed -> pick(rounds, seed).problem())
        .against(TABLE_WITH_STOCK);
  }

  private static Line scaled(Family family, Integer... scales) {
    return Line.of(family, seed -> family.generate(pick(List.of(scales), seed), seed));
  }

  private static IntegerPartitionProblem priceList(long seed) {
    int rows = new SplittableRandom(seed).nextInt(10, 201);
    return pick(List.of(PriceBreaks.values()), seed).generate(rows, seed);
  }

  private static Stream<Line> priceLists() {
    return Stream.of(
        Line.of("one answer", Catalogue::priceList),
        Line.of(
            "top 10",
            seed -> {
              IntegerPartitionProblem problem = priceList(seed);
              return problem.withConditions(problem.conditions().withTop(10));
            }));
  }

  private static final List<Feature> CONDITIONS =
      List.of(
          Feature.COUNT_LIMITS,
          Feature.MAX_PARTS,
          Feature.MAX_DISTINCT_SIZES,
          Feature.FEWEST_PARTS,
          Feature.TOP);

  /** The hard families in turn, each at a scale from 20 to 2,000. */
  private static IntegerPartitionProblem hard(Set<Feature> conditions, long seed) {
    int scale = (int) (20 * Math.pow(100, new SplittableRandom(seed).nextDouble()));
    return pick(List.of(HardFamily.values()), seed).generate(scale, conditions, seed);
  }

  private static Stream<Line> conditions() {
    return CONDITIONS.stream()
        .map(feature -> Line.of(feature, seed -> hard(Set.of(feature), seed)));
  }

  private static Stream<Line> totals() {
    Contender own =
        Contender.of(
            (input, limit) -> {
              double[] costs =
                  Totals.of(input.problem(), 0, Line.AUTO, SolveOptions.defaults()).costs();
              double last = costs[costs.length - 1];
              return Double.isNaN(last) ? Double.POSITIVE_INFINITY : last;
            });
    List<InstanceFamily> families =
        List.copyOf(EnumSet.complementOf(EnumSet.of(InstanceFamily.CANCELLING)));
    return Stream.of(
            new int[] {96, 32},
            new int[] {1_000, 32},
            new int[] {1_000, 1_000},
            new int[] {10_000, 3_000},
            new int[] {100_000, 100})
        .map(
            shape ->
                Line.of(
                        shape[0] + " from sizes to " + shape[1],
                        seed -> pick(families, seed).generate(shape[1], seed).withTotal(shape[0]))
                    .by(own)
                    .against(Contender.of((input, limit) -> Textbook.equation(input))));
  }

  /** The rival is {@code auto} without one of dp's algorithms. */
  private static Stream<Line> ablation() {
    LongFunction<IntegerPartitionProblem> mixed =
        seed ->
            switch (Math.floorMod(seed, 3)) {
              case 0 -> pick(List.of(Everyday.values()), seed).generate(Everyday.MOST_ITEMS, seed);
              case 1 -> hard(Set.of(), seed);
              default -> hard(Set.of(pick(CONDITIONS, seed)), seed);
            };
    return Stream.concat(DpSolver.ALGORITHMS.stream().map(Algorithm::label), Stream.of("k-best"))
        .distinct()
        .map(
            name ->
                Line.of(name, mixed)
                    .against(Contender.of(Line.autoWith(new DpSolver(Predicate.not(name::equals)))))
                    .within(Duration.ofSeconds(1)));
  }

  /** Each of the other backends, beside {@code auto}. */
  private static Stream<Line> backends() {
    List<Line> problems = new ArrayList<>();
    for (int total : new int[] {101, 10_007, 999_983}) {
      problems.add(Line.of("pooling " + total, seed -> HardFamily.POOLING.generate(total, seed)));
    }
    problems.add(
        Line.of(
            "lots under a condition",
            seed -> HardFamily.PRICE_LIST.generate(30, Set.of(pick(CONDITIONS, seed)), seed)));
    problems.add(scaled(PriceBreaks.THOUSANDS, 30));
    return Stream.of(
            "graph",
            "ortools",
            "ojalgo",
            "mip",
            "graph:compact:no-presolve",
            "ortools:compact:no-presolve")
        .flatMap(
            backend ->
                problems.stream()
                    .map(
                        line ->
                            Line.published(backend + ", " + line.name(), line.input())
                                .by(Contender.of(Solvers.named(backend)))
                                .against(line.own())));
  }

  private static Stream<Line> blocks() {
    return Stream.of(new int[] {5, 100}, new int[] {5, 1_000}, new int[] {50, 100})
        .map(
            shape ->
                Line.of(
                        shape[0] + " orders of about " + shape[1],
                        seed -> {
                          IntStream totals =
                              new SplittableRandom(seed)
                                  .ints(shape[0], shape[1] / 2, shape[1] * 3 / 2);
                          return IntegerPartitionProblem.of(0, totals.toArray(), size -> 0);
                        })
                    .by(Contender.of((input, limit) -> SharedStock.solve(input, limit, false)))
                    .against(Contender.of((input, limit) -> SharedStock.solve(input, limit, true)))
                    .within(Duration.ofSeconds(10)));
  }

  private static Stream<Line> startUp() {
    return Stream.of(Conditions.UNLIMITED, 9L)
        .map(
            stock ->
                Line.of(
                        stock == Conditions.UNLIMITED ? "no stock" : "stock",
                        seed ->
                            IntegerPartitionProblem.of(
                                100 + Math.floorMod(seed, 900),
                                List.of(Item.of(1, 1).withCount(0, stock))))
                    .by(new FirstSolve()));
  }
}
