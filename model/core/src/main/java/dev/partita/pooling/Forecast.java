package dev.partita.pooling;

import java.util.OptionalDouble;

/**
 * What to expect of a plan, for one batch.
 *
 * @param specimens the specimens in the batch
 * @param prevalence the expected share of them that is positive
 * @param expectedTests the mean number of tests
 * @param testsStdDev its standard deviation; empty under any protocol but Dorfman's, with dilution,
 *     and for more specimens than the distribution describes
 * @param accuracy the accuracy of the final calls
 */
public record Forecast(
    long specimens,
    double prevalence,
    double expectedTests,
    OptionalDouble testsStdDev,
    Accuracy accuracy) {
  /** Specimens for each expected test. */
  public double efficiency() {
    return specimens / expectedTests;
  }

  /** The share of tests saved against testing each specimen alone; negative if there are more. */
  public double savedShare() {
    return 1 - expectedTests / specimens;
  }

  /** The expected positives that are called negative. */
  public double missed() {
    return specimens * prevalence * (1 - accuracy.sensitivity().orElse(1));
  }
}
