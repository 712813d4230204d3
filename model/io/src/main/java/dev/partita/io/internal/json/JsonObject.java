package dev.partita.io.internal.json;

import dev.partita.analysis.internal.Text;
import dev.partita.problem.Partition;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An ordered object to be written as JSON. An empty optional, or a number that is not finite, is
 * null.
 */
public final class JsonObject extends LinkedHashMap<String, @Nullable Object> {
  private static final long serialVersionUID = 1;

  public JsonObject() {}

  /** Adds a field, and returns this object. */
  public JsonObject with(String name, @Nullable Object value) {
    put(name, plain(value));
    return this;
  }

  /** Adds a field that is a list, with one value for each item. */
  public <T> JsonObject withEach(String name, Collection<T> items, Function<T, Object> value) {
    return with(name, items.stream().map(value).toList());
  }

  /** Adds the fields of another object. */
  public JsonObject withAll(JsonObject other) {
    putAll(other);
    return this;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.isPresent() ? plain(optional.get()) : null;
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? plain(optional.getAsDouble()) : null;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    } else if (value instanceof Double number) {
      return Double.isFinite(number) ? number : null;
    } else if (value instanceof Duration duration) {
      return Text.seconds(duration);
    } else if (value instanceof Partition partition) {
      return partition.parts().stream()
          .map(part -> new JsonObject().with("size", part.size()).with("count", part.count()))
          .toList();
    }
    return value instanceof Enum<?> ? value.toString() : value;
  }
}
