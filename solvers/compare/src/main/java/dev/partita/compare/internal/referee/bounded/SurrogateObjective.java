package dev.partita.compare.internal.referee.bounded;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/**
 * A weighted mean of the scenarios, with its {@link ExactRelaxation}. A partition's worst score is
 * at least any such mean, so only partitions with a low mean can win. The weights decide only how
 * many those are. With one scenario the mean is the score.
 */
final class SurrogateObjective {
  /** Fine enough that a million parts see the weights' error as about one part's cost. */
  private static final long WEIGHTS = 1L << 20;

  private static final int STEPS_PER_COST = 60;

  final ExactRelaxation relaxation;
  private final long[] weights;

  /** The weighted sum of the baselines. */
  private final BigInteger baseline;

  private SurrogateObjective(ExactRelaxation relaxation, long[] weights, BigInteger baseline) {
    this.relaxation = relaxation;
    this.weights = weights;
    this.baseline = baseline;
  }

  /**
   * Moves ever smaller weights between scenarios while that raises the bound, on up to half the
   * budget. Empty if the limits cannot be met.
   */
  static Optional<SurrogateObjective> of(Scores scores, CountBounds limits, Budget budget) {
    int scenarios = scores.costs.length;
    long[] even = new long[scenarios];
    Arrays.fill(even, scenarios == 1 ? 1 : WEIGHTS);
    Optional<SurrogateObjective> best = weighted(scores, limits, even, budget);
    long reserve = budget.left() / 2;
    for (long step = WEIGHTS; step > 0 && best.isPresent() && budget.left() > reserve; ) {
      SurrogateObjective before = best.get();
      for (int pair = 0; pair < scenarios * scenarios && budget.left() > reserve; pair++) {
        SurrogateObjective now = best.orElseThrow();
        long[] moved = now.weights.clone();
        moved[pair / scenarios] += step;
        moved[pair % scenarios] -= step;
        if (pair / scenarios != pair % scenarios && moved[pair % scenarios] >= 0) {
          best =
              weighted(scores, limits, moved, budget)
                  .filter(now::isBelow)
                  .or(() -> Optional.of(now));
        }
      }
      step = Arrays.equals(before.weights, best.orElseThrow().weights) ? step / 2 : step;
    }
    return best;
  }

  private static Optional<SurrogateObjective> weighted(
      Scores scores, CountBounds limits, long[] weights, Budget budget) {
    budget.spend((long) STEPS_PER_COST * weights.length * limits.sizes.length);
    BigInteger[] costs = new BigInteger[limits.sizes.length];
    Arrays.fill(costs, BigInteger.ZERO);
    BigInteger sum = BigInteger.ZERO;
    for (int s = 0; s < weights.length; s++) {
      BigInteger weight = BigInteger.valueOf(weights[s]);
      sum = sum.add(scores.baselines[s].multiply(weight));
      for (int i = 1; i < costs.length; i++) {
        BigInteger cost = scores.costs[s][i - 1];
        costs[i] = costs[i].add(weights[s] == 1 ? cost : cost.multiply(weight));
      }
    }
    BigInteger baseline = sum;
    return ExactRelaxation.of(limits, costs, budget)
        .map(relaxation -> new SurrogateObjective(relaxation, weights, baseline));
  }

  private boolean isBelow(SurrogateObjective other) {
    return allowance(BigInteger.ZERO)
            .multiply(BigInteger.valueOf(other.relaxation.modulus))
            .compareTo(
                other.allowance(BigInteger.ZERO).multiply(BigInteger.valueOf(relaxation.modulus)))
        > 0;
  }

  /** The most that a partition of at most this score can pay in the relaxation's reduced costs. */
  BigInteger allowance(BigInteger score) {
    return score
        .multiply(BigInteger.valueOf(Arrays.stream(weights).sum()))
        .add(baseline)
        .multiply(BigInteger.valueOf(relaxation.modulus))
        .subtract(relaxation.bound);
  }

  /** Whether the reduced costs order partitions as their scores do. */
  boolean isExact() {
    return weights.length == 1;
  }
}
