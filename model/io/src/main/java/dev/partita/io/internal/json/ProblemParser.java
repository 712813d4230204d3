package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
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
              + " top robust scenarios sizeDecimals counts items");
  private static final Set<String> ITEM_FIELDS =
      inOrder("size cost costs minCount maxCount forbidden name");
  private static final Set<String> COUNT_FIELDS = inOrder("size minCount maxCount");

  /** An item's fields, as they are read. */
  private static final class Entry {
    int size = -1;
    String name = "";
    double cost = Double.NaN;
    double @Nullable [] costs;
    long minCount;
    long maxCount = Conditions.UNLIMITED;
    boolean forbidden;
  }

  private final Tokens tokens;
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

  private ProblemParser(JsonParser parser) {
    tokens = new Tokens(parser);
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
      reader.tokens.fields(FIELDS, reader::readField);
      return new NamedProblem(
          Optional.ofNullable(reader.name),
          line,
          reader.problem(),
          reader.unit,
          OptionalDouble.empty());
    } catch (StreamConstraintsException e) {
      throw new IllegalArgumentException(
          reader.tokens.where()
              + " has a text or a number of more than "
              + LONGEST_TEXT
              + " characters",
          e);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(broken(e, reader.tokens.where(), parser), e);
    }
  }

  private static String broken(IOException fault, String where, JsonParser parser) {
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

  private void readField(String field) throws IOException {
    switch (field) {
      case "formatVersion" -> {
        version = tokens.whole(1, Integer.MAX_VALUE);
        new Fields(Map.of(field, version)).requireVersion(ProblemWriter.VERSION);
      }
      case "name" -> name = tokens.text();
      case "total" -> total = tokens.whole(0, Long.MAX_VALUE);
      case "sense" -> conditions = conditions.withSense(tokens.choice(Sense.class));
      case "maximize" -> conditions = conditions.withMaximize(tokens.flag());
      case "minParts" -> conditions = conditions.withMinParts(tokens.whole(0, Long.MAX_VALUE));
      case "maxParts" -> conditions = conditions.withMaxParts(tokens.whole(1, Long.MAX_VALUE));
      case "maxDistinctSizes" ->
          conditions = conditions.withMaxDistinctSizes(tokens.whole(1, Long.MAX_VALUE));
      case "fewestParts" -> conditions = conditions.withFewestParts(tokens.flag());
      case "top" -> conditions = conditions.withTop((int) tokens.whole(1, Conditions.MAX_TOP));
      case "robust" -> robust = tokens.choice(Scenarios.Criterion.class);
      case "scenarios" -> readScenarios();
      case "sizeDecimals" -> unit = new SizeUnit((int) tokens.whole(0, SizeUnit.MOST_DECIMALS));
      case "counts" -> readCounts();
      default -> items = readItems();
    }
  }

  private void readScenarios() throws IOException {
    for (tokens.requireList(); tokens.nextElement(); ) {
      require(
          scenarios.size() < MOST_SCENARIOS,
          "the field scenarios has more than the limit of " + MOST_SCENARIOS + " names");
      if (!scenarios.add(tokens.text())) {
        throw new IllegalArgumentException(tokens.where() + " repeats an earlier name");
      }
    }
  }

  private void readCounts() throws IOException {
    Map<Integer, Conditions.CountRange> counts = new HashMap<>();
    for (tokens.requireList(); tokens.nextElement(); ) {
      String where = "the field counts[" + counts.size() + "]";
      require(
          counts.size() < IntegerPartitionProblem.MAX_SIZES,
          "the field counts has more than the limit of "
              + IntegerPartitionProblem.MAX_SIZES
              + " sizes");
      Entry limit = new Entry();
      tokens.fields(COUNT_FIELDS, field -> readField(field, limit));
      require(limit.size > 0, where + ".size must be a whole number from 1 up");
      require(limit.minCount <= limit.maxCount, where + ".minCount is above its maxCount");
      require(
          counts.put(limit.size, new Conditions.CountRange(limit.minCount, limit.maxCount)) == null,
          where + " repeats size " + limit.size);
    }
    conditions = conditions.withCounts(counts);
  }

  private ItemBuffer readItems() throws IOException {
    ItemBuffer all = new ItemBuffer();
    int entries = 0;
    for (tokens.requireList(); tokens.nextElement(); entries++) {
      Entry item = new Entry();
      tokens.fields(ITEM_FIELDS, field -> readField(field, item));
      String fault = fault(item);
      if (fault != null) {
        throw new IllegalArgumentException("the field items[" + entries + "]" + fault);
      }
      // With scenarios, an item's own cost only says that it is allowed.
      double cost =
          item.forbidden
              ? Double.POSITIVE_INFINITY
              : Double.isNaN(item.cost) ? Objects.requireNonNull(item.costs)[0] : item.cost;
      all.add(
          BigDecimal.valueOf(item.size),
          cost,
          new Conditions.CountRange(item.minCount, item.maxCount),
          item.name);
      if (!item.forbidden) {
        Arrays.stream(item.costs == null ? new double[0] : item.costs).forEach(costs);
        firstOfLength.putIfAbsent(item.costs == null ? -1 : item.costs.length, entries);
      } else if (item.minCount == 0) {
        banned.add(item.size);
      }
    }
    return all;
  }

  private void readField(String field, Entry item) throws IOException {
    switch (field) {
      case "size" -> item.size = (int) tokens.whole(0, Integer.MAX_VALUE);
      case "cost" -> item.cost = tokens.number();
      case "costs" -> item.costs = readCosts();
      case "minCount" -> item.minCount = tokens.whole(0, Long.MAX_VALUE);
      case "maxCount" -> item.maxCount = tokens.whole(0, Long.MAX_VALUE);
      case "forbidden" -> item.forbidden = tokens.flag();
      default -> item.name = tokens.text();
    }
  }

  private double[] readCosts() throws IOException {
    DoubleStream.Builder own = DoubleStream.builder();
    for (tokens.requireList(); tokens.nextElement(); ) {
      require(
          ++scenarioCosts <= MOST_SCENARIO_COSTS,
          "the items have more than the limit of " + MOST_SCENARIO_COSTS + " costs in scenarios");
      own.add(tokens.number());
    }
    return own.build().toArray();
  }

  private static @Nullable String fault(Entry item) {
    boolean hasCost = !Double.isNaN(item.cost) || (item.costs != null && item.costs.length > 0);
    if (item.size < 0) {
      return ".size is missing";
    }
    if (item.size == 0 && item.maxCount == Conditions.UNLIMITED) {
      return ".size is 0, so it needs a cost and a maxCount";
    }
    if (hasCost == item.forbidden) {
      return hasCost ? " is forbidden, so it cannot have a cost" : ".cost is missing";
    }
    return item.minCount > item.maxCount
        ? ".minCount is " + item.minCount + ", which is above its maxCount of " + item.maxCount
        : null;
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
    require(
        version > 1 || conditions.counts().isEmpty(),
        "the field counts is not in format 1; make the formatVersion 2");
    require(
        version > 1 || unit.decimals() == 0,
        "the field sizeDecimals is not in format 1; make the formatVersion 2");
    IntegerPartitionProblem problem = items.drain().withTotal(total);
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
