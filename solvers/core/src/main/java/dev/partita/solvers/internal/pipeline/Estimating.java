package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.Status;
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
   * @param trial the report of a short solve, if it tried one. Unless that was too large, it is the
   *     backend's answer
   */
  record Estimate(Pace pace, String obstacle, Optional<SolveReport> trial) {
    public Optional<SolveReport> answer() {
      return trial.filter(report -> report.result().status() != Status.TOO_LARGE);
    }

    public Estimate(Pace pace, String obstacle) {
      this(pace, obstacle, Optional.empty());
    }
  }

  /** It may try a short solve, within the options' time limit, but loads no library. */
  Estimate estimate(IntegerPartitionProblem problem, SolveOptions options);
}
