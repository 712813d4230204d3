package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a problem file, which docs/input.md describes, in the oldest format that can hold it.
 * Every cost reads back as the same double.
 */
public final class ProblemWriter {
  /**
   * The format that adds the fields {@code counts}, {@code sizeDecimals} and {@code perGroup}, and
   * an item's {@code minOrder}, {@code setupCost} and {@code group}.
   */
  static final int VERSION = 2;

  private ProblemWriter() {}

  /** The problem on one line, with its line end. */
  public static String line(IntegerPartitionProblem problem, @Nullable String name) {
    StringWriter text = new StringWriter();
    try {
      write(problem, head(problem, SizeUnit.WHOLE, name), "", text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** The problem with each item on a line of its own. */
  public static void write(IntegerPartitionProblem problem, SizeUnit unit, Writer out)
      throws IOException {
    write(problem, head(problem, unit, null), "\n  ", out);
  }

  /**
   * Whether the conditions limit a size that has several items, or any size beside choices. Such a
   * limit cannot become an item's own.
   */
  public static boolean hasLimitsOfSizes(IntegerPartitionProblem problem) {
    Set<Integer> limited = problem.conditions().counts().keySet();
    Set<Integer> seen = new HashSet<>();
    return !limited.isEmpty()
        && (problem.hasChoices()
            || problem.items().stream()
                .anyMatch(
                    item ->
                        item.isAllowed()
                            && limited.contains(item.size())
                            && !seen.add(item.size())));
  }

  /** The items with any limits on sizes as their own, where that loses no answer. */
  private static ItemList limited(IntegerPartitionProblem problem) {
    return hasLimitsOfSizes(problem)
        ? problem.items()
        : problem.items().narrowedBy(problem.conditions());
  }

  /**
   * A forbidden item is written if it has a least count, which cannot be met, if its group needs an
   * item, or if it limits a size that has no other item.
   */
  private static int[] written(ItemList items, IntegerPartitionProblem priced) {
    return IntStream.range(0, items.size())
        .filter(
            i ->
                Double.isFinite(items.costAt(i))
                    || items.minCountAt(i) > 0
                    || (items.groupAt(i) >= 0
                        && priced.conditions().perGroup() == PerGroup.EXACTLY_ONE)
                    || (items.maxCountAt(i) != Conditions.UNLIMITED
                        && items.sizeAt(i) > 0
                        && !Double.isFinite(priced.cost(items.sizeAt(i)))))
        .toArray();
  }

  /** The problem's index of each item that is written. */
  public static int[] indexes(IntegerPartitionProblem problem) {
    return written(limited(problem), problem);
  }

  /** The items that are written. Each is made when it is asked for. */
  public static List<Item> items(IntegerPartitionProblem problem) {
    ItemList items = limited(problem);
    int[] indexes = written(items, problem);
    return new AbstractList<>() {
      @Override
      public Item get(int place) {
        return items.get(indexes[place]);
      }

      @Override
      public int size() {
        return indexes.length;
      }
    };
  }

  private static void write(
      IntegerPartitionProblem given, JsonObject head, String beforeItem, Writer out)
      throws IOException {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    List<IntToDoubleFunction> scenarios =
        problem
            .scenarios()
            .map(all -> all.names().stream().map(all::costs).toList())
            .orElse(List.of());
    try (JsonGenerator json = Json.generator(out)) {
      json.setPrettyPrinter(
          new MinimalPrettyPrinter() {
            @Override
            public void writeStartObject(JsonGenerator same) throws IOException {
              JsonStreamContext list = same.getOutputContext().getParent();
              String field = list.inRoot() ? "" : list.getParent().getCurrentName();
              same.writeRaw("items".equals(field) ? beforeItem + "{" : "{");
            }
          });
      json.writeStartObject();
      for (Map.Entry<String, @Nullable Object> field : head.entrySet()) {
        json.writeFieldName(field.getKey());
        JSON.std.write(field.getValue(), json);
      }
      json.writeArrayFieldStart("items");
      for (Item item : items(problem)) {
        write(item, scenarios, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write("\n");
  }

  private static void write(Item item, List<IntToDoubleFunction> scenarios, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("size", item.size());
    if (item.isAllowed()) {
      json.writeFieldName("cost");
      json.writeNumber(number(item.cost()));
    } else {
      json.writeBooleanField("forbidden", true);
    }
    if (item.isAllowed() && !scenarios.isEmpty()) {
      json.writeArrayFieldStart("costs");
      for (IntToDoubleFunction cost : scenarios) {
        json.writeNumber(number(cost.applyAsDouble(item.size())));
      }
      json.writeEndArray();
    }
    if (item.minCount() > 0) {
      json.writeNumberField("minCount", item.minCount());
    }
    if (item.maxCount() != Conditions.UNLIMITED) {
      json.writeNumberField("maxCount", item.maxCount());
    }
    if (item.minOrder() > 0) {
      json.writeNumberField("minOrder", item.minOrder());
    }
    if (item.setupCost() > 0) {
      json.writeFieldName("setupCost");
      json.writeNumber(number(item.setupCost()));
    }
    if (!item.group().isEmpty()) {
      json.writeStringField("group", item.group());
    }
    if (!item.name().isEmpty()) {
      json.writeStringField("name", item.name());
    }
    json.writeEndObject();
  }

  /**
   * A field that has its usual value is left out, so that a program which does not know it can
   * still read most problems.
   */
  private static JsonObject head(
      IntegerPartitionProblem problem, SizeUnit unit, @Nullable String name) {
    Conditions conditions = problem.conditions();
    boolean hasCounts = hasLimitsOfSizes(problem);
    boolean hasGroups = !problem.items().groups().isEmpty();
    JsonObject head =
        Json.object(
                "formatVersion",
                hasCounts || hasGroups || problem.hasChoices() || unit.decimals() > 0 ? VERSION : 1)
            .with("name", name)
            .with("total", problem.total())
            .with("sizeDecimals", unit.decimals() == 0 ? null : unit.decimals())
            .with("sense", conditions.sense() == Sense.EXACTLY ? null : conditions.sense())
            .with("maximize", conditions.maximize() ? true : null)
            .with("minParts", conditions.minParts() == 0 ? null : conditions.minParts())
            .with(
                "maxParts",
                conditions.maxParts() == Conditions.UNLIMITED ? null : conditions.maxParts())
            .with(
                "maxDistinctSizes",
                conditions.maxDistinctSizes() == Conditions.UNLIMITED
                    ? null
                    : conditions.maxDistinctSizes())
            .with(
                "perGroup",
                hasGroups && conditions.perGroup() != PerGroup.AT_MOST_ONE
                    ? conditions.perGroup()
                    : null)
            .with("fewestParts", conditions.fewestParts() ? true : null)
            .with("top", conditions.top() == 1 ? null : conditions.top())
            .with(
                "robust",
                problem.scenarios().map(all -> all.criterion().name().toLowerCase(Locale.ROOT)))
            .with("scenarios", problem.scenarios().map(Scenarios::names));
    head.values().removeIf(Objects::isNull);
    if (hasCounts) {
      head.withEach(
          "counts",
          conditions.counts().entrySet(),
          limit -> {
            long most = limit.getValue().max();
            JsonObject json =
                Json.object("size", limit.getKey()).with("minCount", limit.getValue().min());
            return most == Conditions.UNLIMITED ? json : json.with("maxCount", most);
          });
    }
    return head;
  }

  private static String number(double value) {
    boolean isPlain =
        value == Math.rint(value) && Math.abs(value) < 1e15 && Double.compare(value, -0.0) != 0;
    return isPlain ? Long.toString((long) value) : Double.toString(value);
  }
}
