package dev.partita.problem;

import dev.partita.problem.internal.Tabulated;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Refuses a problem whose parts may pass the total, and would gain by doing so without end. */
final class Covering {
  /** Sums must stay clear of the greatest long, about 9.2e18. */
  private static final double GREATEST_SUM = 9e18;

  private Covering() {}

  static void check(TableProblem problem) {
    Conditions conditions = problem.conditions();
    Tabulated.Table columns = problem.table();
    int[] sizes = columns.sizes();
    long[] stock = columns.stock();
    List<IntToDoubleFunction> scenarios =
        problem
            .scenarios()
            .map(all -> all.names().stream().map(all::costs).toList())
            .orElse(List.of());
    double sign = conditions.maximize() ? -1 : 1;
    boolean noNewSize =
        conditions.counts().values().stream().filter(range -> range.min() > 0).count()
            >= conditions.maxDistinctSizes();
    double sum = (double) problem.total();
    for (int i = 0; i < sizes.length; i++) {
      int size = sizes[i];
      Conditions.CountRange range = conditions.counts().get(size);
      long least = range == null ? 0 : range.min();
      boolean gains = scenarios.isEmpty() && sign * columns.costs()[i] < 0;
      for (IntToDoubleFunction cost : scenarios) {
        gains |= sign * cost.applyAsDouble(size) < 0;
      }
      gains &= !(noNewSize && least == 0);
      long most = Math.min(conditions.maxParts(), stock == null ? Conditions.UNLIMITED : stock[i]);
      if (gains && most == Conditions.UNLIMITED) {
        throw new IllegalArgumentException(
            "there is no optimum"
                + (problem.scenarios().isPresent() ? " in some scenario" : "")
                + ", since the problem is unbounded: the parts may add up to more than "
                + problem.total()
                + ", and size "
                + size
                + (conditions.maximize() ? " has a positive value" : " has a negative cost")
                + " and no limit; give it a greatest count, or limit the number of parts");
      }
      sum += (double) (gains ? most : Math.min(least, stock == null ? least : stock[i])) * size;
    }
    sum += sizes.length == 0 ? 0 : (double) conditions.minParts() * sizes[sizes.length - 1];
    if (sum > GREATEST_SUM) {
      throw new IllegalArgumentException(
          "the parts could add up to more than 9e18; lower the total or the limits");
    }
  }
}
