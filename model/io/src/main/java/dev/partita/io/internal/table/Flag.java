package dev.partita.io.internal.table;

import dev.partita.io.source.ColumnRole;

/**
 * The command-line flags that the reader's messages name. Each is also a method of {@code
 * ReadOptions}, or an option of a problem. No message spells a flag itself.
 */
public final class Flag {
  public static final String AT_LEAST = "--at-least";
  public static final String BATCHES_COLUMN = "--batches-column";
  public static final String BATCHING = "--batching";
  public static final String BATCH_COLUMN = "--batch-column";
  public static final String BATCH_SIZE = "--batch-size";
  public static final String CONTROLS = "--controls";
  public static final String COST_COLUMN = "--cost-column";
  public static final String COUNTS = "--counts";
  public static final String CT_CUTOFF = "--ct-cutoff";
  public static final String DATE_COLUMN = "--date-column";
  public static final String DATE_ORDER = "--date-order";
  public static final String DECIMAL = "--decimal";
  public static final String DISAGREEING = "--disagreeing";
  public static final String ENCODING = "--encoding";
  public static final String FEWEST_PARTS = "--fewest-parts";
  public static final String GROUP_COLUMN = "--group-column";
  public static final String ID_COLUMN = "--id-column";
  public static final String ITEM_ORDER = "--item-order";
  public static final String MAXIMIZE = "--maximize";
  public static final String MAX_COUNT = "--max-count";
  public static final String MAX_COUNT_COLUMN = "--max-count-column";
  public static final String NAME_COLUMN = "--name-column";
  public static final String NEGATIVE = "--negative";
  public static final String NEGATIVES_COLUMN = "--negatives-column";
  public static final String POOL_SIZE_COLUMN = "--pool-size-column";
  public static final String POSITIVE = "--positive";
  public static final String POSITIVES_COLUMN = "--positives-column";
  public static final String RESULT_COLUMN = "--result-column";
  public static final String RISK_COLUMN = "--risk-column";
  public static final String ROBUST = "--robust";
  public static final String SECTION = "--section";
  public static final String SHEET = "--sheet";
  public static final String SIZE_COLUMN = "--size-column";
  public static final String SKIP = "--skip";
  public static final String TARGET = "--target";
  public static final String TARGET_COLUMN = "--target-column";
  public static final String TYPE_COLUMN = "--type-column";
  public static final String WELL_COLUMN = "--well-column";

  private Flag() {}

  /** The flag that names the column for a role. */
  public static String of(ColumnRole role) {
    return "--" + role + "-column";
  }
}
