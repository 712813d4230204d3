package dev.partita.io.internal.write;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** A problem as a cost table that reads back exactly. */
public final class CostFile {
  private CostFile() {}

  public static void write(Path file, IntegerPartitionProblem problem, SizeUnit unit) {
    if (ProblemWriter.hasLimitsOfSizes(problem)) {
      throw new IllegalArgumentException(
          "a table has no place for a limit on a size that is not one item's own; write a .json"
              + " file");
    }
    // A forbidden item still matters if it has a least count; and a table needs one row.
    List<Item> written = ProblemWriter.items(problem);
    List<Item> items = written.isEmpty() ? List.of(Item.of(1, Double.POSITIVE_INFINITY)) : written;
    for (Item item : items) {
      for (String name : List.of(item.name(), item.group())) {
        if (!Spreadsheet.readsBack(name, file)) {
          throw new IllegalArgumentException(
              "the name "
                  + Text.quote(name)
                  + " would not read back the same from a table; write a .json file");
        }
      }
    }
    Map<String, Function<Item, Object>> columns = new LinkedHashMap<>();
    columns.put("size", item -> unit.of(item.size()));
    addCosts(columns, problem);
    addTerms(columns, problem, items);
    Spreadsheet.write(
        file,
        List.copyOf(columns.keySet()),
        items.stream()
            .map(item -> columns.values().stream().map(cell -> cell.apply(item)).toList()));
    OutputKind.sign(file);
  }

  private static void addCosts(
      Map<String, Function<Item, Object>> columns, IntegerPartitionProblem problem) {
    boolean maximize = problem.conditions().maximize();
    String title = maximize ? "value" : "cost";
    double forbidden = maximize ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    Scenarios scenarios = problem.scenarios().orElse(null);
    if (scenarios == null) {
      columns.put(title, item -> item.isAllowed() ? item.cost() : forbidden);
      return;
    }
    for (int i = 0; i < scenarios.names().size(); i++) {
      IntToDoubleFunction costs = scenarios.costs(scenarios.names().get(i));
      columns.put(
          title + (i + 1), item -> item.isAllowed() ? costs.applyAsDouble(item.size()) : forbidden);
    }
  }

  /** Only the columns that some item needs. */
  private static void addTerms(
      Map<String, Function<Item, Object>> columns,
      IntegerPartitionProblem problem,
      List<Item> items) {
    boolean hasNames = items.stream().anyMatch(item -> !item.name().isEmpty());
    // A table of named values is refused unless it says how many there are.
    String unlimited = problem.conditions().maximize() && hasNames ? "inf" : "";
    if (!unlimited.isEmpty()
        || items.stream()
            .anyMatch(item -> item.minCount() > 0 || item.maxCount() != Conditions.UNLIMITED)) {
      columns.put("min_count", Item::minCount);
      columns.put(
          "max_count",
          item -> item.maxCount() == Conditions.UNLIMITED ? unlimited : item.maxCount());
    }
    if (Feature.MIN_ORDER.isNeededBy(problem)) {
      columns.put("min_order", Item::minOrder);
    }
    if (Feature.SETUP_COST.isNeededBy(problem)) {
      columns.put("setup_cost", Item::setupCost);
    }
    if (Feature.GROUPS.isNeededBy(problem)) {
      columns.put("group", Item::group);
    }
    if (hasNames) {
      columns.put("name", Item::name);
    }
  }
}
