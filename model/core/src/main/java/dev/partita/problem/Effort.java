package dev.partita.problem;

import java.time.Duration;

/**
 * What a solve took.
 *
 * @param build time spent outside the solving algorithm: presolve, building models, checking them
 * @param solve time spent in the solving algorithm
 * @param rows nodes, states or constraints of the largest model
 * @param columns arcs, sizes or variables of that model
 */
public record Effort(Duration build, Duration solve, long rows, long columns) {
  /** For a result that took no work, or whose backend measures none. */
  public static final Effort NONE = new Effort(Duration.ZERO, Duration.ZERO, 0, 0);
}
