package dev.partita.io.internal.write;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem as a cost table that reads back exactly. */
public final class CostFile {
  private CostFile() {}

  public static void write(Path file, IntegerPartitionProblem problem) {
    boolean maximize = problem.conditions().maximize();
    String title = maximize ? "value" : "cost";
    double forbidden = maximize ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    List<IntToDoubleFunction> scenarios =
        problem
            .scenarios()
            .map(all -> all.names().stream().map(all::costs).toList())
            .orElse(List.of());
    List<Item> items = Item.listOf(problem);
    Map<Integer, Conditions.CountRange> counts = problem.conditions().counts();
    boolean hasNames = items.stream().anyMatch(item -> !item.name().isEmpty());
    boolean hasCounts =
        !counts.isEmpty()
            || items.stream().anyMatch(item -> item.maxCount() != Conditions.UNLIMITED);
    List<String> header = new ArrayList<>(List.of("size"));
    IntStream.rangeClosed(1, scenarios.size()).forEach(number -> header.add(title + number));
    header.addAll(scenarios.isEmpty() ? List.of(title) : List.of());
    header.addAll(hasCounts ? List.of("min_count", "max_count") : List.of());
    header.addAll(hasNames ? List.of("name") : List.of());
    // A forbidden size still matters if it has a least count; and a table needs one row.
    Stream<Item> banned =
        (items.isEmpty() && counts.isEmpty()
            ? Stream.of(Item.of(1, 0))
            : counts.entrySet().stream()
                .filter(limit -> !Double.isFinite(problem.cost(limit.getKey())))
                .map(
                    limit ->
                        Item.of(limit.getKey(), 0)
                            .withCount(limit.getValue().min(), limit.getValue().max())));
    Spreadsheet.write(
        file,
        header,
        Stream.concat(items.stream(), banned)
            .sorted(Comparator.comparingInt(Item::size))
            .map(
                item -> {
                  boolean isAllowed =
                      item.size() == 0 || Double.isFinite(problem.cost(item.size()));
                  List<Object> row = new ArrayList<>(List.of(item.size()));
                  for (IntToDoubleFunction cost :
                      scenarios.isEmpty()
                          ? List.<IntToDoubleFunction>of(size -> item.cost())
                          : scenarios) {
                    row.add(isAllowed ? cost.applyAsDouble(item.size()) : forbidden);
                  }
                  row.addAll(
                      hasCounts
                          ? List.of(
                              item.minCount(),
                              item.maxCount() == Conditions.UNLIMITED ? "" : item.maxCount())
                          : List.of());
                  row.addAll(hasNames ? List.of(item.name()) : List.of());
                  return row;
                }));
  }
}
