package dev.partita.solvers.internal.portfolio;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.pipeline.Method;

/**
 * A backend whose library cannot be paused, so that each of its turns in a {@link Portfolio} starts
 * from the beginning. Its method must take every instance.
 */
public interface Restartable extends PartitionSolver {
  /**
   * When the backend's turns come, and how long they are.
   *
   * @param delay the counted work that the first backend does before the first turn
   * @param steps the length of the first turn, in the steps of a work limit
   * @param nanosPerStep the time that such a step usually takes
   * @param ratio the work that the first backend does for each unit that a turn has used in vain
   */
  record Schedule(long delay, long steps, long nanosPerStep, int ratio) {}

  Schedule schedule();

  Method method();
}
