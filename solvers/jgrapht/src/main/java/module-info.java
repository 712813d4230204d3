/** The graph backend. */
module dev.partita.solvers.jgrapht {
  requires static org.jspecify;
  requires dev.partita.solvers;
  requires org.jgrapht.core;

  provides dev.partita.problem.PartitionSolver with
      dev.partita.solvers.internal.jgrapht.GraphSolver;
}
