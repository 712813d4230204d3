package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.presolve.Sifting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The best distinct partitions, by {@link Lawler}'s method.
 *
 * <p>With limits on counts, a rank takes one solve for each distinct size of its partition. With
 * plain instances alone it takes one for each allowed size, and one for each part outside its
 * commonest size. An inequality adds one for each size that could join the partition and be ranked.
 */
final class Ranking {
  private record Candidate(Instance instance, Partition rest, Partition whole) {}

  /** A pass over so many sizes takes about as long as a quick solve. */
  private static final int MANY_SIZES = 4_096;

  private final Lawler<Candidate> queue;
  private final Minimiser best;
  private final Objective objective;
  private final Conditions conditions;
  private final boolean takesStock;

  private Ranking(Minimiser best, Objective objective, Conditions conditions, Method method) {
    this.best = best;
    this.objective = objective;
    this.conditions = conditions;
    queue = new Lawler<>(conditions, candidate -> objective.tieWidth(candidate.whole));
    takesStock = method.features().contains(Feature.COUNT_LIMITS);
  }

  /** As many whole partitions as the conditions ask for, or all there are. */
  static List<Partition> best(
      Instance root,
      Minimiser best,
      Objective objective,
      Conditions conditions,
      Method method,
      SolveContext context) {
    if (conditions.top() == 1) {
      Partition rest = best.minimise(root, context);
      return rest == null ? List.of() : List.of(root.fixed().plus(rest));
    }
    boolean isSifted =
        method.presolves(context.options())
            && root.limits().isUnconstrained()
            && root.fixed().total() == 0
            && !objective.isMinimax()
            && !conditions.fewestParts()
            && root.usable().sizes().length > MANY_SIZES;
    BiFunction<Minimiser, SolveContext, List<Partition>> bySolves =
        (solver, turn) -> {
          Function<Instance, List<Partition>> lawler =
              instance -> new Ranking(solver, objective, conditions, method).best(instance, turn);
          return isSifted ? sifted(root.usable(), conditions.top(), lawler) : lawler.apply(root);
        };
    Method.Ranker ranker = method.ranker;
    return ranker == null || objective.isMinimax()
        ? bySolves.apply(best, context)
        : new DirectRanking(root, objective, conditions).beside(bySolves, best, ranker, context);
  }

  /**
   * Every solve passes over all sizes, so the sizes are sifted once for the whole ranking, until
   * its last rank rules out the rest.
   */
  private static List<Partition> sifted(
      Instance root, int top, Function<Instance, List<Partition>> rank) {
    Sifting sifting = new Sifting(root, MANY_SIZES);
    List<Partition> ranked;
    do {
      ranked = rank.apply(sifting.restricted());
    } while (sifting.widen(ranked.size() < top ? null : ranked.get(top - 1)));
    return ranked;
  }

  private List<Partition> best(Instance root, SolveContext context) {
    offer(root, context);
    Consumer<Candidate> split =
        takesStock ? next -> splitByCaps(next, context) : next -> splitIntoPlain(next, context);
    return queue.ranked(split).stream().map(Candidate::whole).toList();
  }

  /**
   * Any other partition has fewer of some size that this one uses, and each part takes the first
   * such; or, under an inequality, it has all these parts and more. None is cheaper than this one,
   * so the split ends once the queue has a tie for each rank that is still wanted.
   */
  private void splitByCaps(Candidate candidate, SolveContext context) {
    Instance instance = candidate.instance();
    for (Partition.Part part : candidate.rest().parts()) {
      if (queue.hasTiesForEveryRank()) {
        return;
      }
      offer(instance.withStock(part.size(), part.count() - 1), context);
      instance = instance.require(parts(part.size(), part.count()));
    }
    if (!instance.isExact()) {
      splitByFurtherPart(instance.usable(), context);
    }
  }

  /**
   * The ways to add something to an optimum, by the cheapest size added. No part can gain, or the
   * optimum would have it. So with one cost the best of each way is that one part alone, and the
   * ways come best first.
   */
  private void splitByFurtherPart(Instance whole, SolveContext context) {
    int[] cheapestFirst =
        Arrays.stream(whole.sizes())
            .distinct()
            .boxed()
            .sorted(Comparator.comparingDouble(whole::cost))
            .limit(objective.isMinimax() ? Long.MAX_VALUE : conditions.top())
            .mapToInt(Integer::intValue)
            .toArray();
    Instance instance = whole;
    for (int size : cheapestFirst) {
      if (!offer(instance.require(parts(size, 1)), context) && !objective.isMinimax()) {
        return;
      }
      instance = instance.withStock(size, 0);
    }
  }

  /**
   * Any other partition has another count of some size. Each part takes the first such size, and
   * either requires more of it, or fixes a smaller count and forbids the rest: both leave a plain
   * instance. The commonest size comes last. There the others have settled its count, or under an
   * inequality have left only the nearest counts worth ranking.
   */
  private void splitIntoPlain(Candidate candidate, SolveContext context) {
    Partition rest = candidate.rest();
    int commonest =
        rest.parts().stream()
            .max(Comparator.comparingLong(Partition.Part::count))
            .map(Partition.Part::size)
            .orElse(0);
    Instance instance = candidate.instance().usable();
    for (int size : instance.sizes()) {
      if (size != commonest && fits(instance, size, 1)) {
        instance = splitByCount(instance, size, rest.count(size), 0, context);
      }
    }
    if (!instance.isExact() && commonest > 0) {
      long count = rest.count(commonest);
      splitByCount(instance, commonest, count, Math.max(0, count - conditions.top()), context);
    }
  }

  private static boolean fits(Instance instance, int size, long count) {
    return instance.sense() == Sense.AT_LEAST || count <= instance.total() / size;
  }

  /** Offers each other count from the least on, and returns what is left with this count. */
  private Instance splitByCount(
      Instance instance, int size, long count, long least, SolveContext context) {
    if (fits(instance, size, count + 1)) {
      offer(instance.require(parts(size, count + 1)).usable(), context);
    }
    for (long fewer = least; fewer < count; fewer++) {
      offer(instance.require(parts(size, fewer)).withStock(size, 0).usable(), context);
    }
    return instance.require(parts(size, count)).withStock(size, 0).usable();
  }

  private static Partition parts(int size, long count) {
    return Partition.ofCounts(Map.of(size, count));
  }

  /** False if the queue is full of better candidates. */
  private boolean offer(Instance instance, SolveContext context) {
    Partition rest = best.minimise(instance, context);
    if (rest == null) {
      return true;
    }
    Partition whole = instance.fixed().plus(rest);
    return queue.offer(
        new Candidate(instance, rest, whole), objective.value(whole), whole.partCount());
  }
}
