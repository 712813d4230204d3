package dev.partita.compare.internal.family;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The 0/1 knapsacks of Pisinger's "Where are the hard knapsack problems?" (2005). A type, a count
 * of items, a range of weights and a number from 1 to 100 give the very instance that he published
 * under that name.
 */
public final class PisingerClasses {
  private static final int NUMBERS = 100;

  /** The state of the C library's {@code lrand48}. */
  private long state;

  private final int range;

  private PisingerClasses(int seed, int range) {
    state = (long) seed << 16 | 0x330E;
    this.range = range;
  }

  /**
   * For a name such as {@code knapPI_3_100_1000_7}, as profits to be maximised within the capacity.
   */
  public static IntegerPartitionProblem named(String name) {
    int[] words = Arrays.stream(name.split("_", -1)).skip(1).mapToInt(Integer::parseInt).toArray();
    List<Item> items = new PisingerClasses(words[3], words[2]).items(words[0], words[1]);
    return IntegerPartitionProblem.of(capacity(items, words[3]), items)
        .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
  }

  /**
   * Fresh items, with one of the type's published ranges and capacities. A cost is minus the
   * profit, and a free size 1 is the slack.
   */
  public static IntegerPartitionProblem draw(int type, int count, SplittableRandom random) {
    List<Integer> ranges =
        type > 10
            ? List.of(1_000)
            : type == 9
                ? List.of(1_000, 100_000, 1_000_000)
                : List.of(1_000, 10_000, 100_000, 1_000_000, 10_000_000);
    int number = random.nextInt(1, NUMBERS + 1);
    List<Item> items =
        new PisingerClasses(
                random.nextInt(Integer.MAX_VALUE), ranges.get(random.nextInt(ranges.size())))
            .items(type, count);
    return IntegerPartitionProblem.of(
        capacity(items, number),
        Stream.concat(
                Stream.of(Item.of(1, 0)),
                items.stream().map(item -> Item.of(item.size(), -item.cost()).withCount(0, 1)))
            .toList());
  }

  private static long capacity(List<Item> items, int number) {
    return Math.max(
        number * items.stream().mapToLong(Item::size).sum() / (NUMBERS + 1),
        items.stream().mapToInt(Item::size).max().orElseThrow());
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
