package dev.partita.io.source;

/** The decimal mark of a table. The other mark then separates thousands. */
public enum DecimalMark {
  /** As in 1.5. */
  POINT,
  /** As in 1,5. */
  COMMA
}
