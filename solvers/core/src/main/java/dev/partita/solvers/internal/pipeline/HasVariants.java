package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.PartitionSolver;
import java.util.Set;

/** A backend that can be asked for a part of itself, as in {@code dp:bellman}. */
public interface HasVariants {
  /** The words that select a variant. */
  Set<String> variants();

  /** The backend that one of those words selects. */
  PartitionSolver variant(String word);
}
