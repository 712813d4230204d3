package dev.partita.compare;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A backend that runs several others on every problem and judges them, for use wherever one solver
 * is wanted. It throws {@link DisagreementException} if any is wrong.
 */
public final class CheckedSolver implements PathSolver {
  /**
   * What has been checked so far.
   *
   * @param solves the problems given
   * @param refereed how many of them the referee solved
   * @param unanswered for each backend that left some unanswered, how many
   */
  public record Tally(int solves, int refereed, Map<String, Integer> unanswered) {}

  private final List<PartitionSolver> solvers;
  private final Map<String, Integer> unanswered = new TreeMap<>();
  private int solves;
  private int refereed;

  private CheckedSolver(List<PartitionSolver> solvers) {
    this.solvers = solvers;
  }

  /**
   * Checks these backends; answers come from the first that has one.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static CheckedSolver of(List<? extends PartitionSolver> solvers) {
    if (solvers.isEmpty()) {
      throw new IllegalArgumentException("there is no backend to check");
    }
    return new CheckedSolver(List.copyOf(solvers));
  }

  @Override
  public String name() {
    return solvers.stream().map(PartitionSolver::name).collect(Collectors.joining(","));
  }

  @Override
  public Set<Feature> features() {
    return solvers.stream()
        .flatMap(solver -> solver.features().stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** If no backend answers, the result has the best partition and the best bound of them all. */
  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    Comparison comparison = Comparison.briefly(problem, solvers, options);
    count(
        comparison.refereed(),
        comparison.entries().stream()
            .filter(entry -> !entry.answered())
            .map(Comparison.Entry::backend)
            .toList(),
        comparison.faults());
    SolveResult result = comparison.answer().orElse(comparison.entries().get(0).result());
    Effort effort = result.effort().withBackend(name());
    if (result.isProven()) {
      return result.withEffort(effort);
    }
    Progress best =
        comparison.entries().stream()
            .map(entry -> entry.result().progress())
            .reduce(Progress.NONE, (one, other) -> one.improvedBy(other, problem));
    Status status = result.status() == Status.WITHIN_GAP ? Status.IMPRECISE : result.status();
    return new SolveResult.NoAnswer(status, result.reason(), best, effort)
        .answering(problem, options);
  }

  @Override
  public int[] shortestPath(Network network, SolveOptions options) {
    Map<String, int[]> answers = new LinkedHashMap<>();
    List<String> silent = new ArrayList<>();
    UnsolvedException failure =
        new UnsolvedException(Status.UNSUPPORTED, "none of these backends takes a network");
    for (PartitionSolver solver : solvers) {
      try {
        if (solver instanceof PathSolver paths) {
          answers.put(solver.name(), paths.shortestPath(network, options));
        } else {
          silent.add(solver.name());
        }
      } catch (UnsolvedException e) {
        if (e.status() == Status.INFEASIBLE) {
          answers.put(solver.name(), new int[0]);
        } else {
          silent.add(solver.name());
        }
        failure = failure.status() == Status.INFEASIBLE ? failure : e;
      }
    }
    PathJudge judge = new PathJudge(network);
    List<String> faults = judge.faults(answers);
    count(judge.refereed, silent, faults);
    for (int[] path : answers.values()) {
      if (path.length > 0) {
        return path;
      }
    }
    throw failure;
  }

  private synchronized void count(boolean wasRefereed, List<String> silent, List<String> faults) {
    solves++;
    refereed += wasRefereed ? 1 : 0;
    silent.forEach(name -> unanswered.merge(name, 1, Integer::sum));
    if (!faults.isEmpty()) {
      throw new DisagreementException(faults);
    }
  }

  /** The counts so far. */
  public synchronized Tally tally() {
    return new Tally(solves, refereed, Collections.unmodifiableMap(new TreeMap<>(unanswered)));
  }
}
