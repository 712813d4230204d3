package dev.partita.solvers.internal.window;

/**
 * How much of an instance a network holds. Each stage but the last is a relaxation of the next, and
 * far smaller.
 */
enum Stage {
  /**
   * Both basic counts must be whole, but may be out of bounds. This is Gomory's group relaxation.
   */
  RESIDUES,
  /**
   * The tight basic count must be within its bounds too. Without a limit on parts or distinct
   * sizes, nothing is relaxed.
   */
  SUMS,
  /** Every limit holds, and the arcs have the instance's own costs, which are not rounded. */
  EXACT
}
