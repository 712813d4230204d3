package dev.partita.solvers.internal.dp.lagrangian;

/**
 * By how much some counts differ from the {@link Lagrangian} solution's: in each of the three rows,
 * and in cost. A row that has no limit is not counted, and stays 0.
 */
record Shift(long weight, long parts, long sizes, long cost) {
  static final Shift NONE = new Shift(0, 0, 0, 0);

  Shift plus(Shift other) {
    return new Shift(
        weight + other.weight, parts + other.parts, sizes + other.sizes, cost + other.cost);
  }
}
