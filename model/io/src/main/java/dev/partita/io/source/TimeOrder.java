package dev.partita.io.source;

/** Whether the caller depends on the order of the batches in time. */
public enum TimeOrder {
  /** It does, so dates that could give two orders are refused. */
  NEEDED,
  /** It does not, so such batches stay in the file's order, with a notice. */
  OPTIONAL
}
