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
          String.format(
              "the total cost of %s is %s, which overflows a double; divide all costs by a"
                  + " constant",
              partition, cost.round(new MathContext(3))));
    }
    return new Solution(partition, rounded);
  }
}
