package dev.partita.solvers.internal.branch;

import dev.partita.problem.Feature;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.ShippedBackend;
import dev.partita.solvers.internal.portfolio.Stepwise;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Branch and bound, by a {@link Tree}. */
public final class BranchSolver extends ShippedBackend implements Stepwise {
  private static final String ALGORITHM = "branch-and-bound";

  public BranchSolver() {
    super(
        "branch",
        Method.of(
                ALGORITHM,
                BranchSolver::cheapest,
                Set.of(Feature.AT_MOST, Feature.AT_LEAST),
                Presolve.NONE)
            .withGreedyStart());
  }

  @Override
  public String library() {
    return ownLibrary();
  }

  @Override
  public Search start(Instance instance, SolveContext context) {
    return search(instance, context);
  }

  private static @Nullable Partition cheapest(Instance instance, SolveContext context) {
    return search(instance, context).run(context).answer(context);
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
