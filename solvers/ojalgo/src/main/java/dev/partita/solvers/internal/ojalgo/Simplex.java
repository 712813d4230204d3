package dev.partita.solvers.internal.ojalgo;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Supervisor;
import dev.partita.solvers.internal.lp.FlowEngine;
import dev.partita.solvers.internal.network.StoredNetwork;
import java.util.Arrays;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.matrix.store.SparseStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Access2D;

/**
 * ojAlgo's tableau simplex, used directly: the modelling layer drops rows and loses their duals.
 */
final class Simplex {
  /** With more columns than this for each row, a sparse tableau beats a dense one. */
  private static final int WIDE = 40;

  /** A double, and its copy while ojAlgo builds the tableau. */
  static final double BYTES_PER_ENTRY = 2.0 * Double.BYTES;

  private Simplex() {}

  static FlowEngine.Flow solve(StoredNetwork arcs, double[] costs, SolveContext context) {
    // ojAlgo stops when its thread is interrupted, so there is nothing else to call.
    return Supervisor.call(
        () -> solve(new Substitution(arcs, costs, context.deadline()), context), () -> {}, context);
  }

  private static FlowEngine.Flow solve(Substitution lp, SolveContext context) {
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = lp.columns.size() > WIDE * lp.rows.length;

    MemoryGuard.reserve(
        BYTES_PER_ENTRY
            * lp.rows.length
            * (lp.rows.length + (options.sparse ? 0 : lp.columns.size() / 2.0)),
        "ojAlgo's tableau");

    // Outflow is at most inflow. No cost is negative, so surplus flow gains nothing.
    double[] limits = new double[lp.rows.length];
    limits[limits.length - 1] = -1;
    LinearSolver.Builder builder =
        LinearSolver.newBuilder(lp.columns.stream().mapToDouble(column -> column.cost).toArray());
    // ojAlgo copies only the nonzeros of this type of matrix, and looks up every entry of any
    // other.
    SparseStore<Double> matrix = SparseStore.R064.make(limits.length, lp.columns.size());
    for (int i = 0; i < lp.columns.size(); i++) {
      context.deadline().check();
      Substitution.Column column = lp.columns.get(i);
      matrix.set(Arrays.binarySearch(lp.rows, column.head), i, -1.0);
      if (column.tail > 0) {
        matrix.set(Arrays.binarySearch(lp.rows, column.tail), i, 1.0);
      }
    }
    addInequalities(builder, matrix, ArrayR064.wrap(limits));
    LinearSolver solver = builder.build(options);
    Optimisation.Result result = context.solving(solver::solve);
    context.deadline().check();
    if (!result.getState().isOptimal()) {
      throw new UnsolvedException(
          Status.FAILED, "ojAlgo ended as " + result.getState() + " on a feasible LP");
    }
    Access1D<?> duals = result.getMultipliers().orElseThrow();
    return lp.restore(result::doubleValue, duals::doubleValue);
  }

  /**
   * Calls {@code builder.inequalities}. Its return type differs between ojAlgo 56 and 57, so a
   * direct call would link to only one of them, and a program may have either.
   */
  private static void addInequalities(
      LinearSolver.Builder builder, Access2D<?> matrix, Access1D<?> limits) {
    try {
      LinearSolver.Builder.class
          .getMethod("inequalities", Access2D.class, Access1D.class)
          .invoke(builder, matrix, limits);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new LinkageError("this version of ojAlgo did not take the rows of the LP", e);
    }
  }
}
