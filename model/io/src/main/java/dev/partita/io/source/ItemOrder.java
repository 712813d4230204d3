package dev.partita.io.source;

import dev.partita.internal.EnumNames;

/** Which of a knapsack file's two columns comes first, where no header says. */
public enum ItemOrder {
  /** Each line has a weight and then a profit. */
  WEIGHT_PROFIT,
  /** Each line has a profit and then a weight. */
  PROFIT_WEIGHT;

  /** The name as the flag takes it, such as {@code weight-profit}. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
