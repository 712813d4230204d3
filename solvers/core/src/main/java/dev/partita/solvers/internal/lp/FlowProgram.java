package dev.partita.solvers.internal.lp;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.limits.MemoryGuard;
import dev.partita.solvers.internal.limits.SolveContext;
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
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Builds the named LP of a problem's network. */
public final class FlowProgram {
  // Estimates for a named row, and for a named column with its three coefficients.
  private static final double BYTES_PER_NODE = 200;
  private static final double BYTES_PER_ARC = 400;

  private FlowProgram() {}

  /** The sizes that others make up for no more. None can be dropped under limits or scenarios. */
  public static int[] dominatedSizes(IntegerPartitionProblem problem, SolveContext context) {
    Instance instance = Instance.of(problem).usable();
    if (!instance.isFree() || problem.scenarios().isPresent()) {
      return new int[0];
    }
    int[] kept = Dominance.apply(instance, context.deadline()).sizes();
    return Arrays.stream(instance.sizes())
        .filter(size -> Arrays.binarySearch(kept, size) < 0 && instance.isNew(size))
        .toArray();
  }

  /**
   * Every size that is not dropped has a column, even if no partition can use it: a row that a user
   * adds must find its count held at zero, where a missing column would be a new, free variable.
   */
  public static LinearProgram of(
      IntegerPartitionProblem problem,
      int[] dropped,
      PartitionSolver solver,
      SolveContext context) {
    SolveOptions options = context.options();
    IntPredicate kept = size -> Arrays.binarySearch(dropped, size) < 0;
    Instance whole = Instance.of(problem);
    Instance instance = whole.keep(index -> kept.test(whole.sizes()[index]));
    boolean minimax = problem.scenarios().isPresent();
    MemoryGuard.reserve((BYTES_PER_NODE + BYTES_PER_ARC) * whole.sizes().length, "the LP");
    PartitionNetwork network = new PartitionNetwork(instance, options.formulation());
    LiveNetwork live = new LiveNetwork(network, BYTES_PER_NODE, BYTES_PER_ARC, context);
    if (!live.hasPath()) {
      throw Infeasibility.unexplained(problem);
    }
    LinearProgram.Domain domain =
        minimax ? LinearProgram.Domain.WHOLE : LinearProgram.Domain.NON_NEGATIVE;
    LinearProgram program = new LinearProgram(new ArrayList<>(), new ArrayList<>());
    Map<Integer, LinearProgram.Row> ties = new HashMap<>();
    Map<Integer, LinearProgram.Column> counts = new TreeMap<>();
    Partition fixed = instance.fixed();
    for (int size : Arrays.stream(whole.sizes()).filter(kept).toArray()) {
      LinearProgram.Column count =
          program.column("count_" + size, minimax ? 0 : problem.cost(size), domain);
      LinearProgram.Row tie =
          program.row("size_" + size, LinearProgram.Sense.EQUAL, (double) fixed.count(size));
      tie.add(count, 1);
      counts.put(size, count);
      ties.put(size, tie);
    }
    addFlow(program, network, StoredNetwork.of(live, context.deadline()), ties, domain);
    if (minimax) {
      addScenarios(
          program,
          counts,
          Objective.of(
              problem,
              costs ->
                  solver
                      .solve(
                          IntegerPartitionProblem.of(problem.total(), problem.sizes(), costs)
                              .withConditions(problem.conditions()),
                          options)
                      .orElseThrow()
                      .partition()));
    }
    return program;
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

  private static void addScenarios(
      LinearProgram program, Map<Integer, LinearProgram.Column> counts, Objective objective) {
    LinearProgram.Column worst = program.column("worst", 1, LinearProgram.Domain.FREE);
    int number = 0;
    for (Objective.Term term : objective.terms()) {
      LinearProgram.Row row =
          program.row(
              "scenario_" + ++number,
              LinearProgram.Sense.AT_MOST,
              Solution.of(term.baseline(), term.baseline().exactCost(term.costs())).cost());
      counts.forEach((size, count) -> row.add(count, term.costs().applyAsDouble(size)));
      row.add(worst, -1);
    }
  }
}
