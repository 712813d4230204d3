package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One solve by two backends that take turns on one thread. The one that has done less work goes
 * next, and the first to end gives the answer. Neither starts over, so this takes about twice as
 * long as the faster would alone. Work is counted and not timed, so the answer is the same on every
 * run.
 */
public final class Portfolio {
  /**
   * The first backend ends most instances within this much work, and the second is then never set
   * up.
   */
  private static final long HEAD_START_NANOS = 50_000;

  /** The second backend's set-up, which is added to the head start. */
  private static final long NANOS_PER_SIZE = 15;

  private final Stepwise first;
  private final Stepwise second;
  private boolean secondAnswered;

  public Portfolio(Stepwise first, Stepwise second) {
    this.first = first;
    this.second = second;
  }

  /** Whether the second backend has answered any of the instances. */
  public boolean secondAnswered() {
    return secondAnswered;
  }

  /** A {@link Minimiser}. The second backend takes part only in unconstrained instances. */
  public @Nullable Partition minimise(Instance instance, SolveContext context) {
    Search leader = first.start(instance, context);
    return (instance.limits().isUnconstrained()
            ? context.solving(() -> takeTurns(leader, instance, context))
            : leader.run(context))
        .answer(context);
  }

  private Outcome takeTurns(Search leader, Instance instance, SolveContext context) {
    Search follower = null;
    context.tracker().follow(() -> leader.soFar().reportTo(context.tracker()));
    long lead = -HEAD_START_NANOS - NANOS_PER_SIZE * instance.sizes().length;
    while (true) {
      long before = context.statistics().work();
      Outcome outcome;
      if (lead <= 0) {
        outcome = leader.advance();
        lead += context.statistics().work() - before;
      } else {
        if (follower == null) {
          follower = second.start(instance, context);
          List<Search> both = List.of(leader, follower);
          context
              .tracker()
              .follow(() -> both.forEach(search -> search.soFar().reportTo(context.tracker())));
        }
        outcome = follower.advance();
        lead -= context.statistics().work() - before;
        secondAnswered |= outcome != null;
      }
      if (outcome != null) {
        return outcome;
      }
      context.step();
    }
  }
}
