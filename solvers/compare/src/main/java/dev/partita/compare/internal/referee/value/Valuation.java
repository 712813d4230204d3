package dev.partita.compare.internal.referee.value;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The exact value of any partition of a problem, and the tolerance of "optimal". The least value is
 * best, so what is maximised is negated.
 */
public final class Valuation {
  private static final BigDecimal TOLERANCE = BigDecimal.valueOf(PartitionSolver.TOLERANCE);

  /** Each scenario's costs, or just the problem's. */
  public final List<IntToDoubleFunction> costs;

  /** What each scenario's cost is measured from: its own optimum for regret, and else nothing. */
  public final List<Partition> baselines;

  /** Whether a result reports minus the value. A regret is a shortfall, and keeps its sign. */
  private final boolean negated;

  /**
   * The items of each size whose cost one number does not give, cheapest first. Their costs are to
   * be minimised.
   */
  private final Map<Integer, List<Item>> items;

  public Valuation(List<IntToDoubleFunction> costs, List<Partition> baselines, boolean negated) {
    this(costs, baselines, negated, Map.of());
  }

  private Valuation(
      List<IntToDoubleFunction> costs,
      List<Partition> baselines,
      boolean negated,
      Map<Integer, List<Item>> items) {
    this.items = items;
    this.negated = negated;
    this.costs = costs;
    this.baselines = baselines;
  }

  public static Valuation ignoringRegret(IntegerPartitionProblem problem) {
    List<IntToDoubleFunction> costs =
        problem
            .scenarios()
            .map(scenarios -> scenarios.names().stream().map(scenarios::costs).toList())
            .orElse(List.of(problem::cost));
    boolean negated = problem.conditions().maximize();
    return new Valuation(
        negated
            ? costs.stream()
                .<IntToDoubleFunction>map(cost -> size -> 0 - cost.applyAsDouble(size))
                .toList()
            : costs,
        Collections.nCopies(costs.size(), Partition.of()),
        negated,
        problem.scenarios().isEmpty()
                && problem.items().bySize(negated).length > problem.sizes().length
            ? items(problem)
            : Map.of());
  }

  private static Map<Integer, List<Item>> items(IntegerPartitionProblem problem) {
    boolean negated = problem.conditions().maximize();
    Map<Integer, List<Item>> bySize =
        problem.items().stream()
            .filter(Item::isAllowed)
            .map(
                item ->
                    Item.of(item.size(), negated ? 0 - item.cost() : item.cost())
                        .withCount(item.minCount(), item.maxCount()))
            .sorted(Comparator.comparingDouble(Item::cost))
            .collect(Collectors.groupingBy(Item::size, HashMap::new, Collectors.toList()));
    // The cheapest item makes every part of its size, unless it runs out or another is required.
    bySize
        .entrySet()
        .removeIf(
            own ->
                own.getKey() > 0
                    && (own.getValue().size() == 1
                        || (own.getValue().get(0).maxCount() == Conditions.UNLIMITED
                            && own.getValue().stream().allMatch(item -> item.minCount() == 0))));
    return bySize;
  }

  /** The same costs for sizes that are all multiplied by a factor, with a size 1 that is free. */
  public Valuation withSlack(int factor, UnaryOperator<Partition> scaled) {
    Map<Integer, List<Item>> moved = new HashMap<>();
    items.forEach(
        (size, own) -> moved.put((int) Math.min(Integer.MAX_VALUE, (long) factor * size), own));
    return new Valuation(
        costs.stream()
            .<IntToDoubleFunction>map(
                cost -> size -> size == 1 ? 0 : cost.applyAsDouble(size / factor))
            .toList(),
        baselines.stream().map(scaled).toList(),
        false,
        moved);
  }

  /** Empty if one cost is all there is to know of the size. */
  List<Item> itemsOf(int size) {
    return items.getOrDefault(size, List.of());
  }

  /** Whether a part of this size lowers the value in some scenario. */
  public boolean gains(int size) {
    List<Item> own = itemsOf(size);
    return own.isEmpty()
        ? costs.stream().anyMatch(cost -> cost.applyAsDouble(size) < 0)
        : own.get(0).cost() < 0;
  }

  /** How many parts of a size are required or lower the value, given the limits on its count. */
  public long wanted(int size, Conditions.CountRange range) {
    List<Item> own = itemsOf(size);
    if (own.isEmpty()) {
      return gains(size) ? range.max() : range.min();
    }
    return own.stream()
        .mapToLong(item -> item.cost() < 0 ? item.maxCount() : item.minCount())
        .reduce(0, (sum, count) -> sum + Math.min(count, Conditions.UNLIMITED - sum));
  }

  /**
   * Shares a count among items in order of cost: first the least counts, and then as many as each
   * allows.
   */
  public static long[] cheapestFirst(long count, long[] least, long[] most) {
    long[] counts = least.clone();
    long left = count - Arrays.stream(least).sum();
    for (int i = 0; i < counts.length && left > 0; i++) {
      long more = Math.min(left, most[i] - least[i]);
      counts[i] += more;
      left -= more;
    }
    return counts;
  }

  /** The sum of a function of each part's cost in a scenario, with the items of size 0. */
  private BigDecimal sum(int scenario, Partition partition, DoubleUnaryOperator function) {
    BigDecimal sum =
        partition.exactCost(
            size ->
                items.containsKey(size)
                    ? 0
                    : function.applyAsDouble(costs.get(scenario).applyAsDouble(size)));
    for (Map.Entry<Integer, List<Item>> size : items.entrySet()) {
      List<Item> own = size.getValue();
      long[] counts =
          cheapestFirst(
              size.getKey() == 0
                  ? wanted(0, Conditions.CountRange.ANY)
                  : partition.count(size.getKey()),
              own.stream().mapToLong(Item::minCount).toArray(),
              own.stream().mapToLong(Item::maxCount).toArray());
      for (int i = 0; i < counts.length; i++) {
        sum =
            sum.add(
                new BigDecimal(function.applyAsDouble(own.get(i).cost()))
                    .multiply(BigDecimal.valueOf(counts[i])));
      }
    }
    return sum;
  }

  /** The value for a cost that a result gives. The same change of sign leads back. */
  public BigDecimal ofReported(BigDecimal cost) {
    return negated ? cost.negate() : cost;
  }

  public BigDecimal value(Partition partition) {
    return IntStream.range(0, costs.size())
        .mapToObj(
            i -> sum(i, partition, cost -> cost).subtract(baselines.get(i).exactCost(costs.get(i))))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** How far apart two partitions' values may be and still agree. */
  public BigDecimal tolerance(Partition one, Partition other) {
    return magnitude(one, other).multiply(TOLERANCE);
  }

  /** What a tolerance between two partitions is relative to. */
  public BigDecimal magnitude(Partition one, Partition other) {
    BigDecimal magnitude = BigDecimal.ZERO;
    for (int i = 0; i < costs.size(); i++) {

      for (Partition partition : List.of(one, other, baselines.get(i))) {
        magnitude = magnitude.max(sum(i, partition, Math::abs));
      }
    }
    return magnitude;
  }
}
