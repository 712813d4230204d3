package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import java.util.Optional;

/** A backend that tells {@code auto} how it expects to do on a problem whose features it has. */
public interface Estimating extends PartitionSolver {
  /** Rough classes of speed, fastest first. */
  enum Pace {
    FAST,
    /** Quick once its library has loaded, which takes most of a second. */
    MODERATE,
    SLOW
  }

  /**
   * What a backend expects.
   *
   * @param obstacle why it would be slow; empty text otherwise
   * @param answer its answer, if it found one while it was finding out
   */
  record Estimate(Pace pace, String obstacle, Optional<SolveReport> answer) {
    public Estimate(Pace pace, String obstacle) {
      this(pace, obstacle, Optional.empty());
    }
  }

  /** It may try a short solve, within the options' time limit, but loads no library. */
  Estimate estimate(IntegerPartitionProblem problem, SolveOptions options);
}
