package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one problem of format 1, which docs/input.md describes. It keeps the items, and never the
 * text.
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
              + " top robust scenarios items");
  private static final Set<String> ITEM_FIELDS =
      inOrder("size cost costs minCount maxCount forbidden name");

  private static final class Item {
    int size;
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
  private @Nullable List<Item> items;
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
      return new NamedProblem(Optional.ofNullable(reader.name), line, reader.problem());
    } catch (StreamConstraintsException e) {
      throw new IllegalArgumentException(
          reader.tokens.where()
              + " has a text or a number of more than "
              + LONGEST_TEXT
              + " characters",
          e);
    } catch (JsonProcessingException | CharConversionException e) {
      throw new IllegalArgumentException(broken(e, reader.tokens.where(), parser), e);
    }
  }

  private static String broken(IOException fault, String where, JsonParser parser) {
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
      case "formatVersion" ->
          new Fields(Map.of(field, tokens.whole(1, Integer.MAX_VALUE)))
              .requireVersion(ProblemWriter.VERSION);
      case "name" -> name = tokens.text();
      case "total" -> total = tokens.whole(0, Long.MAX_VALUE);
      case "sense" -> conditions = conditions.withSense(tokens.choice(Sense.class));
      case "maximize" -> conditions = conditions.withMaximize(tokens.flag());
      case "minParts" ->
          require(
              tokens.whole(0, Long.MAX_VALUE) == 0,
              "the field minParts sets a least number of parts, which this Partita does not take");
      case "maxParts" -> conditions = conditions.withMaxParts(tokens.whole(1, Long.MAX_VALUE));
      case "maxDistinctSizes" ->
          conditions = conditions.withMaxDistinctSizes(tokens.whole(1, Long.MAX_VALUE));
      case "fewestParts" -> conditions = conditions.withFewestParts(tokens.flag());
      case "top" -> conditions = conditions.withTop((int) tokens.whole(1, Conditions.MAX_TOP));
      case "robust" -> robust = tokens.choice(Scenarios.Criterion.class);
      case "scenarios" -> readScenarios();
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

  private List<Item> readItems() throws IOException {
    List<Item> all = new ArrayList<>();
    for (tokens.requireList(); tokens.nextElement(); ) {
      require(
          all.size() < IntegerPartitionProblem.MAX_SIZES,
          "the field items has more than the limit of "
              + IntegerPartitionProblem.MAX_SIZES
              + " items");
      Item item = new Item();
      tokens.fields(ITEM_FIELDS, field -> readField(field, item));
      String fault = fault(item);
      if (fault != null) {
        throw new IllegalArgumentException("the field items[" + all.size() + "]" + fault);
      }
      all.add(item);
    }
    return all;
  }

  private void readField(String field, Item item) throws IOException {
    switch (field) {
      case "size" -> item.size = (int) tokens.whole(1, Integer.MAX_VALUE);
      case "cost" -> item.cost = tokens.number();
      case "costs" -> item.costs = readCosts();
      case "minCount" -> item.minCount = tokens.whole(0, Long.MAX_VALUE);
      case "maxCount" -> item.maxCount = tokens.whole(0, Long.MAX_VALUE);
      case "forbidden" -> item.forbidden = tokens.flag();
      // A size has one item, so its name adds nothing to the problem.
      default -> tokens.text();
    }
  }

  private double[] readCosts() throws IOException {
    DoubleStream.Builder costs = DoubleStream.builder();
    for (tokens.requireList(); tokens.nextElement(); ) {
      require(
          ++scenarioCosts <= MOST_SCENARIO_COSTS,
          "the items have more than the limit of " + MOST_SCENARIO_COSTS + " costs in scenarios");
      costs.add(tokens.number());
    }
    return costs.build().toArray();
  }

  private static @Nullable String fault(Item item) {
    boolean hasCost = !Double.isNaN(item.cost) || item.costs != null;
    if (item.size == 0) {
      return ".size is missing";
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
    int[] sizes = items.stream().mapToInt(item -> item.size).sorted().toArray();
    Item[] bySize = new Item[sizes.length];
    Map<Integer, Conditions.CountRange> counts = new HashMap<>();
    for (int i = 0; i < sizes.length; i++) {
      Item item = items.get(i);
      int place = Arrays.binarySearch(sizes, item.size);
      if (bySize[place] != null) {
        throw new IllegalArgumentException(
            "the field items["
                + i
                + "].size repeats the size "
                + item.size
                + "; a size can have only one item");
      }
      if (!item.forbidden
          && (item.costs == null
              ? !scenarios.isEmpty()
              : item.costs.length != scenarios.size() || scenarios.isEmpty())) {
        throw new IllegalArgumentException(
            "the field items["
                + i
                + "].costs must have one cost for each name in the field scenarios, which has "
                + scenarios.size());
      }
      bySize[place] = item;
      if (item.minCount > 0 || item.maxCount != Conditions.UNLIMITED) {
        counts.put(item.size, new Conditions.CountRange(item.minCount, item.maxCount));
      }
    }
    IntFunction<Item> of = size -> bySize[Arrays.binarySearch(sizes, size)];
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(total, sizes, size -> cost(of.apply(size)));
    if (robust != null) {
      Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
      for (String scenario : scenarios) {
        int column = costs.size();
        costs.put(scenario, size -> Objects.requireNonNull(of.apply(size).costs)[column]);
      }
      problem = problem.withScenarios(Scenarios.of(robust, costs));
    }
    return problem.withConditions(conditions.withCounts(counts));
  }

  /** With scenarios, an item's own cost only says that it is allowed. */
  private static double cost(Item item) {
    return item.forbidden
        ? Double.POSITIVE_INFINITY
        : Double.isNaN(item.cost) ? Objects.requireNonNull(item.costs)[0] : item.cost;
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }
}
