package dev.partita.solvers.internal.lp;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import dev.partita.solvers.internal.presolve.Dominance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Builds the named LP of a problem's network. */
public final class FlowProgram {
  // Estimates for a named row, and for a named column with its three coefficients.
  private static final double BYTES_PER_NODE = 200;
  private static final double BYTES_PER_ARC = 400;

  private FlowProgram() {}

  /** The sizes that others make up for no more. None can be dropped under limits or scenarios. */
  public static int[] dominatedSizes(IntegerPartitionProblem problem, SolveContext context) {
    Instance instance = Instances.of(problem).usable();
    if (!instance.limits().isUnconstrained() || problem.scenarios().isPresent()) {
      return new int[0];
    }
    int[] kept = Dominance.apply(instance, context.deadline()).sizes();
    return Arrays.stream(instance.sizes())
        .filter(size -> Arrays.binarySearch(kept, size) < 0 && instance.isNew(size))
        .toArray();
  }

  /** A problem's objective. The solver finds the scenarios' own optima, if it is a regret. */
  static Objective objective(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveContext context) {
    return Objective.of(
        problem,
        costs ->
            solver
                .solve(
                    IntegerPartitionProblem.of(problem.total(), problem.sizes(), costs)
                        .withConditions(problem.conditions().withMaximize(false)),
                    context.options())
                .orElseThrow()
                .partition());
  }

  /** The rows, and the problem's objective. */
  public static LinearProgram of(
      IntegerPartitionProblem problem,
      int[] dropped,
      PartitionSolver solver,
      SolveContext context) {
    Objective objective = objective(problem, solver, context);
    LinearProgram program = new LinearProgram(objective.isNegated());
    if (objective.isMinimax()) {
      addScenarios(
          program,
          addRows(program, problem, dropped, size -> 0, LinearProgram.Domain.WHOLE, context),
          objective);
    } else {
      addRows(
          program,
          problem,
          dropped,
          objective.terms().get(0).costs(),
          LinearProgram.Domain.NON_NEGATIVE,
          context);
    }
    return program;
  }

  /**
   * Adds the rows, and returns the column of each size's count. Every size that is not dropped has
   * one, even if no partition can use it: a row that a user adds must find its count held at zero,
   * where a missing column would be a new, free variable.
   */
  public static SortedMap<Integer, LinearProgram.Column> addRows(
      LinearProgram program,
      IntegerPartitionProblem problem,
      int[] dropped,
      IntToDoubleFunction costs,
      LinearProgram.Domain domain,
      SolveContext context) {
    IntPredicate kept = size -> Arrays.binarySearch(dropped, size) < 0;
    Instance whole = Instances.of(problem, networkCosts(problem));
    Instance instance = whole.keep(index -> kept.test(whole.sizes()[index]));
    MemoryGuard.reserve((BYTES_PER_NODE + BYTES_PER_ARC) * whole.sizes().length, "the LP");
    PartitionNetwork network = new PartitionNetwork(instance, context.options().formulation());
    LiveNetwork live =
        new LiveNetwork(network, LiveNetwork.Footprint.of(BYTES_PER_NODE, BYTES_PER_ARC), context);
    if (!live.hasPath()) {
      throw Infeasibility.unexplained(problem);
    }
    Map<Integer, LinearProgram.Row> ties = new HashMap<>();
    SortedMap<Integer, LinearProgram.Column> counts = new TreeMap<>();
    for (int size : Arrays.stream(whole.sizes()).filter(kept).toArray()) {
      LinearProgram.Column count =
          program.column("count_" + size, costs.applyAsDouble(size), domain);
      LinearProgram.Row tie =
          program.row(
              "size_" + size, LinearProgram.Sense.EQUAL, (double) instance.fixed().count(size));
      tie.add(count, 1);
      counts.put(size, count);
      ties.put(size, tie);
    }
    addFlow(program, network, StoredNetwork.of(live, context.deadline()), ties, domain);
    if (hasSpareColumns(instance)) {
      for (int size : instance.sizes()) {
        Objects.requireNonNull(ties.get(size)).add(program.column("spare_" + size, 0, domain), -1);
        if (instance.stock(size) != Conditions.UNLIMITED) {
          program
              .row(
                  "stock_" + size,
                  LinearProgram.Sense.AT_MOST,
                  (double) (instance.fixed().count(size) + instance.stock(size)))
              .add(Objects.requireNonNull(counts.get(size)), 1);
        }
      }
    }
    return counts;
  }

  /**
   * Covers are endless, so the network has those that need every part, and a column adds spare
   * parts of each size. Whatever the costs, an optimum then takes all or none of the spare parts of
   * a size, so the LP stays integral. That fails if sizes share a limit.
   */
  private static boolean hasSpareColumns(Instance instance) {
    return instance.sense() == Sense.AT_LEAST
        && !instance.limits().limitsParts()
        && !instance.limits().limitsSizes();
  }

  /** Whether covers with spare parts are left out, as under a limit on distinct sizes alone. */
  public static boolean lacksSpareParts(IntegerPartitionProblem problem) {
    Instance instance = Instances.of(problem).usable();
    return instance.sense() == Sense.AT_LEAST
        && !instance.limits().limitsParts()
        && !hasSpareColumns(instance);
  }

  /**
   * A cover's network takes spare parts only of the sizes that gain, so these costs choose them.
   */
  private static IntToDoubleFunction networkCosts(IntegerPartitionProblem problem) {
    if (lacksSpareParts(problem)) {
      List<Objective.Term> terms = Objective.of(problem, costs -> Partition.of()).terms();
      return size ->
          terms.stream().mapToDouble(term -> term.costs().applyAsDouble(size)).min().orElseThrow();
    }
    return size -> problem.conditions().maxParts() == Conditions.UNLIMITED ? 0 : -1;
  }

  private static void addFlow(
      LinearProgram program,
      PartitionNetwork network,
      StoredNetwork arcs,
      Map<Integer, LinearProgram.Row> ties,
      LinearProgram.Domain domain) {
    List<LinearProgram.Row> nodes = new ArrayList<>();
    for (int node = 0; node < arcs.nodes(); node++) {
      nodes.add(
          program.row(
              "node_" + node + "_sum_" + network.position(arcs.ids()[node]),
              LinearProgram.Sense.EQUAL,
              node == 0 ? -1 : node == arcs.nodes() - 1 ? 1 : 0));
    }
    for (int arc = 0; arc < arcs.count(); arc++) {
      Partition.Part part =
          network.parts(arcs.ids()[arcs.tails()[arc]], arcs.ids()[arcs.heads()[arc]]);
      String name =
          part.count() == 0
              ? "pass_" + arc
              : "take_" + part.size() + "x" + part.count() + "_" + arc;
      LinearProgram.Column column = program.column(name, 0, domain);
      nodes.get(arcs.tails()[arc]).add(column, -1);
      nodes.get(arcs.heads()[arc]).add(column, 1);
      if (part.count() > 0) {
        Objects.requireNonNull(ties.get(part.size())).add(column, (double) -part.count());
      }
    }
  }

  static void addScenarios(
      LinearProgram program, Map<Integer, LinearProgram.Column> counts, Objective objective) {
    // Values are negated to be minimised, but this column keeps their own sign.
    double sign = objective.isNegated() ? -1 : 1;
    LinearProgram.Column worst = program.column("worst", sign, LinearProgram.Domain.FREE);
    int number = 0;
    for (Objective.Term term : objective.terms()) {
      LinearProgram.Row row =
          program.row(
              "scenario_" + ++number,
              LinearProgram.Sense.AT_MOST,
              Solution.of(term.baseline(), term.baseline().exactCost(term.costs())).cost());
      counts.forEach((size, count) -> row.add(count, term.costs().applyAsDouble(size)));
      row.add(worst, -sign);
    }
  }
}
