package dev.partita.solvers.internal.dp.residue;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Cases;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;

/**
 * For a total near the Frobenius number. Few partitions make such a total, or none, and the LP
 * knows nothing of that (Aardal and Lenstra, 2004). The {@link AperySet} shows whether there is
 * one, and often that each has most of its sum in one of a few sets of parts. What each of those
 * sets leaves is then solved. Otherwise this gives up, and later searches use the set to drop
 * states.
 */
public final class AperySearch {
  /** About a quarter of a second. */
  private static final long MAX_STEPS = 50_000_000;

  /** With a size this small, hardly any sum cannot be made. */
  private static final int SMALL = 16;

  private AperySearch() {}

  public static boolean applies(Subproblem problem) {
    Instance instance = problem.instance;
    int smallest = instance.sizes()[0];
    return smallest > SMALL
        && smallest <= ResidueTable.MAX_MODULUS
        && nanos(instance) <= MAX_STEPS
        && instance.limits().isUnconstrained()
        && instance.total() / smallest < instance.largest()
        && problem.makesSum == null
        && problem.hasLp()
        && problem.incumbent().moves().count > 1;
  }

  /** About the work that the set takes, at a nanosecond for each step. */
  public static double nanos(Instance instance) {
    return (double) instance.sizes()[0] * instance.sizes().length;
  }

  public static Search solve(Subproblem problem) {
    AperySet set = new AperySet(problem.instance.sizes());
    PrimitiveIterator.OfInt sizes = Arrays.stream(problem.instance.sizes()).iterator();
    Search filling =
        () -> {
          problem.context.statistics().count(set.add(sizes.nextInt()));
          return sizes.hasNext() ? null : Outcome.GAVE_UP;
        };
    return filling
        .then(filled -> branch(problem, set))
        .map(outcome -> outcome.gaveUp() ? outcome : outcome.withNote(""));
  }

  private static Search branch(Subproblem problem, AperySet set) {
    long total = problem.instance.total();
    if (!set.makes(total)) {
      return Search.ended(Outcome.INFEASIBLE);
    }
    problem.makesSum = set::makes;
    List<Partition> bulks = set.bulks(total);
    return bulks.isEmpty()
        ? Search.ended(Outcome.GAVE_UP)
        : new Cases(problem.instance, bulks.stream().map(problem::solveWith).toList());
  }
}
