package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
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
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the named LP of a problem's network. */
final class FlowProgram {
  // Estimates for a named row, and for a named column with its three coefficients.
  private static final double BYTES_PER_NODE = 200;
  private static final double BYTES_PER_ARC = 400;

  private FlowProgram() {}

  /**
   * The sizes that others make up for no more. None can be dropped under limits, choices or
   * scenarios.
   */
  static int[] dominatedSizes(IntegerPartitionProblem problem, SolveContext context) {
    Instance instance = problem.hasChoices() ? null : Instances.of(problem).usable();
    if (instance == null
        || !instance.limits().isUnconstrained()
        || problem.scenarios().isPresent()) {
      return new int[0];
    }
    int[] kept = Dominance.apply(instance, context.deadline()).sizes();
    return Arrays.stream(instance.sizes())
        .filter(size -> Arrays.binarySearch(kept, size) < 0 && instance.isNew(size))
        .toArray();
  }

  /**
   * A problem's objective, if it is a minimax. The solver finds the scenarios' own optima for a
   * regret.
   */
  static @Nullable Objective minimax(
      IntegerPartitionProblem problem, PartitionSolver solver, SolveContext context) {
    if (problem.scenarios().isEmpty()) {
      return null;
    }
    // The objective negates values itself.
    Conditions conditions = problem.conditions().withMaximize(false);
    return Objective.of(
        new Instances(problem),
        costs ->
            solver
                .solve(
                    IntegerPartitionProblem.of(
                            problem.total(),
                            problem
                                .items()
                                .withCosts(i -> costs.applyAsDouble(problem.items().sizeAt(i))))
                        .withConditions(conditions),
                    context.options())
                .orElseThrow()
                .partition());
  }

  /** The rows, and the problem's objective. */
  static LinearProgram of(
      IntegerPartitionProblem problem,
      int[] dropped,
      PartitionSolver solver,
      SolveContext context) {
    Objective minimax = minimax(problem, solver, context);
    LinearProgram program =
        new LinearProgram(minimax == null ? problem.conditions().maximize() : minimax.isNegated());
    LinearProgram.Domain domain =
        minimax == null ? LinearProgram.Domain.NON_NEGATIVE : LinearProgram.Domain.WHOLE;
    CountVariables counts = addRows(program, problem, dropped, domain, context);
    if (minimax != null) {
      addScenarios(program, counts.bySize, minimax);
    }
    return program;
  }

  /**
   * Adds the rows, and returns the columns of the counts. Every size that is not dropped has one,
   * even if no partition can use it: a row that a user adds must find its count held at zero, where
   * a missing column would be a new, free variable.
   */
  static CountVariables addRows(
      LinearProgram program,
      IntegerPartitionProblem problem,
      int[] dropped,
      LinearProgram.Domain domain,
      SolveContext context) {
    IntPredicate kept = size -> Arrays.binarySearch(dropped, size) < 0;
    MemoryGuard.reserve((BYTES_PER_NODE + BYTES_PER_ARC) * problem.items().size(), "the LP");
    ToDoubleFunction<Item> costs = CountVariables.costs(problem);
    CountVariables counts = new CountVariables(program, problem, kept, costs, domain);
    if (problem.hasChoices()) {
      new ChoiceRows(program, counts, problem)
          .addFlow(LiveNetwork.Footprint.of(BYTES_PER_NODE, BYTES_PER_ARC), context);
      return counts;
    }
    boolean hasOwnCosts = lacksSpareParts(problem) && problem.scenarios().isEmpty();
    Instance whole =
        hasOwnCosts ? Instances.of(problem) : new Instances(problem).root(networkCosts(problem));
    Instance instance = whole.keep(index -> kept.test(whole.sizes()[index]));
    // Each item has arcs of its own, so that the LP is integral whatever the items cost.
    List<CountVariables.Counted> open =
        Arrays.stream(instance.sizes())
            .distinct()
            .boxed()
            .flatMap(size -> counts.ofSize(size).stream())
            .filter(each -> stock(each.item()) > 0)
            .toList();
    PartitionNetwork network =
        new PartitionNetwork(
            instance,
            open.stream()
                .map(CountVariables.Counted::item)
                .map(
                    item ->
                        new PartitionNetwork.Column(
                            item.size(),
                            hasOwnCosts ? costs.applyAsDouble(item) : instance.cost(item.size()),
                            stock(item) < instance.limits().maxParts()
                                ? stock(item)
                                : Conditions.UNLIMITED))
                .toList(),
            context.options().formulation());
    LiveNetwork live =
        new LiveNetwork(network, LiveNetwork.Footprint.of(BYTES_PER_NODE, BYTES_PER_ARC), context);
    if (!live.hasPath()) {
      throw Infeasibility.unexplained(problem);
    }
    Map<Integer, LinearProgram.Row> ties = new HashMap<>();
    for (CountVariables.Counted each : counts.all()) {
      LinearProgram.Row tie =
          program.row("size_" + each.suffix(), Sense.EXACTLY, (double) each.item().minCount());
      tie.add(each.column(), 1);
      ties.put(each.place(), tie);
    }
    addFlow(
        program,
        network,
        StoredNetwork.of(live, context.deadline()),
        open.stream().map(each -> Objects.requireNonNull(ties.get(each.place()))).toList(),
        domain);
    List<CountVariables.Counted> spare = new ArrayList<>(counts.items.getOrDefault(0, List.of()));
    spare.addAll(hasSpareColumns(instance) ? open : List.of());
    for (CountVariables.Counted each : spare) {
      Objects.requireNonNull(ties.get(each.place()))
          .add(program.column("spare_" + each.suffix(), 0, domain), -1);
      if (each.item().maxCount() != Conditions.UNLIMITED) {
        program
            .row("stock_" + each.suffix(), Sense.AT_MOST, (double) each.item().maxCount())
            .add(each.column(), 1);
      }
    }
    return counts;
  }

  /** What is left of an item's stock after its least count. */
  private static long stock(Item item) {
    return item.maxCount() == Conditions.UNLIMITED
        ? item.maxCount()
        : item.maxCount() - item.minCount();
  }

  /**
   * Covers are endless, so the network has those that need every part, and a column adds spare
   * parts of each size. Whatever the costs, an optimum then takes all or none of the spare parts of
   * a size, so the LP stays integral. That fails if sizes share a limit.
   */
  private static boolean hasSpareColumns(Instance instance) {
    return instance.sense() == Sense.AT_LEAST
        && !instance.limits().hasMaxParts()
        && !instance.limits().limitsSizes();
  }

  /** Whether covers with spare parts are left out, as under a limit on distinct sizes alone. */
  static boolean lacksSpareParts(IntegerPartitionProblem problem) {
    if (problem.hasChoices()) {
      return ChoiceRows.lackSpareParts(problem);
    }
    Instance instance = Instances.of(problem).usable();
    return instance.sense() == Sense.AT_LEAST
        && !instance.limits().hasMaxParts()
        && !hasSpareColumns(instance);
  }

  /**
   * A cover's network takes spare parts only of the sizes that gain, so these costs choose them.
   */
  private static IntToDoubleFunction networkCosts(IntegerPartitionProblem problem) {
    if (lacksSpareParts(problem)) {
      List<Objective.Term> terms =
          Objective.of(new Instances(problem), costs -> Partition.of()).terms();
      return size ->
          terms.stream().mapToDouble(term -> term.costs().applyAsDouble(size)).min().orElseThrow();
    }
    return size -> problem.conditions().maxParts() == Conditions.UNLIMITED ? 0 : -1;
  }

  private static void addFlow(
      LinearProgram program,
      PartitionNetwork network,
      StoredNetwork arcs,
      List<LinearProgram.Row> ties,
      LinearProgram.Domain domain) {
    List<LinearProgram.Row> nodes =
        addNodes(program, arcs, node -> "_sum_" + network.position(node));
    for (int arc = 0; arc < arcs.count(); arc++) {
      PartitionNetwork.Taken part =
          network.parts(arcs.ids()[arcs.tails()[arc]], arcs.ids()[arcs.heads()[arc]]);
      LinearProgram.Column column =
          addArc(program, nodes, arcs, arc, part.size(), part.count(), domain);
      if (part.count() > 0) {
        ties.get(part.column()).add(column, (double) -part.count());
      }
    }
  }

  /** A row for each node, which balances one unit of flow from the source to the sink. */
  static List<LinearProgram.Row> addNodes(
      LinearProgram program, StoredNetwork arcs, IntFunction<String> suffix) {
    return IntStream.range(0, arcs.nodes())
        .mapToObj(
            node ->
                program.row(
                    "node_" + node + suffix.apply(arcs.ids()[node]),
                    Sense.EXACTLY,
                    node == 0 ? -1 : node == arcs.nodes() - 1 ? 1 : 0))
        .toList();
  }

  static LinearProgram.Column addArc(
      LinearProgram program,
      List<LinearProgram.Row> nodes,
      StoredNetwork arcs,
      int arc,
      int size,
      long count,
      LinearProgram.Domain domain) {
    LinearProgram.Column column =
        program.column(
            count == 0 ? "pass_" + arc : "take_" + size + "x" + count + "_" + arc, 0, domain);
    nodes.get(arcs.tails()[arc]).add(column, -1);
    nodes.get(arcs.heads()[arc]).add(column, 1);
    return column;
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
              Sense.AT_MOST,
              Solution.of(term.baseline(), term.baseline().exactCost(term.costs())).cost());
      counts.forEach((size, count) -> row.add(count, term.costs().applyAsDouble(size)));
      row.add(worst, -sign);
    }
  }
}
