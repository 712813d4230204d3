package dev.partita.solvers.internal.pipeline;

import dev.partita.internal.CostOverflowException;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a solve's best answer and bound, tells its listener, and ends it at its gap. It does
 * nothing until the solve is cut short, unless there is a gap or a listener. A subclass turns what
 * a method offers into those.
 */
abstract class SolveTracker implements Tracker {
  /**
   * A poll takes about a tenth of this counted work for each column, so polls add a tenth to a
   * search.
   */
  private static final long NANOS_PER_COLUMN = 1_000;

  final IntegerPartitionProblem problem;
  final SolveContext context;
  final double gap;
  Progress best = Progress.NONE;

  /** Whether the bound equals the incumbent's exact cost, and not only its rounded one. */
  boolean isClosed;

  private final int columns;
  private final Progress.@Nullable Listener listener;
  private Runnable offers = SolveTracker::offerNothing;
  private Progress heard = Progress.NONE;
  private long nextPoll;

  SolveTracker(IntegerPartitionProblem problem, int columns, SolveContext context) {
    this.problem = problem;
    this.columns = columns;
    this.context = context;
    gap = problem.conditions().top() > 1 ? 0 : context.options().gap();
    listener = context.options().listener().orElse(null);
  }

  /** Offers a first answer and a first bound, where there is a quick way to them. */
  void startGreedily() {}

  private static void offerNothing() {}

  final boolean isWatched() {
    return gap > 0 || listener != null;
  }

  /** The method has ended on the whole problem. The work offers its optimum. */
  final void ended(Runnable optimum) {
    offers = optimum;
    if (listener != null) {
      offers.run();
      // If nothing is left to do, the answer stands whatever the listener says.
      if (!tell(listener)
          && (problem.conditions().top() > 1 || problem.conditions().fewestParts())) {
        throw stopped();
      }
    }
  }

  /** Takes an answer. One whose cost is no double cannot be reported. */
  final void improve(Supplier<Solution> answer) {
    try {
      improve(Progress.NONE.withIncumbent(answer.get()));
    } catch (CostOverflowException e) {
      // What was known before stands.
    }
  }

  final void improve(Progress found) {
    best = best.improvedBy(found, problem);
  }

  @Override
  public void follow(Runnable other) {
    offers = other;
  }

  @Override
  public void pollAtStep() {
    long work = context.statistics().work();
    if (isWatched() && work >= nextPoll) {
      nextPoll = work + NANOS_PER_COLUMN * columns;
      poll();
    }
  }

  @Override
  public void poll() {
    if (!isWatched()) {
      return;
    }
    offers.run();
    if (listener != null && !tell(listener)) {
      throw stopped();
    }
    if (gap > 0 && best.isWithin(gap)) {
      throw new UnsolvedException(
          Status.IMPRECISE, "the best partition is proven to be within the gap");
    }
  }

  /** Returns whether the solve should go on. */
  private boolean tell(Progress.Listener told) {
    boolean isNews = !best.equals(heard);
    heard = best;
    return !isNews || told.improved(best);
  }

  private static UnsolvedException stopped() {
    return new UnsolvedException(Status.TIME_LIMIT, "the listener stopped the solve");
  }

  @Override
  public Tracker restricted() {
    SolveTracker whole = this;
    return new Tracker() {
      @Override
      public void offer(Partition parts) {
        whole.offer(parts);
      }

      @Override
      public void follow(Runnable other) {
        whole.follow(other);
      }

      @Override
      public void poll() {
        whole.poll();
      }
    };
  }

  /** Whether the solve ended at its gap with an incumbent that is the answer in every respect. */
  boolean hasOptimum() {
    return isClosed && !problem.conditions().fewestParts();
  }

  /** What a solve that was cut short has reached. The listener hears it too. */
  Progress reached() {
    try {
      offers.run();
      if (best.incumbent().isEmpty() || best.bound().isEmpty()) {
        startGreedily();
      }
    } catch (OutOfMemoryError e) {
      // The search that filled the heap is still held here, and what was known before stands.
      offers = SolveTracker::offerNothing;
    }
    if (listener != null) {
      tell(listener);
    }
    return best;
  }
}
