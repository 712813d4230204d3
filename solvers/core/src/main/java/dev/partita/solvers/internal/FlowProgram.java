package dev.partita.solvers.internal;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Builds the named LP of a problem's network. */
public final class FlowProgram {
  private static final double BYTES_PER_NODE = 200;
  private static final double BYTES_PER_ARC = 400;

  private FlowProgram() {}

  public static LinearProgram of(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveOptions options) {
    Run run = new Run(options);
    Instance instance = Instance.of(problem, problem::cost).usable();
    boolean minimax = problem.scenarios().isPresent();
    if (options.presolve() && instance.isFree() && !minimax) {
      instance = Dominance.apply(instance, run);
    }
    PartitionNetwork network = new PartitionNetwork(instance, options.formulation());
    Trimmed trimmed = new Trimmed(network, BYTES_PER_NODE, BYTES_PER_ARC, run);
    if (!trimmed.hasPath()) {
      throw Infeasibility.unexplained(problem);
    }
    LinearProgram program = new LinearProgram(new ArrayList<>(), new ArrayList<>());
    Map<Integer, LinearProgram.Row> ties = new HashMap<>();
    Map<Integer, LinearProgram.Column> counts = new TreeMap<>();
    Partition fixed = instance.fixed();
    for (int size :
        IntStream.concat(
                Arrays.stream(instance.sizes()),
                fixed.parts().stream().mapToInt(Partition.Part::size))
            .distinct()
            .sorted()
            .toArray()) {
      LinearProgram.Column count =
          program.column("count_" + size, minimax ? 0 : problem.cost(size), minimax, false);
      LinearProgram.Row tie = program.row("size_" + size, true, (double) fixed.count(size));
      tie.add(count, 1);
      counts.put(size, count);
      ties.put(size, tie);
    }
    addFlow(program, network, Arcs.of(trimmed, run), ties, minimax);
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
      Arcs arcs,
      Map<Integer, LinearProgram.Row> ties,
      boolean integer) {
    List<LinearProgram.Row> nodes = new ArrayList<>();
    for (int node = 0; node < arcs.nodes(); node++) {
      nodes.add(
          program.row(
              "node_" + node + "_sum_" + network.position(arcs.ids()[node]),
              true,
              node == 0 ? -1 : node == arcs.nodes() - 1 ? 1 : 0));
    }
    for (int arc = 0; arc < arcs.count(); arc++) {
      Partition.Part part =
          network.parts(arcs.ids()[arcs.tails()[arc]], arcs.ids()[arcs.heads()[arc]]);
      String name =
          part.count() == 0
              ? "pass_" + arc
              : "take_" + part.size() + "x" + part.count() + "_" + arc;
      LinearProgram.Column column = program.column(name, 0, integer, false);
      nodes.get(arcs.tails()[arc]).add(column, -1);
      nodes.get(arcs.heads()[arc]).add(column, 1);
      if (part.count() > 0) {
        Objects.requireNonNull(ties.get(part.size())).add(column, (double) -part.count());
      }
    }
  }

  private static void addScenarios(
      LinearProgram program, Map<Integer, LinearProgram.Column> counts, Objective objective) {
    LinearProgram.Column worst = program.column("worst", 1, false, true);
    int number = 0;
    for (Objective.Term term : objective.terms()) {
      LinearProgram.Row row =
          program.row(
              "scenario_" + ++number,
              false,
              Solution.of(term.baseline(), term.baseline().exactCost(term.costs())).cost());
      counts.forEach((size, count) -> row.add(count, term.costs().applyAsDouble(size)));
      row.add(worst, -1);
    }
  }
}
