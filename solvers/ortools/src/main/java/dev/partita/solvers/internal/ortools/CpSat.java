package dev.partita.solvers.internal.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolutionCallback;
import com.google.ortools.sat.SolveWrapper;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Supervisor;
import dev.partita.solvers.internal.context.Tracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * CP-SAT on a model whose variables run from zero to their bounds. A subclass gives the rows of its
 * program, and a caller may add variables and rows of its own.
 */
abstract class CpSat {
  /** A linear function of the variables. */
  record Row(long[] coefficients, long constant) {
    long at(IntToLongFunction value) {
      return constant
          + IntStream.range(0, coefficients.length)
              .mapToLong(i -> coefficients[i] * value.applyAsLong(i))
              .sum();
    }

    long least(long[] bounds) {
      return at(i -> coefficients[i] < 0 ? bounds[i] : 0);
    }
  }

  /** The counts at an optimum, and its value. */
  record Answer(long[] counts, long value) {}

  /** CP-SAT refuses a row whose terms could add up to more. */
  private static final double LARGEST_SUM = 0x1p61;

  /**
   * CP-SAT keeps every step by which it moves a bound, in native memory that has no cap. It can
   * move each count across its whole range, a step at a time.
   */
  private static final double BYTES_PER_STEP = 150;

  /**
   * CP-SAT's own count of its work, its deterministic time, that counts as one step of a work
   * limit. It takes about as long as this backend's other steps do.
   */
  private static final double DETERMINISTIC_TIME_PER_STEP = 2.5e-4;

  private final List<Row> constraints = new ArrayList<>();
  private long[] bounds = {};

  /** Adds the program's rows. False if they are plainly infeasible. */
  abstract boolean addRows(CpModel model, IntVar[] variables);

  /** The program's counts, given the value of each variable. */
  abstract long[] counts(IntToLongFunction variable);

  abstract void offer(long[] counts, Tracker tracker);

  /**
   * Refuses a program whose row for the total could add up to so much, or whose counts have such
   * ranges.
   */
  static void checkSize(double reach, long[] widths) {
    if (reach > LARGEST_SUM) {
      throw new UnsolvedException(
          Status.TOO_LARGE, "the counts that remain open overflow CP-SAT's 64-bit integers");
    }
    // A step needs two counts that push each other, so the widest alone takes none.
    MemoryGuard.reserve(
        BYTES_PER_STEP
            * (Arrays.stream(widths).asDoubleStream().sum()
                - (double) Arrays.stream(widths).max().orElse(0)),
        "CP-SAT's search over the counts that remain open");
  }

  /** Each variable's greatest value. */
  long[] bounds() {
    return bounds;
  }

  /** Adds variables with these bounds, and returns the index of the first. */
  final int addVariables(long... more) {
    int first = bounds.length;
    bounds = Arrays.copyOf(bounds, first + more.length);
    System.arraycopy(more, 0, bounds, first, more.length);
    return first;
  }

  /** Requires a row not to be above zero. */
  void addConstraint(Row row) {
    constraints.add(row);
  }

  /** Minimises the greatest objective, from 0 up to a cutoff. Null if it cannot be that low. */
  @Nullable Answer minimise(List<Row> objectives, long cutoff, SolveContext context) {
    CpModel model = new CpModel();
    IntVar[] variables =
        Arrays.stream(bounds)
            .mapToObj(bound -> model.newIntVar(0, bound, ""))
            .toArray(IntVar[]::new);
    if (!addRows(model, variables)) {
      return null;
    }
    constraints.forEach(row -> model.addLessOrEqual(expression(row, variables), 0));
    LinearExpr[] costs = new LinearExpr[objectives.size()];
    for (int i = 0; i < costs.length; i++) {
      context.deadline().check();
      costs[i] = expression(objectives.get(i), variables);
      model.addLessOrEqual(costs[i], cutoff);
    }
    LinearExpr objective = costs[0];
    if (costs.length > 1) {
      // With inequalities alone, the search can creep down the variable's 46-bit range on one
      // partition.
      long lowest = objectives.stream().mapToLong(row -> row.least(bounds)).max().orElseThrow();
      objective = model.newIntVar(Math.min(lowest, cutoff), cutoff, "").build();
      model.addMaxEquality(objective, costs);
    }
    model.minimize(objective);
    context
        .statistics()
        .model(model.getBuilder().getConstraintsCount(), model.getBuilder().getVariablesCount());

    CpSolverResponse response = solve(model.model(), context);

    if (response.getStatus() == CpSolverStatus.INFEASIBLE) {
      return null;
    }
    if (response.getStatus() != CpSolverStatus.OPTIMAL) {
      throw new UnsolvedException(
          Status.FAILED,
          "CP-SAT ended as " + response.getStatus() + " " + response.getSolutionInfo());
    }
    return new Answer(
        counts(response::getSolution),
        objectives.stream().mapToLong(row -> row.at(response::getSolution)).max().orElseThrow());
  }

  /** Keeps the counts of CP-SAT's latest solution, which it reports on its own thread. */
  private final class Latest extends SolutionCallback {
    volatile long @Nullable [] found;

    @Override
    public void onSolutionCallback() {
      found = counts(this::solutionIntegerValue);
    }
  }

  /** The wrapper holds the search's native memory, so it is freed here and not by a finalizer. */
  private CpSolverResponse solve(CpModelProto model, SolveContext context) {
    // One worker is repeatable. The signal handler would take Ctrl-C from the JVM. The newer linear
    // propagator ignores a request to stop while it creeps. Presolve, probing and symmetries take
    // longer than they save on so few rows.
    SatParameters.Builder parameters =
        SatParameters.newBuilder()
            .setNumWorkers(1)
            .setCatchSigintSignal(false)
            .setNewLinearPropagation(false)
            .setCpModelPresolve(false)
            .setCpModelProbingLevel(0)
            .setSymmetryLevel(0)
            .setLinearizationLevel(2)
            .setAbsoluteGapLimit(0)
            .setRelativeGapLimit(0);
    OptionalLong stepsLeft = context.deadline().stepsLeft();
    stepsLeft.ifPresent(
        steps -> parameters.setMaxDeterministicTime(DETERMINISTIC_TIME_PER_STEP * (double) steps));
    SolveWrapper solver = new SolveWrapper();
    Latest latest = new Latest();
    Runnable offer =
        () ->
            Optional.ofNullable(latest.found).ifPresent(counts -> offer(counts, context.tracker()));
    context.tracker().follow(offer);
    try {
      solver.setParameters(parameters.build());
      solver.addSolutionCallback(latest);
      CpSolverResponse response =
          Supervisor.call(
              () -> context.solving(() -> solver.solve(model)), solver::stopSearch, context);
      long steps = (long) (response.getDeterministicTime() / DETERMINISTIC_TIME_PER_STEP);
      CpSolverStatus status = response.getStatus();
      if (stepsLeft.isPresent()
          && (status == CpSolverStatus.FEASIBLE || status == CpSolverStatus.UNKNOWN)) {
        // CP-SAT has stopped at the limit, which it may do a little early.
        offer.run();
        steps = Math.max(steps, stepsLeft.getAsLong());
      }
      context.deadline().count(steps);
      return response;
    } finally {
      solver.delete();
      latest.delete();
    }
  }

  private static LinearExpr expression(Row row, IntVar[] variables) {
    return LinearExpr.newBuilder()
        .addWeightedSum(Arrays.copyOf(variables, row.coefficients().length), row.coefficients())
        .add(row.constant())
        .build();
  }
}
