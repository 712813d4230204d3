package dev.partita.io;

import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.Counts;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.DecimalMark;
import dev.partita.io.source.Disagreeing;
import dev.partita.io.source.FileOrder;
import dev.partita.io.source.Flag;
import dev.partita.io.source.ItemOrder;
import dev.partita.io.source.TimeOrder;
import dev.partita.problem.Conditions;
import dev.partita.problem.PerGroup;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;

/**
 * What a file does not show, or shows wrongly. Each method is named after the command-line flag
 * that does the same, so that a message which asks for {@code --ct-cutoff} means {@link
 * #withCtCutoff}. Immutable.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(ReadSettings.NONE);

  final ReadSettings settings;

  private ReadOptions(ReadSettings settings) {
    this.settings = settings;
  }

  /** Takes everything from the file, and refuses what is ambiguous. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Sets any option by its declaration. The other methods do so by name. */
  public <T> ReadOptions with(Flag<T> flag, T value) {
    if (flag == Flag.MAX_COUNT && (Long) value < 1) {
      throw new IllegalArgumentException(
          "the greatest count of an item is " + value + "; it must be at least 1");
    }
    return new ReadOptions(settings.with(flag, value));
  }

  /** The size of the batches that rows are cut into, where they are cut. */
  public ReadOptions withBatchSize(int value) {
    return with(Flag.BATCH_SIZE, value);
  }

  /** The column for a role, by its name or its number from 1; or {@code none}. */
  public ReadOptions withColumn(ColumnRole role, String name) {
    return with(role.flag(), name);
  }

  /** Whether a table or a knapsack holds values, so that its problem is to be maximised. */
  public ReadOptions withMaximize(boolean value) {
    return with(Flag.MAXIMIZE, value);
  }

  /** Columns that have no part in the problem, by their names or their numbers from 1. */
  public ReadOptions withIgnoreColumns(List<String> names) {
    return with(Flag.IGNORE_COLUMNS, names);
  }

  /**
   * The total that is meant, in the file's units. The {@link CostTable#unit} is then fine enough
   * for its decimals too, and bare pairs of a weight and a profit need no capacity.
   */
  public ReadOptions withTotal(BigDecimal value) {
    return with(Flag.TOTAL, value);
  }

  /** The column of a cost table that names each item, or {@code none}. */
  public ReadOptions withNameColumn(String name) {
    return with(Flag.NAME_COLUMN, name);
  }

  /**
   * The stock of every item that has none of its own: 1 for a 0/1 knapsack, or {@link
   * Conditions#UNLIMITED}.
   *
   * @throws IllegalArgumentException if it is below 1
   */
  public ReadOptions withMaxCount(long value) {
    return with(Flag.MAX_COUNT, value);
  }

  /** The order of the columns in a knapsack file that has no header. */
  public ReadOptions withItemOrder(ItemOrder value) {
    return with(Flag.ITEM_ORDER, value);
  }

  /** How many items of each group are used. A cost table with a column of groups needs it. */
  public ReadOptions withPerGroup(PerGroup value) {
    return with(Flag.PER_GROUP, value);
  }

  /** The column that names each specimen's group, or each item's. */
  public ReadOptions withGroupColumn(String name) {
    return with(Flag.GROUP_COLUMN, name);
  }

  /** In a list of specimens, the column of each one's chance of being positive. */
  public ReadOptions withRiskColumn(String name) {
    return with(Flag.RISK_COLUMN, name);
  }

  /** A Ct above 0 and up to this is positive. */
  public ReadOptions withCtCutoff(double value) {
    return with(Flag.CT_CUTOFF, value);
  }

  /** The order of day and month. */
  public ReadOptions withDateOrder(DateOrder value) {
    return with(Flag.DATE_ORDER, value);
  }

  /** The order of several files that have no dates. */
  public ReadOptions withFileOrder(FileOrder value) {
    return with(Flag.FILE_ORDER, value);
  }

  /** The decimal mark. */
  public ReadOptions withDecimal(DecimalMark value) {
    return with(Flag.DECIMAL, value);
  }

  /** Where batches come from; by default as recorded. */
  public ReadOptions withBatching(Batching value) {
    return with(Flag.BATCHING, value);
  }

  /** With a row for each target, reads only this target's rows. */
  public ReadOptions withTarget(String name) {
    return with(Flag.TARGET, name);
  }

  /** Settles specimens whose rows disagree, which are otherwise refused. */
  public ReadOptions withDisagreeing(Disagreeing value) {
    return with(Flag.DISAGREEING, value);
  }

  /** The workbook's sheet, by name or number. */
  public ReadOptions withSheet(String name) {
    return with(Flag.SHEET, name);
  }

  /** The section of a file with several, by name or number. */
  public ReadOptions withSection(String name) {
    return with(Flag.SECTION, name);
  }

  /** Whether batch counts are running totals. */
  public ReadOptions withCounts(Counts value) {
    return with(Flag.COUNTS, value);
  }

  /** More words for a positive result, which overrule those that are built in. */
  public ReadOptions withPositive(List<String> words) {
    return with(Flag.POSITIVE, words);
  }

  /** More words for a negative result, which overrule those that are built in. */
  public ReadOptions withNegative(List<String> words) {
    return with(Flag.NEGATIVE, words);
  }

  /** More words for a row to leave out, which overrule those that are built in. */
  public ReadOptions withSkip(List<String> words) {
    return with(Flag.SKIP, words);
  }

  /**
   * In place of the usual names: a regular expression that is found, whatever the case, in the id
   * or type of each control well; or {@code none}. A list of specimens that has a usual name is
   * refused, unless this is given, and {@code usual} leaves those out of it.
   */
  public ReadOptions withControls(String regex) {
    return with(Flag.CONTROLS, regex);
  }

  /** The code page of text that has no byte-order mark. */
  public ReadOptions withEncoding(Charset value) {
    return with(Flag.ENCODING, value);
  }

  /** Whether the order of the batches matters; by default it does. */
  public ReadOptions withTimeOrder(TimeOrder value) {
    return new ReadOptions(new ReadSettings(settings.values(), settings.shared(), value));
  }

  /**
   * Says that the Ct cutoff and the target may be meant for another file. A file without a column
   * for one then ignores it, and is not refused.
   */
  public ReadOptions sharedWithAnotherFile() {
    return new ReadOptions(new ReadSettings(settings.values(), true, settings.timeOrder()));
  }
}
