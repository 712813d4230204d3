package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.partita.analysis.internal.Text;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Builds and writes JSON. */
public final class Json {
  private static final JSON WRITER =
      JSON.builder(
              new JsonFactoryBuilder()
                  .characterEscapes(new Escapes())
                  .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                  .build())
          .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
          .build();

  private Json() {}

  /** An object with its first field. */
  public static JsonObject object(String name, @Nullable Object value) {
    return new JsonObject().with(name, value);
  }

  /**
   * A solution as commands print it and as benchmarks store it. It has {@code items} only if its
   * parts do not tell them.
   */
  public static JsonObject of(Solution solution) {
    JsonObject json = object("cost", solution.cost()).with("parts", solution.partition());
    return solution.hasBestItems()
        ? json
        : json.withEach(
            "items",
            solution.uses(),
            use -> object("index", use.index()).with("count", use.count()));
  }

  public static String pretty(Object value) {
    StringWriter text = new StringWriter();
    pretty(value, text);
    return text.toString();
  }

  /** The same text, which is never held whole. The writer stays open. */
  public static void pretty(Object value, Writer out) {
    try {
      try (JsonGenerator generator = generator(out)) {
        WRITER.write(value, generator.useDefaultPrettyPrinter());
      }
      out.write("\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String line(Object value) {
    try {
      return WRITER.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closing it leaves the writer open. */
  static JsonGenerator generator(Writer out) throws IOException {
    return WRITER.getStreamingFactory().createGenerator(out);
  }

  /** What a solve without an answer reached, with nulls for what it did not. */
  public static JsonObject of(Progress progress) {
    return object(
            "incumbent",
            progress.incumbent().map(best -> of(best).with("used", best.partition().total())))
        .with("bound", progress.bound())
        .with("relativeGap", progress.relativeGap());
  }

  /** JSON itself lets some characters stand that a terminal acts on. */
  private static final class Escapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[0x7F] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Text.isUnprintable(c) ? new SerializedString(String.format("\\u%04X", c)) : null;
    }
  }
}
