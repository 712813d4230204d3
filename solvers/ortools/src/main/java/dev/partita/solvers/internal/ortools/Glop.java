package dev.partita.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Supervisor;
import dev.partita.solvers.internal.lp.FlowEngine;
import dev.partita.solvers.internal.network.StoredNetwork;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One GLOP solve. The thread that solves also frees the native model, however it ends. */
final class Glop {
  // With no negative cost the slack basis is dual feasible, so the dual simplex starts near the
  // end.
  private static final String PARAMETERS = "use_dual_simplex:true use_preprocessing:false";

  private @Nullable MPSolver running;

  private Glop() {}

  static FlowEngine.Flow solve(StoredNetwork arcs, double[] costs, SolveContext context) {
    Glop glop = new Glop();
    return Supervisor.call(() -> glop.solveAndFree(arcs, costs, context), glop::stop, context);
  }

  private synchronized void stop() {
    if (running != null) {
      running.interruptSolve();
    }
  }

  private synchronized void setRunning(@Nullable MPSolver solver) {
    running = solver;
  }

  private FlowEngine.Flow solveAndFree(StoredNetwork arcs, double[] costs, SolveContext context) {
    MPSolver solver = MPSolver.createSolver("GLOP");
    try {
      setRunning(solver);
      return solveWith(solver, arcs, costs, context);
    } finally {
      setRunning(null);
      solver.delete();
    }
  }

  private static FlowEngine.Flow solveWith(
      MPSolver solver, StoredNetwork arcs, double[] costs, SolveContext context) {
    // A row of inflow minus outflow for each node but the source, whose row is redundant.
    MPConstraint[] rows = new MPConstraint[arcs.nodes() - 1];
    for (int row = 0; row < rows.length; row++) {
      context.deadline().check();
      double demand = row == rows.length - 1 ? 1 : 0;
      rows[row] = solver.makeConstraint(demand, demand);
    }
    MPVariable[] flows = new MPVariable[arcs.count()];
    MPObjective objective = solver.objective();
    for (int arc = 0; arc < flows.length; arc++) {
      context.deadline().check();
      flows[arc] = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
      objective.setCoefficient(flows[arc], costs[arc]);
      rows[arcs.heads()[arc] - 1].setCoefficient(flows[arc], 1);
      if (arcs.tails()[arc] > 0) {
        rows[arcs.tails()[arc] - 1].setCoefficient(flows[arc], -1);
      }
    }
    objective.setMinimization();
    if (!solver.setSolverSpecificParametersAsString(PARAMETERS)) {
      throw new UnsolvedException(Status.FAILED, "GLOP refused its parameters");
    }
    MPSolver.ResultStatus status = context.solving(solver::solve);
    context.deadline().check();
    // Reading values after a failed solve gives zeros, and makes native code print.
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new UnsolvedException(Status.FAILED, "GLOP ended as " + status + " on a feasible LP");
    }
    return new FlowEngine.Flow(
        Arrays.stream(flows).mapToDouble(MPVariable::solutionValue).toArray(),
        DoubleStream.concat(
                DoubleStream.of(0), Arrays.stream(rows).mapToDouble(MPConstraint::dualValue))
            .toArray());
  }
}
