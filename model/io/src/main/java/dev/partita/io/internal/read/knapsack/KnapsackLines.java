package dev.partita.io.internal.read.knapsack;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.table.Input;
import dev.partita.io.source.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** The lines of a knapsack file that hold anything, one at a time, and the numbers on them. */
final class KnapsackLines {
  static final String NUMBER =
      "[+-]?(?:\\d{1,30}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,3})?";

  private static final Pattern ONE_NUMBER = Pattern.compile(NUMBER);
  private static final Pattern SPACES = Pattern.compile("\\s+");

  final String name;

  /** The current line without its comment, or empty text at the end. */
  String line = "";

  long number;

  private final BufferedReader reader;

  /** Starts at the first line that holds anything. */
  KnapsackLines(Input input) throws IOException {
    name = input.name();
    reader = new BufferedReader(input.text());
    next();
  }

  /**
   * A line without its comment, and without the quotes and the empty cells at its end that a
   * spreadsheet adds.
   */
  static String bare(String line) {
    String text =
        line.substring(0, (line + "#").indexOf('#')).replace('\u00A0', ' ').replace("\"", "");
    int end = text.length();
    while (end > 0 && ",; \t".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(0, end).strip();
  }

  /** The numbers on a line, or none if it holds anything else. */
  static List<String> numbers(String line) {
    List<String> words = List.of(SPACES.split(line, -1));
    return words.stream().allMatch(KnapsackLines::isNumber) ? words : List.of();
  }

  static boolean isNumber(String word) {
    return ONE_NUMBER.matcher(word).matches();
  }

  boolean atEnd() {
    return line.isEmpty();
  }

  void next() throws IOException {
    line = "";
    for (String raw; line.isEmpty() && (raw = reader.readLine()) != null; number++) {
      line = bare(raw);
    }
  }

  /** The current line's numbers, of which there must be so many. */
  List<String> numbers(int count, String expected) {
    List<String> words = numbers(line);
    if (words.size() != count) {
      throw isNot(expected);
    }
    return words;
  }

  long whole(String text, String expected) {
    BigDecimal value = new BigDecimal(text).stripTrailingZeros();
    if (value.scale() > 0
        || value.signum() < 0
        || value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw isNot(expected);
    }
    return value.longValueExact();
  }

  /** A weight or a capacity, exactly. */
  BigDecimal amount(String text, String what) {
    BigDecimal value = new BigDecimal(text).stripTrailingZeros();
    if (value.signum() < 0) {
      throw error("the " + what + " " + text + " is negative");
    }
    return value;
  }

  double profit(String text) {
    double profit = Double.parseDouble(text);
    if (!Double.isFinite(profit)) {
      throw error("the profit " + text + " is too large for a double");
    }
    return profit;
  }

  InputException isNot(String expected) {
    return atEnd()
        ? new InputException(
            name + ": it ends where " + expected + " should be; it may be cut short")
        : error(Text.quote(line) + " is not " + expected);
  }

  InputException error(String fault) {
    return new InputException(name + ", line " + number + ": " + fault);
  }
}
