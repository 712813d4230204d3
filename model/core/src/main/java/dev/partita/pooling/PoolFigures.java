package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.problem.Partition;
import org.jspecify.annotations.Nullable;

/** What to expect of one pool, for each size up to a largest, under one distribution. */
final class PoolFigures {
  private final Assay assay;
  private final SymmetricDistribution law;
  private final double @Nullable [] sterrett;

  PoolFigures(Testing testing, SymmetricDistribution law, int largest) {
    testing.check();
    assay = testing.assay();
    this.law = law;
    sterrett =
        testing.protocol() == Protocol.STERRETT ? Sterrett.expectedTests(law, largest) : null;
  }

  /** The split is null unless the pool has three stages. */
  double tests(int size, @Nullable Partition split) {
    if (sterrett != null) {
      return sterrett[size];
    }
    if (split == null) {
      return assay.dorfmanTests(size, law.positive(size));
    }
    double tests = 1;
    for (Partition.Part part : split.parts()) {
      tests += (double) part.count() * subPoolTests(size, part.size());
    }
    return tests;
  }

  double subPoolTests(int size, int subSize) {
    double retests =
        subSize == 1 ? 0 : subSize * assay.alarmTwice(law.positive(size), law.positive(subSize));
    return assay.alarm(law.positive(size)) + retests;
  }

  /** Adds the calls for specimens that are in pools of a size, and sub-pools of another. */
  void addCalls(Confusion confusion, double specimens, int size, int subSize) {
    if (subSize == 1) {
      confusion.addDorfman(specimens, law.prevalence(), size, law.positive(size));
    } else {
      confusion.add(specimens, law.prevalence(), law.positive(subSize), law.positive(size));
    }
  }
}
