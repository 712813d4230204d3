package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The base of every backend, shipped or plugged in: a name, and a method for the {@link Pipeline}.
 */
public abstract class Backend implements PartitionSolver {
  private final String name;

  protected Backend(String name) {
    this.name = name;
  }

  /** It is asked for at every solve, so it is made beforehand. */
  public abstract Method method();

  /** The parts of this backend that a word after its name selects, as in {@code dp:bellman}. */
  protected Map<String, Backend> variants() {
    return Map.of();
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Set<Feature> features() {
    return method().features();
  }

  @Override
  public Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return PartitionSolver.super.refusal(Pipeline.asked(problem));
  }

  @Override
  public final SolveResult solve(IntegerPartitionProblem given, SolveOptions options) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    Optional<SolveResult> refusal = refusal(problem);
    return refusal.isPresent() ? refusal.get() : Pipeline.run(name, method(), problem, options);
  }
}
