package dev.partita.pooling;

import java.util.OptionalDouble;

/** Sums the expected true and false calls of a plan. */
final class Confusion {
  private final Assay assay;
  private double truePositives;
  private double falseNegatives;
  private double falsePositives;
  private double trueNegatives;

  Confusion(Assay assay) {
    this.assay = assay;
  }

  /**
   * Adds specimens that are called positive when every test in a chain is.
   *
   * @param chain the chance that each tested sample holds a positive: the specimen alone, then the
   *     ever larger pools that contain it
   */
  void add(double specimens, double... chain) {
    double sensitivity = assay.sensitivity();
    double found = Math.pow(sensitivity, chain.length);
    double falseCall = 0;
    for (int clean = 1; clean <= chain.length; clean++) {
      // The first `clean` samples hold no positive and the others do.
      double chance = (clean < chain.length ? chain[clean] : 1) - chain[clean - 1];
      falseCall +=
          chance
              * Math.pow(assay.falseAlarm(), clean)
              * Math.pow(sensitivity, chain.length - clean);
    }
    addRates(specimens, chain[0], 1 - found, falseCall);
  }

  /** {@code falseCall} is the chance that a specimen is negative and is called positive. */
  void addRates(double specimens, double prevalence, double missRate, double falseCall) {
    truePositives += specimens * prevalence * (1 - missRate);
    falseNegatives += specimens * prevalence * missRate;
    falsePositives += specimens * falseCall;
    trueNegatives += specimens * (1 - prevalence - falseCall);
  }

  void addDorfman(double specimens, double prevalence, int poolSize, double poolPositive) {
    if (poolSize == 1) {
      add(specimens, prevalence);
    } else {
      add(specimens, prevalence, poolPositive);
    }
  }

  Accuracy accuracy() {
    return new Accuracy(
        share(truePositives, falseNegatives),
        share(trueNegatives, falsePositives),
        share(truePositives, falsePositives),
        share(trueNegatives, falseNegatives));
  }

  private static OptionalDouble share(double part, double rest) {
    return part + rest > 0 ? OptionalDouble.of(part / (part + rest)) : OptionalDouble.empty();
  }
}
