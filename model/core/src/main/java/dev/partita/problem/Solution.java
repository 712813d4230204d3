package dev.partita.problem;

import dev.partita.problem.internal.CostOverflowException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An answer: a count for each item, the partition that those make, and its cost. For a problem with
 * scenarios, the cost is the minimax value. Immutable.
 */
public final class Solution {
  private final Partition partition;
  private final double cost;

  /** Null for an answer that is given in parts alone. */
  private final @Nullable IntegerPartitionProblem problem;

  /** Null if they are the best items for the partition, which are worked out when asked for. */
  private final @Nullable Basket basket;

  private Solution(
      Partition partition,
      double cost,
      @Nullable IntegerPartitionProblem problem,
      @Nullable Basket basket) {
    this.partition = partition;
    this.cost = cost;
    this.problem = problem;
    this.basket = basket;
  }

  /**
   * An answer in parts alone, as an outside program or a stored result gives it. It stands for the
   * partition's best items, and {@link #withItemsOf} says which those are. It cannot answer a
   * problem that {@link IntegerPartitionProblem#hasChoices() has choices}.
   */
  public Solution(Partition partition, double cost) {
    this(partition, cost, null, null);
  }

  /**
   * The same with an exact cost, which is rounded.
   *
   * @throws ArithmeticException if it overflows a double
   */
  public static Solution of(Partition partition, BigDecimal cost) {
    double rounded = cost.doubleValue();
    if (Double.isInfinite(rounded)) {
      throw new CostOverflowException(
          String.format(
              "the total cost of %s is %s, which overflows a double; divide all costs by a"
                  + " constant",
              partition, cost.round(new MathContext(3))));
    }
    return new Solution(partition, rounded);
  }

  /**
   * The answer that has so many of each of a problem's items. Its cost is the sum of theirs, so a
   * minimax needs {@link #withCost} too. It does not check the total, the stock or the conditions.
   *
   * @throws IllegalArgumentException as {@link ItemList#partition} does
   * @throws ArithmeticException if the cost overflows a double
   */
  public static Solution of(IntegerPartitionProblem problem, long[] counts) {
    ItemList items = problem.items();
    boolean maximize = problem.conditions().maximize();
    Basket own = Basket.of(items, counts, maximize);
    Solution parts = of(own.partition(), own.exactCost());
    boolean isBest = !problem.hasChoices() && own.equals(Basket.best(problem, parts.partition));
    return new Solution(parts.partition, parts.cost, problem, isBest ? null : own);
  }

  /** This answer as one to a problem, with that problem's best items unless it has others. */
  public Solution withItemsOf(IntegerPartitionProblem solved) {
    return basket == null ? new Solution(partition, cost, solved, null) : this;
  }

  /** The same counts with another cost. */
  public Solution withCost(double other) {
    return new Solution(partition, other, problem, basket);
  }

  /** How many parts there are of each size. */
  public Partition partition() {
    return partition;
  }

  /** The cost, or the value if the greatest sum wins. */
  public double cost() {
    return cost;
  }

  /**
   * Each item's count, in the order of the problem's {@link IntegerPartitionProblem#items() items}.
   *
   * @throws IllegalStateException for an answer that is given in parts alone
   */
  public long[] counts() {
    return basket().counts();
  }

  /**
   * The items in use, by falling size, and then best first.
   *
   * @throws IllegalStateException for an answer that is given in parts alone
   */
  public List<Item.Use> uses() {
    return basket().uses();
  }

  /**
   * The sum of the items' costs, with no rounding.
   *
   * @throws IllegalStateException for an answer that is given in parts alone
   */
  public BigDecimal exactCost() {
    return basket().exactCost();
  }

  /** Whether it has the best items for its partition, so that the parts say all. */
  public boolean hasBestItems() {
    return basket == null;
  }

  private Basket basket() {
    if (problem == null) {
      throw new IllegalStateException(
          "the answer " + partition + " is given in parts alone; call withItemsOf(problem) first");
    }
    return basket != null ? basket : Basket.best(problem, partition);
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that
        && partition.equals(that.partition)
        && Double.compare(cost, that.cost) == 0
        && Objects.equals(basket, that.basket);
  }

  @Override
  public int hashCode() {
    return Objects.hash(partition, cost, basket);
  }

  /** For people, as in {@code 100 + 25 + 12 at 416}. */
  @Override
  public String toString() {
    return partition + " at " + Words.plain(cost);
  }
}
