package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One solve by several backends, which a {@link Scheduler} lets take turns on each instance. The
 * backends that can be paused end nearly every instance before the first {@link Latecomer} is due.
 */
public final class Portfolio {
  /** The first backend ends most instances within this work, and the second is never set up. */
  private static final long SECOND_DELAY_NANOS = 50_000;

  /** The second backend's set-up, which is added to its delay. */
  private static final long NANOS_PER_SIZE = 15;

  private final Stepwise first;
  private final @Nullable Stepwise second;
  private final List<Latecomer> others = new ArrayList<>();
  private PartitionSolver answerer;
  private boolean firstGaveUp;

  /** The second backend takes part only in unconstrained instances. */
  public Portfolio(Stepwise first, @Nullable Stepwise second, List<Restartable> others) {
    this.first = first;
    this.second = second;
    for (Restartable other : others) {
      this.others.add(new Latecomer(other));
    }
    answerer = first;
  }

  /** The last backend but the first that has answered an instance, or else the first. */
  public PartitionSolver answerer() {
    return answerer;
  }

  /** Whether some instance was too large for the first backend. */
  public boolean firstGaveUp() {
    return firstGaveUp;
  }

  /** The first backend's method, with every instance shared among the backends. */
  public Method method() {
    return first.method().withCheapest(this::minimise);
  }

  @Nullable Partition minimise(Instance instance, SolveContext context) {
    Scheduler all =
        new Scheduler((one, later) -> one.and(later, instance::isCheaper), context.statistics());
    all.add(() -> first.start(instance, context), Scheduler.Share.FULL);
    Stepwise next = second;
    if (next != null && instance.limits().isUnconstrained()) {
      all.add(
          () -> credited(next, next.start(instance, context)),
          new Scheduler.Share(SECOND_DELAY_NANOS + NANOS_PER_SIZE * instance.sizes().length, 1));
    }
    for (Latecomer other : others) {
      all.add(
          () ->
              credited(
                  other.backend,
                  () ->
                      context
                          .statistics()
                          .<@Nullable Outcome>apart(() -> turn(other, all, instance, context))),
          other.share());
    }
    return all.run(context).answer(context);
  }

  private Search credited(PartitionSolver backend, Search search) {
    return search.map(
        outcome -> {
          answerer = outcome.gaveUp() ? answerer : backend;
          return outcome;
        });
  }

  /** While the first backend goes on, no turn is taken that might end long after the time limit. */
  private @Nullable Outcome turn(
      Latecomer other, Scheduler all, Instance instance, SolveContext context) {
    firstGaveUp |= all.hasFirstGivenUp();
    Deadline deadline = context.deadline();
    boolean canRun =
        all.hasFirstGivenUp()
            ? deadline.offTheClock(other.backend::unavailableReason).isEmpty()
            : other.hasTime(deadline) && other.backend.unavailableReason().isEmpty();
    if (!canRun) {
      return Outcome.GAVE_UP;
    }
    // During its turn, the backend has the tracker follow it in place of the scheduler.
    Runnable offers = () -> all.soFar().reportTo(context.tracker());
    offers.run();
    Outcome outcome = other.turn(instance, context, all.searchesLeft() == 1);
    context.tracker().follow(offers);
    return outcome;
  }
}
