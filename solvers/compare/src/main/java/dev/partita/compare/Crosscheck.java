package dev.partita.compare;

import dev.partita.compare.internal.family.Binding;
import dev.partita.compare.internal.family.InstanceFamily;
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
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Runs backends on many generated problems and judges every answer. In a JUnit test:
 *
 * <pre>{@code
 * Crosscheck.of(List.of(new MySolver())).run(500).requireAgreement();
 * }</pre>
 *
 * <p>Problems cycle through 15 families of costs, with totals up to 36. Half get a random mix of
 * the conditions that some backend supports. If some backend takes senses, a third also become
 * knapsacks or covers, or are maximised. Likewise a quarter get several items of a size, of which a
 * third are ranked, a fifth a least number of parts, and a fifth groups, minimum orders or set-up
 * costs. Each is solved again with its costs scaled, by 1e-200 to 1e200, or with a multiple of the
 * size added, which must keep the optimum. A quarter are also cut short by counted work or at a
 * gap, and the incumbent and the bound are judged. A backend's shortcuts seldom run on totals so
 * small, so try {@link #runLarge(int)} too. Immutable.
 */
public final class Crosscheck {
  /**
   * The usual limit on each solve of a large instance. It is short, since a backend that cannot
   * take one would spend any limit on it.
   */
  public static final Duration LARGE_LIMIT = Duration.ofMillis(250);

  /**
   * A wrong answer or a crash, on a problem shrunk until nothing more could be taken from it.
   *
   * @param backend who gave it
   * @param fault what is wrong, or the exception that was thrown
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
   * @param refereed the instances that the referee settled; on the others, answers are held against
   *     each other
   * @param answered the answers that were judged
   * @param disagreements the problems on which some backend was wrong or crashed
   * @param unanswered for each backend and status, the solves that gave no answer; a feature that a
   *     backend does not declare is not counted
   * @param failures the first few wrong answers, and the first few crashes
   */
  public record Report(
      int instances,
      int withConditions,
      int refereed,
      int answered,
      int disagreements,
      Map<String, Integer> unanswered,
      List<Failure> failures) {
    /**
     * Passes only if every backend answered every problem that it supports, and rightly.
     *
     * @throws AssertionError otherwise, with the first failure's items
     */
    public void requireAgreement() {
      if (disagreements > 0) {
        Failure first = failures.get(0);
        throw new AssertionError(
            String.format(
                "There is a wrong answer or a crash on %s of the instances, which number %s. %s:"
                    + " %s. The total is %s, with %s and the items %s, from %s",
                disagreements,
                instances,
                first.backend(),
                first.fault(),
                first.problem().total(),
                first.problem().conditions(),
                first.problem().items(),
                first.origin()));
      }
      if (!unanswered.isEmpty()) {
        throw new AssertionError("some solves gave no answer: " + unanswered);
      }
    }
  }

  /**
   * What a run on large instances found.
   *
   * @param report the counts and failures, without the solves that were beyond reach
   * @param answeredBy for each backend, the answers that were judged
   * @param beyondReach for each backend and status, the solves that ran out of time, memory or
   *     precision
   */
  public record LargeReport(
      Report report, Map<String, Integer> answeredBy, Map<String, Integer> beyondReach) {
    /**
     * Passes only if every backend answered something, none was wrong, and none failed.
     *
     * @throws AssertionError otherwise
     */
    public void requireAgreement() {
      report.requireAgreement();
      if (answeredBy.containsValue(0)) {
        throw new AssertionError("a backend answered nothing: " + answeredBy + ", " + beyondReach);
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
    List<InstanceFamily> families = List.of(InstanceFamily.values());
    Generator small =
        (index, offered, random) -> {
          InstanceFamily family = families.get(index % families.size());
          return new Trials.Drawn(family.toString(), RandomProblems.draw(family, offered, random));
        };
    return run(instances, small, Set.of(), progress).report();
  }

  /** Checks this many large instances, with {@link #LARGE_LIMIT} for each solve. */
  public LargeReport runLarge(int instances) {
    return runLarge(instances, LARGE_LIMIT, done -> {});
  }

  /**
   * Checks this many large instances: totals from 100 to 10^18 and up to thousands of sizes. A
   * third are of a {@link HardFamily}. The rest lie where a shortcut stops being right, as when the
   * best parts for the total's residue just fail to fit in it.
   *
   * @param limit for each solve, in place of the settings' own
   * @throws IllegalArgumentException for fewer than one
   * @throws UnsolvedException if the thread is interrupted
   */
  public LargeReport runLarge(int instances, Duration limit, IntConsumer progress) {
    // Presolve is a shortcut under test, and without it few backends take a large instance.
    List<SolveOptions> weighted = new ArrayList<>();
    for (SolveOptions options : settings) {
      weighted.addAll(
          Collections.nCopies(options.presolve() ? 4 : 1, options.withTimeLimit(limit)));
    }
    Set<Status> beyondReach = Set.of(Status.TIME_LIMIT, Status.TOO_LARGE, Status.IMPRECISE);
    return withSettings(weighted).run(instances, LargeProblems::draw, beyondReach, progress);
  }

  private interface Generator {
    Trials.Drawn draw(int index, Set<Feature> offered, SplittableRandom random);
  }

  private LargeReport run(
      int instances, Generator generator, Set<Status> excused, IntConsumer progress) {
    if (instances < 1) {
      throw new IllegalArgumentException(
          "the number of instances is " + instances + "; it must be at least 1");
    }
    Set<Feature> all = CheckedSolver.of(solvers).features();
    Set<Feature> offered = EnumSet.copyOf(Binding.CONDITIONS);
    offered.retainAll(all);
    SplittableRandom extraSeeds = new SplittableRandom(~seed);
    Trials trials = new Trials(solvers, excused);
    SplittableRandom seeds = new SplittableRandom(seed);
    for (int i = 0; i < instances; i++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new UnsolvedException(Status.TIME_LIMIT, "the cross-check was interrupted");
      }
      SplittableRandom random = seeds.split();
      SolveOptions options = settings.get(random.nextInt(settings.size()));
      Trials.Drawn drawn = generator.draw(i, offered, random);
      IntegerPartitionProblem problem = drawn.problem();
      SplittableRandom extras = extraSeeds.split();
      problem =
          all.contains(Feature.ITEMS) && extras.nextInt(4) == 0
              ? RandomItems.split(problem, all, extras)
              : problem;
      problem =
          !Collections.disjoint(all, RandomSenses.FEATURES) && random.nextInt(3) == 0
              ? RandomSenses.apply(problem, random)
              : problem;
      problem =
          all.contains(Feature.MIN_PARTS) && extras.nextInt(5) == 0
              ? RandomItems.withLeastParts(problem, extras)
              : problem;
      problem =
          !Collections.disjoint(all, RandomChoices.FEATURES) && extras.nextInt(5) == 0
              ? RandomChoices.apply(problem, all, extras)
              : problem;
      trials.run(
          problem,
          "instance " + (i + 1) + " (" + drawn.kind() + ") of seed " + seed,
          options,
          random);
      progress.accept(i + 1);
    }
    return trials.report();
  }
}
