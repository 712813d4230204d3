package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.partita.analysis.internal.text.Text;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Builds and writes JSON. An empty optional, or a number that is not finite, is null. */
public final class Json {
  private Json() {}

  /** An ordered object from alternating names and values. */
  public static Map<String, @Nullable Object> object(@Nullable Object... pairs) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      object.put(String.valueOf(pairs[i]), plain(pairs[i + 1]));
    }
    return object;
  }

  /** A solution as commands print it and as benchmarks store it. */
  public static Map<String, @Nullable Object> of(Solution solution) {
    return object("cost", solution.cost(), "parts", solution.partition());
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
          .map(part -> object("size", part.size(), "count", part.count()))
          .toList();
    }
    return value instanceof Enum<?> ? value.toString() : value;
  }

  public static String pretty(Object value) {
    return write(JSON.std.with(JSON.Feature.PRETTY_PRINT_OUTPUT), value) + "\n";
  }

  /** The same text, which is never held whole. The writer stays open. */
  public static void pretty(Object value, Writer out) {
    JSON json = JSON.std.with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES);
    try {
      try (JsonGenerator generator = json.getStreamingFactory().createGenerator(out)) {
        json.write(
            value,
            generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter());
      }
      out.write("\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String line(Object value) {
    return write(JSON.std, value);
  }

  private static String write(JSON json, Object value) {
    try {
      return json.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
