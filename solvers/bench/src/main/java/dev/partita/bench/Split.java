package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.problem.Effort;

/**
 * Where a time went, in seconds.
 *
 * @param presolve in Partita's presolve, which an outside solver does not get
 * @param build in preparing the problem, building the models, and checking their answers
 * @param library in the backend's own method
 */
public record Split(double presolve, double build, double library) {
  /** That of one solve. */
  public static Split of(Effort effort) {
    return new Split(
        Text.seconds(effort.presolve()),
        Text.seconds(effort.build().minus(effort.presolve())),
        Text.seconds(effort.solve()));
  }

  /** The three parts together. */
  public double total() {
    return presolve + build + library;
  }

  Split plus(Split other) {
    return new Split(presolve + other.presolve, build + other.build, library + other.library);
  }
}
