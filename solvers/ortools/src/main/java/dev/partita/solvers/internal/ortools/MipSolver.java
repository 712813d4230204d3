package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Feature;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.Backend;
import dev.partita.solvers.internal.Instance;
import dev.partita.solvers.internal.Objective;
import dev.partita.solvers.internal.Run;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one-row integer program, and minimax over scenarios. It runs on CP-SAT, whose arithmetic is
 * exact: a floating-point MIP solver's tolerances are far wider than "optimal" allows.
 */
public final class MipSolver extends Backend {
  public MipSolver() {}

  @Override
  public String name() {
    return "mip";
  }

  @Override
  public String library() {
    return builtWith() + " CP-SAT";
  }

  @Override
  public Set<Feature> features() {
    return Collections.unmodifiableSet(EnumSet.allOf(Feature.class));
  }

  @Override
  public boolean usesNativeCode() {
    return true;
  }

  @Override
  public Optional<String> unavailableReason() {
    return Natives.FAILURE;
  }

  @Override
  protected @Nullable Partition minimise(Instance instance, Run run) {
    return new Minimax(
            instance,
            List.of(new Objective.Term(instance::cost, Partition.of())),
            Partition.of(),
            cost -> instance.tolerance().plus(cost, Math.ulp(cost)))
        .solve(run);
  }

  @Override
  protected @Nullable Partition minimiseWorst(Instance instance, Objective objective, Run run) {
    return new Minimax(
            instance,
            objective.terms(),
            instance.fixed(),
            value -> objective.tolerance(new BigDecimal(value)))
        .solve(run);
  }
}
