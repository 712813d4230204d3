package dev.partita.compare;

import dev.partita.problem.Feature;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Runs backends on many small generated problems and judges every answer. In a JUnit test:
 *
 * <pre>{@code
 * Crosscheck.of(List.of(new MySolver())).run(500).requireAgreement();
 * }</pre>
 *
 * <p>Problems cycle through every {@link InstanceFamily}, with totals up to 36. Half get a random
 * mix of the conditions that some backend supports. Each is solved again with its costs scaled, by
 * 1e-200 to 1e200, or with a multiple of the size added, which must keep the optimum. Immutable.
 */
public final class Crosscheck {
  private static final int MAX_SHRUNK = 5;

  /**
   * A wrong answer, on a problem shrunk until nothing more could be taken from it.
   *
   * @param backend who gave it
   * @param fault what is wrong
   * @param origin the generated instance that it came from
   * @param problem the shrunk problem
   * @param options how it was solved
   */
  public record Failure(
      String backend,
      String fault,
      String origin,
      IntegerPartitionProblem problem,
      SolveOptions options) {}

  /**
   * What a run found.
   *
   * @param instances the problems generated
   * @param withConditions those that have a limit, a tie-break, a ranking or scenarios
   * @param answered the answers that were judged
   * @param disagreements those on which some backend was wrong
   * @param unanswered for each backend and status, the solves that gave no answer; a feature that a
   *     backend does not declare is not counted
   * @param failures the first few disagreements
   */
  public record Report(
      int instances,
      int withConditions,
      int answered,
      int disagreements,
      Map<String, Integer> unanswered,
      List<Failure> failures) {
    /**
     * Passes only if every backend answered every problem that it supports, and rightly.
     *
     * @throws AssertionError otherwise, with the first failure's costs
     */
    public void requireAgreement() {
      if (disagreements > 0) {
        Failure first = failures.get(0);
        IntegerPartitionProblem problem = first.problem();
        throw new AssertionError(
            disagreements
                + " of "
                + instances
                + " instances disagree. "
                + first.backend()
                + ": "
                + first.fault()
                + ". Total "
                + problem.total()
                + ", conditions "
                + Feature.neededBy(problem)
                + ", costs "
                + Arrays.stream(problem.sizes())
                    .mapToObj(size -> size + "=" + problem.cost(size))
                    .toList()
                + ", from "
                + first.origin());
      }
      if (!unanswered.isEmpty()) {
        throw new AssertionError("some solves gave no answer: " + unanswered);
      }
    }
  }

  private final List<PartitionSolver> solvers;
  private final long seed;
  private final List<SolveOptions> settings;

  private Crosscheck(List<PartitionSolver> solvers, long seed, List<SolveOptions> settings) {
    if (solvers.isEmpty() || settings.isEmpty()) {
      throw new IllegalArgumentException("a cross-check needs a backend and a setting");
    }
    this.solvers = solvers;
    this.seed = seed;
    this.settings = settings;
  }

  /** Seed 1; both formulations, with and without presolve; 10 seconds for each solve. */
  public static Crosscheck of(List<? extends PartitionSolver> solvers) {
    SolveOptions limited = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(10));
    return new Crosscheck(
        List.copyOf(solvers),
        1,
        Arrays.stream(Formulation.values())
            .map(limited::withFormulation)
            .flatMap(options -> Stream.of(options, options.withPresolve(false)))
            .toList());
  }

  /** Replaces the seed. */
  public Crosscheck withSeed(long other) {
    return new Crosscheck(solvers, other, settings);
  }

  /** Replaces the options, of which each instance draws one. */
  public Crosscheck withSettings(List<SolveOptions> others) {
    return new Crosscheck(solvers, seed, List.copyOf(others));
  }

  /** The options in use. */
  public List<SolveOptions> settings() {
    return settings;
  }

  /** Checks this many instances. */
  public Report run(int instances) {
    return run(instances, done -> {});
  }

  /**
   * Checks this many instances, and tells {@code progress} how many are done.
   *
   * @throws IllegalArgumentException for fewer than one
   * @throws UnsolvedException if the thread is interrupted
   */
  public Report run(int instances, IntConsumer progress) {
    if (instances < 1) {
      throw new IllegalArgumentException(
          "the number of instances is " + instances + "; it must be at least 1");
    }
    Set<Feature> features = CheckedSolver.of(solvers).features();
    List<Comparison.Entry> silent = new ArrayList<>();
    AtomicInteger answered = new AtomicInteger();
    Consumer<Comparison.Entry> count =
        entry -> {
          if (entry.answered()) {
            answered.incrementAndGet();
          } else if (entry.result().status() != Status.UNSUPPORTED) {
            silent.add(entry);
          }
        };
    int withConditions = 0;
    List<Failure> failures = new ArrayList<>();
    int disagreements = 0;
    List<InstanceFamily> families = List.of(InstanceFamily.values());
    SplittableRandom seeds = new SplittableRandom(seed);
    for (int i = 0; i < instances; i++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new UnsolvedException(Status.TIME_LIMIT, "the cross-check was interrupted");
      }
      SplittableRandom random = seeds.split();
      InstanceFamily family = families.get(i % families.size());
      SolveOptions options = settings.get(random.nextInt(settings.size()));
      IntegerPartitionProblem problem = RandomProblems.draw(family, features, random);
      withConditions += Feature.neededBy(problem).isEmpty() ? 0 : 1;
      Optional<Failure> failure =
          check(
              problem,
              options,
              random,
              "instance " + (i + 1) + " (" + family + ") of seed " + seed,
              count);
      if (failure.isPresent() && disagreements++ < MAX_SHRUNK) {
        failures.add(
            Shrinker.shrink(
                failure.get(),
                solvers.stream()
                    .filter(solver -> solver.name().equals(failure.get().backend()))
                    .findFirst()
                    .orElseThrow()));
      }
      progress.accept(i + 1);
    }
    Map<String, Integer> unanswered = new TreeMap<>();
    silent.forEach(
        entry ->
            unanswered.merge(entry.backend() + ": " + entry.result().status(), 1, Integer::sum));
    return new Report(
        instances,
        withConditions,
        answered.get(),
        disagreements,
        Collections.unmodifiableMap(unanswered),
        List.copyOf(failures));
  }

  private Optional<Failure> check(
      IntegerPartitionProblem problem,
      SolveOptions options,
      SplittableRandom random,
      String origin,
      Consumer<Comparison.Entry> count) {
    Invariance change = Invariance.draw(problem, random);
    List<Comparison.Entry> before = Comparison.of(problem, solvers, options, name -> {}).entries();
    List<Comparison.Entry> after =
        Comparison.of(change.changed, solvers, options, name -> {}).entries();
    before.forEach(count);
    after.forEach(count);
    for (int i = 0; i < before.size(); i++) {
      Comparison.Entry first = before.get(i);
      Comparison.Entry second = after.get(i);
      Optional<Failure> failure =
          first
              .fault()
              .map(fault -> new Failure(first.backend(), fault, origin, problem, options))
              .or(
                  () ->
                      second
                          .fault()
                          .or(() -> change.fault(first.result(), second.result()))
                          .map(
                              fault ->
                                  new Failure(
                                      first.backend(),
                                      fault,
                                      origin + ", " + change,
                                      change.changed,
                                      options)));
      if (failure.isPresent()) {
        return failure;
      }
    }
    return Optional.empty();
  }
}
