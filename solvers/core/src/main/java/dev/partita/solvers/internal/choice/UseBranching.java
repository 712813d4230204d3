package dev.partita.solvers.internal.choice;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.ConvexCase;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves the cases of a {@link UseTree}. Its time does not grow with the counts, and it takes every
 * limit. It is exponential at worst in the items whose reduced costs are within the gap.
 *
 * <p>The columns of a case that the LP does not use are relaxed, and that {@link ConvexCase} is
 * solved as any instance is. If its optimum uses none of them, or pays for them in full, it is the
 * case's. Otherwise it is a bound, and the case is split on such a column.
 */
public final class UseBranching implements Search {
  public static final String NAME = "use-branching";

  private final BestCounts best;
  private final UseTree tree;
  private final Function<Instance, Search> solver;
  private final Predicate<Choices> isSmall;
  private final Function<Choices, long @Nullable []> whole;
  private @Nullable Leaf leaf;

  private record Leaf(Choices node, ConvexCase relaxed, Search search) {}

  /** It solves every case through instances. */
  public UseBranching(
      Choices choices, BestCounts best, Function<Instance, Search> solver, SolveContext context) {
    this(choices, best, solver, any -> false, any -> null, context);
  }

  /** A node that is small enough is not split, and is solved whole. */
  private UseBranching(
      Choices choices,
      BestCounts best,
      Function<Instance, Search> solver,
      Predicate<Choices> isSmall,
      Function<Choices, long @Nullable []> whole,
      SolveContext context) {
    this.isSmall = isSmall;
    this.whole = whole;
    this.best = best;
    this.solver = solver;
    tree = new UseTree(choices, best, context);
  }

  /**
   * The presolve of a backend that has a method for choices, which it can use on those that pass a
   * test, and a method for instances.
   */
  public static Chooser before(Chooser method, Predicate<Choices> isSmall, Minimiser convex) {
    return (choices, context) -> {
      BestCounts best = new BestCounts(choices);
      SolveContext apart = context.with(Tracker.NONE);
      Search search =
          new UseBranching(
              choices,
              best,
              instance -> () -> Outcome.proven(convex.minimise(instance, apart)),
              isSmall,
              node -> method.choose(node, context),
              context);
      do {
        // The method may have the tracker follow it instead, so this cannot wait to be asked.
        best.reportTo(context.tracker(), search.soFar().bound());
        context.step();
      } while (search.advance() == null);
      return best.counts();
    };
  }

  @Override
  public @Nullable Outcome advance() {
    if (leaf != null) {
      Leaf current = leaf;
      Outcome outcome = current.search.advance();
      leaf = outcome == null ? current : null;
      return outcome == null ? null : settle(current, outcome);
    }
    if (!tree.hasNode()) {
      return BestCounts.proven(NAME);
    }
    Choices node = tree.next(isSmall);
    if (node != null && isSmall.test(node)) {
      best.offer(whole.apply(node));
    } else if (node != null) {
      ConvexCase relaxed = new ConvexCase(node);
      leaf =
          relaxed.instance == null ? null : new Leaf(node, relaxed, solver.apply(relaxed.instance));
    }
    return null;
  }

  @Override
  public Outcome soFar() {
    return Outcome.givenUp(null, tree.bound());
  }

  /** Takes the outcome of a relaxation. Returns null unless the whole search gives up. */
  private @Nullable Outcome settle(Leaf solved, Outcome outcome) {
    Choices node = solved.node;
    Partition parts = outcome.partition();
    if (outcome.gaveUp()) {
      for (int group = 0; group < node.groups(); group++) {
        if (UseTree.undecided(node, group, -1) >= 0) {
          tree.split(node, group, UseTree.undecided(node, group, -1));
          return null;
        }
      }
      return soFar().withNote(outcome.note());
    }
    if (parts == null) {
      return null;
    }
    long[] counts = solved.relaxed.counts(parts);
    boolean isFeasible = true;
    int group = -1;
    int column = -1;
    for (int own = 0; own < node.groups(); own++) {
      boolean isUsed = false;
      for (int i = node.first[own]; i < node.first[own + 1] && !node.required[own]; i++) {
        boolean breaks = counts[i] > 0 && (isUsed || counts[i] < node.least[i]);
        isUsed |= counts[i] > 0;
        isFeasible &= !breaks;
        if (breaks || (isFeasible && counts[i] > 0 && node.setups[i] > 0)) {
          group = own;
          column = i;
        }
      }
    }
    best.offer(isFeasible ? counts : null);
    if (column >= 0 && Math.nextDown(solved.relaxed.cost(parts)) <= tree.cutoff()) {
      tree.split(node, group, column);
    }
    return null;
  }
}
