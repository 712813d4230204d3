package dev.partita.io.source;

/** Where the batches of specimen rows come from. */
public enum Batching {
  /** The batch column, else the date, else consecutive rows. */
  RECORDED,
  /** The rows in order of time, cut by the batch size. */
  SEQUENTIAL
}
