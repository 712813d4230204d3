package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.limits.MemoryGuard;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.presolve.Dominance;
import dev.partita.solvers.internal.presolve.Sifting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What every shipped backend does around its own method: validation, limits on time and memory,
 * presolve, ranking and exact costs. A subclass supplies {@link #minimise} alone.
 */
public abstract class Backend implements PartitionSolver {

  protected Backend() {}

  /** The cheapest parts that complete a non-empty instance within its limits; null if none do. */
  protected abstract @Nullable Partition minimise(Instance instance, SolveContext context);

  /** As {@link #minimise}, for a backend that declares {@link Feature#ROBUST}. */
  protected @Nullable Partition minimiseWorst(
      Instance instance, Objective objective, SolveContext context) {
    throw new UnsolvedException(Status.UNSUPPORTED, name() + " does not support robust");
  }

  /** {@link #minimise} after presolve. */
  protected @Nullable Partition minimisePresolved(Instance instance, SolveContext context) {
    return Sifting.solve(
        instance,
        part ->
            minimise(part.isFree() ? Dominance.apply(part, context.deadline()) : part, context));
  }

  protected boolean presolves(SolveOptions options) {
    return options.presolve();
  }

  /**
   * A quick way to the fewest parts on an instance without limits, if the backend has one: the
   * minimum of cost plus a small charge for each part.
   */
  protected @Nullable Partition minimiseWithFewestParts(
      Instance instance, Partition optimum, SolveContext context) {
    return null;
  }

  @Override
  public Set<Feature> features() {
    return Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(Feature.ROBUST)));
  }

  @Override
  public final SolveResult solve(IntegerPartitionProblem given, SolveOptions options) {
    Optional<SolveResult> refusal = refusal(given);
    if (refusal.isPresent()) {
      return refusal.get();
    }
    SolveContext context = SolveContext.start(options);
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    try {
      context.deadline().check();
      return new SolveResult.Optimal(
          MemoryGuard.guarded(() -> ranked(problem, context)), context.meter().effort());
    } catch (UnsolvedException e) {
      return e.status() == Status.INFEASIBLE
          ? new SolveResult.Infeasible(e.reason(), context.meter().effort())
          : new SolveResult.NoAnswer(e.status(), e.reason(), context.meter().effort());
    }
  }

  private List<Solution> ranked(IntegerPartitionProblem problem, SolveContext context) {
    Instance instance = Instance.of(problem, problem::cost);
    Objective objective =
        Objective.of(
            problem,
            costs -> {
              Partition own =
                  new Optimiser(this, Objective.sum(problem, costs), false, context)
                      .best(Instance.of(problem, costs));
              if (own == null) {
                throw Infeasibility.unexplained(problem);
              }
              return own;
            });
    Optimiser optimiser =
        new Optimiser(this, objective, problem.conditions().fewestParts(), context);
    List<Partition> best = Ranking.best(instance, problem.conditions().top(), optimiser);
    if (best.isEmpty()) {
      throw Infeasibility.unexplained(problem);
    }
    return best.stream()
        .map(partition -> Solution.of(partition, objective.value(partition)))
        .toList();
  }

  /** A library's name and version, from the file that the build writes beside the backend. */
  protected final String builtWith() {
    try (InputStream in = getClass().getResourceAsStream("library.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
