package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Search;

/** A backend whose method can be run a step at a time, so that it can be in a {@link Portfolio}. */
public interface Stepwise extends PartitionSolver {
  /** Starts on an instance that the pipeline would hand to the backend's method. */
  Search start(Instance instance, SolveContext context);

  Method method();
}
