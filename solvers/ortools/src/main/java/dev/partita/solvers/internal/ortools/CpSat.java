package dev.partita.solvers.internal.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolutionCallback;
import com.google.ortools.sat.SolveWrapper;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Supervisor;
import dev.partita.solvers.internal.instance.Instance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * CP-SAT on one box of a program. The variables are each count's excess over its least, then the
 * unused parts' excess over their least, then any that the caller adds. All start at zero, so the
 * model's numbers do not grow with the total.
 */
final class CpSat {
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

  private final IntegerProgram program;
  private final Box box;
  private final int sizes;

  /** What the variables must add up to, or -1 if that is out of their range. */
  private final long totalLeft;

  /** Whether the box cannot meet the total or the limits on parts. */
  private final boolean isEmpty;

  private final long partsLeft;
  private final long leastUnusedParts;
  private final List<Row> constraints = new ArrayList<>();
  private long[] bounds;

  CpSat(IntegerProgram program, Box box) {
    this.program = program;
    this.box = box;
    Instance instance = program.instance();
    sizes = program.sizes().length;
    long[] widths = box.widths();
    bounds = Arrays.copyOf(widths, sizes + 1);
    BigInteger left = BigInteger.valueOf(program.total());
    double reach = 0;
    for (int i = 0; i < sizes; i++) {
      left = left.subtract(BigInteger.valueOf(box.low()[i] * program.sizes()[i]));
      reach += (double) bounds[i] * program.sizes()[i];
    }
    if (reach > LARGEST_SUM) {
      throw new UnsolvedException(
          Status.TOO_LARGE, "the counts that remain open overflow CP-SAT's 64-bit integers");
    }
    totalLeft = left.signum() < 0 || left.doubleValue() > 2 * reach ? -1 : left.longValueExact();
    // A step needs two counts that push each other, so the widest alone takes none.
    MemoryGuard.reserve(
        BYTES_PER_STEP
            * (double) (Arrays.stream(widths).sum() - Arrays.stream(widths).max().orElseThrow()),
        "CP-SAT's search over the counts that remain open");
    partsLeft = instance.limits().maxParts() - program.parts(box.low());
    leastUnusedParts = Math.max(0, partsLeft - program.parts(bounds));
    long mostUnused =
        Math.min(partsLeft, instance.limits().maxParts() - instance.limits().minParts());
    bounds[sizes] = Math.max(0, mostUnused - leastUnusedParts);
    isEmpty = totalLeft < 0 || mostUnused < leastUnusedParts;
  }

  long leastUnusedParts() {
    return leastUnusedParts;
  }

  /** Each variable's greatest value. */
  long[] bounds() {
    return bounds;
  }

  /** Adds a variable, and returns its index. */
  int addVariable(long bound) {
    bounds = Arrays.copyOf(bounds, bounds.length + 1);
    bounds[bounds.length - 1] = bound;
    return bounds.length - 1;
  }

  /** Requires a row not to be above zero. */
  void addConstraint(Row row) {
    constraints.add(row);
  }

  /** Minimises the greatest objective, from 0 up to a cutoff. Null if it cannot be that low. */
  @Nullable Answer minimise(List<Row> objectives, long cutoff, SolveContext context) {
    if (isEmpty) {
      return null;
    }
    CpModel model = new CpModel();
    IntVar[] variables =
        Arrays.stream(bounds)
            .mapToObj(bound -> model.newIntVar(0, bound, ""))
            .toArray(IntVar[]::new);
    addLimits(model, variables);
    addResidues(model, variables);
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

  private long[] counts(IntToLongFunction variable) {
    return IntStream.range(0, sizes)
        .mapToLong(i -> box.low()[i] + variable.applyAsLong(i))
        .toArray();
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
            Optional.ofNullable(latest.found)
                .map(program::partition)
                .ifPresent(context.tracker()::offer);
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

  private void addLimits(CpModel model, IntVar[] variables) {
    IntVar[] counts = Arrays.copyOf(variables, sizes);
    model.addEquality(
        LinearExpr.weightedSum(counts, Arrays.stream(program.sizes()).asLongStream().toArray()),
        totalLeft);
    // Even without a limit, the number of parts is the best variable to branch on for costs with
    // a fixed charge.
    model.addEquality(
        LinearExpr.newBuilder()
            .addSum(Arrays.copyOf(variables, program.instance().sizes().length))
            .add(variables[sizes]),
        partsLeft - leastUnusedParts);
    if (program.instance().limits().limitsSizes()) {
      LinearExprBuilder opened = LinearExpr.newBuilder();
      Map<Integer, BoolVar> used = new TreeMap<>();
      for (int i = 0; i < sizes; i++) {
        if (program.isUndecided(box, i)) {
          BoolVar own = used.computeIfAbsent(program.sizes()[i], size -> model.newBoolVar(""));
          model.addLessOrEqual(counts[i], LinearExpr.term(own, bounds[i]));
        }
      }
      used.values().forEach(opened::add);
      model.addLessOrEqual(opened, program.sizesLeft(box));
    }
  }

  /**
   * Restates the total modulo each common divisor of the widest counts' sizes. CP-SAT would not see
   * that no mix of even sizes makes an odd total before it had tried them all.
   */
  private void addResidues(CpModel model, IntVar[] variables) {
    int[] sizeOf = program.sizes();
    List<Integer> widestFirst =
        IntStream.range(0, sizes)
            .filter(i -> bounds[i] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(i -> -bounds[i]))
            .toList();
    long[] divisors = new long[widestFirst.size()];
    BigInteger common = BigInteger.ZERO;
    for (int place = 0; place < divisors.length; place++) {
      common = common.gcd(BigInteger.valueOf(sizeOf[widestFirst.get(place)]));
      divisors[place] = common.longValueExact();
    }
    for (long divisor : Arrays.stream(divisors).filter(each -> each > 1).distinct().toArray()) {

      LinearExprBuilder sum = LinearExpr.newBuilder();
      long greatest = 0;
      for (int i : widestFirst) {
        sum.addTerm(variables[i], sizeOf[i] % divisor);
        greatest += sizeOf[i] % divisor * bounds[i];
      }
      model.addEquality(
          sum.addTerm(model.newIntVar(0, greatest / divisor, ""), -divisor), totalLeft % divisor);
    }
  }

  private static LinearExpr expression(Row row, IntVar[] variables) {
    return LinearExpr.newBuilder()
        .addWeightedSum(Arrays.copyOf(variables, row.coefficients().length), row.coefficients())
        .add(row.constant())
        .build();
  }
}
