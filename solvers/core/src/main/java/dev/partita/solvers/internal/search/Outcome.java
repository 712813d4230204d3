package dev.partita.solvers.internal.search;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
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

  public static final Outcome INFEASIBLE =
      new Outcome(Kind.INFEASIBLE, null, Double.NEGATIVE_INFINITY, "");
  public static final Outcome GAVE_UP =
      new Outcome(Kind.GAVE_UP, null, Double.NEGATIVE_INFINITY, "");

  /** A proven optimum, where null means that there is no partition. */
  public static Outcome proven(@Nullable Partition optimum) {
    return optimum == null
        ? INFEASIBLE
        : new Outcome(Kind.OPTIMAL, optimum, Double.NEGATIVE_INFINITY, "");
  }

  public boolean gaveUp() {
    return kind == Kind.GAVE_UP;
  }

  public Outcome withNote(String other) {
    return new Outcome(kind, partition, bound, other);
  }

  /** The same answer for another instance, whose optimum follows from this one. */
  public Outcome map(UnaryOperator<Partition> translate) {
    return gaveUp()
        ? GAVE_UP.withNote(note)
        : partition == null ? this : new Outcome(kind, translate.apply(partition), bound, note);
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
