package dev.partita.io.source;

import dev.partita.problem.PerGroup;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * An option of the reader. This is its only declaration: {@code ReadOptions} keeps values under it,
 * the command line makes its option from it, and messages name it by {@link #toString}. The options
 * that name a column for a role are in {@link ColumnRole}.
 *
 * @param <T> the type of its value
 */
public final class Flag<T> {
  private static final List<Flag<?>> COMMON = new ArrayList<>();

  public static final Flag<Integer> BATCH_SIZE =
      common(
          "--batch-size",
          Integer.class,
          "N",
          "The batch size to fit, and to cut rows by. Default: the median batch.");
  public static final Flag<String> NAME_COLUMN =
      common("--name-column", String.class, "NAME", "The name of each item in a cost table.");
  public static final Flag<List<String>> IGNORE_COLUMNS =
      common("--ignore-columns", List.class, "A,B", "Columns that have no part in the problem.");
  public static final Flag<Long> MAX_COUNT =
      common(
          "--max-count",
          Long.class,
          "N|inf",
          "The stock of every item that has none of its own. 1 makes a 0/1 knapsack.");
  public static final Flag<PerGroup> PER_GROUP =
      common(
          "--per-group",
          PerGroup.class,
          "RULE",
          "How many of a group's items are used: at-most-one, exactly-one or any.");
  public static final Flag<ItemOrder> ITEM_ORDER =
      common(
          "--item-order",
          ItemOrder.class,
          "ORDER",
          "The columns of a knapsack file with no header: weight-profit or profit-weight.");
  public static final Flag<Double> CT_CUTOFF =
      common("--ct-cutoff", Double.class, "CT", "A Ct above 0 and up to this is positive.");
  public static final Flag<DateOrder> DATE_ORDER =
      common("--date-order", DateOrder.class, "dmy|mdy", "The order of day and month.");
  public static final Flag<FileOrder> FILE_ORDER =
      common(
          "--file-order",
          FileOrder.class,
          "given|numbered",
          "The order of several files with no dates: as listed, or by the numbers in their names."
              + " With given, batches whose numbers count down keep their order too.");
  public static final Flag<DecimalMark> DECIMAL =
      common("--decimal", DecimalMark.class, "point|comma", "The decimal mark.");
  public static final Flag<Batching> BATCHING =
      common(
          "--batching",
          Batching.class,
          "recorded|sequential",
          "Keep the recorded batches (default), or order by time and cut by --batch-size.");
  public static final Flag<String> TARGET =
      common(
          "--target",
          String.class,
          "NAME",
          "With a row for each target, read only this target's rows.");
  public static final Flag<Disagreeing> DISAGREEING =
      common(
          "--disagreeing",
          Disagreeing.class,
          "any|all|drop",
          "A specimen whose rows disagree is positive if any is, only if all are, or is left out.");
  public static final Flag<String> SHEET =
      common("--sheet", String.class, "NAME", "The workbook's sheet, by name or number.");
  public static final Flag<Charset> ENCODING =
      common(
          "--encoding",
          Charset.class,
          "NAME",
          "The code page, as windows-1252 or Shift_JIS. Default: UTF-8.");
  public static final Flag<String> SECTION =
      common(
          "--section",
          String.class,
          "NAME",
          "The section of a file with several, such as Results, by name or number.");
  public static final Flag<Counts> COUNTS =
      common(
          "--counts",
          Counts.class,
          "separate|running",
          "Whether batch counts are each row's own, or running totals.");
  public static final Flag<String> CONTROLS =
      common(
          "--controls",
          String.class,
          "REGEX|usual|none",
          "Found in the id or type of each control well. Default: the usual names, which stop a"
              + " worklist.");
  public static final Flag<List<String>> POSITIVE =
      common("--positive", List.class, "WORDS", "More words for a positive, separated by commas.");
  public static final Flag<List<String>> NEGATIVE =
      common("--negative", List.class, "WORDS", "More words for a negative, separated by commas.");
  public static final Flag<List<String>> SKIP =
      common(
          "--skip",
          List.class,
          "WORDS",
          "More words for a result to leave out, separated by commas.");

  // Only some commands have these, and each describes them in its own terms.
  public static final Flag<BigDecimal> TOTAL = new Flag<>("-n", BigDecimal.class, "", "");
  public static final Flag<Boolean> MAXIMIZE = new Flag<>("--maximize", Boolean.class, "", "");
  public static final Flag<String> GROUP_COLUMN =
      new Flag<>("--group-column", String.class, "", "");
  public static final Flag<String> RISK_COLUMN = new Flag<>("--risk-column", String.class, "", "");

  private final String name;
  private final Class<? super T> type;
  private final String label;
  private final String description;

  Flag(String name, Class<? super T> type, String label, String description) {
    this.name = name;
    this.type = type;
    this.label = label;
    this.description = description;
  }

  private static <T> Flag<T> common(
      String name, Class<? super T> type, String label, String description) {
    Flag<T> flag = new Flag<>(name, type, label, description);
    COMMON.add(flag);
    return flag;
  }

  /** The options of every command that reads a file, in the order of its help. */
  public static List<Flag<?>> ofEveryCommand() {
    return Stream.<Flag<?>>concat(
            COMMON.stream(), Arrays.stream(ColumnRole.values()).map(ColumnRole::flag))
        .toList();
  }

  /** The class of its value. A list holds strings. */
  public Class<? super T> type() {
    return type;
  }

  /** What stands for its value in the help. */
  public String label() {
    return label;
  }

  /** One or two sentences for the help. */
  public String description() {
    return description;
  }

  /** The name on the command line, such as {@code --ct-cutoff}. */
  @Override
  public String toString() {
    return name;
  }
}
