package dev.partita.io.source;

import dev.partita.internal.EnumNames;

/**
 * What a column can be read as. Each has a flag of its name, such as {@code --pool-size-column}.
 */
public enum ColumnRole {
  SIZE("The specimens tested; or the sizes of a cost table."),
  COST("The one column of a cost table to use."),
  MIN_COUNT("How many of each item every answer must have."),
  MAX_COUNT("The stock of each item."),
  MIN_ORDER("The least count of each item, if it is used at all."),
  SETUP_COST("What is paid once for each item that is used."),
  POSITIVES("The number positive."),
  NEGATIVES("The number negative."),
  BATCHES("How many batches, or pools, a row stands for."),
  POOL_SIZE("The size of the pool that gave each result."),
  POOL_TOTAL("The specimens in all of a row's pools together."),
  RESULT("Results or Ct values."),
  ID("Specimen ids, or pool ids."),
  BATCH("The name of each specimen's batch."),
  DATE("Run dates."),
  TIME("The time of day, beside a date."),
  TARGET("What each row was tested for, or its dye."),
  TYPE("Each well's type, which can mark a control."),
  WELL("Each well's place."),
  OMIT("Marks rows to leave out."),
  INCLUDE("Marks rows to keep.");

  @SuppressWarnings("ImmutableEnumChecker")
  private final Flag<String> flag;

  ColumnRole(String description) {
    flag = new Flag<>("--" + this + "-column", String.class, "NAME", description);
  }

  /** The option that names the column for this role. */
  public Flag<String> flag() {
    return flag;
  }

  /** The name as a flag has it, such as {@code pool-size}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
