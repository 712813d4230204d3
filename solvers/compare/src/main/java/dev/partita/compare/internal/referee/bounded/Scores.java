package dev.partita.compare.internal.referee.bounded;

import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.compare.internal.referee.value.WholeColumns;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.math.BigInteger;
import java.util.Arrays;

/** Whole numbers that put partitions in the same order as their exact values do. */
final class Scores {

  /** Which of two partitions of equal value scores less. */
  enum Ties {
    ANY,
    FEWEST_PARTS,
    /** For a {@link SlackEquation}, whose size 1 is no part. */
    FEWEST_PARTS_BUT_ONES;

    static Ties of(boolean fewestParts) {
      return fewestParts ? FEWEST_PARTS : ANY;
    }
  }

  final WholeColumns columns;

  /** The score of one part, by scenario and then by column. */
  final BigInteger[][] costs;

  /** What each scenario's score is measured from. */
  final BigInteger[] baselines;

  /**
   * To break ties, costs are multiplied by more than any number of parts and each part adds 1. So
   * the parts decide only between equal costs.
   */
  Scores(IntegerPartitionProblem problem, Valuation valuation, Ties ties) {
    boolean fewestParts = ties != Ties.ANY;
    columns = new WholeColumns(problem, valuation);
    int[] sizes = columns.sizes;
    costs = columns.costs;
    BigInteger factor =
        fewestParts && sizes.length > 0
            ? BigInteger.valueOf(
                    problem.conditions().sense() == Sense.AT_LEAST
                        ? problem.conditions().maxParts()
                        : problem.total() / sizes[0])
                .add(BigInteger.ONE)
            : BigInteger.ONE;
    baselines = new BigInteger[costs.length];
    Arrays.setAll(baselines, s -> sum(costs[s], valuation.baselines.get(s)).multiply(factor));
    for (int s = 0; fewestParts && s < costs.length; s++) {
      BigInteger[] row = costs[s];
      for (int i = 0; i < row.length; i++) {
        boolean counts = sizes[i] != 1 || ties != Ties.FEWEST_PARTS_BUT_ONES;
        row[i] = row[i].multiply(factor).add(counts ? BigInteger.ONE : BigInteger.ZERO);
      }
    }
  }

  /** The worst score over the scenarios. */
  BigInteger of(Partition partition) {
    BigInteger worst = of(0, partition);
    for (int s = 1; s < costs.length; s++) {
      worst = worst.max(of(s, partition));
    }
    return worst;
  }

  BigInteger of(int scenario, Partition partition) {
    return sum(costs[scenario], partition).subtract(baselines[scenario]);
  }

  private BigInteger sum(BigInteger[] row, Partition partition) {
    BigInteger sum = BigInteger.ZERO;
    for (Partition.Part part : partition.parts()) {
      sum = sum.add(columns.cost(row, part.size(), part.count()));
    }
    return sum;
  }
}
