package dev.partita.io.internal.read.costs;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.table.Flag;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an unbounded knapsack as a partition problem: in PYAsUKP's format, or as the count and the
 * capacity on a line each, and then a weight and a profit on each line.
 */
public final class KnapsackFile {
  private static final Pattern BEGIN =
      Pattern.compile(
          "^[ \t]*begin[ \t]+data[ \t]*$", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
  private static final Pattern END = Pattern.compile("end\\s+data", Pattern.CASE_INSENSITIVE);
  private static final String NUMBER =
      "[+-]?(?:\\d{1,30}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern FIELD =
      Pattern.compile("([cnm])\\s*:\\s*(" + NUMBER + ")", Pattern.CASE_INSENSITIVE);
  private static final Pattern ALONE = Pattern.compile(NUMBER);
  private static final Pattern ITEM = Pattern.compile("(" + NUMBER + ")\\s+(" + NUMBER + ")");
  private static final int HEAVIEST = 999_999_999;
  private static final int MAX_ITEMS = 1_000_000;

  private final Input input;
  private final BufferedReader reader;
  private final Map<Integer, Double> profits = new HashMap<>();
  private String line = "";
  private int number;
  private long capacity;
  private long declared = -1;
  private long items;

  private KnapsackFile(Input input) throws IOException {
    this.input = input;
    reader = new BufferedReader(input.text());
  }

  public static boolean recognises(String sample) {
    return BEGIN.matcher(sample).find() || isPlain(sample);
  }

  /**
   * Files with the count and the capacity on one line often give the profit first, so are not read.
   */
  public static String hint(String sample) {
    return firstLines(sample).stream().allMatch(line -> ITEM.matcher(line).matches())
        ? ". For a knapsack, put the count and the capacity on a line each, and each weight before"
            + " its profit"
        : "";
  }

  /** Rows of 0 and 1 can start in the same way, but not with a capacity above 1. */
  private static boolean isPlain(String sample) {
    List<String> lines = firstLines(sample);
    return lines.size() == 3
        && ALONE.matcher(lines.get(0)).matches()
        && ALONE.matcher(lines.get(1)).matches()
        && Double.parseDouble(lines.get(1)) > 1
        && ITEM.matcher(lines.get(2)).matches();
  }

  private static List<String> firstLines(String sample) {
    return sample.lines().map(KnapsackFile::bare).filter(line -> !line.isEmpty()).limit(3).toList();
  }

  private static String bare(String line) {
    return line.substring(0, (line + "#").indexOf('#')).replace('\u00A0', ' ').strip();
  }

  public static Contents read(Input input, Request request) throws IOException {
    KnapsackFile file = new KnapsackFile(input);
    if (isPlain(input.sample())) {
      file.readPlain();
    } else {
      file.readMarked();
    }
    return file.finish(request);
  }

  /** Moves to the next line that holds anything, if there is one. */
  private boolean next() throws IOException {
    for (String raw = reader.readLine(); raw != null; raw = reader.readLine()) {
      number++;
      line = bare(raw);
      if (!line.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void readPlain() throws IOException {
    next();
    declared = whole(line, Long.MAX_VALUE, "a whole number of items");
    next();
    capacity = whole(line, Long.MAX_VALUE, "a whole capacity");
    while (next()) {
      addItem();
    }
  }

  private void readMarked() throws IOException {
    while (next() && !BEGIN.matcher(line).matches()) {
      Matcher field = FIELD.matcher(line);
      if (field.matches() && field.group(1).equalsIgnoreCase("c")) {
        capacity = whole(field.group(2), Long.MAX_VALUE, "a whole capacity");
      } else if (field.matches()) {
        declared = whole(field.group(2), Long.MAX_VALUE, "a whole number of items");
      }
    }
    while (next()) {
      if (END.matcher(line).matches()) {
        return;
      }
      addItem();
    }
    throw new InputException(input.name() + ": it ends before \"end data\"; it may be cut short");
  }

  private void addItem() {
    String expected = "a whole weight from 1 to " + HEAVIEST + " and a profit";
    Matcher item = ITEM.matcher(line);
    int weight = item.matches() ? (int) whole(item.group(1), HEAVIEST, expected) : 0;
    double profit = weight == 0 ? Double.NaN : Double.parseDouble(item.group(2));
    if (!Double.isFinite(profit)) {
      throw isNot(expected);
    }
    // Of two items of one weight, only the more profitable can be needed.
    profits.merge(weight, profit, Math::max);
    if (++items > MAX_ITEMS) {
      throw InputLimits.past(input.name(), MAX_ITEMS, "items");
    }
  }

  private long whole(String text, long greatest, String expected) {
    BigDecimal value = new BigDecimal(text).stripTrailingZeros();
    if (value.scale() > 0
        || value.signum() < 0
        || value.compareTo(BigDecimal.valueOf(greatest)) > 0) {
      throw isNot(expected);
    }
    return value.longValueExact();
  }

  private InputException isNot(String expected) {
    return new InputException(
        input.name() + ", line " + number + ": " + Text.quote(line) + " is not " + expected);
  }

  private Contents finish(Request request) {
    boolean maximize = request.options().maximize;
    if (!maximize) {
      profits.merge(1, 0.0, Math::max);
    }
    if (capacity == 0 || (declared >= 0 && declared != items)) {
      throw new InputException(
          input.name()
              + (capacity == 0
                  ? ": it has no capacity; give a line such as \"c: 1000\" before the data"
                  : ": it declares " + Text.count(declared, "item") + " and lists " + items));
    }
    String read =
        String.format(Locale.ROOT, "Read %s: a knapsack of capacity %,d; ", input.name(), capacity);
    String listed = Text.count(items, "item") + ", each a weight and then a profit.";
    String costs =
        " Cost is minus the profit, and size 1 is slack; "
            + Flag.MAXIMIZE
            + " gives the profit itself.";
    request.report(read + listed + (maximize ? "" : costs));
    int[] sizes = profits.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    IntToDoubleFunction cost =
        size -> 0.0 + (maximize ? 1 : -1) * Objects.requireNonNull(profits.get(size));
    Conditions sense =
        Conditions.none()
            .withSense(maximize ? Sense.AT_MOST : Sense.EXACTLY)
            .withMaximize(maximize);
    return Contents.of(new TableOfCosts(sizes, Map.of("cost", cost), sense, capacity, List.of()));
  }
}
