package dev.partita.solvers.backend;

import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.SolveContext;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** The deadline of a solve, as a plug-in's method sees it. */
record Clock(Deadline deadline) implements TimeLimit {
  /** Runs a plug-in's method. One that never looks at the clock is held to it afterwards. */
  static <T> T timed(Function<TimeLimit, T> work, SolveContext context) {
    T answer = context.solving(() -> work.apply(new Clock(context.deadline())));
    context.deadline().check();
    return answer;
  }

  @Override
  public void check() {
    deadline.check();
  }

  @Override
  public Optional<Duration> remaining() {
    return deadline.remaining();
  }
}
