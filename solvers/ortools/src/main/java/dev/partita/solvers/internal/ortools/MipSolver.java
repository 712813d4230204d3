package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Feature;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.Backend;
import dev.partita.solvers.internal.Instance;
import dev.partita.solvers.internal.Objective;
import dev.partita.solvers.internal.Run;
import dev.partita.solvers.internal.Sifting;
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
  protected @Nullable Partition minimisePresolved(Instance instance, Run run) {
    return Sifting.solve(instance, FIRST_SIZES, part -> minimise(part, run));
  }

  @Override
  protected @Nullable Partition minimise(Instance instance, Run run) {
    return BoxSearch.solve(IntegerProgram.cheapest(instance, run), run);
  }

  @Override
  protected @Nullable Partition minimiseWorst(Instance instance, Objective objective, Run run) {
    return BoxSearch.solve(IntegerProgram.minimax(instance, objective, run), run);
  }
}
