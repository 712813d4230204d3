package dev.partita.analysis;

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
 * @param margin half the width of its 95% interval; empty for a single batch
 */
public record Difference(Strategy strategy, Strategy against, double tests, OptionalDouble margin) {
  private static final int BLOCKS = 20;

  /** Whether the interval excludes zero. */
  public boolean isDistinguishable() {
    return margin.isPresent() && Math.abs(tests) > margin.getAsDouble();
  }

  static Difference of(Strategy strategy, Strategy against, double[] own, double[] other) {
    double[] blocks = new double[Math.min(BLOCKS, own.length)];
    for (int batch = 0; batch < own.length; batch++) {
      blocks[(int) ((long) batch * blocks.length / own.length)] += own[batch] - other[batch];
    }
    return new Difference(
        strategy,
        against,
        Arrays.stream(blocks).sum(),
        blocks.length < 2
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                TDistribution.of(blocks.length - 1.0).inverseCumulativeProbability(0.975)
                    * Math.sqrt(blocks.length * Variance.of(blocks).getAsDouble())));
  }
}
