package dev.partita.tests;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The instances of Pisinger's "Where are the hard knapsack problems?" (2005), made again from their
 * names.
 */
final class PisingerClasses {
  /** The state of the C library's {@code lrand48}. */
  private long state;

  private final int range;

  private PisingerClasses(int number, int range) {
    state = (long) number << 16 | 0x330E;
    this.range = range;
  }

  /**
   * For a name such as {@code knapPI_3_100_1000_7}: the type, the items, the range of the weights,
   * and the number.
   */
  static IntegerPartitionProblem named(String name) {
    String[] words = name.split("_", -1);
    int type = Integer.parseInt(words[1]);
    int number = Integer.parseInt(words[4]);
    List<Item> items =
        new PisingerClasses(number, Integer.parseInt(words[3]))
            .items(type, Integer.parseInt(words[2]));
    long capacity =
        Math.max(
            number * items.stream().mapToLong(Item::size).sum() / 101,
            items.stream().mapToInt(Item::size).max().orElseThrow());
    return IntegerPartitionProblem.of(capacity, items)
        .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
  }

  private int below(int limit) {
    state = (state * 0x5DEECE66DL + 0xB) & ((1L << 48) - 1);
    return (int) ((state >>> 17) % limit);
  }

  private List<Item> items(int type, int count) {
    boolean isSpanner = type >= 11 && type <= 13;
    List<Item> spanners = isSpanner ? List.of(item(type - 10), item(type - 10)) : List.of();
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (isSpanner) {
        below(range);
        int times = below(10) + 1;
        Item base = spanners.get(below(2));
        items.add(Item.of(times * ((base.size() + 4) / 5), times * Math.ceil(base.cost() / 5)));
      } else {
        items.add(item(type));
      }
    }
    return items.stream().map(item -> item.withCount(0, 1)).toList();
  }

  private Item item(int type) {
    if (type >= 14) {
      below(range);
    }
    int u = below(range) + 1;
    int tenth = range / 10;
    return switch (type) {
      case 1 -> Item.of(u, below(range) + 1);
      case 2 -> Item.of(u, Math.max(1, u - tenth + below(2 * range / 10 + 1)));
      case 3 -> Item.of(u, u + tenth);
      case 4 -> Item.of(u + tenth, u);
      case 5 -> Item.of(u, u + tenth - range / 1000 + below(2 * range / 1000 + 1));
      case 6 -> Item.of(u, u);
      case 9 -> Item.of(100 * range + below(tenth), u);
      case 14 -> Item.of(u, u + (u % 6 == 0 ? 3 : 2) * tenth);
      case 15 -> Item.of(u, u + Math.floorMod(-u, 3));
      case 16 ->
          Item.of(
              u,
              BigInteger.valueOf(4L * u * (4L * range - u))
                  .sqrt()
                  .divide(BigInteger.valueOf(3))
                  .doubleValue());
      default -> throw new IllegalArgumentException("there is no type " + type);
    };
  }
}
