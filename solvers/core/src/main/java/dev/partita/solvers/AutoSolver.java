package dev.partita.solvers;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.problem.internal.Tabulated;
import dev.partita.solvers.internal.pipeline.Estimating;
import dev.partita.solvers.internal.portfolio.Stepwise;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks a backend by asking each what it supports and how it expects to do. The one that expects to
 * be fastest goes first, and the next is tried if the problem is too large for it. A backend that
 * gives no estimate, as a plug-in does not, is used only for what none that gives one supports.
 * {@code branch} takes turns with {@code dp}, since neither can tell beforehand which will be
 * faster.
 */
public final class AutoSolver implements PathSolver {
  static final String NAME = "auto";

  /** The backend that was picked, why, and what it gave. */
  public record Choice(String backend, String reason, SolveResult result) {}

  private final List<PartitionSolver> solvers;

  /** The backend that takes turns with whichever goes first, if that one can take turns too. */
  private final @Nullable Stepwise partner;

  private AutoSolver(List<PartitionSolver> solvers) {
    this.solvers = solvers;
    partner =
        solvers.stream()
            .filter(solver -> solver instanceof Stepwise && !(solver instanceof Estimating))
            .map(Stepwise.class::cast)
            .findFirst()
            .orElse(null);
  }

  static AutoSolver among(List<PartitionSolver> solvers) {
    if (solvers.isEmpty()) {
      throw new IllegalArgumentException("auto has no backend to pick from");
    }
    return new AutoSolver(
        solvers.stream()
            .sorted(Comparator.comparing(solver -> !(solver instanceof Estimating)))
            .toList());
  }

  /** Solves, and says which backend did. One time limit covers every backend tried. */
  public Choice choose(IntegerPartitionProblem problem, SolveOptions options) {
    SolveReport report = solveAndReport(problem, options);
    return new Choice(report.backend(), report.chosenBecause().orElseThrow(), report.result());
  }

  @Override
  public SolveReport solveAndReport(IntegerPartitionProblem problem, SolveOptions options) {
    Set<Feature> needed = Feature.neededBy(problem);

    boolean senses = problem.conditions().needsSenses();
    boolean minParts = problem.conditions().minParts() > 0;
    boolean items = problem instanceof Tabulated table && table.needsItems();
    List<PartitionSolver> able = new ArrayList<>(solvers.size());
    for (PartitionSolver solver : solvers) {
      if (solver.features().containsAll(needed)
          && (!senses || solver.takesSenses())
          && (!minParts || solver.takesMinParts())
          && (!items || solver.takesItems())) {
        able.add(solver);
      }
    }
    if (able.isEmpty()) {
      String reason =
          "no installed backend supports "
              + (senses || minParts || items
                  ? "this problem's sense, items and conditions"
                  : names(needed));
      return SolveReport.of(NAME, new SolveResult.NoAnswer(Status.UNSUPPORTED, reason, Effort.NONE))
          .withChosenBecause(reason);
    }
    Attempts attempts = new Attempts(problem, options);
    List<Bid> bids = bids(able, attempts);
    if (bids.isEmpty()) {
      return attempts
          .solve(able.get(0), null)
          .withChosenBecause(
              lackOfTheUsual(needed)
                  .orElse("it is the first installed backend that supports this problem"));
    }
    String reason = reason(bids, needed);
    SolveReport chosen = null;
    for (Bid bid : bids) {
      Optional<SolveReport> known = bid.estimate.answer();
      SolveReport report =
          known.isPresent()
              ? attempts.withAllEffort(known.get())
              : attempts.solve(bid.solver, partner);
      Status status = report.result().status();
      if (chosen == null || status != Status.UNAVAILABLE) {
        chosen = report.chosenBecause().isPresent() ? report : report.withChosenBecause(reason);
      }
      if (status != Status.TOO_LARGE && status != Status.UNAVAILABLE) {
        break;
      }
      reason =
          status == Status.TOO_LARGE
              ? "the problem is too large for " + bid.solver.name()
              : bid.solver.name() + " is unavailable";
    }
    return Objects.requireNonNull(chosen);
  }

  private String reason(List<Bid> bids, Set<Feature> needed) {
    for (Bid bid : bids) {
      if (!bid.estimate.obstacle().isEmpty()) {
        return bid.estimate.obstacle();
      }
    }
    return lackOfTheUsual(needed).orElse("it is tried first");
  }

  private record Bid(PartitionSolver solver, Estimating.Estimate estimate) {}

  /** The backends that give estimates, fastest first. One alone need not be asked. */
  private static List<Bid> bids(List<PartitionSolver> able, Attempts attempts) {
    List<Estimating> bidders = new ArrayList<>(able.size());
    for (PartitionSolver solver : able) {
      if (solver instanceof Estimating bidder) {
        bidders.add(bidder);
      }
    }
    List<Bid> bids = new ArrayList<>(bidders.size());
    for (Estimating solver : bidders) {
      Estimating.Estimate estimate =
          bidders.size() == 1
              ? new Estimating.Estimate(Estimating.Pace.FAST, "")
              : attempts.estimate(solver);
      bids.add(new Bid(solver, estimate));
    }
    bids.sort(Comparator.comparing(bid -> bid.estimate.pace()));
    return bids;
  }

  /** What the usual backend lacks, if anything. */
  private Optional<String> lackOfTheUsual(Set<Feature> needed) {
    PartitionSolver usual = usual();
    if (usual.features().containsAll(needed)) {
      return Optional.empty();
    }
    Set<Feature> missing = EnumSet.copyOf(needed);
    missing.removeAll(usual.features());
    return Optional.of("it supports " + names(missing) + ", which " + usual.name() + " does not");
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
  public boolean takesSenses() {
    return solvers.stream().anyMatch(PartitionSolver::takesSenses);
  }

  @Override
  public boolean takesMinParts() {
    return solvers.stream().anyMatch(PartitionSolver::takesMinParts);
  }

  @Override
  public boolean takesItems() {
    return solvers.stream().anyMatch(PartitionSolver::takesItems);
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return solveAndReport(problem, options).result();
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
