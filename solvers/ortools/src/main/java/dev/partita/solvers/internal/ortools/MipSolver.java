package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Feature;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.presolve.Sifting;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one-row integer program, and minimax over scenarios. It runs on CP-SAT, whose arithmetic is
 * exact: a floating-point MIP solver's tolerances are far wider than "optimal" allows.
 */
public final class MipSolver extends Backend {
  /** The LP rules out sizes by itself, and a few sizes make a total in fewer ways than many do. */
  private static final int FIRST_SIZES = 128;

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
    return Natives.FAILURE.or(() -> Protobuf.CLASH);
  }

  @Override
  protected @Nullable Partition minimisePresolved(Instance instance, SolveContext context) {
    return Sifting.solve(instance, FIRST_SIZES, part -> minimise(part, context));
  }

  @Override
  protected @Nullable Partition minimise(Instance instance, SolveContext context) {
    return BoxSearch.solve(IntegerProgram.cheapest(instance, context.deadline()), context);
  }

  @Override
  protected @Nullable Partition minimiseWorst(
      Instance instance, Objective objective, SolveContext context) {
    return BoxSearch.solve(
        IntegerProgram.minimax(instance, objective, context.deadline()), context);
  }
}
