package dev.partita.solvers.internal.dp.residue;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.FixedPoint;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves an unconstrained equation in unbounded integers, for costs that need more digits than a
 * double has.
 *
 * <p>The best size, which costs least per unit, has a reduced cost of zero, and no other size has a
 * negative one. So the task is to find the cheapest other parts whose sum is at most the total and
 * has the total's residue modulo the best size. That is a shortest path over the residues (Gomory,
 * 1969), found here by Dijkstra's algorithm. A <em>label</em> is a set of parts, and labels are
 * settled cheapest first. Three rules cut the work.
 *
 * <ol>
 *   <li><b>Dominance.</b> A label is dropped if a settled one has the same residue and no greater
 *       sum. A size is used only once its own label is settled, so the sizes in use are in order of
 *       cost.
 *   <li><b>Step-off</b> (Gilmore and Gomory, 1966). A label is extended only by sizes that are no
 *       later in that order than the one that it got last. Every set of parts is still reached in
 *       one order.
 *   <li><b>Meeting in the middle.</b> The search stops when the next label costs half as much as
 *       the best answer. Add the parts of a better answer one by one, and stop at the first label
 *       that is not settled. The other parts cost less than half, so their label is settled, and
 *       pairing each label with the settled ones that complete it finds that answer.
 * </ol>
 *
 * <p>A first pass ignores the total, and keeps one label for each residue, so its work does not
 * grow with the total. If its answer is too large, a second pass keeps one label for each sum. A
 * pass takes at most its labels times the sizes in additions.
 */
public final class ExactResidueSearch implements Search {
  /** A label, its number, and its places in the queue and the maps. */
  private static final double BYTES_PER_LABEL = 250;

  private static final long NANOS_PER_OFFER = 60;

  /**
   * Some parts, with their reduced cost times the best size. {@code last} is the place in the order
   * of the part that came last.
   */
  private record Label(BigInteger cost, long sum, int last, @Nullable Label parent) {}

  private static final Label EMPTY = new Label(BigInteger.ZERO, 0, -1, null);
  private static final Comparator<Label> CHEAPEST =
      Comparator.comparing(Label::cost).thenComparingLong(Label::sum);

  private final Subproblem problem;
  private final int modulus;
  private final long total;
  private final boolean bySum;
  private final PriorityQueue<Label> queue = new PriorityQueue<>(CHEAPEST);

  /** The cheapest label for each residue, or for each sum. */
  private final Map<Long, Label> reached = new HashMap<>();

  /** The settled labels of each residue, by rising cost and falling sum. */
  private final Map<Long, List<Label>> settled = new HashMap<>(Map.of(0L, List.of(EMPTY)));

  /** The labels of the single parts that are in use. */
  private final List<Label> sizes = new ArrayList<>();

  /** The best parts so far beside those of the best size, and their cost. */
  private @Nullable Partition best;

  private @Nullable BigInteger cutoff;

  private long offers;

  private ExactResidueSearch(Subproblem problem, boolean bySum) {
    this.problem = problem;
    this.bySum = bySum;
    Instance instance = problem.instance;
    total = instance.total();
    FixedPoint units = new FixedPoint(Arrays.stream(instance.costs()));
    IntFunction<BigInteger> cost = size -> units.of(instance.cost(size)).divide(FixedPoint.STEP);
    IntBinaryOperator cheaperPerUnit =
        (one, other) ->
            times(cost.apply(one), other).compareTo(times(cost.apply(other), one)) < 0
                ? one
                : other;
    modulus = Arrays.stream(instance.sizes()).reduce(cheaperPerUnit).orElseThrow();
    BigInteger bestCost = cost.apply(modulus);
    IntFunction<BigInteger> reduced =
        size -> times(cost.apply(size), modulus).subtract(times(bestCost, size));
    best = total % modulus == 0 ? Partition.of() : problem.best();
    cutoff =
        best == null
            ? null
            : best.parts().stream()
                .map(part -> times(reduced.apply(part.size()), part.count()))
                .reduce(BigInteger.ZERO, BigInteger::add);
    for (int size : instance.sizes()) {
      problem.context.deadline().checkAt(offers);
      offer(new Label(reduced.apply(size), size, -1, EMPTY));
    }
  }

  private static BigInteger times(BigInteger value, long factor) {
    return value.multiply(BigInteger.valueOf(factor));
  }

  public static boolean applies(Subproblem problem) {
    return problem.instance.isExact() && problem.instance.limits().isUnconstrained();
  }

  public static Search solve(Subproblem problem) {
    return new ExactResidueSearch(problem, false)
        .then(
            first -> first.gaveUp() ? new ExactResidueSearch(problem, true) : Search.ended(first));
  }

  @Override
  public @Nullable Outcome advance() {
    MemoryGuard.reserve(
        BYTES_PER_LABEL * Math.max(reached.size(), queue.size()), "the search over residues");
    long before = offers;
    while (!queue.isEmpty() && isInFirstHalf(queue.element())) {
      settle(queue.remove());
      if (++offers - before > STEP_NANOS / NANOS_PER_OFFER) {
        problem.context.statistics().count(NANOS_PER_OFFER * (offers - before));
        return null;
      }
    }
    reached.values().forEach(this::pair);
    problem.context.statistics().model(reached.size(), sizes.size());
    if (best != null && best.total() > total) {
      return Outcome.GAVE_UP;
    }
    return Outcome.proven(
        best == null
            ? null
            : best.plus(Partition.ofCounts(Map.of(modulus, (total - best.total()) / modulus))));
  }

  private boolean isInFirstHalf(Label label) {
    return isUnderCutoff(label.cost.shiftLeft(1));
  }

  private boolean isUnderCutoff(BigInteger cost) {
    return cutoff == null || cost.compareTo(cutoff) < 0;
  }

  private boolean isDominated(long sum) {
    List<Label> others = settled.get(sum % modulus);
    return others != null && (!bySum || others.get(others.size() - 1).sum <= sum);
  }

  private void settle(Label label) {
    if (isDominated(label.sum)) {
      return;
    }
    settled.computeIfAbsent(label.sum % modulus, residue -> new ArrayList<>(1)).add(label);
    pair(label);
    if (label.last < 0) {
      sizes.add(label);
    }
    int last = label.last < 0 ? sizes.size() - 1 : label.last;
    for (int place = 0; place <= last; place++) {
      BigInteger cost = label.cost.add(sizes.get(place).cost);
      if (!isUnderCutoff(cost)) {
        return;
      }
      offer(new Label(cost, label.sum + sizes.get(place).sum, place, label));
    }
  }

  private void offer(Label label) {
    offers++;
    long key = bySum ? label.sum : label.sum % modulus;
    Label known = reached.get(key);
    if ((known == null || CHEAPEST.compare(label, known) < 0)
        && (!bySum || label.sum <= total)
        && isUnderCutoff(label.cost)
        && !isDominated(label.sum)) {
      reached.put(key, label);
      pair(label);
      if (isInFirstHalf(label)) {
        queue.add(label);
      }
    }
  }

  /** Pairs a label with the cheapest settled one that completes it. */
  private void pair(Label label) {
    for (Label other :
        settled.getOrDefault((long) Math.floorMod(total - label.sum, modulus), List.of())) {
      if (!bySum || other.sum <= total - label.sum) {
        if (isUnderCutoff(label.cost.add(other.cost))) {
          cutoff = label.cost.add(other.cost);
          best = parts(label).plus(parts(other));
        }
        return;
      }
    }
  }

  private static Partition parts(Label last) {
    Map<Integer, Long> counts = new HashMap<>();
    for (Label label = last; label.parent != null; label = label.parent) {
      counts.merge((int) (label.sum - label.parent.sum), 1L, Long::sum);
    }
    return Partition.ofCounts(counts);
  }
}
