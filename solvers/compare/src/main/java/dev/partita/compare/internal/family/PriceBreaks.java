package dev.partita.compare.internal.family;

import dev.partita.internal.EnumNames;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Simulated price lists with breaks, minimum orders and set-up costs, whose scale is the number of
 * rows. A constant says how large the total is.
 */
public enum PriceBreaks implements Family {
  THOUSANDS(1_000),
  MILLIONS(1_000_000),
  BILLIONS(1_000_000_000);

  private static final int MOST_SUPPLIERS = 20;
  private static final int[] PACKS = {
    1, 1, 1, 2, 5, 6, 10, 12, 20, 24, 25, 48, 50, 100, 144, 250, 500, 1_000
  };

  private final long leastTotal;

  PriceBreaks(long leastTotal) {
    this.leastTotal = leastTotal;
  }

  @Override
  public IntegerPartitionProblem generate(int scale, long seed) {
    SplittableRandom random = Family.random(this, seed);
    return draw(scale, random.nextLong(leastTotal, 2 * leastTotal), random);
  }

  /**
   * A price list in cents. Each supplier has one to three pack sizes, and each of those is a group
   * of price breaks with the supplier's set-up cost. The suppliers' prices lie within 2% to 30% of
   * each other. In half of the lists, most packs have stock for only a share of the total. The
   * breaks are at round counts, or in a third of the lists at shares of the total. The sense is any
   * of the three, and a knapsack earns more than the average price for each unit.
   */
  public static IntegerPartitionProblem draw(int rows, long total, SplittableRandom random) {
    int suppliers =
        random.nextInt(Math.max(1, rows / 12), Math.min(MOST_SUPPLIERS, 1 + rows / 2) + 1);
    double usual = Math.pow(10, random.nextDouble(-1, 1.5));
    double spread = random.nextDouble(0.02, 0.3);
    boolean isScarce = random.nextBoolean();
    boolean breaksAtShares = random.nextInt(3) == 0;
    Sense sense = List.of(Sense.values()).get(random.nextInt(3));
    List<Item> items = new ArrayList<>();
    for (int supplier = 0; supplier < suppliers; supplier++) {
      double unitPrice = usual * (1 + spread * random.nextDouble());
      double setup =
          random.nextInt(5) == 0 ? 0 : cents(usual * Math.pow(10, random.nextDouble(0.5, 2.5)));
      int last = rows * (supplier + 1) / suppliers;
      for (int packs = random.nextInt(1, 4); items.size() < last; packs--) {
        int size =
            PACKS[
                random.nextInt(
                    (int)
                        Arrays.stream(PACKS)
                            .filter(pack -> pack == 1 || 4L * pack <= total)
                            .count())];
        long fits = Math.max(1, total / size);
        long stock =
            isScarce && supplier > 0
                ? 1 + (long) ((double) fits * random.nextDouble(0.05, 0.6))
                : Conditions.UNLIMITED;
        long order = random.nextInt(3) == 0 ? Math.min(stock, random.nextInt(2, 11)) : 1;
        double price = unitPrice * size * Math.pow(size, -0.02 * random.nextDouble());
        for (int breaks = Math.max(1, (last - items.size()) / packs); breaks > 0; breaks--) {
          items.add(
              Item.of(size, cents(sense == Sense.AT_MOST ? 1.25 * usual * size - price : price))
                  .withCount(0, stock)
                  .withMinOrder(order)
                  .withSetupCost(setup)
                  .withGroup("supplier " + (supplier + 1) + ", pack " + packs));
          order =
              Math.min(
                  Math.min(stock, 2 * fits + 10),
                  breaksAtShares
                      ? order + 1 + (long) ((double) fits * random.nextDouble(0.02, 0.3))
                      : order * List.of(2, 5, 10).get(random.nextInt(3)));
          price *= random.nextDouble(0.94, 0.995);
        }
      }
    }
    return IntegerPartitionProblem.of(total, items)
        .withConditions(Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST));
  }

  private static double cents(double amount) {
    return Math.rint(100 * amount) / 100;
  }

  @Override
  public String toString() {
    return "price-breaks-" + EnumNames.hyphenated(this);
  }
}
