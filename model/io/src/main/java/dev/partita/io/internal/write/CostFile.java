package dev.partita.io.internal.write;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A problem as a cost table that reads back exactly. */
public final class CostFile {
  private CostFile() {}

  public static void write(Path file, IntegerPartitionProblem problem, SizeUnit unit) {
    boolean maximize = problem.conditions().maximize();
    String title = maximize ? "value" : "cost";
    double forbidden = maximize ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    List<IntToDoubleFunction> scenarios =
        problem
            .scenarios()
            .map(all -> all.names().stream().map(all::costs).toList())
            .orElse(List.of());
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
    Map<String, Function<Item, Object>> terms = new LinkedHashMap<>();
    terms.compute(
        "min_order", (name, none) -> Feature.MIN_ORDER.isNeededBy(problem) ? Item::minOrder : null);
    terms.compute(
        "setup_cost",
        (name, none) -> Feature.SETUP_COST.isNeededBy(problem) ? Item::setupCost : null);
    terms.compute("group", (name, none) -> Feature.GROUPS.isNeededBy(problem) ? Item::group : null);
    boolean hasNames = items.stream().anyMatch(item -> !item.name().isEmpty());
    // A table of named values is refused unless it says how many there are.
    String unlimited = maximize && hasNames ? "inf" : "";
    boolean hasCounts =
        !unlimited.isEmpty()
            || items.stream()
                .anyMatch(item -> item.minCount() > 0 || item.maxCount() != Conditions.UNLIMITED);
    List<String> header = new ArrayList<>(List.of("size"));
    IntStream.rangeClosed(1, scenarios.size()).forEach(number -> header.add(title + number));
    header.addAll(scenarios.isEmpty() ? List.of(title) : List.of());
    header.addAll(hasCounts ? List.of("min_count", "max_count") : List.of());
    header.addAll(terms.keySet());
    header.addAll(hasNames ? List.of("name") : List.of());
    Spreadsheet.write(
        file,
        header,
        items.stream()
            .map(
                item -> {
                  List<Object> row = new ArrayList<>(List.of(unit.of(item.size())));
                  for (IntToDoubleFunction cost :
                      scenarios.isEmpty()
                          ? List.<IntToDoubleFunction>of(size -> item.cost())
                          : scenarios) {
                    row.add(item.isAllowed() ? cost.applyAsDouble(item.size()) : forbidden);
                  }
                  row.addAll(
                      hasCounts
                          ? List.of(
                              item.minCount(),
                              item.maxCount() == Conditions.UNLIMITED ? unlimited : item.maxCount())
                          : List.of());
                  terms.values().forEach(term -> row.add(term.apply(item)));
                  row.addAll(hasNames ? List.of(item.name()) : List.of());
                  return row;
                }));
    OutputKind.sign(file);
  }
}
