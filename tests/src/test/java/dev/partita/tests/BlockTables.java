package dev.partita.tests;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Polytope;
import dev.partita.solvers.ortools.OrToolsBlocks;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Times SCIP on orders that share stock, with one row for each order and with a block for each. The
 * argument is a seed. docs/embedding.md has the command.
 */
public final class BlockTables {
  private static final Map<Integer, Double> PRICES =
      Map.of(1, 4.5, 6, 21.0, 12, 39.0, 25, 78.0, 40, 122.0, 60, 186.0, 100, 299.0);
  private static final int LIMIT_MILLIS = 10_000;

  private BlockTables() {}

  public static void main(String[] args) {
    Loader.loadNativeLibraries();
    for (int[] shape : new int[][] {{5, 100}, {5, 1_000}, {5, 10_000}, {50, 100}, {200, 100}}) {
      int[] totals =
          new SplittableRandom(Long.parseLong(args[0]))
              .ints(shape[0], shape[1] / 2, shape[1] * 3 / 2)
              .toArray();
      System.out.printf(
          "%d orders of about %d | one row: %s | blocks: %s%n",
          shape[0], shape[1], solve(totals, false), solve(totals, true));
    }
  }

  private static String solve(int[] totals, boolean blocks) {
    long start = System.nanoTime();
    MPSolver scip = model("SCIP", totals, blocks);
    boolean optimal = scip.solve() == MPSolver.ResultStatus.OPTIMAL;
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    String said =
        optimal ? String.format("%.1f in %.2f s", scip.objective().value(), seconds) : "no optimum";
    scip.delete();
    MPSolver glop = model("GLOP", totals, blocks);
    String bound =
        glop.solve() == MPSolver.ResultStatus.OPTIMAL
            ? String.format("%.1f", glop.objective().value())
            : "none";
    glop.delete();
    return said + ", LP bound " + bound;
  }

  /** Each size but 1 has stock for a fifth of all that is ordered. */
  private static MPSolver model(String name, int[] totals, boolean blocks) {
    MPSolver solver = MPSolver.createSolver(name);
    solver.setTimeLimit(LIMIT_MILLIS);
    Map<Integer, MPConstraint> stock = new TreeMap<>();
    new TreeSet<>(PRICES.keySet())
        .forEach(
            size ->
                stock.put(
                    size,
                    solver.makeConstraint(
                        0,
                        size == 1
                            ? Double.POSITIVE_INFINITY
                            : Math.floorDiv(Arrays.stream(totals).sum(), 5 * size))));
    for (int order = 0; order < totals.length; order++) {
      Map<Integer, MPVariable> counts = new TreeMap<>();
      if (blocks) {
        Polytope block =
            Polytope.of(
                IntegerPartitionProblem.of(totals[order], PRICES),
                SolveOptions.defaults().withFormulation(Formulation.COMPACT));
        counts.putAll(
            OrToolsBlocks.add(
                solver, "order" + order, name.equals("GLOP") ? block : block.withWholeCounts()));
      } else {
        MPConstraint row = solver.makeConstraint(totals[order], totals[order]);
        stock
            .keySet()
            .forEach(size -> counts.put(size, solver.makeIntVar(0, Double.POSITIVE_INFINITY, "")));
        counts.forEach((size, count) -> row.setCoefficient(count, size));
      }
      counts.forEach(
          (size, count) -> {
            solver.objective().setCoefficient(count, PRICES.get(size));
            stock.get(size).setCoefficient(count, 1);
          });
    }
    return solver;
  }
}
