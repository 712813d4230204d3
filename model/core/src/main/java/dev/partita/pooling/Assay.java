package dev.partita.pooling;

/**
 * A test's chances of calling a positive sample positive, and a negative one negative. Errors are
 * independent given the true statuses. Without a {@link Dilution}, the chances hold for any pool.
 */
public record Assay(double sensitivity, double specificity) {
  /** A test that never errs. */
  public static final Assay PERFECT = new Assay(1, 1);

  /** Requires both chances to be above 0 and at most 1. */
  public Assay {
    check("sensitivity", sensitivity);
    check("specificity", specificity);
  }

  private static void check(String name, double value) {
    if (!(value > 0 && value <= 1)) {
      throw new IllegalArgumentException(
          "the " + name + " is " + value + "; it must be above 0 and at most 1, such as 0.95");
    }
  }

  /** Whether a positive sample tests positive at least as often as a negative one does. */
  public boolean isInformative() {
    return sensitivity + specificity >= 1;
  }

  double falseAlarm() {
    return 1 - specificity;
  }

  /** How much more often a positive sample tests positive than a negative one. */
  double contrast() {
    return sensitivity - falseAlarm();
  }

  /** The chance of a positive test, for a pool that holds a positive with this chance. */
  double alarm(double positive) {
    return falseAlarm() + contrast() * positive;
  }

  /** The chance that a pool, and then a sub-pool of it, both test positive. */
  double alarmTwice(double poolPositive, double subPoolPositive) {
    return falseAlarm() * alarm(poolPositive) + sensitivity * contrast() * subPoolPositive;
  }

  /** The expected tests of one Dorfman pool that holds a positive with this chance. */
  public double dorfmanTests(int size, double positive) {
    return size == 1 ? 1 : 1 + size * alarm(positive);
  }

  /** The variance of one Dorfman pool's tests. */
  double dorfmanVariance(int size, double positive) {
    return size == 1 ? 0 : (double) size * size * alarm(positive) * (1 - alarm(positive));
  }

  /**
   * The covariance of two disjoint pools' tests, from the chances that each, and either, is
   * positive.
   */
  double dorfmanCovariance(
      int size, int otherSize, double positive, double otherPositive, double eitherPositive) {
    double statuses = positive + otherPositive - eitherPositive - positive * otherPositive;
    return size == 1 || otherSize == 1
        ? 0
        : (double) size * otherSize * contrast() * contrast() * statuses;
  }
}
