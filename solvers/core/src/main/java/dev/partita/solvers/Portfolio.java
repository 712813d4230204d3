package dev.partita.solvers;

import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One solve by several backends, which a {@link Scheduler} lets take turns on each instance. The
 * backends that can be paused end nearly every instance before the first {@link RestartedBackend}
 * is due.
 */
final class Portfolio {
  /** The first backend ends most instances within this work, and the second is never set up. */
  private static final long SECOND_DELAY_NANOS = 50_000;

  /** The second backend's set-up, which is added to its delay. */
  private static final long NANOS_PER_SIZE = 15;

  private final Backend first;
  private final @Nullable Backend second;
  private final List<RestartedBackend> others = new ArrayList<>();
  private PartitionSolver answerer;
  private boolean firstGaveUp;

  /** The second backend takes part only in unconstrained instances. */
  Portfolio(Backend first, @Nullable Backend second, List<Backend> others) {
    this.first = first;
    this.second = second;
    for (Backend other : others) {
      this.others.add(new RestartedBackend(other));
    }
    answerer = first;
  }

  /** The last backend but the first that has answered an instance, or else the first. */
  PartitionSolver answerer() {
    return answerer;
  }

  /** Whether some instance was too large for the first backend. */
  boolean firstGaveUp() {
    return firstGaveUp;
  }

  /** The first backend's method, with every instance shared among the backends. */
  Method method() {
    return first.method().withCheapest(this::minimise);
  }

  @Nullable Partition minimise(Instance instance, SolveContext context) {
    Scheduler all =
        new Scheduler((one, later) -> one.and(later, instance::isCheaper), context.statistics());
    all.add(() -> start(first, instance, context), Scheduler.Share.FULL);
    Backend next = second;
    if (next != null && instance.limits().isUnconstrained()) {
      all.add(
          () -> credited(next, start(next, instance, context)),
          new Scheduler.Share(SECOND_DELAY_NANOS + NANOS_PER_SIZE * instance.sizes().length, 1));
    }
    for (RestartedBackend other : others) {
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

  private static Search start(Backend backend, Instance instance, SolveContext context) {
    return Objects.requireNonNull(backend.method().pausable()).start(instance, context);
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
      RestartedBackend other, Scheduler all, Instance instance, SolveContext context) {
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
