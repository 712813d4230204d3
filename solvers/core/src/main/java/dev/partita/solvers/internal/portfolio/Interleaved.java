package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * The searches of one or two {@link Stepwise} backends on one instance. The one that has done less
 * work goes next, and the first to end speaks for both. Neither starts over, so this takes about
 * twice as long as the faster would alone.
 */
final class Interleaved {
  /**
   * The first backend ends most instances within this much work, and the second is then never set
   * up.
   */
  private static final long HEAD_START_NANOS = 50_000;

  /** The second backend's set-up, which is added to the head start. */
  private static final long NANOS_PER_SIZE = 15;

  /** A step that counts little work of its own still brings the other backends' turns nearer. */
  private static final long LEAST_STEP_NANOS = Search.STEP_NANOS / 8;

  private final @Nullable Stepwise second;
  private final Instance instance;
  private final SolveContext context;

  private Search leader;
  private @Nullable Search follower;
  private @Nullable Outcome outcome;
  private boolean secondAnswered;

  /** The work of both, and how much more of it the first has done. */
  private long work;

  private long lead;

  Interleaved(Stepwise first, @Nullable Stepwise second, Instance instance, SolveContext context) {
    this.second = second;
    this.instance = instance;
    this.context = context;
    leader = first.start(instance, context);
    lead = -HEAD_START_NANOS - NANOS_PER_SIZE * instance.sizes().length;
  }

  /** Goes on until the searches end, or have done so much work in all. It then returns null. */
  @Nullable Outcome runUntil(double due) {
    if (outcome != null) {
      return outcome;
    }
    context.tracker().follow(this::reportToTracker);
    try {
      outcome =
          MemoryGuard.<@Nullable Outcome>guarded(
              () -> context.<@Nullable Outcome>solving(() -> takeTurns(due)));
    } catch (UnsolvedException e) {
      if (e.status() != Status.TOO_LARGE) {
        throw e;
      }
      outcome = Outcome.GAVE_UP.withNote(e.reason());
    }
    if (outcome != null && outcome.gaveUp()) {
      reportToTracker();
      // Other backends need the memory that these searches hold.
      leader = Search.ended(outcome);
      follower = null;
    }
    return outcome;
  }

  private @Nullable Outcome takeTurns(double due) {
    while ((double) work < due) {
      long before = context.statistics().work();
      if (lead > 0 && second != null && follower == null) {
        follower = second.start(instance, context);
      }
      Search other = lead > 0 ? follower : null;
      Outcome found = (other == null ? leader : other).advance();
      long done = context.statistics().work() - before;
      work += Math.max(LEAST_STEP_NANOS, done);
      lead += other == null ? done : -done;
      if (found != null) {
        secondAnswered = other != null;
        return found;
      }
      context.step();
    }
    return null;
  }

  /** Offers the best partitions and bounds that the searches have reached. */
  void reportToTracker() {
    leader.soFar().reportTo(context.tracker());
    if (follower != null) {
      follower.soFar().reportTo(context.tracker());
    }
  }

  boolean secondAnswered() {
    return secondAnswered;
  }
}
