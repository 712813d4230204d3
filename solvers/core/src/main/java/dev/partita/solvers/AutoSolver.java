package dev.partita.solvers;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Picks a backend. {@code dp} measures fastest, so it goes first. {@code mip} takes minimax
 * problems, and limits that would need a large table in {@code dp}. Other backends are used only
 * for what neither of those supports.
 */
public final class AutoSolver implements PathSolver {
  static final String NAME = "auto";

  /** States at which {@code dp} takes about as long as loading OR-Tools does. */
  private static final double LARGE_TABLE = 2e7;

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
      String reason = "no installed backend supports " + names(needed);
      return new Choice(
          NAME, reason, new SolveResult.NoAnswer(Status.UNSUPPORTED, reason, Effort.NONE));
    }
    PartitionSolver first = able.get(0);
    Optional<PartitionSolver> mip =
        able.stream().skip(1).filter(solver -> solver.name().equals("mip")).findFirst();
    Attempts attempts = new Attempts(options);
    if (mip.isPresent()
        && needsLargeTable(problem, first, attempts)
        && mip.get().unavailableReason().isEmpty()) {
      SolveResult result = attempts.solve(mip.get(), problem);
      if (result.status() != Status.TOO_LARGE) {
        return new Choice(
            "mip", "this limit on parts would need a large table in " + first.name(), result);
      }
      mip = Optional.empty();
    }
    SolveResult result = attempts.solve(first, problem);
    if (result.status() == Status.TOO_LARGE
        && mip.isPresent()
        && mip.get().unavailableReason().isEmpty()) {
      return new Choice(
          "mip",
          "the table for these limits is too large for " + first.name(),
          attempts.solve(mip.get(), problem));
    }
    return new Choice(first.name(), whyFirst(first, needed), result);
  }

  private String whyFirst(PartitionSolver first, Set<Feature> needed) {
    PartitionSolver preferred = solvers.get(0);
    if (first.equals(preferred)) {
      return first.name().equals("dp")
          ? "it is the fastest backend that supports this problem"
          : "it is the first installed backend that supports this problem";
    }
    Set<Feature> missing = EnumSet.copyOf(needed);
    missing.removeAll(preferred.features());
    return "it supports " + names(missing) + ", which " + preferred.name() + " does not";
  }

  private static String names(Set<Feature> features) {
    return features.stream().map(Feature::toString).collect(Collectors.joining(", "));
  }

  /** A limit on parts needs a state for each sum and count, unless the free optimum meets it. */
  private static boolean needsLargeTable(
      IntegerPartitionProblem problem, PartitionSolver first, Attempts attempts) {
    long limit = problem.conditions().maxParts();
    return limit != Conditions.UNLIMITED
        && (double) problem.total() * (double) limit > LARGE_TABLE
        && attempts.solve(first, problem.withConditions(Conditions.none()))
            instanceof SolveResult.Optimal free
        && free.partition().partCount() > limit;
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
