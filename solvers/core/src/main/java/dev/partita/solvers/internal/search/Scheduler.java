package dev.partita.solvers.internal.search;

import dev.partita.solvers.internal.context.SolveStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches of one instance that take turns on one thread, until one has the answer or all have
 * given up. There is one rule: the search whose clock is earliest does the next step. A search's
 * clock is its delay, plus its counted work times its ratio.
 *
 * <p>None can tell beforehand which search will be fastest. Under this rule the answer takes at
 * most a delay and a constant factor more work than that one would need alone. Work is counted and
 * not timed, so the answer is the same on every run. OR-Tools schedules its subsolvers so too.
 */
public final class Scheduler implements Search {
  /** A step that counts no work of its own still moves its search's clock. */
  private static final long LEAST_STEP_NANOS = 1_000;

  /**
   * When a search starts, and how much of the work it gets.
   *
   * @param delay the work that a search with a full share does before this one is set up
   * @param ratio the work that such a search does for each unit that this one does
   */
  public record Share(double delay, double ratio) {
    public static final Share FULL = new Share(0, 1);

    /** A full share, and the first step. */
    public static final Share LEADING = new Share(-1, 1);

    /**
     * For a search that is sure to end after so much work, and that does it all in one step. The
     * others first get a quarter as much. Any later turn would only put its answer off.
     */
    public static Share ofKnownWork(double nanos) {
      return new Share(nanos / 4, 1);
    }
  }

  private static final class Entry {
    final Attempt search;
    final Supplier<Share> share;
    long work;

    Entry(Supplier<Search> start, Supplier<Share> share) {
      search = new Attempt(start);
      this.share = share;
    }

    double clock() {
      Share now = share.get();
      return now.delay + now.ratio * (double) work;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final BinaryOperator<Outcome> bestOf;
  private final SolveStatistics statistics;

  /** What the searches that have given up had reached. */
  private Outcome reached = Outcome.GAVE_UP;

  private boolean hasFirstGivenUp;

  /** The function combines what two searches have reached. */
  public Scheduler(BinaryOperator<Outcome> bestOf, SolveStatistics statistics) {
    this.bestOf = bestOf;
    this.statistics = statistics;
  }

  /** Adds a search, which is set up at its first turn. Of equal clocks, the first added leads. */
  public Scheduler add(Supplier<Search> start, Share share) {
    return add(start, () -> share);
  }

  /** The same for a search whose share changes as the searches go on. */
  public Scheduler add(Supplier<Search> start, Supplier<Share> share) {
    entries.add(new Entry(start, share));
    return this;
  }

  /** How many searches have not given up. */
  public int searchesLeft() {
    return entries.size();
  }

  /** Whether the search that was added first has given up. */
  public boolean hasFirstGivenUp() {
    return hasFirstGivenUp;
  }

  @Override
  public @Nullable Outcome advance() {
    Entry next = entries.get(0);
    for (int i = 1; i < entries.size(); i++) {
      next = entries.get(i).clock() < next.clock() ? entries.get(i) : next;
    }
    long before = statistics.work();
    Outcome outcome = next.search.advance();
    next.work += Math.max(LEAST_STEP_NANOS, statistics.work() - before);
    if (outcome == null || !outcome.gaveUp()) {
      return outcome;
    }
    hasFirstGivenUp |= entries.indexOf(next) == 0;
    entries.remove(next);
    reached = bestOf.apply(reached, outcome);
    return entries.isEmpty() ? reached : null;
  }

  @Override
  public Outcome soFar() {
    return entries.stream().map(entry -> entry.search.soFar()).reduce(reached, bestOf);
  }
}
