package dev.partita.solvers;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * The columns of a named program that count sizes and items. A size with one item has one column
 * for both. A size with several has a column for each of them too, and a row that adds them up.
 */
final class CountVariables {
  /**
   * An item and its column.
   *
   * @param place the item's index in the problem's list
   * @param suffix what the names of its rows end in
   */
  record Counted(Item item, int place, String suffix, LinearProgram.Column column) {}

  final SortedMap<Integer, LinearProgram.Column> bySize = new TreeMap<>();

  /** The items of each size, with those of size 0. */
  final SortedMap<Integer, List<Counted>> items = new TreeMap<>();

  /** Where there are choices, the column that says whether an item is used, by the item's index. */
  final SortedMap<Integer, LinearProgram.Column> uses = new TreeMap<>();

  CountVariables(
      LinearProgram program,
      IntegerPartitionProblem problem,
      IntPredicate keptSize,
      ToDoubleFunction<Item> cost,
      LinearProgram.Domain domain) {
    List<Item> all = problem.items().narrowedBy(problem.conditions());
    SortedMap<Integer, List<Integer>> places = new TreeMap<>();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).isAllowed() && keptSize.test(all.get(i).size())) {
        places.computeIfAbsent(all.get(i).size(), size -> new ArrayList<>()).add(i);
      }
    }
    places.forEach(
        (size, own) -> {
          boolean alone = size > 0 && own.size() == 1;
          List<Counted> counted = new ArrayList<>();
          for (int place : own) {
            String suffix = alone ? size.toString() : "item_" + (place + 1);
            Item item = all.get(place);
            counted.add(
                new Counted(
                    item,
                    place,
                    suffix,
                    program.column("count_" + suffix, cost.applyAsDouble(item), domain)));
          }
          items.put(size, counted);
          if (size > 0) {
            bySize.put(size, alone ? counted.get(0).column : sum(program, size, counted, domain));
          }
        });
  }

  private static LinearProgram.Column sum(
      LinearProgram program, int size, List<Counted> counted, LinearProgram.Domain domain) {
    LinearProgram.Column sum = program.column("count_" + size, 0, domain);
    LinearProgram.Row row = program.row("items_" + size, Sense.EXACTLY, 0);
    row.add(sum, 1);
    counted.forEach(each -> row.add(each.column, -1));
    return sum;
  }

  /** The cost of each item's column. A minimax has its costs in rows. */
  static ToDoubleFunction<Item> costs(IntegerPartitionProblem problem) {
    return item ->
        problem.scenarios().isPresent()
            ? 0
            : problem.conditions().maximize() ? 0 - item.cost() : item.cost();
  }

  List<Counted> ofSize(int size) {
    return Objects.requireNonNull(items.get(size));
  }

  /** Every item, by size. */
  List<Counted> all() {
    return items.values().stream().flatMap(List::stream).toList();
  }
}
