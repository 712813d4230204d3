package dev.partita.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Polytope;
import dev.partita.solvers.ortools.OrToolsBlocks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Orders that share a stock of lots, as an integer program for SCIP. The orders' totals are the
 * sizes of an input.
 */
final class SharedStock {
  static final Map<Integer, Double> PRICES =
      new TreeMap<>(Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0, 40, 122.0, 60, 186.0, 100, 299.0));

  private SharedStock() {}

  /** The least cost, with one row for each order, or with a compact block for each. */
  static double solve(Input input, Duration limit, boolean hasBlocks) {
    Loader.loadNativeLibraries();
    MPSolver scip = MPSolver.createSolver("SCIP");
    scip.setTimeLimit(limit.toMillis());
    int all = Arrays.stream(input.sizes).sum();
    List<Map<Integer, MPVariable>> orders = new ArrayList<>();
    for (int total : input.sizes) {
      orders.add(hasBlocks ? block(scip, "order" + orders.size(), total) : row(scip, total));
    }
    PRICES.forEach(
        (size, price) -> {
          MPConstraint stock = scip.makeConstraint(0, size == 1 ? all : all / 5 / size);
          for (Map<Integer, MPVariable> counts : orders) {
            if (counts.containsKey(size)) {
              scip.objective().setCoefficient(counts.get(size), price);
              stock.setCoefficient(counts.get(size), 1);
            }
          }
        });
    MPSolverParameters exact = new MPSolverParameters();
    exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    // Every price is a multiple of a half.
    double cost =
        scip.solve(exact) == MPSolver.ResultStatus.OPTIMAL
            ? Math.rint(2 * scip.objective().value()) / 2
            : Double.NaN;
    scip.delete();
    return cost;
  }

  private static Map<Integer, MPVariable> row(MPSolver scip, int total) {
    MPConstraint row = scip.makeConstraint(total, total);
    Map<Integer, MPVariable> counts = new TreeMap<>();
    PRICES.keySet().forEach(size -> counts.put(size, scip.makeIntVar(0, total, "")));
    counts.forEach((size, count) -> row.setCoefficient(count, size));
    return counts;
  }

  private static Map<Integer, MPVariable> block(MPSolver scip, String name, int total) {
    SolveOptions compact = SolveOptions.defaults().withFormulation(Formulation.COMPACT);
    return OrToolsBlocks.add(
        scip,
        name,
        Polytope.of(IntegerPartitionProblem.of(total, PRICES), compact).withWholeCounts());
  }
}
