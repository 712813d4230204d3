package dev.partita.compare;

import dev.partita.compare.internal.referee.GuardedSolve;
import dev.partita.compare.internal.referee.Ruling;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Several backends' results for one problem, each judged in exact arithmetic. Where the problem is
 * too large for the {@link Referee}, results are checked for feasibility and against each other,
 * and {@link #refereed()} is false. Immutable.
 */
public final class Comparison {
  /** What the results show, taken together. */
  public enum Verdict {
    /** No answer is wrong, and the referee or a second backend confirms one. */
    AGREE,
    /** Some backend gave a wrong answer. */
    DISAGREE,
    /** There is no answer, or one that nothing confirms. */
    INCONCLUSIVE;

    /** The name used in output. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One backend's result.
   *
   * @param backend its name
   * @param result what it said
   * @param gap by how much its partition is worse than the best known, exactly; empty without a
   *     valid one
   * @param fault what is wrong with it, if anything
   */
  public record Entry(
      String backend, SolveResult result, OptionalDouble gap, Optional<String> fault) {
    /** Whether it claims an optimum or infeasibility. */
    public boolean answered() {
      return result.isProven();
    }
  }

  private final List<Entry> entries;

  private final Optional<Referee.Method> refereedBy;
  private final Verdict verdict;

  /** It can judge further solves of the problem, without a second ruling. */
  final Judge judge;

  private Comparison(
      IntegerPartitionProblem problem,
      Map<String, SolveResult> results,
      ToDoubleFunction<String> tolerance,
      Ruling.Patience patience) {

    judge = new Judge(problem, results.values(), patience);
    List<Entry> judged = new ArrayList<>();
    results.forEach(
        (name, result) ->
            judged.add(
                new Entry(
                    name,
                    result,
                    judge.gap(result),
                    judge.fault(result, tolerance.applyAsDouble(name)))));
    entries = List.copyOf(judged);
    refereedBy = judge.refereedBy;
    boolean confirmed =
        judge.comparesValues
            && entries.stream().filter(Entry::answered).count() >= (refereed() ? 1 : 2);
    verdict =
        entries.stream().anyMatch(entry -> entry.fault().isPresent())
            ? Verdict.DISAGREE
            : confirmed ? Verdict.AGREE : Verdict.INCONCLUSIVE;
  }

  /** Compares with the default options, which set no time limit. */
  public static Comparison of(
      IntegerPartitionProblem problem, List<? extends PartitionSolver> solvers) {
    return of(problem, solvers, SolveOptions.defaults(), name -> {});
  }

  /**
   * Runs the backends one after another. One that throws has {@link Status#FAILED}; one that runs a
   * second past the time limit is interrupted and left behind.
   *
   * @param starting told each backend's name before it runs
   * @throws IllegalArgumentException if the problem is not valid, or two backends share a name
   * @throws ArithmeticException if the optimal cost overflows a double
   */
  public static Comparison of(
      IntegerPartitionProblem given,
      List<? extends PartitionSolver> solvers,
      SolveOptions options,
      Consumer<String> starting) {
    return run(given, solvers, options, starting, Ruling.Patience.FULL);
  }

  /** For one of thousands of comparisons, in which the bounded referee takes over sooner. */
  static Comparison briefly(
      IntegerPartitionProblem problem,
      List<? extends PartitionSolver> solvers,
      SolveOptions options) {
    return run(problem, solvers, options, name -> {}, Ruling.Patience.BRIEF);
  }

  private static Comparison run(
      IntegerPartitionProblem given,
      List<? extends PartitionSolver> solvers,
      SolveOptions options,
      Consumer<String> starting,
      Ruling.Patience patience) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    Map<String, SolveResult> results = new LinkedHashMap<>();
    Map<String, Double> tolerances = new HashMap<>();
    ArithmeticException overflow = null;
    for (PartitionSolver solver : solvers) {
      if (results.containsKey(solver.name())) {
        throw new IllegalArgumentException("the backend " + solver.name() + " is listed twice");
      }
      tolerances.put(solver.name(), Approximate.of(solver));
      starting.accept(solver.name());
      GuardedSolve.Attempt attempt = GuardedSolve.attempt(solver, problem, options);
      results.put(solver.name(), attempt.result());
      overflow = overflow == null ? attempt.overflow() : overflow;
    }
    if (overflow != null && results.values().stream().noneMatch(SolveResult::isProven)) {
      throw overflow;
    }
    return new Comparison(
        problem, results, name -> Objects.requireNonNull(tolerances.get(name)), patience);
  }

  /**
   * Judges results that were obtained elsewhere, by backend name.
   *
   * @param tolerance for each name, {@link PartitionSolver#TOLERANCE} or that of an {@link
   *     Approximate} backend
   */
  public static Comparison judging(
      IntegerPartitionProblem problem,
      Map<String, SolveResult> results,
      ToDoubleFunction<String> tolerance) {
    return new Comparison(
        IntegerPartitionProblem.copyOf(problem), results, tolerance, Ruling.Patience.FULL);
  }

  /**
   * What is wrong with a result on its face, without solving: an answer or an incumbent with the
   * wrong total, a forbidden size or a broken limit.
   */
  public static Optional<String> flaw(IntegerPartitionProblem problem, SolveResult result) {
    return Judge.flaw(IntegerPartitionProblem.copyOf(problem), result);
  }

  /** The results, in the order of the backends. */
  public List<Entry> entries() {
    return entries;
  }

  /** Whether the referee solved the problem. */
  public boolean refereed() {
    return refereedBy.isPresent();
  }

  /** How the referee solved the problem, if it did. */
  public Optional<Referee.Method> refereedBy() {
    return refereedBy;
  }

  /** The verdict. */
  public Verdict verdict() {
    return verdict;
  }

  /** The first answer that is not wrong. */
  public Optional<SolveResult> answer() {
    return entries.stream()
        .filter(entry -> entry.answered() && entry.fault().isEmpty())
        .map(Entry::result)
        .findFirst();
  }

  /** Each wrong backend's name and fault. */
  public List<String> faults() {
    return entries.stream()
        .flatMap(entry -> entry.fault().map(fault -> entry.backend() + ": " + fault).stream())
        .toList();
  }
}
