/** The dp backend, discovery, auto, LP export, and the bases for other backends. */
@SuppressWarnings("module")
module dev.partita.solvers {
  requires static org.jspecify;
  requires transitive dev.partita.model;

  exports dev.partita.solvers;
  exports dev.partita.solvers.backend;
  exports dev.partita.solvers.internal.instance to
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;
  exports dev.partita.solvers.internal.context to
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;
  exports dev.partita.solvers.internal.lp to
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;
  exports dev.partita.solvers.internal.network to
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;
  exports dev.partita.solvers.internal.numeric to
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;
  exports dev.partita.solvers.internal.pipeline to
      dev.partita.bench,
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;
  exports dev.partita.solvers.internal.presolve to
      dev.partita.solvers.jgrapht,
      dev.partita.solvers.ojalgo,
      dev.partita.solvers.ortools;

  uses dev.partita.problem.PartitionSolver;

  provides dev.partita.problem.PartitionSolver with
      dev.partita.solvers.internal.dp.DpSolver,
      dev.partita.solvers.internal.branch.BranchSolver;
}
