package dev.partita.solvers.internal.search;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a search ended.
 *
 * @param partition the optimum; or, if it gave up, the best partition that it found, if any
 * @param bound if it gave up, a lower bound on the cost of the parts that were still to choose
 * @param note the algorithm that answered, or why the last one gave up; empty text if that is not
 *     known
 */
public record Outcome(Kind kind, @Nullable Partition partition, double bound, String note) {
  /** The three ways to end. */
  public enum Kind {
    OPTIMAL,
    INFEASIBLE,
    GAVE_UP
  }

  public static final double NO_BOUND = Double.NEGATIVE_INFINITY;

  public static final Outcome INFEASIBLE = new Outcome(Kind.INFEASIBLE, null, NO_BOUND, "");

  public static final Outcome GAVE_UP = givenUp(null, NO_BOUND);

  /** A proven optimum, where null means that there is no partition. */
  public static Outcome proven(@Nullable Partition optimum) {
    return optimum == null ? INFEASIBLE : new Outcome(Kind.OPTIMAL, optimum, NO_BOUND, "");
  }

  public static Outcome givenUp(@Nullable Partition best, double bound) {
    return new Outcome(Kind.GAVE_UP, best, bound, "");
  }

  public boolean gaveUp() {
    return kind == Kind.GAVE_UP;
  }

  public Outcome withNote(String other) {
    return new Outcome(kind, partition, bound, other);
  }

  public Outcome withBound(double other) {
    return new Outcome(kind, partition, other, note);
  }

  /** The same for another instance, whose partitions follow from this one's and cost the same. */
  public Outcome map(UnaryOperator<Partition> translate) {
    return partition == null ? this : new Outcome(kind, translate.apply(partition), bound, note);
  }

  /** What two unfinished searches have reached between them, with the later reason to give up. */
  public Outcome and(Outcome later, BiPredicate<Partition, Partition> isCheaper) {
    Partition next = later.partition;
    return new Outcome(
        Kind.GAVE_UP,
        partition == null || (next != null && isCheaper.test(next, partition)) ? next : partition,
        Math.max(bound, later.bound),
        later.note.isEmpty() ? note : later.note);
  }

  public void reportTo(Tracker tracker) {
    if (partition != null) {
      tracker.offer(partition);
    }
    tracker.bound(bound);
  }

  /** The optimum, or null if there is none. It records who answered, and throws if nobody did. */
  public @Nullable Partition answer(SolveContext context) {
    if (gaveUp()) {
      throw new UnsolvedException(
          Status.TOO_LARGE, note.isEmpty() ? "none of the algorithms could finish" : note);
    }
    context.statistics().answeredBy(note);
    return partition;
  }
}
