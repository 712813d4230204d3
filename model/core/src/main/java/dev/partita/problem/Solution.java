package dev.partita.problem;

import dev.partita.problem.internal.CostOverflowException;
import java.math.BigDecimal;
import java.math.MathContext;

/** A partition with its cost, which for a problem with scenarios is the minimax value. */
public record Solution(Partition partition, double cost) {
  /**
   * Rounds an exact cost.
   *
   * @throws ArithmeticException if it overflows a double
   */
  public static Solution of(Partition partition, BigDecimal cost) {
    double rounded = cost.doubleValue();
    if (Double.isInfinite(rounded)) {
      throw new CostOverflowException(
          "the total cost of "
              + partition
              + " is "
              + cost.round(new MathContext(3))
              + ", which overflows a double; divide all costs by a constant");
    }
    return new Solution(partition, rounded);
  }
}
