package dev.partita.solvers.backend;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.presolve.Presolve;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link Backend} that solves plain problems. It supports ranking, and no limits. */
public abstract class PartitionBackend extends Backend {
  private final Presolve presolve;

  /** A backend that this name selects. */
  protected PartitionBackend(String name) {
    this(name, true);
  }

  /**
   * The same, with or without presolve. A method that rules out sizes by bounds of its own is
   * faster without, since presolve sorts the sizes and compares pairs of them.
   */
  protected PartitionBackend(String name, boolean presolved) {
    super(name);
    presolve = presolved ? Presolve.FULL : Presolve.NONE;
  }

  /**
   * The cheapest partition of a problem, or empty if it has none. The problem has a positive total,
   * at least one size, no size above the total, and no conditions or scenarios. It is often a part
   * of the user's problem, with fewer sizes or a smaller total. Its sizes have no common divisor
   * that the total lacks, and its costs are scaled to below 2^881, so that sums of them cannot
   * overflow.
   *
   * <p>A subclass that overrides {@link #takesSenses()} also gets problems with an inequality as
   * their sense, and a cover may have sizes above its total. Values come negated, to be minimised.
   */
  protected abstract Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit);

  @Override
  final Method method() {
    return Method.of("", this::minimise, Method.Capability.PLAIN_INSTANCES, presolve);
  }

  private @Nullable Partition minimise(Instance instance, SolveContext context) {
    if (instance.isExact() && instance.total() % instance.divisor() != 0) {
      return null;
    }
    IntegerPartitionProblem plain = instance.plainProblem();
    context.statistics().model(1, instance.sizes().length);
    Partition found = timed(limit -> cheapest(plain, limit), context).orElse(null);
    if (found != null
        && (!instance.sense().admits(found.total(), plain.total())
            || found.parts().stream()
                .anyMatch(part -> !Double.isFinite(plain.cost(part.size()))))) {
      throw new UnsolvedException(
          Status.FAILED,
          String.format(
              "%s gave %s, which is no partition of %s into the sizes that it was given",
              name(), found, plain.total()));
    }
    return found;
  }
}
