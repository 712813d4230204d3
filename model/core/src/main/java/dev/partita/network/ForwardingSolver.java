package dev.partita.network;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A backend that hands every call to another. Override what you want to change. */
public abstract class ForwardingSolver implements PathSolver {
  private final PartitionSolver solver;

  /** Hands every call to this backend. */
  protected ForwardingSolver(PartitionSolver solver) {
    this.solver = Objects.requireNonNull(solver);
  }

  @Override
  public String name() {
    return solver.name();
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return solver.solve(problem, options);
  }

  @Override
  public int[] shortestPath(Network network, SolveOptions options) {
    if (solver instanceof PathSolver paths) {
      return paths.shortestPath(network, options);
    }
    throw new UnsolvedException(Status.UNSUPPORTED, name() + " takes no network");
  }

  @Override
  public Set<Feature> features() {
    return solver.features();
  }

  @Override
  public String library() {
    return solver.library();
  }

  @Override
  public boolean usesNativeCode() {
    return solver.usesNativeCode();
  }

  @Override
  public Optional<String> unavailableReason() {
    return solver.unavailableReason();
  }

  @Override
  public Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return solver.refusal(problem);
  }
}
