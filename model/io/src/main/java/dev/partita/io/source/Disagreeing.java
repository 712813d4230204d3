package dev.partita.io.source;

/** What a specimen is when some of its rows are positive and some negative. */
public enum Disagreeing {
  /** Positive, since one row is. */
  ANY,
  /** Negative, since not all rows are positive. */
  ALL,
  /** Left out, and counted. */
  DROP
}
