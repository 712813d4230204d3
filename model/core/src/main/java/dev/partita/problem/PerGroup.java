package dev.partita.problem;

import dev.partita.internal.EnumNames;

/** How many of a group's items an answer uses. An item with no group is never required by this. */
public enum PerGroup {
  /** One or none, as with the price breaks of one product. */
  AT_MOST_ONE,
  /** One, as with the players for one position. */
  EXACTLY_ONE,
  /** Any number, so that the groups are only labels. */
  ANY;

  /** The name used in output, such as {@code at-most-one}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
