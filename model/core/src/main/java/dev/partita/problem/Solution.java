package dev.partita.problem;

import dev.partita.internal.CostOverflowException;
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
  /**
   * The parts of an answer.
   *
   * @param basket null if the items are the best for the partition, which are worked out when asked
   *     for
   */
  private record Parts(Partition partition, @Nullable Basket basket) {}

  private final double cost;

  /** Null for an answer that is given in parts alone. */
  private final @Nullable IntegerPartitionProblem problem;

  /** The count of each item, if the answer was given so. */
  private final long @Nullable [] counts;

  /** Null until they are asked for, since they take a sort. Threads that race make equal ones. */
  private volatile @Nullable Parts parts;

  private Solution(
      double cost,
      @Nullable IntegerPartitionProblem problem,
      long @Nullable [] counts,
      @Nullable Parts parts) {
    this.cost = cost;
    this.problem = problem;
    this.counts = counts;
    this.parts = parts;
  }

  /**
   * An answer in parts alone, as an outside program or a stored result gives it. It stands for the
   * partition's best items, and {@link #withItemsOf} says which those are. It cannot answer a
   * problem that {@link IntegerPartitionProblem#hasChoices() has choices}.
   */
  public Solution(Partition partition, double cost) {
    this(cost, null, null, new Parts(partition, null));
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
    Basket own = Basket.of(problem.items(), counts, problem.conditions().maximize());
    Parts parts = parts(problem, own);
    return new Solution(of(parts.partition, own.exactCost()).cost, problem, null, parts);
  }

  /**
   * The same with a cost that the caller has worked out. It takes only a copy of the counts, and
   * checks them when the partition or the items in use are first asked for.
   */
  public static Solution of(IntegerPartitionProblem problem, long[] counts, double cost) {
    return new Solution(cost, problem, counts.clone(), null);
  }

  private static Parts parts(IntegerPartitionProblem problem, Basket own) {
    Partition partition = own.partition();
    boolean isBest = !problem.hasChoices() && own.equals(Basket.best(problem, partition));
    return new Parts(partition, isBest ? null : own);
  }

  private Parts parts() {
    Parts known = parts;
    if (known == null) {
      IntegerPartitionProblem own = Objects.requireNonNull(problem);
      known =
          parts(
              own,
              Basket.of(own.items(), Objects.requireNonNull(counts), own.conditions().maximize()));
      parts = known;
    }
    return known;
  }

  /** This answer as one to a problem, with that problem's best items unless it has others. */
  public Solution withItemsOf(IntegerPartitionProblem solved) {
    return solved.equals(problem) || !hasBestItems()
        ? this
        : new Solution(cost, solved, null, parts());
  }

  /** The same counts with another cost. */
  public Solution withCost(double other) {
    return new Solution(other, problem, counts, counts == null ? parts() : null);
  }

  /** How many parts there are of each size. */
  public Partition partition() {
    return parts().partition;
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
    return counts != null ? counts.clone() : basket().counts();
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
    return parts().basket == null;
  }

  private Basket basket() {
    if (problem == null) {
      throw new IllegalStateException(
          "the answer "
              + partition()
              + " is given in parts alone; call withItemsOf(problem) first");
    }
    Basket own = parts().basket;
    return own != null ? own : Basket.best(problem, partition());
  }

  @Override
  @SuppressWarnings("exports") // A caller needs no JSpecify to compile against this.
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that
        && parts().equals(that.parts())
        && Double.compare(cost, that.cost) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(parts(), cost);
  }

  /** For people, as in {@code 100 + 25 + 12 at 416}. */
  @Override
  public String toString() {
    return partition() + " at " + Words.plain(cost);
  }
}
