package dev.partita.solvers.internal.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.partita.problem.Conditions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.Instance;
import dev.partita.solvers.internal.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One CP-SAT solve. The first variables are the counts of the instance's sizes. */
final class CpSat {
  /** A linear function of the variables. */
  record Row(long[] coefficients, long constant) {}

  /** The counts at an optimum, and its value. */
  record Answer(long[] counts, long value) {}

  private CpSat() {}

  /** Minimises the greatest objective, with no constraint above zero. Null if infeasible. */
  static @Nullable Answer solve(
      Instance instance, long[] bounds, List<Row> constraints, List<Row> objectives, Run run) {
    CpModel model = new CpModel();
    IntVar[] variables =
        Arrays.stream(bounds)
            .mapToObj(bound -> model.newIntVar(0, bound, ""))
            .toArray(IntVar[]::new);
    IntVar[] counts = Arrays.copyOf(variables, instance.sizes().length);
    addLimits(model, instance, counts, bounds);
    constraints.forEach(row -> model.addLessOrEqual(expression(row, variables), 0));
    LinearExpr objective =
        objectives.size() == 1
            ? expression(objectives.get(0), variables)
            : greatest(model, objectives, variables, bounds, run);
    model.minimize(objective);
    run.model(model.getBuilder().getConstraintsCount(), model.getBuilder().getVariablesCount());

    CpSolver solver = new CpSolver();
    // One worker is repeatable. The signal handler would take Ctrl-C from the JVM. Presolve gains
    // nothing on so few rows.
    solver
        .getParameters()
        .setNumWorkers(1)
        .setCatchSigintSignal(false)
        .setAbsoluteGapLimit(0)
        .setRelativeGapLimit(0)
        .setCpModelPresolve(false)
        .setLinearizationLevel(2);
    CpSolverStatus status =
        run.supervised(() -> run.solving(() -> solver.solve(model)), solver::stopSearch);
    if (status == CpSolverStatus.INFEASIBLE) {
      return null;
    }
    if (status != CpSolverStatus.OPTIMAL) {
      throw new UnsolvedException(
          Status.FAILED, "CP-SAT ended as " + status + " " + solver.getSolutionInfo());
    }
    return new Answer(
        Arrays.stream(counts).mapToLong(solver::value).toArray(), solver.value(objective));
  }

  private static void addLimits(CpModel model, Instance instance, IntVar[] counts, long[] bounds) {
    model.addEquality(
        LinearExpr.weightedSum(counts, Arrays.stream(instance.sizes()).asLongStream().toArray()),
        instance.total());
    if (instance.maxParts() != Conditions.UNLIMITED) {
      model.addLessOrEqual(LinearExpr.sum(counts), instance.maxParts());
    }
    if (instance.maxNewSizes() != Conditions.UNLIMITED) {
      LinearExprBuilder opened = LinearExpr.newBuilder();
      for (int i = 0; i < counts.length; i++) {
        if (instance.isNew(instance.sizes()[i])) {
          BoolVar used = model.newBoolVar("");
          model.addLessOrEqual(counts[i], LinearExpr.term(used, bounds[i]));
          opened.add(used);
        }
      }
      model.addLessOrEqual(opened, instance.maxNewSizes());
    }
  }

  private static LinearExpr greatest(
      CpModel model, List<Row> rows, IntVar[] variables, long[] bounds, Run run) {
    long highest =
        rows.stream()
            .mapToLong(
                row ->
                    row.constant()
                        + IntStream.range(0, bounds.length)
                            .mapToLong(i -> row.coefficients()[i] * bounds[i])
                            .sum())
            .max()
            .orElseThrow();
    IntVar greatest = model.newIntVar(0, highest, "");
    List<LinearExpr> costs = new ArrayList<>();
    for (Row row : rows) {
      run.check();
      costs.add(expression(row, variables));
    }
    // With inequalities alone, the search can creep down the variable's 46-bit range on one
    // partition.
    model.addMaxEquality(greatest, costs.toArray(LinearExpr[]::new));
    return greatest.build();
  }

  private static LinearExpr expression(Row row, IntVar[] variables) {
    return LinearExpr.newBuilder()
        .addWeightedSum(Arrays.copyOf(variables, row.coefficients().length), row.coefficients())
        .add(row.constant())
        .build();
  }
}
