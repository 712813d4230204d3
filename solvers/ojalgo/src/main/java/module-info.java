/** The ojalgo backend. */
module dev.partita.solvers.ojalgo {
  requires static org.jspecify;
  requires dev.partita.solvers;
  requires ojalgo;

  provides dev.partita.problem.PartitionSolver with
      dev.partita.solvers.internal.ojalgo.OjalgoSolver;
}
