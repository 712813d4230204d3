package dev.partita.compare;

import dev.partita.compare.internal.referee.GuardedSolve;
import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Tries backends on one generated problem after another, and keeps a cross-check's counts. */
final class Trials {
  /** A problem, and the name of its generator. */
  record Drawn(String kind, IntegerPartitionProblem problem) {}

  /** So many wrong answers are shrunk, and as many crashes, so that neither hides the other. */
  private static final int MAX_SHRUNK = 5;

  /** One problem in so many is also solved with a limit on work, or with a gap. */
  private static final int CUT_SHORT = 4;

  private static final int MOST_STEPS = 300;

  /** The limits, the tie-break, the ranking and scenarios. */
  private static final Set<Feature> CONDITIONS =
      EnumSet.complementOf(
          EnumSet.of(
              Feature.AT_MOST,
              Feature.AT_LEAST,
              Feature.MAXIMIZE,
              Feature.ITEMS,
              Feature.MIN_ORDER,
              Feature.SETUP_COST,
              Feature.GROUPS));

  private final List<PartitionSolver> solvers;
  private final Set<Status> excused;
  private final Map<String, Integer> unanswered = new TreeMap<>();
  private final Map<String, Integer> beyondReach = new TreeMap<>();
  private final Map<String, Integer> answered = new TreeMap<>();
  private final List<Crosscheck.Failure> failures = new ArrayList<>();
  private int instances;
  private int withConditions;
  private int refereed;
  private int disagreements;
  private int wrongAnswers;
  private int crashes;

  /** A backend that ends with an excused status is counted apart, and not given the same again. */
  Trials(List<PartitionSolver> solvers, Set<Status> excused) {
    this.solvers = solvers;
    this.excused = excused;
    solvers.forEach(solver -> answered.put(solver.name(), 0));
  }

  void run(
      IntegerPartitionProblem problem,
      String origin,
      SolveOptions options,
      SplittableRandom random) {
    instances++;
    withConditions += Collections.disjoint(Feature.neededBy(problem), CONDITIONS) ? 0 : 1;
    Invariance change = Invariance.draw(problem, random);
    Comparison first =
        compare(
            problem,
            solvers.stream()
                .filter(solver -> isExact(solver) || hasModerateCosts(problem))
                .toList(),
            options);
    refereed += first.refereed() ? 1 : 0;
    List<Comparison.Entry> before = first.entries();
    List<PartitionSolver> again =
        before.stream()
            .filter(entry -> !excused.contains(entry.result().status()))
            .map(this::solver)
            .filter(Trials::isExact)
            .toList();
    List<Comparison.Entry> after =
        again.isEmpty() ? List.of() : compare(change.changed, again, options).entries();
    SolveOptions cut = random.nextInt(CUT_SHORT) == 0 ? cutShort(options, random) : null;
    boolean failed = false;
    for (Comparison.Entry one : before) {
      Optional<String> fault = failure(one);
      Comparison.Entry other =
          after.stream()
              .filter(entry -> entry.backend().equals(one.backend()))
              .findFirst()
              .orElse(null);
      Optional<String> later =
          other == null
              ? Optional.empty()
              : failure(other).or(() -> change.fault(one.result(), other.result()));
      if (fault.isPresent()) {
        keep(new Crosscheck.Failure(one.backend(), fault.get(), origin, problem, options), one);
      } else if (other != null && later.isPresent()) {
        keep(
            new Crosscheck.Failure(
                one.backend(), later.get(), origin + ", " + change, change.changed, options),
            other);
      }
      failed |=
          fault.isPresent()
              || later.isPresent()
              || (cut != null
                  && one.answered()
                  && failsWhenCutShort(
                      solver(one),
                      first,
                      new Crosscheck.Failure(
                          one.backend(), "", origin + ", cut short", problem, cut)));
    }
    disagreements += failed ? 1 : 0;
  }

  /** The work is counted and not timed, so the solve ends at the same point on every run. */
  private static SolveOptions cutShort(SolveOptions options, SplittableRandom random) {
    SolveOptions limited = options.withWorkLimit(Edges.spread(1, MOST_STEPS, random));
    return random.nextInt(3) == 0 ? limited.withGap(Math.pow(10, -random.nextInt(7))) : limited;
  }

  /**
   * Solves a case whose fault is not yet known, and holds what that reaches against the first
   * comparison's ruling.
   */
  private boolean failsWhenCutShort(
      PartitionSolver solver, Comparison first, Crosscheck.Failure trial) {
    SolveResult result = GuardedSolve.attempt(solver, trial.problem(), trial.options()).result();
    Comparison.Entry entry =
        new Comparison.Entry(
            solver.name(),
            result,
            OptionalDouble.empty(),
            first.judge.fault(result, Approximate.of(solver)));
    Optional<String> fault = failure(entry);
    fault.ifPresent(
        found ->
            keep(
                new Crosscheck.Failure(
                    trial.backend(), found, trial.origin(), trial.problem(), trial.options()),
                entry));
    return fault.isPresent();
  }

  private static boolean isExact(PartitionSolver solver) {
    return Approximate.of(solver) == PartitionSolver.TOLERANCE;
  }

  /**
   * Whether a solver with absolute tolerances of its own can be expected to tell the costs apart.
   */
  private static boolean hasModerateCosts(IntegerPartitionProblem problem) {
    return DoubleStream.concat(
            problem.items().stream()
                .filter(Item::isAllowed)
                .flatMapToDouble(item -> DoubleStream.of(item.cost(), item.setupCost())),
            Valuation.ignoringRegret(problem).costs.stream()
                .flatMapToDouble(cost -> Arrays.stream(problem.sizes()).mapToDouble(cost)))
        .map(Math::abs)
        .allMatch(cost -> cost == 0 || (cost >= 1e-6 && cost <= 1e9));
  }

  /** What is wrong with a backend's answer, or why it crashed. */
  static Optional<String> failure(Comparison.Entry entry) {
    return crashed(entry) ? Optional.of("crashed: " + entry.result().reason()) : entry.fault();
  }

  static boolean crashed(Comparison.Entry entry) {
    return entry.result().status() == Status.FAILED;
  }

  private void keep(Crosscheck.Failure failure, Comparison.Entry entry) {
    if ((crashed(entry) ? crashes++ : wrongAnswers++) < MAX_SHRUNK) {
      failures.add(Shrinker.shrink(failure, solver(entry), crashed(entry)));
    }
  }

  private PartitionSolver solver(Comparison.Entry entry) {
    return solvers.stream()
        .filter(solver -> solver.name().equals(entry.backend()))
        .findFirst()
        .orElseThrow();
  }

  private Comparison compare(
      IntegerPartitionProblem problem, List<PartitionSolver> some, SolveOptions options) {
    Comparison comparison = Comparison.briefly(problem, some, options);
    for (Comparison.Entry entry : comparison.entries()) {
      Status status = entry.result().status();
      if (entry.answered()) {
        answered.merge(entry.backend(), 1, Integer::sum);
      } else if (status != Status.UNSUPPORTED) {
        (excused.contains(status) ? beyondReach : unanswered)
            .merge(entry.backend() + ": " + status, 1, Integer::sum);
      }
    }
    return comparison;
  }

  Crosscheck.LargeReport report() {
    return new Crosscheck.LargeReport(
        new Crosscheck.Report(
            instances,
            withConditions,
            refereed,
            answered.values().stream().mapToInt(Integer::intValue).sum(),
            disagreements,
            Collections.unmodifiableMap(unanswered),
            List.copyOf(failures)),
        Collections.unmodifiableMap(answered),
        Collections.unmodifiableMap(beyondReach));
  }
}
