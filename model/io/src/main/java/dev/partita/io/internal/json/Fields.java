package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object. A field that is missing or of another type is an illegal argument. */
public record Fields(Map<?, ?> values) {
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

  private static <T> T as(Class<T> type, @Nullable Object value, String name, String what) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(
          "the field " + name + (value == null ? " is missing" : " must be " + what));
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
    return as(Number.class, values.get(name), name, "a number").doubleValue();
  }

  public OptionalDouble optionalNumber(String name) {
    return has(name) ? OptionalDouble.of(number(name)) : OptionalDouble.empty();
  }

  public long whole(String name) {
    return whole(name, Long.MAX_VALUE);
  }

  public int integer(String name) {
    return (int) whole(name, Integer.MAX_VALUE);
  }

  private long whole(String name, long greatest) {
    Number value = as(Number.class, values.get(name), name, "a whole number");
    if (value.doubleValue() != (double) value.longValue()
        || Math.abs(value.longValue()) > greatest) {
      throw new IllegalArgumentException(
          "the field " + name + " is " + value + "; it must be a whole number up to " + greatest);
    }
    return value.longValue();
  }

  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    String text = text(name);
    String fault =
        "the field " + name + " must be one of " + Arrays.toString(type.getEnumConstants());
    return Arrays.stream(type.getEnumConstants())
        .filter(value -> value.toString().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(fault));
  }

  public Fields object(String name) {
    return new Fields(as(Map.class, values.get(name), name, "an object"));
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
    return list(name).stream()
        .mapToDouble(item -> as(Number.class, item, name, "a list of numbers").doubleValue())
        .toArray();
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
    if (!hasItems()) {
      return parts;
    }
    long[] counts = new long[problem.items().size()];
    for (Fields item : objects("items")) {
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
