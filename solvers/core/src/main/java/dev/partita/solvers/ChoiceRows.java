package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.ChoiceColumns;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.network.ChoiceNetwork;
import dev.partita.solvers.internal.network.LiveNetwork;
import dev.partita.solvers.internal.network.StoredNetwork;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The columns and rows that groups, minimum orders and set-up costs add to a named program. The
 * K-th item's column {@code uses_item_K} is 1 if it is used, and carries its set-up cost.
 */
final class ChoiceRows {
  private final LinearProgram program;
  private final CountVariables counts;
  private final IntegerPartitionProblem problem;

  /**
   * Every answer; but an item of a cover that has no limit has the counts that an optimum can need.
   */
  private final Choices choices;

  ChoiceRows(LinearProgram program, CountVariables counts, IntegerPartitionProblem problem) {
    this.program = program;
    this.counts = counts;
    this.problem = problem;
    Choices all = all(problem);
    long[] useful = all.usable().most;
    long[] most = new long[useful.length];
    Arrays.setAll(
        most,
        i ->
            all.mostPossible(i) == Conditions.UNLIMITED || useful[i] == 0
                ? useful[i]
                : all.mostPossible(i));
    choices = all.with(all.least, most, all.required, all.sums);
  }

  private static Choices all(IntegerPartitionProblem problem) {
    return new ChoiceColumns(problem.withConditions(problem.conditions().withTop(1))).all;
  }

  /** Whether the rows leave out covers with parts to spare. */
  static boolean lackSpareParts(IntegerPartitionProblem problem) {
    Choices all = all(problem);
    return IntStream.range(0, all.most.length)
        .anyMatch(i -> all.mostPossible(i) == Conditions.UNLIMITED);
  }

  private LinearProgram.Column use(CountVariables.Counted each, LinearProgram.Domain domain) {
    LinearProgram.Column use =
        program.column("uses_item_" + (each.place() + 1), each.item().setupCost(), domain);
    counts.uses.put(each.place(), use);
    return use;
  }

  /**
   * For the integer program: a binary column for each item that needs one, two rows that link it to
   * the count, and a row for each group.
   */
  void addBinaries() {
    ItemList items = problem.items();
    PerGroup perGroup = problem.conditions().perGroup();
    for (int group = 0; group < items.groups().size() && perGroup != PerGroup.ANY; group++) {
      if (choices.required[group] && choices.leastAmount(group) == Conditions.UNLIMITED) {
        throw Infeasibility.unexplained(problem);
      }
    }
    Map<Integer, LinearProgram.Row> rows = new HashMap<>();
    for (CountVariables.Counted each : counts.all()) {
      int group = perGroup == PerGroup.ANY ? -1 : items.groupAt(each.place());
      if (group >= 0 || each.item().minOrder() > 0 || each.item().setupCost() > 0) {
        int column = choices.columns.of(each.place());
        LinearProgram.Column use = use(each, LinearProgram.Domain.WHOLE);
        program.bounds.put(use, new Conditions.CountRange(0, 1));
        link("order", Sense.AT_LEAST, each, use, choices.least[column]);
        link("stock", Sense.AT_MOST, each, use, choices.most[column]);
        if (group >= 0) {
          Sense sense = perGroup == PerGroup.EXACTLY_ONE ? Sense.EXACTLY : Sense.AT_MOST;
          rows.computeIfAbsent(group, any -> program.row("group_" + (group + 1), sense, 1))
              .add(use, 1);
        }
      }
    }
  }

  private void link(
      String name, Sense sense, CountVariables.Counted each, LinearProgram.Column use, long count) {
    LinearProgram.Row row = program.row(name + "_item_" + (each.place() + 1), sense, 0);
    row.add(each.column(), 1);
    row.add(use, (double) -count);
  }

  /**
   * For the flow LP: the rows of the {@link ChoiceNetwork}, and two for each item that tie its
   * count and its use to its arcs.
   */
  void addFlow(LiveNetwork.Footprint footprint, SolveContext context) {
    ChoiceNetwork network = new ChoiceNetwork(choices, true, context);
    LiveNetwork live = new LiveNetwork(network, footprint, context);
    if (!live.hasPath()) {
      throw Infeasibility.unexplained(problem);
    }
    LinearProgram.Row[] ofCount = new LinearProgram.Row[choices.sizes.length];
    LinearProgram.Row[] ofUse = new LinearProgram.Row[ofCount.length];
    for (CountVariables.Counted each : counts.all()) {
      int column = choices.columns.of(each.place());
      ofCount[column] = program.row("size_" + each.suffix(), Sense.EXACTLY, 0);
      ofCount[column].add(each.column(), 1);
      ofUse[column] = program.row("order_item_" + (each.place() + 1), Sense.EXACTLY, 0);
      ofUse[column].add(use(each, LinearProgram.Domain.NON_NEGATIVE), 1);
    }
    StoredNetwork arcs = StoredNetwork.of(live, context.deadline());
    List<LinearProgram.Row> nodes = FlowProgram.addNodes(program, arcs, node -> "");
    for (int arc = 0; arc < arcs.count(); arc++) {
      ChoiceNetwork.Arc own =
          network.arc(arcs.ids()[arcs.tails()[arc]], arcs.ids()[arcs.heads()[arc]]);
      int size = own.count() == 0 ? 0 : choices.sizes[own.column()];
      LinearProgram.Column column =
          FlowProgram.addArc(
              program, nodes, arcs, arc, size, own.count(), LinearProgram.Domain.NON_NEGATIVE);
      if (own.count() > 0) {
        ofCount[own.column()].add(column, (double) -own.count());
      }
      if (own.isFirst()) {
        ofUse[own.column()].add(column, -1);
      }
    }
  }
}
