package dev.partita.compare.internal.referee.value;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's answers as counts of its items, with their exact values.
 *
 * <p>It ranks by an argument that the backends use too: no answer beats its partition's cheapest
 * items, so the best {@code k} answers have partitions that are among the best {@code k}. From
 * those it swaps one part at a time for one of the next dearer item, always from the best answer
 * not yet ranked, and remembers what it has seen.
 */
public final class Answers {
  /**
   * An answer. Two are equal just if they are the same answer.
   *
   * @param partition its parts
   * @param counts the items in use by index, where equal items with no names have the first one's
   * @param value the least is best
   */
  public record Answer(Partition partition, SortedMap<Integer, Long> counts, BigDecimal value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Answer that && counts.equals(that.counts);
    }

    /** A map's own hash adds up its entries, and so is the same for many swaps. */
    @Override
    public int hashCode() {
      return List.copyOf(counts.entrySet()).hashCode();
    }
  }

  /** One part fewer of an item, and one more of another. Either may be {@link #NOTHING}. */
  private record Swap(Answer from, int fewer, int more, BigDecimal value) {}

  /** By value, and then by the number of parts. */
  public static final Comparator<Answer> BEST_FIRST =
      Comparator.comparing(Answer::value).thenComparingLong(answer -> answer.partition.partCount());

  private static final int NOTHING = -1;

  private final IntegerPartitionProblem problem;
  private final ItemList items;
  private final Valuation valuation;
  private final double sign;

  /** For each item, the first that it is one with; and for that first one, the counts of all. */
  private final int[] first;

  private final Conditions.CountRange[] ranges;

  /** Each size above an item's index, ascending. */
  private final long[] keys;

  /** Those first items, cheapest first, for each size that some answer has had. */
  private final Map<Integer, List<Integer>> bySize = new HashMap<>();

  public Answers(IntegerPartitionProblem problem, Valuation valuation) {
    this.problem = problem;
    this.valuation = valuation;
    items = problem.items();
    sign = problem.conditions().maximize() ? -1 : 1;
    first = IntStream.range(0, items.size()).toArray();
    ranges = new Conditions.CountRange[first.length];
    keys =
        Arrays.stream(first)
            .filter(i -> Double.isFinite(items.costAt(i)))
            .mapToLong(i -> (long) items.sizeAt(i) << Integer.SIZE | i)
            .sorted()
            .toArray();
  }

  private List<Integer> itemsOf(int size) {
    return bySize.computeIfAbsent(size, this::merged);
  }

  private List<Integer> merged(int size) {
    List<Integer> own = new ArrayList<>();
    Map<Double, Integer> unnamed = new HashMap<>();
    int found = Arrays.binarySearch(keys, (long) size << Integer.SIZE);
    for (int place = found < 0 ? -found - 1 : found;
        place < keys.length && items.sizeAt((int) keys[place]) == size;
        place++) {
      int i = (int) keys[place];
      first[i] = items.isAnonymousAt(i) ? unnamed.computeIfAbsent(cost(i), any -> i) : i;
      ranges[first[i]] = first[i] == i ? items.rangeAt(i) : ranges[first[i]].plus(items.rangeAt(i));
      if (first[i] == i) {
        own.add(i);
      }
    }
    own.sort(Comparator.comparingDouble(this::cost));
    return own;
  }

  /** The cost to be minimised, with no negative zero. */
  private double cost(int item) {
    return item == NOTHING ? 0 : sign * items.costAt(item) + 0.0;
  }

  /** A feasible solution as an answer. */
  public Answer of(Solution solution) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (Item.Use use : solution.withItemsOf(problem).uses()) {
      // This fills in the first items of the size.
      itemsOf(use.item().size());
      counts.merge(first[use.index()], use.count(), Long::sum);
    }
    return answer(solution.partition(), counts);
  }

  private Answer answer(Partition partition, SortedMap<Integer, Long> counts) {
    return new Answer(
        partition,
        counts,
        problem.scenarios().isPresent() ? valuation.value(partition) : sum(counts, cost -> cost));
  }

  private BigDecimal sum(SortedMap<Integer, Long> counts, DoubleUnaryOperator function) {
    return counts.entrySet().stream()
        .map(
            each ->
                new BigDecimal(function.applyAsDouble(cost(each.getKey())))
                    .multiply(BigDecimal.valueOf(each.getValue()))
                    .add(new BigDecimal(items.setupCostAt(each.getKey()))))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** What a tolerance between two answers is relative to. */
  public BigDecimal magnitude(Answer one, Answer other) {
    return problem.scenarios().isPresent()
        ? valuation.magnitude(one.partition, other.partition)
        : sum(one.counts, Math::abs).max(sum(other.counts, Math::abs));
  }

  /** The cost that a result gives for an answer. */
  public BigDecimal reported(Answer answer) {
    return valuation.ofReported(answer.value);
  }

  /** An answer as a result gives it. */
  public Solution solution(Answer answer) {
    Map<Integer, Long> left = new HashMap<>();
    // This fills in the ranges of the sizes in use.
    answer.counts.keySet().forEach(item -> itemsOf(items.sizeAt(item)));
    answer.counts.forEach((item, count) -> left.put(item, count - ranges[item].min()));
    long[] counts = new long[items.size()];
    for (int i = 0; i < counts.length; i++) {
      if (Double.isFinite(items.costAt(i))) {
        long more =
            Math.min(left.getOrDefault(first[i], 0L), items.maxCountAt(i) - items.minCountAt(i));
        left.merge(first[i], -more, Long::sum);
        counts[i] = items.minCountAt(i) + more;
      }
    }
    return Solution.of(problem, counts)
        .withCost(Solution.of(answer.partition, reported(answer)).cost());
  }

  /** The best answers that some known ones show to exist. */
  public List<Answer> bestFrom(List<Answer> known) {
    return problem.hasChoices()
        ? known.stream().sorted(BEST_FIRST).limit(problem.conditions().top()).toList()
        : ranked(known.stream().map(Answer::partition).distinct().toList());
  }

  /** As many answers as a problem with no choices asks for, from its best partitions. */
  public List<Answer> ranked(List<Partition> partitions) {
    int top = problem.conditions().top();
    PriorityQueue<Swap> queue =
        new PriorityQueue<>(
            Comparator.comparing(Swap::value)
                .thenComparingLong(swap -> swap.from.partition.partCount()));
    partitions.stream()
        .map(this::cheapest)
        .forEach(answer -> queue.add(new Swap(answer, NOTHING, NOTHING, answer.value)));
    Set<Answer> ranked = new LinkedHashSet<>();
    while (!queue.isEmpty() && ranked.size() < top) {
      Swap next = queue.remove();
      SortedMap<Integer, Long> counts = new TreeMap<>(next.from.counts);
      counts.merge(next.fewer, -1L, Long::sum);
      counts.merge(next.more, 1L, Long::sum);
      counts.remove(NOTHING);
      counts.values().removeIf(count -> count == 0);
      Answer answer = new Answer(next.from.partition, counts, next.value);
      if (ranked.add(answer) && ranked.size() < top) {
        addSwaps(answer, queue);
      }
    }
    return List.copyOf(ranked);
  }

  private Answer cheapest(Partition partition) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (Partition.Part part : partition.parts()) {
      List<Integer> own = itemsOf(part.size());
      long[] shares =
          Valuation.cheapestFirst(
              part.count(),
              own.stream().mapToLong(i -> ranges[i].min()).toArray(),
              own.stream().mapToLong(i -> ranges[i].max()).toArray());
      IntStream.range(0, shares.length).forEach(i -> counts.put(own.get(i), shares[i]));
    }
    for (int item : itemsOf(0)) {
      counts.put(item, cost(item) < 0 ? ranges[item].max() : ranges[item].min());
    }
    counts.values().removeIf(count -> count == 0);
    return answer(partition, counts);
  }

  private void addSwaps(Answer from, Queue<Swap> queue) {
    for (Partition.Part part : from.partition.parts()) {
      int cheaper = NOTHING;
      for (int item : itemsOf(part.size())) {
        if (ranges[item].min() < ranges[item].max()) {
          if (cheaper != NOTHING) {
            addSwap(from, cheaper, item, queue);
          }
          cheaper = item;
        }
      }
    }
    for (int item : itemsOf(0)) {
      addSwap(from, cost(item) < 0 ? item : NOTHING, cost(item) < 0 ? NOTHING : item, queue);
    }
  }

  private void addSwap(Answer from, int fewer, int more, Queue<Swap> queue) {
    if ((fewer == NOTHING || from.counts.getOrDefault(fewer, 0L) > ranges[fewer].min())
        && (more == NOTHING || from.counts.getOrDefault(more, 0L) < ranges[more].max())) {
      BigDecimal loss = new BigDecimal(cost(more)).subtract(new BigDecimal(cost(fewer)));
      queue.add(new Swap(from, fewer, more, from.value.add(loss)));
    }
  }
}
