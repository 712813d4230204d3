package dev.partita.io.internal.read.schema;

import dev.partita.internal.EnumNames;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a file can hold, and the flags that have a meaning for it. */
public enum Kind {
  MODEL("a saved model"),
  PROBLEM("a problem file"),
  KNAPSACK("a knapsack"),
  COST_TABLE("a cost table"),
  BATCH_COUNTS("batch counts"),
  POOL_COUNTS("counts of pools"),
  BATCH_ROWS("batch rows"),
  RESULT_COUNTS("counts of each result"),
  POOL_ROWS("pool rows"),
  SPECIMEN_ROWS("specimen rows"),
  SENSITIVITIES("a table of sensitivities");

  /** The kinds that honour a flag. Any other flag may be meant for another file of the command. */
  private static final Map<Flag<?>, Set<Kind>> HONOURED = new HashMap<>();

  static {
    Flag<?>[] ofResults = {
      ColumnRole.RESULT.flag(),
      ColumnRole.BATCH.flag(),
      ColumnRole.TYPE.flag(),
      ColumnRole.WELL.flag(),
      Flag.CT_CUTOFF,
      Flag.CONTROLS,
      Flag.POSITIVE,
      Flag.NEGATIVE
    };
    Flag<?>[] ofFilters = {
      ColumnRole.TARGET.flag(),
      ColumnRole.OMIT.flag(),
      ColumnRole.INCLUDE.flag(),
      Flag.TARGET,
      Flag.SKIP
    };
    honour(EnumSet.of(RESULT_COUNTS, POOL_ROWS, SPECIMEN_ROWS), ofResults);
    honour(
        EnumSet.of(RESULT_COUNTS, POOL_ROWS, SPECIMEN_ROWS, BATCH_COUNTS, POOL_COUNTS), ofFilters);
    honour(EnumSet.of(BATCH_ROWS), Flag.POSITIVE, Flag.NEGATIVE, Flag.SKIP);
    honour(EnumSet.of(SPECIMEN_ROWS), Flag.BATCHING);
    honour(EnumSet.of(SPECIMEN_ROWS, COST_TABLE), Flag.GROUP_COLUMN);
    honour(EnumSet.of(COST_TABLE, PROBLEM), Flag.PER_GROUP);
    honour(EnumSet.of(SPECIMEN_ROWS, POOL_ROWS), Flag.DISAGREEING);
    honour(EnumSet.of(BATCH_COUNTS), ColumnRole.NEGATIVES.flag());
    honour(EnumSet.of(BATCH_COUNTS, RESULT_COUNTS), Flag.COUNTS);
    honour(
        EnumSet.of(BATCH_COUNTS, POOL_COUNTS),
        ColumnRole.POSITIVES.flag(),
        ColumnRole.BATCHES.flag());
    honour(EnumSet.of(BATCH_COUNTS, POOL_COUNTS, POOL_ROWS), ColumnRole.POOL_SIZE.flag());
    honour(
        EnumSet.of(BATCH_COUNTS, BATCH_ROWS, RESULT_COUNTS, SPECIMEN_ROWS), ColumnRole.TIME.flag());
    honour(
        EnumSet.of(BATCH_COUNTS, BATCH_ROWS, RESULT_COUNTS, COST_TABLE, SENSITIVITIES),
        ColumnRole.SIZE.flag());
    honour(
        EnumSet.of(COST_TABLE),
        ColumnRole.MIN_COUNT.flag(),
        ColumnRole.MAX_COUNT.flag(),
        ColumnRole.MIN_ORDER.flag(),
        ColumnRole.SETUP_COST.flag(),
        Flag.NAME_COLUMN);
    honour(EnumSet.of(COST_TABLE, KNAPSACK, PROBLEM), Flag.MAX_COUNT);
    honour(EnumSet.of(POOL_COUNTS), ColumnRole.POOL_TOTAL.flag());
    honour(EnumSet.of(KNAPSACK), Flag.ITEM_ORDER);
    honour(EnumSet.complementOf(EnumSet.of(PROBLEM)), ColumnRole.COST.flag());
    honour(
        EnumSet.complementOf(EnumSet.of(MODEL, PROBLEM, KNAPSACK)),
        Flag.SECTION,
        Flag.IGNORE_COLUMNS);
  }

  public final String phrase;

  Kind(String phrase) {
    this.phrase = phrase;
  }

  private static void honour(Set<Kind> kinds, Flag<?>... flags) {
    for (Flag<?> flag : flags) {
      HONOURED.computeIfAbsent(flag, any -> EnumSet.noneOf(Kind.class)).addAll(kinds);
    }
  }

  /** Refuses the settings that this kind cannot honour, so that none is ignored. */
  void check(ReadSettings options) {
    options
        .values()
        .forEach(
            (flag, value) -> {
              Set<Kind> kinds = HONOURED.getOrDefault(flag, Set.of(this));
              boolean asksNothing =
                  value == Batching.RECORDED
                      || value.equals(List.of())
                      || (flag.toString().endsWith("-column")
                          && "none".equalsIgnoreCase(value.toString()));
              boolean isShared =
                  options.shared()
                      && (flag == Flag.CT_CUTOFF || flag == Flag.TARGET || flag == Flag.CONTROLS);
              if (!kinds.contains(this) && !asksNothing && !isShared) {
                throw new InputException(
                    flag
                        + (kinds.contains(SPECIMEN_ROWS)
                                && !kinds.contains(BATCH_ROWS)
                                && !kinds.contains(COST_TABLE)
                            ? " is for specimen rows, not "
                            : " has no meaning for ")
                        + phrase);
              }
            });
  }

  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
