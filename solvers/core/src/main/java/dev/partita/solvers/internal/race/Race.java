package dev.partita.solvers.internal.race;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Pipeline;
import dev.partita.solvers.internal.pipeline.ShippedBackend;
import org.jspecify.annotations.Nullable;

/**
 * One solve by two backends that take turns on one thread. Whenever the leader reports work, the
 * rival does as much, and the first to finish gives the answer. Neither starts over, so this takes
 * about twice as long as the faster would alone. Work is counted and not timed, so answers repeat.
 */
public final class Race {
  /** The leader settles most problems within this much work, and the rival is then never set up. */
  private static final long HEAD_START = 50_000;

  /** The rival's set-up, which the leader may also use first. */
  private static final long NANOS_PER_SIZE = 15;

  /** Unwinds the leader's search. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overtaken() {
      super(null, null, false, false);
    }
  }

  private final ShippedBackend leader;
  private final Stepwise rival;
  private Stepwise.@Nullable Search search;
  private long lead;
  private boolean overtaken;

  public Race(ShippedBackend leader, Stepwise rival) {
    this.leader = leader;
    this.rival = rival;
  }

  /** The leader's solve, with the rival in each step that has no limits. */
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return Pipeline.solve(leader, leader.method().withCheapest(this::cheapest), problem, options);
  }

  /** Whether the rival finished first. */
  public boolean rivalWon() {
    return overtaken;
  }

  private @Nullable Partition cheapest(Instance instance, SolveContext context) {
    Deadline deadline = context.deadline();
    search = null;
    lead = -HEAD_START - NANOS_PER_SIZE * instance.sizes().length;
    if (instance.limits().isUnconstrained()) {
      deadline.onWork(nanos -> catchUp(nanos, instance, deadline));
    }
    try {
      return leader.method().cheapest().minimise(instance, context);
    } catch (Overtaken e) {
      overtaken = true;
      return started(instance).answer();
    } finally {
      deadline.onWork(null);
    }
  }

  private void catchUp(long nanos, Instance instance, Deadline deadline) {
    for (lead += nanos; lead > 0; deadline.check()) {
      lead -= started(instance).advance();
      if (started(instance).isDone()) {
        throw new Overtaken();
      }
    }
  }

  private Stepwise.Search started(Instance instance) {
    if (search == null) {
      search = rival.start(instance.plainProblem());
    }
    return search;
  }
}
