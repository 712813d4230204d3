package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.problem.Partition;
import org.jspecify.annotations.Nullable;

/** What to expect of one pool, for each size up to a largest, under one distribution. */
final class PoolFigures {
  private final Assay assay;
  private final SymmetricDistribution distribution;
  private final double @Nullable [] sterrett;
  private final Dilution.@Nullable Effect diluted;

  PoolFigures(Testing testing, SymmetricDistribution distribution, int largest) {
    testing.check();
    assay = testing.assay();
    this.distribution = distribution;
    sterrett =
        testing.protocol() == Protocol.STERRETT
            ? Sterrett.expectedTests(distribution, largest)
            : null;
    Dilution dilution = testing.dilution();
    if (dilution != null) {
      dilution.requireSize(largest);
    }
    diluted = dilution == null ? null : dilution.under(distribution, largest);
  }

  /** The split is null unless the pool has three stages. */
  double tests(int size, @Nullable Partition split) {
    if (sterrett != null) {
      return sterrett[size];
    }
    if (diluted != null) {
      return size == 1 ? 1 : 1 + size * alarm(diluted, size);
    }
    if (split == null) {
      return assay.dorfmanTests(size, distribution.positive(size));
    }
    double tests = 1;
    for (Partition.Part part : split.parts()) {
      tests += (double) part.count() * subPoolTests(size, part.size());
    }
    return tests;
  }

  private double alarm(Dilution.Effect effect, int size) {
    return assay.falseAlarm() * distribution.negative(size) + effect.found[size];
  }

  /** The share of positives that Dorfman pools of this size miss, in the pool or in the retest. */
  double missRate(int size) {
    return size == 1 ? lost(1) : lost(size) + (1 - lost(size)) * lost(1);
  }

  private double lost(int size) {
    return diluted == null ? 1 - assay.sensitivity() : diluted.lost[size];
  }

  /** The expected positives that one Dorfman pool misses. */
  double missed(int size) {
    return size * distribution.prevalence() * missRate(size);
  }

  double subPoolTests(int size, int subSize) {
    double retests =
        subSize == 1
            ? 0
            : subSize
                * assay.alarmTwice(distribution.positive(size), distribution.positive(subSize));
    return assay.alarm(distribution.positive(size)) + retests;
  }

  /** Adds the calls for specimens that are in pools of a size, and sub-pools of another. */
  void addCalls(Confusion confusion, double specimens, int size, int subSize) {
    if (diluted != null) {
      double prevalence = distribution.prevalence();
      double testedNegative =
          size == 1
              ? 1 - prevalence
              : Math.max(0, alarm(diluted, size) - prevalence * (1 - lost(size)));
      confusion.addRates(
          specimens, prevalence, missRate(size), testedNegative * assay.falseAlarm());
    } else if (subSize == 1) {
      confusion.addDorfman(specimens, distribution.prevalence(), size, distribution.positive(size));
    } else {
      confusion.add(
          specimens,
          distribution.prevalence(),
          distribution.positive(subSize),
          distribution.positive(size));
    }
  }
}
