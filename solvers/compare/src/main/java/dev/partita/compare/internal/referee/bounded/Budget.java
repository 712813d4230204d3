package dev.partita.compare.internal.referee.bounded;

import org.jspecify.annotations.Nullable;

/**
 * The work that a search may do before the referee declines. It is counted and not timed, so a
 * problem is refereed or not on every machine alike. A step is about a nanosecond.
 */
public final class Budget {
  /** Ends a search that has used its steps. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }
  }

  private final @Nullable Budget whole;
  private long left;

  /** About half a second. */
  public Budget() {
    this(500_000_000, null);
  }

  private Budget(long steps, @Nullable Budget whole) {
    this.whole = whole;
    left = steps;
  }

  /** A third of what is left. What it spends is spent here too. */
  public Budget third() {
    return new Budget(left / 3, this);
  }

  long left() {
    return left;
  }

  void spend(long steps) {
    left -= steps;
    if (left < 0) {
      throw new Spent();
    }
    if (whole != null) {
      whole.spend(steps);
    }
  }
}
