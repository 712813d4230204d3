package dev.partita.solvers.internal.dp.reduction;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Meets a limit on distinct sizes by branch and bound, where a node's bound is its optimum without
 * that limit. It takes any sense and any other limits, since the later algorithms solve the nodes.
 *
 * <p>If a node's optimum has too many sizes, every feasible partition lacks one of them. So the
 * first child forbids one, the second requires that one and forbids the next, and so on until no
 * new size is left. The children share no partition and miss none, as in Lawler's (1972) partition
 * of a search. At worst every set of that many sizes is solved. On an equation it takes turns with
 * {@link SizeBranching}, whose nodes are only LPs.
 */
public final class RelaxedSizes implements Search {
  private static final long NANOS_PER_NODE = 2_000;

  /**
   * A part of the search.
   *
   * @param required the parts that it has fixed beyond the root's
   * @param bound its parent's optimum, which none of its partitions beats; null at the root
   */
  private record Node(Instance instance, Partition required, @Nullable Partition bound) {}

  private final Subproblem problem;

  /** The nodes that are still to end, depth first. The top one is being solved. */
  private final Deque<Node> open = new ArrayDeque<>();

  private @Nullable Search relaxation;
  private @Nullable Partition best;

  /** What the root's relaxation has proved. */
  private double rootBound = Outcome.NO_BOUND;

  private RelaxedSizes(Subproblem problem) {
    this.problem = problem;
    open.push(new Node(problem.instance, Partition.of(), null));
  }

  public static boolean applies(Subproblem problem) {
    return problem.instance.limits().limitsSizes();
  }

  public static Search solve(Subproblem problem) {
    return new RelaxedSizes(problem);
  }

  @Override
  public @Nullable Outcome advance() {
    if (open.isEmpty()) {
      return Outcome.proven(best);
    }
    Node node = open.element();
    if (relaxation == null) {
      if (node.bound != null && !improves(node.bound)) {
        open.pop();
        return null;
      }
      problem.context.statistics().count(NANOS_PER_NODE);
      Instance usable = node.instance.usable();
      relaxation = problem.solve(usable.with(usable.limits().withAnySizes()));
    }
    Outcome outcome = relaxation.advance();
    if (outcome == null || outcome.gaveUp()) {
      return outcome == null ? null : soFar();
    }
    relaxation = null;
    open.pop();
    Partition rest = outcome.partition();
    if (node.bound == null) {
      if (rest == null || node.instance.admits(rest)) {
        return outcome;
      }
      rootBound = node.instance.boundFrom(rest);
    }
    if (rest != null && improves(node.required.plus(rest))) {
      if (node.instance.admits(rest)) {
        best = node.required.plus(rest);
      } else {
        branch(node, rest);
      }
    }
    return null;
  }

  private boolean improves(Partition parts) {
    return best == null || problem.instance.isCheaper(parts, best);
  }

  /**
   * The sizes that make most of the total are required first, and the last child is solved first.
   */
  private void branch(Node node, Partition rest) {
    List<Partition.Part> used = new ArrayList<>(rest.parts());
    used.removeIf(part -> !node.instance.isNew(part.size()));
    used.sort(Comparator.comparingDouble(part -> -(double) part.count() * part.size()));
    Partition bound = node.required.plus(rest);
    Instance left = node.instance;
    Partition required = node.required;
    for (int i = 0; left.limits().maxNewSizes() > 0; i++) {
      int size = used.get(i).size();
      open.push(new Node(left.withStock(size, 0), required, bound));
      left = left.require(Partition.of(size));
      required = required.plus(Partition.of(size));
    }
    open.push(new Node(left, required, bound));
  }

  @Override
  public Outcome soFar() {
    if (relaxation == null || open.element().bound != null) {
      return Outcome.givenUp(best, rootBound);
    }
    Outcome ofRoot = relaxation.soFar();
    Partition found = ofRoot.partition();
    return Outcome.givenUp(
        found != null && problem.instance.admits(found) ? found : null, ofRoot.bound());
  }
}
