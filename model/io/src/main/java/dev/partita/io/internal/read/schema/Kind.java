package dev.partita.io.internal.read.schema;

import dev.partita.io.internal.table.Flag;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.InputException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What a file can hold, and the flags that have a meaning for it. */
public enum Kind {
  MODEL("a saved model"),
  PROBLEM("a problem file"),
  KNAPSACK("a knapsack"),
  COST_TABLE("a cost table", ColumnRole.SIZE, ColumnRole.MIN_COUNT, ColumnRole.MAX_COUNT),
  BATCH_COUNTS(
      "batch counts",
      ColumnRole.SIZE,
      ColumnRole.POOL_SIZE,
      ColumnRole.POSITIVES,
      ColumnRole.NEGATIVES,
      ColumnRole.BATCHES,
      ColumnRole.TIME,
      ColumnRole.TARGET,
      ColumnRole.OMIT,
      ColumnRole.INCLUDE),
  POOL_COUNTS(
      "counts of pools",
      ColumnRole.POOL_SIZE,
      ColumnRole.POSITIVES,
      ColumnRole.BATCHES,
      ColumnRole.TARGET,
      ColumnRole.OMIT,
      ColumnRole.INCLUDE),
  BATCH_ROWS("batch rows", ColumnRole.SIZE, ColumnRole.TIME),
  RESULT_COUNTS("counts of each result", ColumnRole.SIZE, ColumnRole.TIME),
  POOL_ROWS("pool rows", ColumnRole.POOL_SIZE),
  SPECIMEN_ROWS("specimen rows", ColumnRole.TIME),
  SENSITIVITIES("a table of sensitivities", ColumnRole.SIZE);

  /** These may be meant for another file of the same command, such as a worklist. */
  private static final Set<ColumnRole> SHARED =
      EnumSet.of(ColumnRole.ID, ColumnRole.DATE, ColumnRole.COST);

  private static final Set<ColumnRole> OF_RESULTS =
      EnumSet.of(
          ColumnRole.RESULT,
          ColumnRole.BATCH,
          ColumnRole.TARGET,
          ColumnRole.TYPE,
          ColumnRole.WELL,
          ColumnRole.OMIT,
          ColumnRole.INCLUDE);

  public final String phrase;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<ColumnRole> roles;

  Kind(String phrase, ColumnRole... roles) {
    this.phrase = phrase;
    this.roles = Set.of(roles);
  }

  /** Refuses the settings that this kind cannot honour, so that none is ignored. */
  void check(ReadSettings options) {
    boolean results = this == RESULT_COUNTS || this == POOL_ROWS || this == SPECIMEN_ROWS;
    boolean counts = this == BATCH_COUNTS || this == POOL_COUNTS;
    for (ColumnRole role : options.columns.keySet()) {
      refuse(
          options.named(role) != null
              && !roles.contains(role)
              && !SHARED.contains(role)
              && !(results && OF_RESULTS.contains(role)),
          Flag.of(role));
    }
    refuse(!results && !options.shared && options.ctCutoff != null, Flag.CT_CUTOFF);
    refuse(!results && !counts && !options.shared && options.target != null, Flag.TARGET);
    refuse(this == PROBLEM && options.named(ColumnRole.COST) != null, Flag.COST_COLUMN);
    refuse(this != COST_TABLE && options.nameColumn != null, Flag.NAME_COLUMN);
    refuse(this != KNAPSACK && options.itemOrder != null, Flag.ITEM_ORDER);
    refuse(
        this != COST_TABLE && this != KNAPSACK && this != PROBLEM && options.maxCount != null,
        Flag.MAX_COUNT);
    refuse(!results && options.controls != null, Flag.CONTROLS);
    refuse(
        this != SPECIMEN_ROWS && this != POOL_ROWS && options.disagreeing != null,
        Flag.DISAGREEING);
    refuse(
        this != SPECIMEN_ROWS && options.batching == Batching.SEQUENTIAL,
        Flag.BATCHING + " sequential");
    refuse(this != SPECIMEN_ROWS && options.groupColumn != null, Flag.GROUP_COLUMN);
    refuse(this != BATCH_COUNTS && this != RESULT_COUNTS && options.counts != null, Flag.COUNTS);
    refuse(
        !results
            && this != BATCH_ROWS
            && !(options.positive.isEmpty() && options.negative.isEmpty()),
        Flag.POSITIVE + " or " + Flag.NEGATIVE);
    refuse(!results && !counts && this != BATCH_ROWS && !options.skip.isEmpty(), Flag.SKIP);
    refuse(
        (this == MODEL || this == PROBLEM || this == KNAPSACK) && options.section != null,
        Flag.SECTION);
  }

  private void refuse(boolean given, String flag) {
    if (given) {
      boolean specimens =
          Set.of(
                  Flag.RESULT_COLUMN,
                  Flag.BATCH_COLUMN,
                  Flag.CT_CUTOFF,
                  Flag.TARGET,
                  Flag.DISAGREEING,
                  Flag.BATCHING + " sequential",
                  Flag.GROUP_COLUMN)
              .contains(flag);
      throw new InputException(
          flag + (specimens ? " is for specimen rows, not " : " has no meaning for ") + phrase);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
