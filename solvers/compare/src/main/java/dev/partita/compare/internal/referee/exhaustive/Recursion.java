package dev.partita.compare.internal.referee.exhaustive;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeColumns;
import dev.partita.compare.internal.referee.value.WholeCosts;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The textbook recursion: {@code M(0) = 0}, and {@code M(k)} is the least {@code M(k - h) + c(h)}
 * over the sizes {@code h}. Every partition of {@code k} ends in some part, so none is missed. A
 * size with stock is split into lots of 1, 2, 4 and so on, each taken or not. It takes the sums
 * times the sizes and lots in exact additions, of numbers that are held in as many {@code long}s as
 * they need.
 *
 * <p>It uses one argument that backends use too. Among as many other parts as the best size per
 * unit is large, some add up to a multiple of that size, and can be traded for it at no more cost
 * (Gilmore and Gomory, 1966). So if that size has no stock, most of a large total is made of it.
 */
public final class Recursion {
  private static final double NANOS_PER_STEP = 1.5;
  private static final double NANOS_PER_SIZE = 500;
  private static final double MAX_BYTES = 1e8;

  /** Each word holds this many bits, so that a sum of two and a carry fit a long. */
  private static final int WORD = 61;

  private static final long MASK = (1L << WORD) - 1;
  private static final long UNREACHED = Long.MAX_VALUE;

  /** So many parts of a size, and the sums whose best parts include them. */
  private record Lot(int size, long count, BitSet taken) {}

  /** For each word, most significant first, its value at each sum. */
  private final long[][] least;

  private final long[] sum;

  /** The last part of each sum, among the sizes without stock. */
  private final int[] last;

  private final Deque<Lot> lots = new ArrayDeque<>();

  private Recursion(int words, int sums) {
    least = new long[words][sums];
    sum = new long[words];
    last = new int[sums];
    Arrays.fill(least[0], 1, sums, UNREACHED);
  }

  /**
   * Empty if the problem has a condition other than counts and a sense, or would take more than
   * about so many nanoseconds.
   */
  public static Optional<List<Partition>> best(
      IntegerPartitionProblem problem, Valuation valuation, double nanos) {
    Conditions conditions = problem.conditions();
    int[] usable = WholeCosts.usableSizes(problem);
    boolean covers = conditions.sense() == Sense.AT_LEAST;
    if (problem.scenarios().isPresent()
        || conditions.top() > 1
        || conditions.minParts() > 0
        || Math.min(conditions.maxParts(), conditions.maxDistinctSizes()) != Conditions.UNLIMITED
        || conditions.counts().values().stream().anyMatch(range -> range.min() > 0)
        || usable.length == 0
        || NANOS_PER_SIZE * usable.length > nanos
        || (covers && Arrays.stream(usable).anyMatch(valuation::gains))) {
      return Optional.empty();
    }
    WholeColumns columns = new WholeColumns(problem, valuation);
    int[] sizes = columns.sizes;
    BigInteger[] costs = columns.costs[0];
    long[] stock = columns.most;
    int largest = sizes[sizes.length - 1];
    // Of equally good sizes this is the largest, so that the trade adds no part.
    int best =
        IntStream.range(0, sizes.length)
            .reduce(
                (one, later) ->
                    times(costs[later], sizes[one]).compareTo(times(costs[one], sizes[later])) <= 0
                        ? later
                        : one)
            .orElseThrow();
    boolean fills =
        stock[best] == Conditions.UNLIMITED
            && (conditions.sense() != Sense.AT_MOST || costs[best].signum() < 0);
    Partition sure =
        Partition.ofCounts(
            Map.of(
                sizes[best], fills ? Math.max(0, problem.total() / sizes[best] - largest - 1) : 0));
    long total = problem.total() - sure.total();
    // A cover that passes the total by a whole part can do without that part.
    double sums = (double) total + (covers ? largest : 1);
    double steps = 0;
    double lotBits = 0;
    for (int i = 0; i < sizes.length; i++) {
      double passes =
          stock[i] == Conditions.UNLIMITED ? 1 : Long.SIZE - Long.numberOfLeadingZeros(stock[i]);
      steps += passes * Math.max(0, sums - sizes[i]);
      lotBits += stock[i] == Conditions.UNLIMITED ? 0 : passes * sums;
    }
    // Costs are multiplied by more than any number of parts, and each part adds 1 to break ties.
    int partBits = Math.getExponent(sums) + 1;
    int bits =
        Arrays.stream(costs).mapToInt(BigInteger::bitLength).max().orElseThrow() + 2 * partBits + 1;
    int words = bits / WORD + 1;
    if (NANOS_PER_STEP * steps * (1 + words) / 2 > nanos
        || sums * (Long.BYTES * words + Integer.BYTES) + lotBits / Byte.SIZE > MAX_BYTES) {
      return Optional.empty();
    }
    Recursion table = new Recursion(words, (int) sums);
    // The leading bits go in the first word, which then decides nearly every comparison.
    IntFunction<BigInteger> score =
        i -> costs[i].shiftLeft(partBits).add(BigInteger.ONE).shiftLeft(words * WORD - bits);
    IntStream.range(0, sizes.length)
        .filter(i -> stock[i] == Conditions.UNLIMITED)
        .forEach(i -> table.addAnyNumber(sizes[i], score.apply(i)));
    IntStream.range(0, sizes.length)
        .filter(i -> stock[i] != Conditions.UNLIMITED)
        .forEach(i -> table.addStock(sizes[i], stock[i], score.apply(i)));
    IntStream reached =
        IntStream.range(0, (int) sums).filter(used -> table.least[0][used] != UNREACHED);
    Optional<Integer> end =
        reached.filter(used -> conditions.sense().admits(used, total)).boxed().min(table::compare);
    return Optional.of(end.stream().map(table::partition).map(sure::plus).toList());
  }

  private static BigInteger times(BigInteger cost, long count) {
    return cost.multiply(BigInteger.valueOf(count));
  }

  /** The first word has the sign, and the others are not negative. */
  private long[] words(BigInteger score) {
    long[] words = new long[least.length];
    Arrays.setAll(
        words,
        w -> score.shiftRight((words.length - 1 - w) * WORD).longValue() & (w == 0 ? -1 : MASK));
    return words;
  }

  private void addAnyNumber(int size, BigInteger score) {
    long[] cost = words(score);
    for (int to = size; to < last.length; to++) {
      if (improves(to, to - size, cost)) {
        last[to] = size;
      }
    }
  }

  private void addStock(int size, long stock, BigInteger score) {
    for (long most = 1, left = Math.min(stock, (last.length - 1) / size);
        left > 0;
        left -= most, most *= 2) {
      Lot lot = new Lot(size, Math.min(most, left), new BitSet(last.length));
      lots.push(lot);
      long[] cost = words(times(score, lot.count));
      int amount = (int) lot.count * size;
      for (int to = last.length - 1; to >= amount; to--) {
        if (improves(to, to - amount, cost)) {
          lot.taken.set(to);
        }
      }
    }
  }

  /** Stores the cost of one sum plus another cost at a second sum, if that is less than it has. */
  private boolean improves(int to, int from, long[] cost) {
    if (least[0][from] == UNREACHED || least[0][from] + cost[0] > least[0][to]) {
      return false;
    }
    long carry = 0;
    int order = 0;
    for (int w = sum.length - 1; w >= 0; w--) {
      long word = least[w][from] + cost[w] + carry;
      carry = word >> WORD;
      sum[w] = w == 0 ? word : word & MASK;
      order = sum[w] == least[w][to] ? order : Long.compare(sum[w], least[w][to]);
    }
    for (int w = 0; order < 0 && w < sum.length; w++) {
      least[w][to] = sum[w];
    }
    return order < 0;
  }

  private int compare(int one, int other) {
    int order = 0;
    for (int w = 0; order == 0 && w < least.length; w++) {
      order = Long.compare(least[w][one], least[w][other]);
    }
    return order;
  }

  private Partition partition(int used) {
    Map<Integer, Long> counts = new HashMap<>();
    int left = used;
    for (Lot lot : lots) {
      if (lot.taken.get(left)) {
        counts.merge(lot.size, lot.count, Long::sum);
        left -= (int) lot.count * lot.size;
      }
    }
    for (; left > 0; left -= last[left]) {
      counts.merge(last[left], 1L, Long::sum);
    }
    return Partition.ofCounts(counts);
  }
}
