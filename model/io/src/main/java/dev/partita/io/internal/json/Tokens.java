package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.partita.analysis.internal.text.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The values of a JSON text, each read as the type that a format expects there. Any other is an
 * illegal argument that names the field. Nothing unexpected is ever skipped, so no text can nest
 * more deeply than its format does.
 */
final class Tokens {
  /** What to do with the parser standing on a value. */
  @FunctionalInterface
  interface Reading {
    void read(String field) throws IOException;
  }

  private static final int LONGEST_SHOWN = 40;

  private final JsonParser parser;

  Tokens(JsonParser parser) {
    this.parser = parser;
  }

  /**
   * Hands over the name of each field of an object. A field that is null counts as absent, unless
   * it is unknown.
   */
  void fields(Set<String> known, Reading reading) throws IOException {
    require(parser.currentToken() == JsonToken.START_OBJECT, "an object");
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            where() + " is unknown; the fields here are " + String.join(", ", known));
      }
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        reading.read(name);
      }
    }
  }

  /**
   * Moves to each element of a list in turn, and returns false after the last. The first call is
   * made on the list's start.
   */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  void requireList() throws IOException {
    require(parser.currentToken() == JsonToken.START_ARRAY, "a list");
  }

  String text() throws IOException {
    require(parser.currentToken() == JsonToken.VALUE_STRING, "text");
    return parser.getText();
  }

  boolean flag() throws IOException {
    require(parser.currentToken().isBoolean(), "true or false");
    return parser.getBooleanValue();
  }

  /** One of some constants, by its name in lower case with hyphens. */
  <E extends Enum<E>> E choice(Class<E> type) throws IOException {
    List<String> words =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    require(
        parser.currentToken() == JsonToken.VALUE_STRING && words.contains(parser.getText()),
        "one of " + String.join(", ", words));
    return type.getEnumConstants()[words.indexOf(parser.getText())];
  }

  /** A number that is whole, even if it is written as 59.0 or 1e18. */
  long whole(long least, long most) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      long value = parser.getLongValue();
      if (value >= least && value <= most) {
        return value;
      }
    } else if (parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT) {
      try {
        long value = new BigDecimal(parser.getText()).longValueExact();
        if (value >= least && value <= most) {
          return value;
        }
      } catch (ArithmeticException | NumberFormatException e) {
        // It has a fraction, or is far too large.
      }
    }
    throw mustBe("a whole number from " + least + " to " + most);
  }

  double number() throws IOException {
    require(parser.currentToken().isNumeric(), "a number");
    String text = parser.getText();
    double value = Double.parseDouble(text);
    require(
        Double.isFinite(value) && (value != 0 || text.matches("-?[0.]+([eE].*)?")),
        "a number within the range of a double");
    return value;
  }

  private void require(boolean holds, String what) throws IOException {
    if (!holds) {
      throw mustBe(what);
    }
  }

  private IllegalArgumentException mustBe(String what) throws IOException {
    JsonToken token = parser.currentToken();
    String found =
        token == JsonToken.START_OBJECT
            ? "an object"
            : token == JsonToken.START_ARRAY
                ? "a list"
                : token == JsonToken.VALUE_STRING
                    ? '"' + shortened(parser.getText()) + '"'
                    : shortened(parser.getText());
    return new IllegalArgumentException(where() + " is " + found + "; it must be " + what);
  }

  /** The value that the parser stands on, as in "the field items[2].cost". */
  String where() {
    String path =
        parser
            .getParsingContext()
            .pathAsPointer()
            .toString()
            .replaceAll("/(\\d+)(?=/|$)", "[$1]")
            .replace('/', '.');
    return path.isEmpty() ? "the problem" : "the field " + shortened(path.replaceFirst("^\\.", ""));
  }

  private static String shortened(String text) {
    return Text.printable(
        text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text);
  }
}
