package dev.partita.problem;

import java.util.List;
import java.util.Optional;

/**
 * The outcome of a solve: how it ended, the best answer and the bound that it reached, and what it
 * took. Immutable.
 */
public sealed interface SolveResult {
  /** How the solve ended. */
  Status status();

  /** Why the result is not optimal; empty text if it is. */
  String reason();

  /**
   * The best answer found and the best bound proved, however the solve ended. For a ranking they
   * are those of the first rank.
   */
  Progress progress();

  /** Who solved, how, and what it took. */
  Effort effort();

  /** The same result with another account of how it was reached. */
  SolveResult withEffort(Effort other);

  /** The backend that gave the result. For {@code auto}, it is the one that {@code auto} picked. */
  default String backend() {
    return effort().backend();
  }

  /** The algorithm that ended the solve, if the backend says. */
  default Optional<String> method() {
    return effort().method();
  }

  /** Whether it settles the problem, as optimal or as infeasible. */
  default boolean isProven() {
    return this instanceof Optimal || this instanceof Infeasible;
  }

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

  /**
   * A backend's result as the answer to the solve that was asked for. An answer in parts alone gets
   * its items. A result that is not proven is {@link WithinGap} just if its progress shows that.
   */
  default SolveResult answering(IntegerPartitionProblem problem, SolveOptions options) {
    if (this instanceof Optimal optimal) {
      return new Optimal(
          optimal.ranked().stream().map(each -> each.withItemsOf(problem)).toList(), effort());
    }
    if (this instanceof Infeasible) {
      return this;
    }
    Progress reached =
        progress()
            .incumbent()
            .map(best -> progress().withIncumbent(best.withItemsOf(problem)))
            .orElse(progress());
    if (options.gap() > 0 && problem.conditions().top() == 1 && reached.isWithin(options.gap())) {
      return new WithinGap(reached, effort());
    }
    return this instanceof WithinGap
        ? new NoAnswer(
            Status.IMPRECISE,
            "its answer is not within a gap that was asked for",
            reached,
            effort())
        : new NoAnswer(status(), reason(), reached, effort());
  }

  /** The best answers, best first: as many as were asked for, or all there are. */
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

    @Override
    public Progress progress() {
      Progress found = Progress.NONE.withIncumbent(ranked.get(0));
      return Double.isFinite(cost()) ? found.withBound(cost()) : found;
    }

    @Override
    public Optimal withEffort(Effort other) {
      return new Optimal(ranked, other);
    }

    /** The best answer's partition. */
    public Partition partition() {
      return ranked.get(0).partition();
    }

    /** Its count of each item, in the caller's order. */
    public long[] counts() {
      return ranked.get(0).counts();
    }

    /** Its cost, recomputed from the problem. */
    public double cost() {
      return ranked.get(0).cost();
    }
  }

  /** An incumbent that its bound proves to be within the {@link SolveOptions#withGap gap}. */
  record WithinGap(Progress progress, Effort effort) implements SolveResult {
    /** Requires an incumbent and a bound. */
    public WithinGap {
      if (progress.incumbent().isEmpty() || progress.bound().isEmpty()) {
        throw new IllegalArgumentException("a result within a gap needs an incumbent and a bound");
      }
    }

    @Override
    public Status status() {
      return Status.WITHIN_GAP;
    }

    @Override
    public String reason() {
      return "the answer is within the gap, and is not proven optimal";
    }

    @Override
    public WithinGap withEffort(Effort other) {
      return new WithinGap(progress, other);
    }
  }

  /** No answer exists. */
  record Infeasible(String reason, Effort effort) implements SolveResult {
    @Override
    public Status status() {
      return Status.INFEASIBLE;
    }

    @Override
    public Progress progress() {
      return Progress.NONE;
    }

    @Override
    public Infeasible withEffort(Effort other) {
      return new Infeasible(reason, other);
    }
  }

  /** The solve ended short of what was asked for. It may still have an incumbent and a bound. */
  record NoAnswer(Status status, String reason, Progress progress, Effort effort)
      implements SolveResult {
    /** Requires a status that has no type of its own. */
    public NoAnswer {
      if (status == Status.OPTIMAL || status == Status.INFEASIBLE || status == Status.WITHIN_GAP) {
        throw new IllegalArgumentException("the status " + status + " is an answer");
      }
    }

    /** For a solve that reached nothing. */
    public NoAnswer(Status status, String reason, Effort effort) {
      this(status, reason, Progress.NONE, effort);
    }

    @Override
    public NoAnswer withEffort(Effort other) {
      return new NoAnswer(status, reason, progress, other);
    }
  }
}
