package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The best distinct partitions, by Lawler's method. Any other partition of the same total has fewer
 * of some size that the best one uses. Branching on the first such size splits the rest into
 * disjoint problems with limits on counts, so none is lost or repeated, and each is solved as
 * exactly as the first.
 */
final class Ranking {
  private record Candidate(
      Instance instance, Partition rest, Partition whole, BigDecimal value, int serial) {}

  private final TreeSet<Candidate> queue =
      new TreeSet<>(Comparator.comparing(Candidate::value).thenComparingInt(Candidate::serial));
  private final Optimiser optimiser;
  private int serial;

  private Ranking(Optimiser optimiser) {
    this.optimiser = optimiser;
  }

  static List<Partition> best(Instance root, int count, Optimiser optimiser) {
    if (count == 1) {
      return Stream.ofNullable(optimiser.best(root)).toList();
    }
    return new Ranking(optimiser).take(root, count);
  }

  private List<Partition> take(Instance root, int count) {
    List<Partition> ranked = new ArrayList<>();
    offer(root);
    while (!queue.isEmpty()) {
      Candidate next = next();
      queue.remove(next);
      ranked.add(next.whole());
      if (ranked.size() == count) {
        break;
      }
      Instance instance = next.instance();
      for (Partition.Part part : next.rest().parts()) {
        offer(instance.withCap(part.size(), part.count() - 1));
        instance = instance.require(Partition.ofCounts(Map.of(part.size(), part.count())));
      }
    }
    if (!optimiser.fewestParts) {
      // Each solve is optimal only to a tolerance, so neighbours can be out of order by rounding.
      ranked.sort(Comparator.comparing(optimiser.objective::value));
    }
    return ranked;
  }

  private Candidate next() {
    Candidate first = queue.first();
    if (!optimiser.fewestParts) {
      return first;
    }
    return queue.stream()
        .takeWhile(candidate -> optimiser.objective.ties(candidate.whole(), first.whole()))
        .min(Comparator.comparingLong(candidate -> candidate.whole().partCount()))
        .orElse(first);
  }

  private void offer(Instance instance) {
    Partition rest = optimiser.rest(instance);
    if (rest != null) {
      Partition whole = instance.fixed().plus(rest);
      queue.add(new Candidate(instance, rest, whole, optimiser.objective.value(whole), serial++));
    }
  }
}
