package dev.partita.io.source;

/** The order of day and month in a date such as 01/02/2024. */
public enum DateOrder {
  /** Day first. */
  DMY,
  /** Month first. */
  MDY
}
