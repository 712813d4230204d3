package dev.partita.solvers.internal.dp.lagrangian;

/**
 * The total, the number of parts or the number of new sizes, as a limit on a {@link Delta}.
 *
 * @param multiplier positive if the row holds the relaxation up, and negative if it holds it down
 */
record RowRange(long low, long high, double multiplier) {
  static final RowRange FREE = new RowRange(0, 0, 0);

  /** It stands for no limit, and is far from overflow. */
  static final long FAR = 1L << 61;

  /** The limit that the multiplier belongs to. */
  long binding() {
    return multiplier == 0 ? 0 : multiplier > 0 ? low : high;
  }

  /** The reduced cost of the slack, if the row ends at a value that it allows. */
  double slackCost(long value) {
    return multiplier * (double) (value - binding());
  }

  /** The least value whose slack costs no more than the gap. */
  long least(double gap) {
    return multiplier >= 0 ? low : Math.max(low, high - (long) Math.min(FAR, gap / -multiplier));
  }

  long greatest(double gap) {
    return multiplier <= 0 ? high : Math.min(high, low + (long) Math.min(FAR, gap / multiplier));
  }

  /**
   * The least that it costs to get from a value to one that is allowed, with the slack there. That
   * cost is convex in where the row ends, so it is least at the nearest value or the binding one.
   *
   * @param up the least reduced cost of raising the row by one
   * @param down that of lowering it
   */
  double repairCost(long value, double up, double down) {
    long nearest = Math.max(low, Math.min(high, value));
    double cost = travel(nearest - value, up, down) + slackCost(nearest);
    double toBinding = travel(binding() - value, up, down);
    return multiplier != 0 && toBinding < cost ? toBinding : cost;
  }

  private static double travel(long distance, double up, double down) {
    return distance == 0 ? 0 : (double) distance * (distance > 0 ? up : -down);
  }
}
