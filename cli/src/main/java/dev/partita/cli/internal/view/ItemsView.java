package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The items that a problem's answers are made of. */
final class ItemsView {
  private static final int MOST_ROWS = 15;
  private static final int MOST_CHANGES = 6;

  /**
   * Whether the items say more than a partition does: they have names or choices, or share a size.
   */
  final boolean sayMore;

  private final IntegerPartitionProblem problem;
  private final Sizes sizes;

  ItemsView(IntegerPartitionProblem problem, SizeUnit unit) {
    sizes = new Sizes(unit);
    this.problem = problem;
    ItemList items = problem.items();
    sayMore =
        problem.hasChoices()
            || items.bySize(problem.conditions().maximize()).length > problem.sizes().length
            || items.stream().anyMatch(item -> !item.name().isEmpty());
  }

  /** A wrong backend's answer may have a size with no item, or lack the items that choices need. */
  static boolean exist(IntegerPartitionProblem problem, Solution answer) {
    return !(problem.hasChoices() && answer.hasBestItems())
        && answer.partition().parts().stream()
            .allMatch(part -> Double.isFinite(problem.cost(part.size())));
  }

  boolean explain(Solution answer) {
    return sayMore && exist(problem, answer);
  }

  static String shown(Item item) {
    return item.name().isEmpty() ? "-" : item.name();
  }

  /** Each is made as it is printed, since a million may not fit at once. */
  Iterable<Object> json(Solution answer) {
    return () -> answer.uses().stream().map(this::json).iterator();
  }

  /** In a minimax an item has no one cost. */
  private Object json(Item.Use use) {
    JsonObject json =
        Json.object("index", use.index())
            .with("name", use.item().name().isEmpty() ? null : use.item().name())
            .with("size", use.item().size())
            .with("cost", problem.scenarios().isPresent() ? null : use.item().cost())
            .with("count", use.count());
    return problem.hasChoices()
        ? json.with("group", use.item().group().isEmpty() ? null : use.item().group())
            .with("setupCost", use.item().setupCost())
            .with("paid", paid(use))
        : json;
  }

  private double paid(Item.Use use) {
    return use.paid(problem.conditions().maximize()).doubleValue();
  }

  /** Adds the field {@code items}, if they say more than the partition does. */
  JsonObject addTo(JsonObject json, Solution answer) {
    return explain(answer) ? json.with("items", json(answer)) : json;
  }

  /** The same as a table. */
  void addTo(Document document, Solution answer) {
    List<Item.Use> uses = explain(answer) ? answer.uses() : List.of();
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
    Map<String, Function<Item.Use, Object>> columns = new LinkedHashMap<>();
    if (!problem.items().groups().isEmpty()) {
      columns.put("group", use -> use.item().group().isEmpty() ? "-" : use.item().group());
    }
    columns.put(">size", use -> sizes.of(use.item().size()));
    columns.put(
        ">" + ProblemWords.cost(problem),
        use -> problem.scenarios().isPresent() ? "-" : Text.cost(use.item().cost()));
    columns.put(">count", Item.Use::count);
    if (Feature.SETUP_COST.isNeededBy(problem)) {
      columns.put(">set-up", use -> Text.cost(use.item().setupCost()));
    }
    if (problem.hasChoices()) {
      columns.put(
          problem.conditions().maximize() ? ">net value" : ">paid", use -> Text.cost(paid(use)));
    }
    Document.Table table = document.table("name", columns.keySet().stream());
    for (Item.Use use : uses.subList(0, Math.min(MOST_ROWS, uses.size()))) {
      table.row(shown(use.item()), columns.values().stream().map(column -> column.apply(use)));
    }
  }

  /**
   * The partition, and then its items if they all have names, as in {@code 4 x 12 (3 x A12 + B12)}.
   */
  String inShort(Solution answer) {
    Partition partition = answer.partition();
    List<Item.Use> uses = explain(answer) ? answer.uses() : List.of();
    return uses.isEmpty()
            || uses.size() > MOST_ROWS
            || uses.stream().anyMatch(use -> use.item().name().isEmpty())
        ? sizes.of(partition)
        : uses.stream()
            .map(use -> times(use.count()) + shown(use.item()))
            .collect(Collectors.joining(" + ", sizes.of(partition) + " (", ")"));
  }

  private static String times(long count) {
    return count == 1 ? "" : count + " x ";
  }

  /** What one answer has beyond another, as in {@code 2 x A12, size 5 at 9}. */
  String beyond(Solution answer, Solution other) {
    if (!exist(problem, answer) || !exist(problem, other)) {
      return "-";
    }
    long[] counts = other.counts();
    List<String> more =
        answer.uses().stream()
            .filter(use -> use.count() > counts[use.index()])
            .map(use -> times(use.count() - counts[use.index()]) + label(use.item()))
            .toList();
    return more.isEmpty()
        ? "-"
        : more.stream().limit(MOST_CHANGES).collect(Collectors.joining(", "))
            + (more.size() > MOST_CHANGES ? " and " + (more.size() - MOST_CHANGES) + " more" : "");
  }

  /** A name that is a number would read as a size. */
  private String label(Item item) {
    return item.name().isEmpty()
        ? "size " + sizes.of(item.size()) + " at " + Text.cost(item.cost())
        : (item.name().matches("\\d+") ? "item " : "") + shown(item);
  }

  /** The most times that any one item may be used. */
  long mostOfAnItem() {
    ItemList items = problem.items().narrowedBy(problem.conditions());
    return IntStream.range(0, items.size())
        .filter(i -> Double.isFinite(items.costAt(i)))
        .mapToLong(items::maxCountAt)
        .max()
        .orElse(0);
  }

  /**
   * For a knapsack, whose user may have meant each item once: that its items may repeat, if they
   * may.
   */
  Optional<String> repeats() {
    boolean isKnapsack =
        problem.conditions().maximize()
            || problem.items().stream().anyMatch(item -> item.size() > 0 && item.cost() < 0);
    long most = isKnapsack ? mostOfAnItem() : 0;
    return most <= 1
        ? Optional.empty()
        : Optional.of(
            most == Conditions.UNLIMITED
                ? "may repeat; --max-count 1 allows each once, unless it has stock of its own"
                : "may repeat, up to their stock");
  }
}
