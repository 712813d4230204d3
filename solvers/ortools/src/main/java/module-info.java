/**
 * The ortools and mip backends. OR-Tools' platform jars are no modules, and stay on the class path.
 */
@SuppressWarnings("requires-automatic")
module dev.partita.solvers.ortools {
  requires static org.jspecify;
  requires dev.partita.solvers;
  requires com.google.protobuf;
  requires com.sun.jna;
  requires ortools.java;

  provides dev.partita.problem.PartitionSolver with
      dev.partita.solvers.internal.ortools.GlopSolver,
      dev.partita.solvers.internal.ortools.MipSolver;
}
