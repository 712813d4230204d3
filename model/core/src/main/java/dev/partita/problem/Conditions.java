package dev.partita.problem;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What an answer must meet, and which answers are wanted. Immutable: start from {@link #none()}. A
 * value out of range throws {@link IllegalArgumentException}.
 */
public final class Conditions {
  /** The value of a limit that is not set. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** The most ranked alternatives that can be asked for. */
  public static final int MAX_TOP = 10_000;

  private static final Conditions NONE =
      new Conditions(
          0,
          UNLIMITED,
          UNLIMITED,
          Counts.of(new TreeMap<>()),
          false,
          1,
          Sense.EXACTLY,
          false,
          PerGroup.AT_MOST_ONE);

  /** A least and a greatest count, both included. */
  public record CountRange(long min, long max) {
    /** The range that limits nothing. */
    public static final CountRange ANY = new CountRange(0, UNLIMITED);

    /** Requires {@code 0 <= min <= max}. */
    public CountRange {
      if (min < 0 || max < min) {
        throw new IllegalArgumentException(
            String.format(
                "the least count is %s and the greatest is %s; they must satisfy 0 <= least <="
                    + " greatest",
                min, max));
      }
    }

    /** Whether a count is in the range. */
    public boolean contains(long count) {
      return min <= count && count <= max;
    }

    /** The range of the sum of two counts. A sum beyond a long is {@link #UNLIMITED}. */
    public CountRange plus(CountRange other) {
      return new CountRange(
          min + Math.min(other.min, UNLIMITED - min), max + Math.min(other.max, UNLIMITED - max));
    }

    /** For people, as in {@code 0 to 3}. */
    @Override
    public String toString() {
      return min + (max == UNLIMITED ? " or more" : max == min ? "" : " to " + max);
    }
  }

  /**
   * The limits on sizes, as some limits on top of earlier ones. So adding a limit takes constant
   * time, and they are sorted into one map only when they are first read.
   */
  private static final class Counts {
    private final @Nullable Counts earlier;
    private final Map<Integer, CountRange> own;
    private volatile @Nullable NavigableMap<Integer, CountRange> all;

    private Counts(@Nullable Counts earlier, Map<Integer, CountRange> own) {
      this.earlier = earlier;
      this.own = own;
    }

    /** Keeps the map, without the limits that limit nothing. */
    static Counts of(NavigableMap<Integer, CountRange> limits) {
      limits.values().removeIf(CountRange.ANY::equals);
      Counts counts = new Counts(null, limits);
      counts.all = Collections.unmodifiableNavigableMap(limits);
      return counts;
    }

    /** A map that has been made takes the place of the chain behind it. */
    Counts with(int size, CountRange range) {
      NavigableMap<Integer, CountRange> made = all;
      return new Counts(made == null ? this : new Counts(null, made), Map.of(size, range));
    }

    NavigableMap<Integer, CountRange> all() {
      NavigableMap<Integer, CountRange> made = all;
      if (made == null) {
        NavigableMap<Integer, CountRange> latest = new TreeMap<>();
        for (Counts each = this; each != null; each = each.earlier) {
          each.own.forEach(latest::putIfAbsent);
        }
        made = of(latest).all();
        all = made;
      }
      return made;
    }
  }

  private final long minParts;
  private final long maxParts;
  private final long maxDistinctSizes;
  private final Counts counts;
  private final boolean fewestParts;
  private final int top;
  private final Sense sense;
  private final boolean maximize;
  private final PerGroup perGroup;

  private Conditions(
      long minParts,
      long maxParts,
      long maxDistinctSizes,
      Counts counts,
      boolean fewestParts,
      int top,
      Sense sense,
      boolean maximize,
      PerGroup perGroup) {
    this.perGroup = perGroup;
    this.minParts = minParts;
    this.maxParts = maxParts;
    this.maxDistinctSizes = maxDistinctSizes;
    this.counts = counts;
    this.fewestParts = fewestParts;
    this.top = top;
    this.sense = sense;
    this.maximize = maximize;
  }

  /** The least cost for exactly the total: no limits, no tie-break, one answer. */
  public static Conditions none() {
    return NONE;
  }

  /** Allows at most this many parts, 1 or more. */
  public Conditions withMaxParts(long limit) {
    positive("the limit on parts", limit);
    return new Conditions(
        minParts, limit, maxDistinctSizes, counts, fewestParts, top, sense, maximize, perGroup);
  }

  /**
   * Requires at least this many parts, 0 or more. With the same limit in {@link #withMaxParts}, it
   * asks for exactly so many.
   */
  public Conditions withMinParts(long least) {
    if (least < 0) {
      throw new IllegalArgumentException(
          "the least number of parts is " + least + "; it cannot be negative");
    }
    return new Conditions(
        least, maxParts, maxDistinctSizes, counts, fewestParts, top, sense, maximize, perGroup);
  }

  /** Allows at most this many different sizes, 1 or more. */
  public Conditions withMaxDistinctSizes(long limit) {
    positive("the limit on distinct sizes", limit);
    return new Conditions(
        minParts, maxParts, limit, counts, fewestParts, top, sense, maximize, perGroup);
  }

  /**
   * Requires between {@code min} and {@code max} parts of one size, over all its items. It takes
   * the place of an earlier limit on that size, and never widens what the items allow.
   */
  public Conditions withCount(int size, long min, long max) {
    positive("a size", size);
    return with(counts.with(size, new CountRange(min, max)));
  }

  /** Replaces all limits on the counts of sizes. */
  public Conditions withCounts(Map<Integer, CountRange> ranges) {
    NavigableMap<Integer, CountRange> copy = new TreeMap<>(ranges);
    copy.keySet().forEach(size -> positive("a size", size));
    return with(Counts.of(copy));
  }

  private Conditions with(Counts other) {
    return new Conditions(
        minParts, maxParts, maxDistinctSizes, other, fewestParts, top, sense, maximize, perGroup);
  }

  /**
   * Breaks ties by the number of parts: the answer is optimal, and no exactly optimal partition has
   * fewer parts. Costs that differ only by rounding, as 0.1 + 0.2 and 0.3 do, count as tied. In a
   * ranking, each rank is chosen in this way from the answers that are not ranked before it.
   */
  public Conditions withFewestParts(boolean fewest) {
    return new Conditions(
        minParts, maxParts, maxDistinctSizes, counts, fewest, top, sense, maximize, perGroup);
  }

  /**
   * Asks for the best {@code count} answers, 1 to {@link #MAX_TOP}. Two answers differ if any
   * item's count does. Items with one size and one cost count as one item if they are {@link
   * ItemList#isAnonymousAt anonymous}.
   */
  public Conditions withTop(int count) {
    if (count < 1 || count > MAX_TOP) {
      throw new IllegalArgumentException(
          "the number of ranked answers is " + count + "; it must be from 1 to " + MAX_TOP);
    }
    return new Conditions(
        minParts,
        maxParts,
        maxDistinctSizes,
        counts,
        fewestParts,
        count,
        sense,
        maximize,
        perGroup);
  }

  /**
   * Lets the parts add up to less or to more than the total. {@link Sense#AT_LEAST} has no optimum
   * if a part pays for itself and nothing limits its count, and a problem refuses such conditions.
   */
  public Conditions withSense(Sense other) {
    Objects.requireNonNull(other);
    return new Conditions(
        minParts, maxParts, maxDistinctSizes, counts, fewestParts, top, other, maximize, perGroup);
  }

  /**
   * Takes the costs as values, of which the greatest sum wins. A result's cost is that sum, with
   * its own sign. Positive infinity still forbids a size. With scenarios, the worst case is the
   * least sum, and a regret is the shortfall from a scenario's own best.
   */
  public Conditions withMaximize(boolean greatest) {
    return new Conditions(
        minParts, maxParts, maxDistinctSizes, counts, fewestParts, top, sense, greatest, perGroup);
  }

  /**
   * Says how many items of each {@link Item#group() group} are used. By default it is at most one.
   */
  public Conditions withPerGroup(PerGroup other) {
    Objects.requireNonNull(other);
    return new Conditions(
        minParts, maxParts, maxDistinctSizes, counts, fewestParts, top, sense, maximize, other);
  }

  private static void positive(String name, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be at least 1");
    }
  }

  /** The least number of parts, or 0. */
  public long minParts() {
    return minParts;
  }

  /** The limit on parts, or {@link #UNLIMITED}. */
  public long maxParts() {
    return maxParts;
  }

  /** The limit on different sizes, or {@link #UNLIMITED}. */
  public long maxDistinctSizes() {
    return maxDistinctSizes;
  }

  /** The sizes whose counts these conditions limit. The items have their own stock. */
  public SortedMap<Integer, CountRange> counts() {
    return counts.all();
  }

  /** Whether ties go to the partition with the fewest parts. */
  public boolean fewestParts() {
    return fewestParts;
  }

  /** How many ranked answers are wanted. */
  public int top() {
    return top;
  }

  /** How the sum of the parts stands to the total. */
  public Sense sense() {
    return sense;
  }

  /** Whether the greatest sum wins. */
  public boolean maximize() {
    return maximize;
  }

  /** How many items of each group are used. */
  public PerGroup perGroup() {
    return perGroup;
  }

  /**
   * Whether a partition meets every limit here. It does not check the total, the groups or any
   * stock.
   */
  public boolean admits(Partition partition) {
    for (Map.Entry<Integer, CountRange> entry : counts().entrySet()) {
      if (!entry.getValue().contains(partition.count(entry.getKey()))) {
        return false;
      }
    }
    long parts = partition.partCount();
    return minParts <= parts && parts <= maxParts && partition.parts().size() <= maxDistinctSizes;
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Conditions that
        && minParts == that.minParts
        && maxParts == that.maxParts
        && maxDistinctSizes == that.maxDistinctSizes
        && counts().equals(that.counts())
        && fewestParts == that.fewestParts
        && top == that.top
        && sense == that.sense
        && maximize == that.maximize
        && perGroup == that.perGroup;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        minParts,
        maxParts,
        maxDistinctSizes,
        counts(),
        fewestParts,
        top,
        sense,
        maximize,
        perGroup);
  }

  /**
   * For people, as in {@code at least the total; at most 2 parts; 0 to 3 of size 12}. Long lists
   * are cut short.
   */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ").setEmptyValue("no conditions");
    if (sense != Sense.EXACTLY) {
      text.add(sense.toString().replace('-', ' ') + " the total");
    }
    if (maximize) {
      text.add("the greatest value");
    }
    if (minParts > 0) {
      text.add(
          (minParts == maxParts ? "exactly " : "at least ")
              + minParts
              + (minParts == 1 ? " part" : " parts"));
    }
    if (maxParts != UNLIMITED && maxParts != minParts) {
      text.add("at most " + maxParts + (maxParts == 1 ? " part" : " parts"));
    }
    if (maxDistinctSizes != UNLIMITED) {
      text.add(
          "at most " + maxDistinctSizes + (maxDistinctSizes == 1 ? " size" : " distinct sizes"));
    }
    if (!counts().isEmpty()) {
      text.add(
          Words.firstFew(
              counts().entrySet().stream()
                  .map(entry -> entry.getValue() + " of size " + entry.getKey()),
              counts().size()));
    }
    if (perGroup != PerGroup.AT_MOST_ONE) {
      text.add(perGroup.toString().replace('-', ' ') + " of each group");
    }
    if (fewestParts) {
      text.add("ties to the fewest parts");
    }
    if (top > 1) {
      text.add("the best " + top);
    }
    return text.toString();
  }
}
