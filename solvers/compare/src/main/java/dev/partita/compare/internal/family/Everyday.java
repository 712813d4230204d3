package dev.partita.compare.internal.family;

import dev.partita.internal.EnumNames;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated problems of the kinds that people bring, whose scale is the most items. Each is drawn
 * under a random mix of limits, of the fewest parts and of a ranking, so some are infeasible.
 */
public enum Everyday implements Family {
  /** The invoices, in cents, that make a payment. */
  INVOICES,
  /** Coins of very different values that cover a payment, for the least change or the least fee. */
  COIN_SELECTION,
  /** Pallets for a truck of 24,000 kg. */
  TRUCK_LOADS,
  /** Machines with enough memory, at hourly prices of four decimals. */
  CLOUD_SIZING,
  /** Tracks that fill a slot, in seconds or in milliseconds. */
  PLAYLISTS,
  /** Projects within a budget. */
  BUDGETS,
  /** So many players within a salary cap. */
  LINE_UPS,
  /** Packs for an order, with a discount on the large ones. */
  LOT_SIZES,
  /** The notes and coins of a till. */
  CASH,
  /** A cutting pattern for duals that are nearly proportional to the widths. */
  PRICING;

  private static final Conditions KNAPSACK =
      Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
  private static final Conditions COVER = Conditions.none().withSense(Sense.AT_LEAST);

  /** The scale of the suite and of the published figures. */
  public static final int MOST_ITEMS = 500;

  @Override
  public IntegerPartitionProblem generate(int scale, long seed) {
    SplittableRandom random = Family.random(this, seed);
    int count = (int) logUniform(10, scale, random);
    IntegerPartitionProblem problem =
        switch (this) {
          case INVOICES -> invoices(count, random);
          case COIN_SELECTION -> coins(count, random);
          case TRUCK_LOADS -> truckLoad(count, random);
          case CLOUD_SIZING -> machines(count, random);
          case PLAYLISTS -> playlist(count, random);
          case BUDGETS -> budget(count, random);
          case LINE_UPS -> lineUp(count, random);
          case LOT_SIZES -> lots(Math.min(count, 60), random);
          case CASH -> cash(random);
          case PRICING -> pattern(Math.min(count, 200), random);
        };
    return problem.withConditions(mixed(problem, random));
  }

  /** The limits lie around what an answer of average items would have. */
  private static Conditions mixed(IntegerPartitionProblem problem, SplittableRandom random) {
    Conditions conditions = problem.conditions();
    double meanSize = Arrays.stream(problem.items().sizes()).average().orElseThrow();
    double parts = Math.max(3, (double) problem.total() / meanSize);
    if (conditions.minParts() == 0 && random.nextInt(100) < 35) {
      conditions = conditions.withMaxParts((long) Math.ceil(parts * random.nextDouble(0.6, 1.5)));
    }
    if (conditions.minParts() == 0 && random.nextInt(100) < 12) {
      long least = (long) (parts * random.nextDouble(0.7, 1.6));
      conditions = conditions.withMinParts(Math.min(least, conditions.maxParts()));
    }
    if (random.nextInt(100) < 25) {
      double most = Math.min(Math.min(parts, problem.items().size()), 12);
      conditions = conditions.withMaxDistinctSizes(random.nextInt(2, (int) most + 2));
    }
    return conditions
        .withFewestParts(random.nextInt(100) < 25)
        .withTop(random.nextInt(100) < 20 ? random.nextInt(2, 11) : 1);
  }

  private static IntegerPartitionProblem invoices(int count, SplittableRandom random) {
    int aim = random.nextInt(3);
    List<Item> items =
        items(
            count,
            () -> {
              int cents = (int) (500 + Math.exp(random.nextGaussian(10.3, 1.1)));
              return Item.of(cents, aim < 2 ? aim : -random.nextInt(1, 120)).withCount(0, 1);
            });
    long paid =
        items.stream().limit(random.nextInt(2, Math.min(count, 20))).mapToLong(Item::size).sum();
    return IntegerPartitionProblem.of(paid + (random.nextInt(5) == 0 ? 1 : 0), items);
  }

  private static IntegerPartitionProblem coins(int count, SplittableRandom random) {
    boolean paysFees = random.nextBoolean();
    List<Item> items =
        items(
            count,
            () -> {
              int value = (int) logUniform(5e3, 2e7, random);
              int fee = paysFees ? 10 * pick(random, 58, 68, 91, 148) : 0;
              return Item.of(value, value + fee).withCount(0, 1);
            });
    return IntegerPartitionProblem.of(share(items, 0.02, 0.5, random), items).withConditions(COVER);
  }

  private static IntegerPartitionProblem truckLoad(int count, SplittableRandom random) {
    double noise = pick(random, 0, 2, 20, 90) / 100.0;
    List<Item> items =
        items(
            count,
            () -> {
              int weight = random.nextInt(150, 1_400);
              double revenue = (30 + 0.11 * weight) * (1 + noise * random.nextDouble(-1, 1));
              return Item.of(weight, rounded(revenue, 100))
                  .withCount(0, pick(random, 1, 1, 2, 4, 10));
            });
    return IntegerPartitionProblem.of(24_000, items).withConditions(KNAPSACK);
  }

  private static IntegerPartitionProblem machines(int count, SplittableRandom random) {
    boolean hasQuotas = random.nextBoolean();
    List<Item> items =
        items(
            count,
            () -> {
              int memory =
                  pick(random, 1, 2, 4, 8, 16, 32, 48, 64, 72, 96) * pick(random, 2, 4, 8, 15);
              return Item.of(memory, rounded(0.012 * memory * random.nextDouble(0.8, 1.4), 1e4))
                  .withCount(0, hasQuotas ? random.nextInt(1, 21) : Conditions.UNLIMITED);
            });
    long need = hasQuotas ? share(items, 0.01, 0.4, random) : (long) logUniform(200, 1e5, random);
    return IntegerPartitionProblem.of(need, items).withConditions(COVER);
  }

  private static IntegerPartitionProblem playlist(int count, SplittableRandom random) {
    int second = pick(random, 1, 1_000);
    boolean isRated = random.nextInt(3) > 0;
    List<Item> items =
        items(
            count,
            () -> {
              int length = random.nextInt(140 * second, 360 * second);
              return Item.of(length, isRated ? random.nextInt(1, 101) : length).withCount(0, 1);
            });
    long slot = 60L * second * Math.min(2 * count, pick(random, 30, 45, 60, 80));
    return IntegerPartitionProblem.of(slot, items)
        .withConditions(
            isRated && random.nextBoolean() ? KNAPSACK.withSense(Sense.EXACTLY) : KNAPSACK);
  }

  private static IntegerPartitionProblem budget(int count, SplittableRandom random) {
    int round = pick(random, 1, 100, 1_000);
    double spread = pick(random, 5, 30, 80) / 100.0;
    List<Item> items =
        items(
            count,
            () -> {
              int outlay = round * (int) (logUniform(1e4, 2e6, random) / round);
              double gain = 1.4 * outlay * (1 + spread * random.nextDouble(-1, 1));
              return Item.of(outlay, rounded(gain, 1)).withCount(0, 1);
            });
    return IntegerPartitionProblem.of(share(items, 0.1, 0.6, random), items)
        .withConditions(KNAPSACK);
  }

  private static IntegerPartitionProblem lineUp(int count, SplittableRandom random) {
    int players = random.nextInt(5, 10);
    List<Item> items =
        items(
            count,
            () -> {
              int salary = 100 * random.nextInt(30, 121);
              return Item.of(salary, rounded(salary / 200.0 * random.nextGaussian(1, 0.15), 100))
                  .withCount(0, 1);
            });
    return IntegerPartitionProblem.of(6_200L * players, items)
        .withConditions(KNAPSACK.withMinParts(players).withMaxParts(players));
  }

  private static IntegerPartitionProblem lots(int count, SplittableRandom random) {
    long order = (long) logUniform(200, 1e6, random);
    double largest = Math.min((double) order / 2, logUniform(50, 5_000, random));
    boolean hasStock = random.nextBoolean();
    List<Item> items =
        items(
            count,
            () -> {
              int size = (int) logUniform(2, largest, random);
              double price = 3.7 * Math.pow(size, 0.96) * random.nextDouble(1, 1.06);
              long stock = 1 + (long) ((double) order / size * random.nextDouble(0.05, 0.6));
              return Item.of(size, rounded(price, 100))
                  .withCount(0, hasStock ? stock : Conditions.UNLIMITED);
            });
    return IntegerPartitionProblem.of(order, items)
        .withConditions(random.nextBoolean() ? COVER : Conditions.none());
  }

  private static IntegerPartitionProblem cash(SplittableRandom random) {
    boolean countsPieces = random.nextBoolean();
    int deepest = pick(random, 5, 40, 500);
    List<Item> items =
        IntStream.of(1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000, 20_000)
            .filter(value -> value == 100 || random.nextInt(6) > 0)
            .mapToObj(
                value ->
                    Item.of(value, countsPieces ? 1 : rounded(random.nextDouble(0.9, 9), 100))
                        .withCount(0, random.nextInt(1, deepest + 1)))
            .toList();
    return IntegerPartitionProblem.of(share(items, 0.01, 0.7, random), items);
  }

  private static IntegerPartitionProblem pattern(int count, SplittableRandom random) {
    int roll = pick(random, 1_000, 2_500, 6_000, 10_000, 100_000);
    double noise = logUniform(1e-4, 0.2, random);
    List<Item> items =
        items(
            count,
            () -> {
              int width = random.nextInt(roll / 30, roll / 3);
              return Item.of(width, (1 + noise * random.nextDouble(-1, 1)) * width / roll)
                  .withCount(0, random.nextInt(1, 8));
            });
    return IntegerPartitionProblem.of(roll, items).withConditions(KNAPSACK);
  }

  private static List<Item> items(int count, Supplier<Item> item) {
    return Stream.generate(item).limit(count).toList();
  }

  /** A random share of all the stock. */
  private static long share(List<Item> items, double low, double high, SplittableRandom random) {
    long all = items.stream().mapToLong(item -> item.size() * item.maxCount()).sum();
    return 1 + (long) ((double) all * random.nextDouble(low, high));
  }

  private static int pick(SplittableRandom random, int... values) {
    return values[random.nextInt(values.length)];
  }

  private static double logUniform(double low, double high, SplittableRandom random) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private static double rounded(double value, double perUnit) {
    return Math.rint(perUnit * value) / perUnit;
  }

  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
