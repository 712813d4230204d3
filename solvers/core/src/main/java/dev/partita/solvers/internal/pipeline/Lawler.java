package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The best distinct answers, by Lawler's method (1972).
 *
 * <p>A queue holds subproblems that share no answer, each with its optimum, and together they hold
 * every answer not yet ranked. The cheapest optimum is therefore the next in rank. Its subproblem
 * is then split into smaller ones that hold all its other answers. Each is solved as exactly as the
 * first, so every backend ranks as well as it solves.
 *
 * @param <C> a subproblem with its optimum
 */
final class Lawler<C> {
  private record Candidate<C>(C solved, BigDecimal value, long parts, int serial) {}

  private final TreeSet<Candidate<C>> queue =
      new TreeSet<>(
          Comparator.<Candidate<C>, BigDecimal>comparing(Candidate::value)
              .thenComparingInt(Candidate::serial));
  private final List<Candidate<C>> ranked = new ArrayList<>();
  private final Conditions conditions;
  private final Function<C, BigDecimal> tieWidth;
  private int serial;

  /** The function says by how much an answer may cost more than the optimum and still tie. */
  Lawler(Conditions conditions, Function<C, BigDecimal> tieWidth) {
    this.conditions = conditions;
    this.tieWidth = tieWidth;
  }

  /**
   * Adds a subproblem, given the value and the parts of its optimum. False if the queue is full of
   * better ones.
   */
  boolean offer(C solved, BigDecimal value, long parts) {
    queue.add(new Candidate<>(solved, value, parts, serial++));
    // A candidate with so many ahead of it is never ranked, unless a tie-break moves it up.
    return queue.size() <= conditions.top()
        || conditions.fewestParts()
        || Objects.requireNonNull(queue.pollLast()).serial != serial - 1;
  }

  /**
   * As many as the conditions ask for, or all there are. The consumer splits a subproblem, and
   * offers its parts.
   */
  List<C> ranked(Consumer<C> split) {
    while (!queue.isEmpty() && ranked.size() < conditions.top()) {
      Candidate<C> next = next();
      queue.remove(next);
      ranked.add(next);
      if (ranked.size() < conditions.top()) {
        split.accept(next.solved);
      }
    }
    if (!conditions.fewestParts()) {
      // Each solve is optimal only to a tolerance, so neighbours can be out of order by rounding.
      ranked.sort(Comparator.comparing(Candidate::value));
    }
    return ranked.stream().map(Candidate::solved).toList();
  }

  /**
   * Whether a split may end, since the queue has a tie with the last rank for each rank that is
   * still wanted.
   */
  boolean hasTiesForEveryRank() {
    Candidate<C> last = ranked.get(ranked.size() - 1);
    int wanted = conditions.top() - ranked.size();
    return !conditions.fewestParts()
        && queue.size() >= wanted
        && queue.headSet(new Candidate<>(last.solved, last.value, 0, Integer.MAX_VALUE)).size()
            >= wanted;
  }

  private Candidate<C> next() {
    Candidate<C> first = queue.first();
    return !conditions.fewestParts()
        ? first
        : queue.stream()
            .takeWhile(
                each ->
                    each.value.subtract(first.value).compareTo(tieWidth.apply(each.solved)) <= 0)
            .min(Comparator.comparingLong(Candidate::parts))
            .orElse(first);
  }
}
