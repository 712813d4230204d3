package dev.partita.compare.internal.family;

import dev.partita.problem.IntegerPartitionProblem;
import java.util.SplittableRandom;

/**
 * A seeded generator of problems of one kind, for benchmarks and cross-checks. Its {@code toString}
 * is its name in output.
 */
public interface Family {
  /**
   * One problem. The same arguments always give the same one. Each family says what its scale is.
   */
  IntegerPartitionProblem generate(int scale, long seed);

  /** Random numbers of a constant's own, so that two families do not share their draws. */
  static SplittableRandom random(Enum<?> family, long seed) {
    return new SplittableRandom(31 * seed + family.name().hashCode());
  }
}
