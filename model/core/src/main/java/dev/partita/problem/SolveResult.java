package dev.partita.problem;

import java.util.List;

/**
 * The outcome of a solve. Only {@link Optimal} has a partition. The best one of a solve that was
 * cut short is in its {@link SolveReport#progress() report}.
 */
public sealed interface SolveResult {
  /** How the solve ended. */
  Status status();

  /** Why there is no partition; empty text for an optimal result. */
  String reason();

  /** What it took. */
  Effort effort();

  /**
   * This result, if it is optimal.
   *
   * @throws UnsolvedException otherwise
   */
  default Optimal orElseThrow() {
    if (this instanceof Optimal optimal) {
      return optimal;
    }
    throw new UnsolvedException(status(), reason());
  }

  /** The best partitions, best first: as many as were asked for, or all there are. */
  record Optimal(List<Solution> ranked, Effort effort) implements SolveResult {
    /** Requires at least one solution. */
    public Optimal {
      ranked = List.copyOf(ranked);
      if (ranked.isEmpty()) {
        throw new IllegalArgumentException("an optimal result needs a partition");
      }
    }

    @Override
    public Status status() {
      return Status.OPTIMAL;
    }

    @Override
    public String reason() {
      return "";
    }

    /** The best partition. */
    public Partition partition() {
      return ranked.get(0).partition();
    }

    /** Its cost, recomputed from the problem. */
    public double cost() {
      return ranked.get(0).cost();
    }
  }

  /** No partition exists. */
  record Infeasible(String reason, Effort effort) implements SolveResult {
    @Override
    public Status status() {
      return Status.INFEASIBLE;
    }
  }

  /** The backend makes no claim about the problem. */
  record NoAnswer(Status status, String reason, Effort effort) implements SolveResult {
    /** Requires a status other than optimal and infeasible. */
    public NoAnswer {
      if (status == Status.OPTIMAL || status == Status.INFEASIBLE) {
        throw new IllegalArgumentException("the status " + status + " is an answer");
      }
    }
  }
}
