package dev.partita.problem.internal.table;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.internal.Tabulated;

/** Gives access to what a checked problem has stored. */
public final class Tabulation {
  private Tabulation() {}

  /** The problem itself if it has been checked already, and otherwise a checked copy. */
  public static Tabulated of(IntegerPartitionProblem problem) {
    return (Tabulated) IntegerPartitionProblem.copyOf(problem);
  }
}
