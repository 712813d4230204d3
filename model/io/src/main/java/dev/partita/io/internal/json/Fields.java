package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.partita.analysis.internal.Text;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON object. A field that is missing or of another type is an illegal argument that
 * names it. A field that is null counts as absent.
 *
 * @param path what comes before a field's name in a message, as in {@code items[2].}
 */
public record Fields(Map<?, ?> values, String path) {
  private static final int LONGEST_SHOWN = 40;

  public Fields(Map<?, ?> values) {
    this(values, "");
  }

  /**
   * The value that a parser stands on, as the one field of an object. It has at most so many
   * tokens.
   */
  static Fields read(JsonParser parser, String name, int mostTokens) throws IOException {
    JsonParser exact =
        new JsonParserDelegate(parser) {
          private int tokens;

          @Override
          public @Nullable JsonToken nextToken() throws IOException {
            if (++tokens > mostTokens) {
              throw new StreamConstraintsException("too many tokens");
            }
            return super.nextToken();
          }

          /**
           * Keeps the text's exact value where rounding could hide a fault, as when 1e-999 becomes
           * 0.
           */
          @Override
          public NumberType getNumberType() throws IOException {
            boolean mayDiffer =
                hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                    && getDoubleValue() == Math.rint(getDoubleValue())
                    && !getText().matches("-?[0.]+([eE].*)?");
            return mayDiffer ? NumberType.BIG_DECIMAL : super.getNumberType();
          }

          @Override
          public BigDecimal getDecimalValue() throws IOException {
            return new BigDecimal(getText());
          }
        };
    return new Fields(Collections.singletonMap(name, JSON.std.anyFrom(exact)));
  }

  public static Fields parse(String text) {
    try (JsonParser parser = JSON.std.createParser(text)) {
      Object value = JSON.std.with(JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS).anyFrom(parser);
      if (!(value instanceof Map<?, ?> map) || parser.nextToken() != null) {
        throw new IllegalArgumentException("it is not one JSON object");
      }
      return new Fields(map);
    } catch (IOException | IllegalStateException e) {
      String where =
          e instanceof JsonProcessingException known && known.getLocation() != null
              ? String.format(
                  " at line %s, column %s",
                  known.getLocation().getLineNr(), known.getLocation().getColumnNr())
              : "";
      throw new IllegalArgumentException("the JSON is broken" + where, e);
    }
  }

  /** Refuses a stored format that this release does not know. */
  public void requireVersion(int known) {
    int version = integer("formatVersion");
    if (version < 1 || version > known) {
      throw new IllegalArgumentException(
          String.format(
              "its formatVersion is %s, and this Partita reads up to %s%s",
              version, known, version > known ? "; use a newer Partita" : ""));
    }
  }

  public boolean has(String name) {
    return values.get(name) != null;
  }

  public List<String> names() {
    return values.keySet().stream().map(String::valueOf).toList();
  }

  /** Refuses any other field, even one that is null. */
  void requireKnown(Set<String> known) {
    for (Object name : values.keySet()) {
      if (!known.contains(name)) {
        throw fault(
            shown(name.toString()), " is unknown; the fields here are " + String.join(", ", known));
      }
    }
  }

  IllegalArgumentException fault(String name, String what) {
    return new IllegalArgumentException("the field " + path + name + what);
  }

  private IllegalArgumentException mustBe(String name, @Nullable Object value, String what) {
    String found =
        value instanceof Map
            ? "an object"
            : value instanceof List
                ? "a list"
                : value instanceof String text ? Text.quote(text) : shown(String.valueOf(value));
    return fault(name, value == null ? " is missing" : " is " + found + "; it must be " + what);
  }

  static String shown(String text) {
    return Text.printable(
        text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text);
  }

  private <T> T as(Class<T> type, @Nullable Object value, String name, String what) {
    if (value == null || !type.isInstance(value)) {
      throw mustBe(name, value, what);
    }
    return type.cast(value);
  }

  public String text(String name) {
    return as(String.class, values.get(name), name, "text");
  }

  public boolean flag(String name) {
    return as(Boolean.class, values.get(name), name, "true or false");
  }

  public double number(String name) {
    return number(name, values.get(name));
  }

  private double number(String name, @Nullable Object value) {
    double number = as(Number.class, value, name, "a number").doubleValue();
    if (!Double.isFinite(number) || (number == 0 && value instanceof BigDecimal)) {
      throw mustBe(name, value, "a number within the range of a double");
    }
    return number;
  }

  public OptionalDouble optionalNumber(String name) {
    return has(name) ? OptionalDouble.of(number(name)) : OptionalDouble.empty();
  }

  public long whole(String name) {
    return whole(name, -Long.MAX_VALUE, Long.MAX_VALUE);
  }

  public int integer(String name) {
    return (int) whole(name, -Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** A number that is whole, even if it is written as 59.0 or 1e18. */
  long whole(String name, long least, long greatest) {
    Number value = as(Number.class, values.get(name), name, "a whole number");
    try {
      long whole =
          value instanceof Integer
              ? value.intValue()
              : new BigDecimal(value.toString()).longValueExact();
      if (whole >= least && whole <= greatest) {
        return whole;
      }
    } catch (ArithmeticException | NumberFormatException e) {
      // It has a fraction, or is far too large.
    }
    throw mustBe(name, value, "a whole number from " + least + " to " + greatest);
  }

  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    String text = text(name);
    return Arrays.stream(type.getEnumConstants())
        .filter(value -> value.toString().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                mustBe(
                    name,
                    text,
                    "one of "
                        + Arrays.stream(type.getEnumConstants())
                            .map(value -> value.toString().toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining(", "))));
  }

  public Fields object(String name) {
    return new Fields(as(Map.class, values.get(name), name, "an object"), path + name + ".");
  }

  private List<?> list(String name) {
    return as(List.class, values.get(name), name, "a list");
  }

  public List<Fields> objects(String name) {
    return list(name).stream()
        .map(item -> new Fields(as(Map.class, item, name, "a list of objects")))
        .toList();
  }

  public List<String> texts(String name) {
    return list(name).stream()
        .map(item -> as(String.class, item, name, "a list of texts"))
        .toList();
  }

  public double[] numbers(String name) {
    return list(name).stream().mapToDouble(item -> number(name, item)).toArray();
  }

  public Partition partition(String name) {
    Map<Integer, Long> counts = new HashMap<>();
    objects(name)
        .forEach(part -> counts.merge(part.integer("size"), part.whole("count"), Long::sum));
    return Partition.ofCounts(counts);
  }

  /** The fields {@code parts} and {@code cost}. Without a cost it has NaN. */
  public Solution solution() {
    return new Solution(partition("parts"), optionalNumber("cost").orElse(Double.NaN));
  }

  /** Whether the field {@code items} says which items the parts are made of. */
  public boolean hasItems() {
    return has("items") && objects("items").stream().anyMatch(item -> item.has("index"));
  }

  /**
   * The same with the field {@code items}, if it has one.
   *
   * @param indexes the problem's index for each that the field may give
   */
  public Solution solution(IntegerPartitionProblem problem, int[] indexes) {
    Solution parts = solution();
    if (problem.hasChoices() && !hasItems() && !parts.partition().parts().isEmpty()) {
      throw new IllegalArgumentException(
          "with groups, minimum orders or set-up costs, an answer needs the field items, with the"
              + " index and the count of each");
    }
    if (!hasItems() && !problem.hasChoices()) {
      return parts;
    }
    long[] counts = new long[problem.items().size()];
    for (Fields item : hasItems() ? objects("items") : List.<Fields>of()) {
      int index = item.integer("index");
      if (index < 0 || index >= indexes.length || indexes[index] >= counts.length) {
        throw new IllegalArgumentException("the problem has no item with the index " + index);
      }
      counts[indexes[index]] = Math.addExact(counts[indexes[index]], item.whole("count"));
    }
    Solution items = Solution.of(problem, counts).withCost(parts.cost());
    if (!items.partition().equals(parts.partition())) {
      throw new IllegalArgumentException(
          "its items make " + items.partition() + ", and its parts are " + parts.partition());
    }
    return items;
  }

  /** The fields {@code incumbent} and {@code bound}, as far as they are there. */
  public Progress progress(Function<Fields, Solution> reader) {
    Progress progress = has("bound") ? Progress.NONE.withBound(number("bound")) : Progress.NONE;
    return has("incumbent") ? progress.withIncumbent(reader.apply(object("incumbent"))) : progress;
  }
}
