package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.internal.Tabulated;
import dev.partita.problem.internal.table.ItemColumns;
import dev.partita.problem.internal.table.Tabulation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The items that a problem's answers are made of. */
record ItemsView(IntegerPartitionProblem problem) {
  private static final int MOST_ROWS = 15;

  /** A wrong backend's partition may have a size with no item. */
  boolean exist(Partition partition) {
    return partition.parts().stream().allMatch(part -> Double.isFinite(problem.cost(part.size())));
  }

  /** Whether the items say more than the partition does. */
  boolean explain(Partition partition) {
    return Tabulation.of(problem).hasItemList() && exist(partition);
  }

  /** A name on one line, with nothing in it that a terminal would act on. */
  private static String shown(Item item) {
    return item.name().isEmpty() ? "-" : item.name().replaceAll("[\\p{Cc}\\p{Cf}]", " ");
  }

  /** In a minimax an item has no one cost. */
  Object json(Partition partition) {
    return Item.usedBy(problem, partition).stream()
        .map(
            use ->
                Json.object("name", use.item().name().isEmpty() ? null : use.item().name())
                    .with("size", use.item().size())
                    .with("cost", problem.scenarios().isPresent() ? null : use.item().cost())
                    .with("count", use.count()))
        .toList();
  }

  /** Adds the field {@code items}, if they say more than the partition does. */
  JsonObject addTo(JsonObject json, Partition partition) {
    return explain(partition) ? json.with("items", json(partition)) : json;
  }

  /** The same as a table. */
  void addTo(Document document, Partition partition) {
    List<Item.Use> uses = explain(partition) ? Item.usedBy(problem, partition) : List.of();
    if (uses.isEmpty()) {
      return;
    }
    document.heading(
        uses.size() > MOST_ROWS
            ? "The "
                + MOST_ROWS
                + " largest of "
                + Text.count(uses.size(), "item")
                + " (solve -o or --json has all)"
            : "Items");
    Document.Table table =
        document.table("name", ">size", ">" + ProblemWords.cost(problem), ">count");
    for (Item.Use use : uses.subList(0, Math.min(MOST_ROWS, uses.size()))) {
      Item item = use.item();
      table.row(
          shown(item),
          item.size(),
          problem.scenarios().isPresent() ? "-" : Text.cost(item.cost()),
          use.count());
    }
  }

  /**
   * The partition, and then its items if they all have names, as in {@code 4 x 12 (3 x A12 + B12)}.
   */
  String inShort(Partition partition) {
    List<Item.Use> uses = explain(partition) ? Item.usedBy(problem, partition) : List.of();
    return uses.isEmpty()
            || uses.size() > MOST_ROWS
            || uses.stream().anyMatch(use -> use.item().name().isEmpty())
        ? partition.toString()
        : uses.stream()
            .map(use -> (use.count() == 1 ? "" : use.count() + " x ") + shown(use.item()))
            .collect(Collectors.joining(" + ", partition + " (", ")"));
  }

  /** The most times that any one item may be used. */
  long mostOfAnItem() {
    Tabulated table = Tabulation.of(problem);
    long[] stock = ItemColumns.of(problem).stock();
    if (table.hasItemList()) {
      return Item.listOf(problem).stream().mapToLong(Item::maxCount).max().orElse(0);
    }
    return stock == null ? Conditions.UNLIMITED : Arrays.stream(stock).max().orElse(0);
  }

  /**
   * For a knapsack, whose user may have meant each item once: that its items may repeat, if they
   * may.
   */
  Optional<String> repeats() {
    boolean isKnapsack =
        problem.conditions().maximize()
            || Arrays.stream(ItemColumns.of(problem).costs()).anyMatch(cost -> cost < 0);
    long most = isKnapsack ? mostOfAnItem() : 0;
    return most <= 1
        ? Optional.empty()
        : Optional.of(
            most == Conditions.UNLIMITED
                ? "may repeat; --max-count 1 allows each once, unless it has stock of its own"
                : "may repeat, up to their stock");
  }
}
