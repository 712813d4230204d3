package dev.partita.solvers.internal.search;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveStatistics;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Two searches of one instance that take turns, until one has the answer or both have given up.
 * Work is counted and not timed, so the answer is the same on every run.
 */
public final class Turns implements Search {
  /**
   * How the work is shared.
   *
   * @param headStart what the first search may do before the second is set up
   * @param ratio what the first does after that, for each unit that the second does
   * @param patience what the second may do in all, while the first goes on
   */
  public record Shares(long headStart, int ratio, long patience) {}

  private final Shares shares;
  private final Supplier<Search> follower;
  private final BinaryOperator<Outcome> bestOf;
  private final SolveStatistics statistics;
  private final @Nullable Search[] searches = new Search[2];
  private final long[] work = new long[2];
  private boolean hasSecondStarted;

  /** What the searches that have given up had reached. */
  private Outcome reached = Outcome.GAVE_UP;

  public Turns(
      Search first,
      Supplier<Search> second,
      Shares shares,
      BinaryOperator<Outcome> bestOf,
      SolveStatistics statistics) {
    searches[0] = first;
    follower = second;
    this.shares = shares;
    this.bestOf = bestOf;
    this.statistics = statistics;
  }

  @Override
  public @Nullable Outcome advance() {
    boolean isSecondDue =
        work[0] - shares.headStart > shares.ratio * work[1]
            && (searches[1] != null || !hasSecondStarted);
    int turn = searches[0] == null || isSecondDue ? 1 : 0;
    long before = statistics.work();
    Outcome outcome = step(turn);
    work[turn] += statistics.work() - before;
    if (outcome != null && !outcome.gaveUp()) {
      return outcome;
    }
    if (outcome == null && turn == 1 && searches[0] != null && work[1] > shares.patience) {
      outcome = soFar(1);
    }
    if (outcome != null) {
      reached =
          bestOf
              .apply(reached, outcome)
              .withNote(outcome.note().isEmpty() ? reached.note() : outcome.note());
      searches[turn] = null;
    }
    return hasSecondStarted && searches[0] == null && searches[1] == null ? reached : null;
  }

  /** A search that would not fit in memory gives up. */
  private @Nullable Outcome step(int turn) {
    try {
      Search search = searches[turn];
      if (search == null) {
        hasSecondStarted = true;
        search = follower.get();
        searches[turn] = search;
      }
      return search.advance();
    } catch (UnsolvedException e) {
      if (e.status() != Status.TOO_LARGE) {
        throw e;
      }
      return soFar(turn).withNote(e.reason());
    }
  }

  private Outcome soFar(int turn) {
    Search search = searches[turn];
    return search == null ? Outcome.GAVE_UP : search.soFar();
  }

  @Override
  public Outcome soFar() {
    return bestOf.apply(reached, bestOf.apply(soFar(0), soFar(1)));
  }
}
