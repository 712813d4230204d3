package dev.partita.solvers.internal.dp.lagrangian;

/**
 * By how much some counts differ from the {@link Lagrangian} solution's: in each of the three rows,
 * and in cost. A row that has no limit is not counted, and stays 0.
 */
record Delta(long weight, long parts, long sizes, long cost) {
  static final Delta NONE = new Delta(0, 0, 0, 0);

  Delta plus(Delta other) {
    return new Delta(
        weight + other.weight, parts + other.parts, sizes + other.sizes, cost + other.cost);
  }
}
