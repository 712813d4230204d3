package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.instance.Objective;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The best answers, from the best partitions.
 *
 * <p>No answer beats its partition's best items, so the best {@code k} answers have partitions that
 * are among the best {@code k}. Every condition is about the partition, so any way to make one of
 * those from the stock is an answer. A queue starts with each partition's best items, and an answer
 * that leaves it adds its children in the tree of {@link Exchanges}, none of which is better. So
 * the answers leave in order. A rank takes time linear in the items, and no further solve.
 */
public final class ItemRanking {
  /** An answer: a partition's best items, or its parent after the exchange at a place. */
  private record Way(
      Solution root, @Nullable Way parent, int place, BigDecimal value, long parts, int serial) {}

  private final TreeSet<Way> queue;
  private final IntegerPartitionProblem problem;
  private final Exchanges exchanges;
  private final Objective objective;
  private final boolean fewestParts;
  private int serial;

  private ItemRanking(IntegerPartitionProblem problem, Objective objective) {
    this.problem = problem;
    this.objective = objective;
    exchanges = new Exchanges(problem);
    fewestParts = problem.conditions().fewestParts();
    queue =
        new TreeSet<>(
            Comparator.comparing(Way::value)
                .thenComparingLong(Way::parts)
                .thenComparingInt(Way::serial));
  }

  /** As many answers as the problem asks for, or all that these partitions have. */
  static List<Solution> best(
      IntegerPartitionProblem problem,
      List<Solution> partitions,
      Objective objective,
      Deadline deadline) {
    // With one item to a size, there is one way to make a partition.
    if (problem.items().bySize(problem.conditions().maximize()).length == problem.sizes().length) {
      return partitions;
    }
    return new ItemRanking(problem, objective)
        .best(partitions, problem.conditions().top(), deadline);
  }

  /** The best so many ways to make one feasible partition, or all there are. */
  public static List<Solution> ways(
      IntegerPartitionProblem problem, Solution partition, int count) {
    Objective objective = Objective.of(new Instances(problem), costs -> Partition.of());
    return new ItemRanking(problem, objective)
        .best(List.of(partition), count, new Deadline(SolveOptions.defaults()));
  }

  private List<Solution> best(List<Solution> partitions, int count, Deadline deadline) {
    for (Solution root : partitions) {
      long parts = fewestParts ? root.partition().partCount() : 0;
      queue.add(new Way(root, null, 0, objective.value(root.partition()), parts, serial++));
    }
    List<Solution> ranked = new ArrayList<>();
    while (!queue.isEmpty() && ranked.size() < count) {
      deadline.check();
      Way next = next();
      queue.remove(next);
      long[] held = exchanges.root(next.root.partition());
      for (Way way = next; way.parent != null; way = way.parent) {
        Exchanges.make(held, way.place);
      }
      Solution answer = Solution.of(problem, exchanges.counts(held));
      ranked.add(objective.isMinimax() ? answer.withCost(next.root.cost()) : answer);
      exchanges.children(held).forEach(place -> queue.add(child(next, place)));
      // An answer with so many ahead of it is never ranked, unless a tie-break moves it up.
      while (!fewestParts && queue.size() > count - ranked.size()) {
        queue.pollLast();
      }
    }
    return ranked;
  }

  private Way child(Way parent, int place) {
    BigDecimal value = parent.value.add(exchanges.loss(place));
    return new Way(parent.root, parent, place, value, parent.parts, serial++);
  }

  /** Under a tie-break, the way with the fewest parts among those that tie with the first. */
  private Way next() {
    Way first = queue.first();
    Way fewest = first;
    for (Way way = fewestParts ? dearer(first) : null; way != null; way = dearer(way)) {
      BigDecimal width = objective.tieWidth(way.root.partition());
      if (way.value.subtract(first.value).compareTo(width) > 0) {
        break;
      }
      fewest = way.parts < fewest.parts ? way : fewest;
    }
    return fewest;
  }

  /** The first way of the next greater value, which has the fewest parts of that value. */
  private @Nullable Way dearer(Way way) {
    return queue.higher(new Way(way.root, null, 0, way.value, Long.MAX_VALUE, Integer.MAX_VALUE));
  }
}
