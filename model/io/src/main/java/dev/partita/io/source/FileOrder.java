package dev.partita.io.source;

/** The order in time of several files that have no dates. */
public enum FileOrder {
  /** As they are listed. */
  GIVEN,
  /** By the numbers in their names, so that week2 comes before week10. */
  NUMBERED
}
