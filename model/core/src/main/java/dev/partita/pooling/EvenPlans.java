package dev.partita.pooling;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Trades mean tests for the chance of passing a capacity. That chance is no sum over the pools, so
 * it makes no partition problem, and it does not fall steadily with their number. So every even
 * plan is tried: one for each number of pools, with sizes that differ by at most one.
 */
final class EvenPlans {
  /** All the plans together may take a few seconds. */
  private static final double MOST_STEPS = 4 * PositivePools.MOST_STEPS;

  /** A chance that is lower by less than this share differs only by rounding. */
  private static final double ROUNDING = 1e-9;

  private record Candidate(Partition pools, double tests) {}

  private EvenPlans() {}

  /** The plans that no other beats on both counts. The problem gives the limits and the means. */
  static List<Partition> efficient(
      IntegerPartitionProblem problem, Assay assay, double[] alpha, long capacity) {
    List<Candidate> efficient = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (Candidate plan : candidates(problem, assay, alpha.length, capacity)) {
      double chance =
          plan.pools.partCount() > capacity
              ? 1
              : PositivePools.tests(plan.pools, assay, alpha).above(capacity);
      if (chance < least * (1 - ROUNDING)) {
        efficient.removeIf(earlier -> earlier.tests >= plan.tests);
        efficient.add(plan);
        least = chance;
      }
      if (least == 0) {
        break;
      }
    }
    return efficient.stream().map(Candidate::pools).toList();
  }

  /**
   * The even plans within the limits, from the fewest expected tests. Those with more pools than
   * the capacity are sure to pass it, so only the cheapest of them is kept.
   */
  private static List<Candidate> candidates(
      IntegerPartitionProblem problem, Assay assay, int positives, long capacity) {
    int total = (int) problem.total();
    int[] allowed = problem.sizes();
    List<Candidate> candidates = new ArrayList<>();
    Candidate sureToPass = null;
    double steps = 0;
    for (int count = 1; count <= total; count++) {
      int size = total / count;
      long larger = total % count;
      Partition pools = Partition.ofCounts(Map.of(size, count - larger, size + 1, larger));
      if (!pools.parts().stream().allMatch(part -> Arrays.binarySearch(allowed, part.size()) >= 0)
          || !problem.conditions().admits(pools)) {
        continue;
      }
      Candidate plan = new Candidate(pools, problem.costOf(pools));
      if (count <= capacity) {
        candidates.add(plan);
        steps += total + PositivePools.steps(pools, assay, positives);
      } else if (sureToPass == null || plan.tests < sureToPass.tests) {
        sureToPass = plan;
      }
      if (steps > MOST_STEPS) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "together they would take more than the limit of %,.0f steps; allow fewer sizes",
                MOST_STEPS));
      }
    }
    if (sureToPass != null) {
      candidates.add(sureToPass);
    }
    candidates.sort(Comparator.comparingDouble(Candidate::tests));
    return candidates;
  }
}
