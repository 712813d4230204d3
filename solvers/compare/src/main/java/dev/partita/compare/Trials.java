package dev.partita.compare;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Tries backends on one generated problem after another, and keeps a cross-check's counts. */
final class Trials {
  /** A problem, and the name of its generator. */
  record Drawn(String kind, IntegerPartitionProblem problem) {}

  private static final int MAX_SHRUNK = 5;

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
    withConditions += Feature.neededBy(problem).isEmpty() ? 0 : 1;
    Invariance change = Invariance.draw(problem, random);
    Comparison first = compare(problem, solvers, options);
    refereed += first.refereed() ? 1 : 0;
    List<Comparison.Entry> before =
        first.entries().stream()
            .filter(entry -> !excused.contains(entry.result().status()))
            .toList();
    List<Comparison.Entry> after =
        before.isEmpty()
            ? List.of()
            : compare(change.changed, before.stream().map(this::solver).toList(), options)
                .entries();
    for (int i = 0; i < before.size(); i++) {
      Comparison.Entry one = before.get(i);
      Comparison.Entry other = after.get(i);
      Optional<Crosscheck.Failure> failure =
          one.fault()
              .map(fault -> new Crosscheck.Failure(one.backend(), fault, origin, problem, options))
              .or(
                  () ->
                      other
                          .fault()
                          .or(() -> change.fault(one.result(), other.result()))
                          .map(
                              fault ->
                                  new Crosscheck.Failure(
                                      one.backend(),
                                      fault,
                                      origin + ", " + change,
                                      change.changed,
                                      options)));
      if (failure.isPresent()) {
        if (disagreements++ < MAX_SHRUNK) {
          failures.add(Shrinker.shrink(failure.get(), solver(one)));
        }
        return;
      }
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
    Comparison comparison = Comparison.of(problem, some, options, name -> {});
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
            answered.values().stream().mapToInt(Integer::intValue).sum(),
            disagreements,
            Collections.unmodifiableMap(unanswered),
            List.copyOf(failures)),
        refereed,
        Collections.unmodifiableMap(answered),
        Collections.unmodifiableMap(beyondReach));
  }
}
