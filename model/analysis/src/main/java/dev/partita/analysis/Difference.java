package dev.partita.analysis;

import dev.partita.history.History;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How many more tests one strategy used than another on the same batches.
 *
 * <p>Neighbouring batches are alike when prevalence drifts, so the interval is Student's over up to
 * 20 consecutive blocks of batches, not over single batches.
 *
 * @param strategy the one whose tests are counted
 * @param against the one whose tests are subtracted
 * @param tests the difference in all
 * @param margin half the width of its 95% interval; empty where the batches are too few to give one
 */
public record Difference(Strategy strategy, Strategy against, double tests, OptionalDouble margin) {
  static final int BLOCKS = 20;

  /** Whether the interval excludes zero. */
  public boolean isDistinguishable() {
    return margin.isPresent() && Math.abs(tests) > margin.getAsDouble();
  }

  /**
   * With few positives most batches are alike, so the margin would be near zero, and is dropped.
   */
  Difference judgedOn(History history) {
    return Evidence.hasFewPositives(history)
        ? new Difference(strategy, against, tests, OptionalDouble.empty())
        : this;
  }

  static int pairs(int candidates) {
    return candidates * (candidates - 1) / 2;
  }

  static Difference of(Strategy strategy, Strategy against, double[] own, double[] other) {
    return of(strategy, against, own, other, 1);
  }

  /**
   * The interval holds at 95% together with those of as many comparisons in all, by Bonferroni's
   * rule.
   */
  static Difference of(
      Strategy strategy, Strategy against, double[] own, double[] other, int comparisons) {
    double[] blocks = new double[Math.min(BLOCKS, own.length)];
    for (int batch = 0; batch < own.length; batch++) {
      blocks[(int) ((long) batch * blocks.length / own.length)] += own[batch] - other[batch];
    }
    return new Difference(
        strategy, against, Arrays.stream(blocks).sum(), marginOfSum(blocks, comparisons));
  }

  static OptionalDouble marginOfSum(double[] blocks, int comparisons) {
    return blocks.length < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            TDistribution.of(blocks.length - 1.0)
                    .inverseCumulativeProbability(1 - 0.025 / comparisons)
                * Math.sqrt(blocks.length * Variance.of(blocks).getAsDouble()));
  }
}
