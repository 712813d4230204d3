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
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks a backend. It starts with {@code dp}, and if that does not end at once, {@code branch},
 * {@code graph} and {@code mip} take turns with it, since none can tell beforehand which will be
 * fastest. Any other backend, such as a plug-in, is used only for what none of those supports.
 */
public final class AutoSolver implements PathSolver {
  static final String NAME = "auto";

  private final List<PartitionSolver> solvers;

  /** The backend that takes turns with the first one from the start, if there is one. */
  private final @Nullable Backend second;

  private final List<Backend> others = new ArrayList<>();

  private AutoSolver(List<PartitionSolver> solvers) {
    this.solvers = solvers;
    second =
        solvers.size() > 1 && solvers.get(1) instanceof Backend next && canPause(next)
            ? next
            : null;
    for (PartitionSolver solver : solvers) {
      if (solver instanceof Backend other && other.method().schedule() != null) {
        others.add(other);
      }
    }
  }

  static AutoSolver among(List<PartitionSolver> solvers) {
    if (solvers.isEmpty()) {
      throw new IllegalArgumentException("auto has no backend to pick from");
    }
    List<PartitionSolver> ranked = new ArrayList<>(solvers);
    ranked.sort((one, other) -> rank(one) - rank(other));
    return new AutoSolver(ranked);
  }

  /** Of the backends that can be paused, one that takes limits goes first. */
  private static int rank(PartitionSolver solver) {
    if (!(solver instanceof Backend backend)) {
      return 3;
    }
    if (canPause(backend)) {
      return solver.features().contains(Feature.ITEMS) ? 0 : 1;
    }
    return backend.method().schedule() != null ? 2 : 3;
  }

  private static boolean canPause(Backend backend) {
    return backend.method().pausable() != null;
  }

  /** One time limit covers every backend that is tried. */
  @Override
  public SolveResult solve(IntegerPartitionProblem given, SolveOptions options) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    for (PartitionSolver solver : solvers) {
      Optional<SolveResult> refusal = solver.refusal(problem);
      if (refusal.isEmpty() && solver instanceof Backend first && canPause(first)) {
        return inTurns(first, problem, options);
      }
      if (refusal.isEmpty() || refusal.get().status() != Status.UNSUPPORTED) {
        SolveResult result = refusal.orElseGet(() -> solver.solve(problem, options));
        return chosen(result.answering(problem, options), solver.name(), whyNotTheUsual(problem));
      }
    }
    String reason = "no installed backend supports " + names(Feature.neededBy(problem));
    return chosen(new SolveResult.NoAnswer(Status.UNSUPPORTED, reason, Effort.NONE), NAME, reason);
  }

  private static SolveResult chosen(SolveResult result, String backend, String reason) {
    Effort effort = result.effort().withChosenBecause(reason);
    return result.withEffort(
        backend.equals(effort.backend()) ? effort : effort.withBackend(backend));
  }

  private SolveResult inTurns(
      Backend first, IntegerPartitionProblem problem, SolveOptions options) {
    Portfolio portfolio = new Portfolio(first, first.equals(second) ? null : second, others);
    SolveResult result = Pipeline.run(first.name(), portfolio.method(), problem, options);
    PartitionSolver answerer = portfolio.answerer();
    // A backend that takes no limits may answer the instance that is left when they do not bind.
    if (answerer.equals(first) || answerer.refusal(problem).isPresent()) {
      return chosen(result, first.name(), "it is tried first");
    }
    return chosen(
        result,
        answerer.name(),
        portfolio.firstGaveUp()
            ? "the problem is too large for " + first.name()
            : "it finished first, taking turns with " + first.name());
  }

  private String whyNotTheUsual(IntegerPartitionProblem problem) {
    Set<Feature> missing = Feature.neededBy(problem);
    missing.removeAll(usual().features());
    return missing.isEmpty()
        ? "it is the first installed backend that supports this problem"
        : "it supports " + names(missing) + ", which " + usual().name() + " does not";
  }

  /** The backend that goes first where nothing speaks against it. */
  PartitionSolver usual() {
    return solvers.get(0);
  }

  private static String names(Set<Feature> features) {
    return features.stream().map(Feature::toString).collect(Collectors.joining(", "));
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
