package dev.partita.network;

import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.UnsolvedException;

/** A backend that also takes a {@link Network}. All shipped backends but {@code mip} do. */
public interface PathSolver extends PartitionSolver {
  /**
   * The nodes of a cheapest path from source to sink, optimal to {@link #TOLERANCE}.
   *
   * @throws UnsolvedException if there is no path, or the backend has no answer
   */
  int[] shortestPath(Network network, SolveOptions options);
}
