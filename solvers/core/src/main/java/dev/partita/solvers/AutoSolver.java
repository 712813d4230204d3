package dev.partita.solvers;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Picks a backend. {@code dp} measures fastest wherever it applies, so it goes first. {@code mip}
 * takes minimax problems, and limits whose table is too large for {@code dp}. Other backends are
 * used only for what neither of those supports.
 */
public final class AutoSolver implements PathSolver {
  static final String NAME = "auto";

  /** The backend that was picked, why, and what it gave. */
  public record Choice(String backend, String reason, SolveResult result) {}

  private final List<PartitionSolver> solvers;

  private AutoSolver(List<PartitionSolver> solvers) {
    this.solvers = solvers;
  }

  static AutoSolver among(List<PartitionSolver> solvers) {
    if (solvers.isEmpty()) {
      throw new IllegalArgumentException("auto has no backend to pick from");
    }
    List<String> last = List.of("mip", "dp");
    return new AutoSolver(
        solvers.stream()
            .sorted(Comparator.comparingInt(solver -> -last.indexOf(solver.name())))
            .toList());
  }

  /** Solves, and says which backend did. One time limit covers every backend tried. */
  public Choice choose(IntegerPartitionProblem problem, SolveOptions options) {
    Set<Feature> needed = Feature.neededBy(problem);
    List<PartitionSolver> able =
        solvers.stream().filter(solver -> solver.features().containsAll(needed)).toList();
    if (able.isEmpty()) {
      String reason = "no installed backend supports " + needed;
      return new Choice(
          NAME, reason, new SolveResult.NoAnswer(Status.UNSUPPORTED, reason, Effort.NONE));
    }
    long start = System.nanoTime();
    PartitionSolver first = able.get(0);
    SolveResult result = first.refusal(problem).orElseGet(() -> first.solve(problem, options));
    Optional<Duration> left =
        options.timeLimit().map(limit -> limit.minusNanos(System.nanoTime() - start));
    if (result.status() == Status.TOO_LARGE
        && able.size() > 1
        && able.get(1).name().equals("mip")
        && left.map(time -> time.toMillis() > 0).orElse(true)) {
      SolveResult second =
          able.get(1).solve(problem, left.map(options::withTimeLimit).orElse(options));
      if (second.status() != Status.UNAVAILABLE) {
        return new Choice(
            "mip", "the table for these limits is too large for " + first.name(), second);
      }
    }
    return new Choice(
        first.name(),
        first.name().equals("dp")
            ? "it is the fastest backend that supports this problem"
            : "it supports "
                + needed.stream().map(Feature::toString).collect(Collectors.joining(", "))
                + ", which dp does not",
        result);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String library() {
    return "picks another backend";
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> all = EnumSet.noneOf(Feature.class);
    solvers.forEach(solver -> all.addAll(solver.features()));
    return Collections.unmodifiableSet(all);
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return choose(problem, options).result();
  }

  @Override
  public int[] shortestPath(Network network, SolveOptions options) {
    return solvers.stream()
        .filter(PathSolver.class::isInstance)
        .map(PathSolver.class::cast)
        .findFirst()
        .orElseThrow(
            () -> new UnsolvedException(Status.UNSUPPORTED, "no installed backend takes a network"))
        .shortestPath(network, options);
  }
}
