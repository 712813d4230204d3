package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.ItemBuffer;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one problem of format 1 or 2, which docs/input.md describes. It keeps the items, and never
 * the text.
 */
public final class ProblemParser {
  private static final int LONGEST_TEXT = 1_000;
  private static final long MOST_SCENARIO_COSTS = 5L * IntegerPartitionProblem.MAX_SIZES;
  private static final int MOST_SCENARIOS = 100_000;

  /** No valid item has more, so reading one whole takes little memory. */
  private static final int MOST_TOKENS = MOST_SCENARIOS + 20;

  /** Makes the parsers that this class takes. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(LONGEST_TEXT)
                  .maxNameLength(LONGEST_TEXT)
                  .maxNumberLength(LONGEST_TEXT)
                  .build())
          .build();

  private static final Set<String> FIELDS =
      inOrder(
          "formatVersion name total sense maximize minParts maxParts maxDistinctSizes fewestParts"
              + " top robust scenarios sizeDecimals perGroup counts items");
  private static final Set<String> ITEM_FIELDS =
      inOrder("size cost costs minCount maxCount forbidden name minOrder setupCost group");
  private static final Set<String> COUNT_FIELDS = inOrder("size minCount maxCount");

  private final JsonParser parser;
  private final Map<Integer, Conditions.CountRange> counts = new HashMap<>();
  private @Nullable String name;
  private long total = -1;
  private Conditions conditions = Conditions.none();
  private Scenarios.@Nullable Criterion robust;
  private final Set<String> scenarios = new LinkedHashSet<>();

  private SizeUnit unit = SizeUnit.WHOLE;
  private @Nullable ItemBuffer items;

  /** The costs in the scenarios, item after item. A forbidden item has none. */
  private DoubleStream.Builder costs = DoubleStream.builder();

  /** For each length of a list of costs, or -1 for no list, the first item that has it. */
  private final Map<Integer, Integer> firstOfLength = new LinkedHashMap<>();

  /** The sizes of the forbidden items that have no least count. */
  private final IntArrayList banned = new IntArrayList();

  private long version = ProblemWriter.VERSION;
  private long scenarioCosts;

  /** A field that format 1 does not have, or empty text. */
  private String laterField = "";

  private ProblemParser(JsonParser parser) {
    this.parser = parser;
  }

  private static Set<String> inOrder(String words) {
    return Collections.unmodifiableSet(new LinkedHashSet<>(List.of(words.split(" "))));
  }

  /**
   * The parser's next problem, or null at the end of the text.
   *
   * @throws IllegalArgumentException if it is not a valid problem; the message names the field, and
   *     the parser stands at the fault
   */
  public static @Nullable NamedProblem next(JsonParser parser) throws IOException {
    ProblemParser reader = new ProblemParser(parser);
    try {
      if (parser.nextToken() == null) {
        return null;
      }
      long line = parser.currentTokenLocation().getLineNr();
      reader.readFields();
      return new NamedProblem(
          Optional.ofNullable(reader.name),
          line,
          reader.problem(),
          reader.unit,
          OptionalDouble.empty());
    } catch (StreamConstraintsException e) {
      throw new IllegalArgumentException(
          where(parser)
              + " has a text or a number of more than "
              + LONGEST_TEXT
              + " characters, or is in a list or an object that is far too large",
          e);
    } catch (JsonProcessingException | NumberFormatException e) {
      throw new IllegalArgumentException(broken(e, where(parser), parser), e);
    }
  }

  private static String broken(Exception fault, String where, JsonParser parser) {
    if (String.valueOf(fault.getMessage())
        .contains("CTRL-CHAR, code " + (int) Input.NO_TEXT + ")")) {
      return Input.ADVICE_ON_BYTES;
    }
    if (String.valueOf(fault.getMessage()).matches("(?s)Unexpected character \\('[/#].*")) {
      return "there is a comment here, and JSON has no comments; remove it";
    }
    if (String.valueOf(fault.getMessage()).startsWith("Duplicate")) {
      return where + " is given twice";
    }
    return fault instanceof JsonEOFException
            || String.valueOf(fault.getMessage()).startsWith("Unexpected end-of-input")
        ? "the JSON ends too soon, in " + where
        : "the JSON is broken near column "
            + parser.currentLocation().getColumnNr()
            + ", in "
            + where;
  }

  /** The value that the parser stands on, as in "the field items[2].cost". */
  private static String where(JsonParser parser) {
    String path =
        parser
            .getParsingContext()
            .pathAsPointer()
            .toString()
            .replaceAll("/(\\d+)(?=/|$)", "[$1]")
            .replace('/', '.');
    return path.isEmpty()
        ? "the problem"
        : "the field " + Fields.shown(path.replaceFirst("^\\.", ""));
  }

  /** The two lists that can be long are read an element at a time. */
  private void readFields() throws IOException {
    require(parser.hasToken(JsonToken.START_OBJECT), "the problem must be an object");
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      new Fields(Map.of(field, "")).requireKnown(FIELDS);
      if (parser.nextToken() == JsonToken.START_ARRAY
          && (field.equals("items") || field.equals("counts"))) {
        Consumer<Fields> reading = field.equals("items") ? this::readItem : this::readLimit;
        items = field.equals("items") ? new ItemBuffer() : items;
        for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
          String element = field + "[" + i + "]";
          reading.accept(Fields.read(parser, element, MOST_TOKENS).object(element));
        }
      } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
        read(field, Fields.read(parser, field, MOST_TOKENS));
      }
    }
    conditions = conditions.withCounts(counts);
  }

  private void read(String field, Fields one) {
    switch (field) {
      case "formatVersion" -> {
        one.requireVersion(ProblemWriter.VERSION);
        version = one.whole(field);
      }
      case "name" -> name = one.text(field);
      case "total" -> total = one.whole(field, 0, Long.MAX_VALUE);
      case "sense" -> conditions = conditions.withSense(one.choice(field, Sense.class));
      case "maximize" -> conditions = conditions.withMaximize(one.flag(field));
      case "minParts" -> conditions = conditions.withMinParts(one.whole(field, 0, Long.MAX_VALUE));
      case "maxParts" -> conditions = conditions.withMaxParts(one.whole(field, 1, Long.MAX_VALUE));
      case "maxDistinctSizes" ->
          conditions = conditions.withMaxDistinctSizes(one.whole(field, 1, Long.MAX_VALUE));
      case "fewestParts" -> conditions = conditions.withFewestParts(one.flag(field));
      case "top" -> conditions = conditions.withTop((int) one.whole(field, 1, Conditions.MAX_TOP));
      case "perGroup" -> {
        conditions = conditions.withPerGroup(one.choice(field, PerGroup.class));
        laterField = field;
      }
      case "robust" -> robust = one.choice(field, Scenarios.Criterion.class);
      case "sizeDecimals" -> unit = new SizeUnit((int) one.whole(field, 0, SizeUnit.MOST_DECIMALS));
      case "scenarios" -> {
        require(
            one.texts(field).stream().allMatch(scenarios::add),
            "the field scenarios repeats a name");
        require(
            scenarios.size() <= MOST_SCENARIOS,
            "the field scenarios has more than the limit of " + MOST_SCENARIOS + " names");
      }
      default -> throw one.fault(field, " must be a list");
    }
  }

  private static Conditions.CountRange range(Fields entry) {
    long least = entry.has("minCount") ? entry.whole("minCount", 0, Long.MAX_VALUE) : 0;
    long greatest =
        entry.has("maxCount") ? entry.whole("maxCount", 0, Long.MAX_VALUE) : Conditions.UNLIMITED;
    if (least > greatest) {
      throw entry.fault(
          "minCount", " is " + least + ", which is above its maxCount of " + greatest);
    }
    return new Conditions.CountRange(least, greatest);
  }

  private void readLimit(Fields limit) {
    limit.requireKnown(COUNT_FIELDS);
    require(
        counts.size() < IntegerPartitionProblem.MAX_SIZES,
        "the field counts has more than the limit of "
            + IntegerPartitionProblem.MAX_SIZES
            + " sizes");
    if (counts.put((int) limit.whole("size", 1, Integer.MAX_VALUE), range(limit)) != null) {
      throw limit.fault("size", " repeats an earlier one");
    }
  }

  private void readItem(Fields item) {
    item.requireKnown(ITEM_FIELDS);
    int size = (int) item.whole("size", 0, Integer.MAX_VALUE);
    Conditions.CountRange range = range(item);
    if (size == 0 && range.max() == Conditions.UNLIMITED) {
      throw item.fault("size", " is 0, so it needs a cost and a maxCount");
    }
    double[] own = item.has("costs") ? item.numbers("costs") : new double[0];
    scenarioCosts += own.length;
    require(
        scenarioCosts <= MOST_SCENARIO_COSTS,
        "the items have more than the limit of " + MOST_SCENARIO_COSTS + " costs in scenarios");
    ItemBuffer all = Objects.requireNonNull(items);
    double cost = Double.POSITIVE_INFINITY;
    if (!item.has("forbidden") || !item.flag("forbidden")) {
      // With scenarios, an item's own cost only says that it is allowed.
      cost = item.has("cost") || own.length == 0 ? item.number("cost") : own[0];
      Arrays.stream(own).forEach(costs);
      firstOfLength.putIfAbsent(item.has("costs") ? own.length : -1, all.count());
    } else if (item.has("cost") || own.length > 0) {
      throw item.fault("forbidden", " is true, so the item cannot have a cost");
    } else if (range.min() == 0) {
      banned.add(size);
    }
    all.add(BigDecimal.valueOf(size), cost, range, item.has("name") ? item.text("name") : "");
    long order = item.has("minOrder") ? item.whole("minOrder", 0, Long.MAX_VALUE) : 0;
    if (order > range.max() && range.max() > 0) {
      throw item.fault(
          "minOrder", " is " + order + ", which is above its maxCount of " + range.max());
    }
    double setup = item.has("setupCost") ? item.number("setupCost") : 0;
    if (setup < 0) {
      throw item.fault("setupCost", " cannot be negative");
    }
    all.addTerms(order, setup, item.has("group") ? item.text("group") : "");
    laterField =
        item.has("minOrder")
            ? "minOrder"
            : item.has("setupCost") ? "setupCost" : item.has("group") ? "group" : laterField;
  }

  private IntegerPartitionProblem problem() {
    require(total >= 0, "the field total is missing");
    if (items == null) {
      throw new IllegalArgumentException("the field items is missing");
    }
    require(
        (robust == null) == scenarios.isEmpty(),
        robust == null
            ? "the field scenarios needs the field robust, which is worst or regret"
            : "the field robust needs the field scenarios, which names them");
    String later =
        !conditions.counts().isEmpty()
            ? "counts"
            : unit.decimals() > 0 ? "sizeDecimals" : laterField;
    require(
        version > 1 || later.isEmpty(),
        "the field " + later + " is not in format 1; make the formatVersion 2");
    IntegerPartitionProblem problem = items.drain(conditions.perGroup()).withTotal(total);
    firstOfLength.forEach(
        (length, first) -> {
          if (length != (scenarios.isEmpty() ? -1 : scenarios.size())) {
            throw new IllegalArgumentException(
                "the field items["
                    + first
                    + "].costs must have one cost for each name in the field scenarios, which has "
                    + scenarios.size());
          }
        });
    for (int size : banned) {
      require(
          Double.isInfinite(problem.cost(size)),
          "the field items both forbids size " + size + " and gives it a cost");
    }
    return (robust == null ? problem : problem.withScenarios(scenarios(problem, robust)))
        .withConditions(conditions);
  }

  private Scenarios scenarios(IntegerPartitionProblem problem, Scenarios.Criterion criterion) {
    ItemList all = problem.items();
    double[] table = costs.build().toArray();
    // Lets go of the first copy, before the problem makes its own.
    costs = DoubleStream.builder();
    int width = scenarios.size();
    int[] starts = new int[all.size()];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + (Double.isFinite(all.costAt(i - 1)) ? width : 0);
    }
    int[] sizes = problem.sizes();
    int[] startOfSize = new int[sizes.length];
    int[] order = all.bySize(false);
    for (int i = 0, place = -1; i < order.length; i++) {
      int size = all.sizeAt(order[i]);
      int start = starts[order[i]];
      if (size > 0 && (place < 0 || sizes[place] < size)) {
        startOfSize[++place] = start;
      }
      require(
          size > 0
              && Arrays.equals(
                  table,
                  start,
                  start + width,
                  table,
                  startOfSize[place],
                  startOfSize[place] + width),
          "a scenario has one cost for each size from 1 up, and the field items repeats a size or"
              + " has size 0");
    }
    Map<String, IntToDoubleFunction> byScenario = new LinkedHashMap<>();
    for (String scenario : scenarios) {
      int column = byScenario.size();
      byScenario.put(
          scenario, size -> table[startOfSize[Arrays.binarySearch(sizes, size)] + column]);
    }
    return Scenarios.of(criterion, byScenario);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }
}
