package dev.partita.problem;

import dev.partita.internal.EnumNames;

/** How a solve ended. */
public enum Status {
  /** There is an optimal partition. */
  OPTIMAL,
  /** No partition exists. */
  INFEASIBLE,
  /**
   * There is an answer that is proven within the gap that was asked for, and may not be optimal.
   */
  WITHIN_GAP,
  /** The backend could not establish optimality. */
  IMPRECISE,
  /** The time ran out, or the thread was interrupted. */
  TIME_LIMIT,
  /** The model would not fit in memory. */
  TOO_LARGE,
  /** The backend lacks a feature that the problem needs. */
  UNSUPPORTED,
  /** The backend cannot run on this machine. */
  UNAVAILABLE,
  /** The backend's library failed. */
  FAILED;

  /** The name used in output, such as {@code time-limit}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
