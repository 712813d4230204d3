package dev.partita.solvers.internal.branch;

import dev.partita.problem.Feature;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Libraries;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Set;

/** Branch and bound, by a {@link Tree}. */
public final class BranchSolver extends Backend {
  private static final String ALGORITHM = "branch-and-bound";

  private static final Method METHOD =
      Method.pausable(ALGORITHM, BranchSolver::search, Set.of(Feature.AT_MOST, Feature.AT_LEAST));

  public BranchSolver() {
    super("branch");
  }

  @Override
  public Method method() {
    return METHOD;
  }

  @Override
  public String library() {
    return Libraries.partita();
  }

  private static Search search(Instance instance, SolveContext context) {
    if (instance.isExact() && instance.total() % instance.divisor() != 0) {
      return Search.ended(Outcome.INFEASIBLE.withNote(ALGORITHM));
    }
    context.statistics().model(1, instance.sizes().length);
    Tree tree = new Tree(instance);
    return Search.of(
        () -> {
          context.statistics().count(tree.advance());
          return tree.isDone() ? Outcome.proven(tree.answer()).withNote(ALGORITHM) : null;
        },
        () ->
            Outcome.givenUp(
                tree.answer(), Math.nextDown(tree.bound() + instance.costAtLeast(tree.sure))));
  }
}
