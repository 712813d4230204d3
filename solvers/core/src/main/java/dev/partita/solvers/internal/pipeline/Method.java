package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Feature;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.choice.UseBranching;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.network.PathChooser;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import dev.partita.solvers.internal.window.CountFixing;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a backend can do, as it hands that to the {@link Pipeline} and to {@code auto}. Every
 * method finds the cheapest partition of an instance. The {@code with} methods add the optional
 * parts to a copy, and a method is never changed once it has been returned.
 */
public final class Method {
  /** What a method takes that understands every {@link Instance}. */
  public static final Set<Feature> EVERY_INSTANCE =
      Collections.unmodifiableSet(
          EnumSet.complementOf(
              EnumSet.of(Feature.ROBUST, Feature.MIN_ORDER, Feature.SETUP_COST, Feature.GROUPS)));

  /** Starts a search that can be paused, so that {@code auto} can let it take turns. */
  @FunctionalInterface
  public interface Pausable {
    Search start(Instance instance, SolveContext context);
  }

  /**
   * The turns in {@code auto} of a method that cannot be paused, each of which starts afresh.
   *
   * @param delay the counted work that the first backend does before the first turn
   * @param steps the length of the first turn, in the steps of a work limit
   * @param nanosPerStep the time that such a step usually takes
   * @param ratio the work that the first backend does for each unit that a turn has used in vain
   */
  public record Schedule(long delay, long steps, long nanosPerStep, int ratio) {}

  /** Minimises the worst of several costs. */
  @FunctionalInterface
  public interface Minimax {
    /** The parts to add to the fixed ones, within the instance's limits; null if none do. */
    @Nullable Partition minimise(Instance instance, Objective objective, SolveContext context);
  }

  /** Ranks in one search. */
  @FunctionalInterface
  public interface Ranker {
    /**
     * Adds its searches for the best so many partitions of a usable instance. One that ends gives
     * those, or all there are, to the function, and ends with the outcome that the function
     * returns.
     */
    void enter(
        Scheduler scheduler,
        Instance instance,
        int count,
        Function<List<Partition>, Outcome> found,
        SolveContext context);
  }

  /** Solves an instance for every total up to its own in one pass. */
  @FunctionalInterface
  public interface Tabulator {
    /**
     * For a usable instance with no limit on parts or distinct sizes. Null if solving each of so
     * many totals would be quicker, or the table would not fit. The costs are for the fixed parts
     * too.
     */
    @Nullable Table everyTotal(
        Instance instance, IntToDoubleFunction costs, long totals, SolveContext context);
  }

  /**
   * The optimum of each total, with the fixed parts in the totals, the costs and the partitions.
   */
  public interface Table {
    /**
     * Puts in the least cost of each total from a first one on: infinite if there is no partition,
     * and NaN if the table cannot prove it.
     */
    void fill(long first, double[] least);

    /** For a total whose cost is finite. */
    Partition partition(long total);
  }

  private final String algorithm;
  final Presolve presolve;
  private Minimiser cheapest;
  private Set<Feature> features;
  private @Nullable Pausable pausable;
  private @Nullable Schedule schedule;
  private @Nullable Tabulator tabulator;
  @Nullable PathMethod paths;
  @Nullable Chooser chooser;
  @Nullable Minimax minimax;
  @Nullable Ranker ranker;
  boolean takesShortcuts;
  boolean hasGreedyStart;

  private Method(String algorithm, Minimiser cheapest, Set<Feature> features, Presolve presolve) {
    this.algorithm = algorithm;
    this.cheapest = cheapest;
    this.features = features;
    this.presolve = presolve;
  }

  private Method copy() {
    Method copy = new Method(algorithm, cheapest, features, presolve);
    copy.pausable = pausable;
    copy.schedule = schedule;
    copy.tabulator = tabulator;
    copy.paths = paths;
    copy.chooser = chooser;
    copy.minimax = minimax;
    copy.ranker = ranker;
    copy.takesShortcuts = takesShortcuts;
    copy.hasGreedyStart = hasGreedyStart;
    return copy;
  }

  /**
   * A method with no optional part. The pipeline ranks, and negates values, for any.
   *
   * @param algorithm what a result calls the method, unless that names one itself; or empty text
   * @param cheapest it gets an instance with at least one size, and with a positive total or, if it
   *     is a cover, a negative cost or a least number of parts
   * @param takes what it understands beyond an exact total, sizes and costs
   * @param presolve what is dropped before it is called
   */
  public static Method of(
      String algorithm, Minimiser cheapest, Set<Feature> takes, Presolve presolve) {
    return new Method(algorithm, cheapest, plus(takes, Feature.TOP, Feature.MAXIMIZE), presolve);
  }

  /** A method that can be paused. It has no presolve, and has a greedy start. */
  public static Method pausable(String algorithm, Pausable search, Set<Feature> takes) {
    Minimiser toTheEnd =
        (instance, context) -> search.start(instance, context).run(context).answer(context);
    Method method = of(algorithm, toTheEnd, takes, Presolve.NONE).withGreedyStart();
    method.pausable = search;
    return method;
  }

  /** A method that finds shortest paths, run on the network that the options choose. */
  public static Method of(String algorithm, PathMethod paths) {
    Minimiser throughNetwork =
        (instance, context) ->
            paths.cheapestPartition(instance, context.options().formulation(), context);
    return of(algorithm, throughNetwork, EVERY_INSTANCE, new CountFixing(paths).then(Presolve.FULL))
        .withChooser(new PathChooser(paths))
        .withPaths(paths);
  }

  private static Set<Feature> plus(Set<Feature> some, Feature first, Feature... more) {
    Set<Feature> all = EnumSet.of(first, more);
    all.addAll(some);
    return Collections.unmodifiableSet(all);
  }

  public Method withCheapest(Minimiser other) {
    Method copy = copy();
    copy.cheapest = other;
    return copy;
  }

  /** For a method that takes every instance. */
  public Method withSchedule(Schedule other) {
    Method copy = copy();
    copy.schedule = other;
    return copy;
  }

  /** With a method for a user's network. */
  public Method withPaths(PathMethod other) {
    Method copy = copy();
    copy.paths = other;
    return copy;
  }

  /** With a method for groups, minimum orders and set-up costs. */
  public Method withChooser(Chooser other) {
    Method copy = copy();
    copy.chooser = other;
    copy.features = plus(features, Feature.MIN_ORDER, Feature.SETUP_COST, Feature.GROUPS);
    return copy;
  }

  /** With a method for scenarios. */
  public Method withMinimax(Minimax other) {
    Method copy = copy();
    copy.minimax = other;
    copy.features = plus(features, Feature.ROBUST);
    return copy;
  }

  public Method withTabulator(Tabulator other) {
    Method copy = copy();
    copy.tabulator = other;
    return copy;
  }

  /** With a quick way to a ranking. */
  public Method withRanker(Ranker other) {
    Method copy = copy();
    copy.ranker = other;
    return copy;
  }

  /**
   * Lets the pipeline fix items before it sorts them, and put a tie-break into the costs. A library
   * does not get these: it should do its own work, and may not hold costs of so many digits.
   */
  public Method withShortcuts() {
    Method copy = copy();
    copy.takesShortcuts = true;
    return copy;
  }

  /** Lets a {@link GreedyStart} stand in until the method has a partition and a bound. */
  public Method withGreedyStart() {
    Method copy = copy();
    copy.hasGreedyStart = true;
    return copy;
  }

  public String algorithm() {
    return algorithm;
  }

  public Minimiser cheapest() {
    return cheapest;
  }

  /** What the pipeline can do with this method. */
  public Set<Feature> features() {
    return features;
  }

  public @Nullable Pausable pausable() {
    return pausable;
  }

  public @Nullable Schedule schedule() {
    return schedule;
  }

  public @Nullable Tabulator tabulator() {
    return tabulator;
  }

  /** Whether this method has a presolve, and the options leave it on. */
  boolean presolves(SolveOptions options) {
    return options.presolve() && !presolve.equals(Presolve.NONE);
  }

  /**
   * A solver behind this method's presolve, where the options allow it. Presolve is timed apart.
   */
  public Minimiser presolved(Minimiser solver, SolveOptions options) {
    if (!presolves(options)) {
      return solver;
    }
    Minimiser steps = presolve.before(pastPresolve(solver));
    return (instance, context) ->
        context
            .statistics()
            .<@Nullable Partition>presolving(() -> steps.minimise(instance, context));
  }

  /**
   * The same for choices, whose presolve is {@link UseBranching}. It may need a solver of instances
   * too.
   */
  Chooser presolved(Chooser solver, Minimiser convex, SolveOptions options) {
    if (!presolves(options)) {
      return solver;
    }
    Chooser steps =
        UseBranching.before(
            (choices, context) ->
                context
                    .statistics()
                    .<long @Nullable []>pastPresolve(() -> solver.choose(choices, context)),
            Objects.requireNonNull(chooser)::takesWhole,
            pastPresolve(convex));
    return (choices, context) ->
        context.statistics().<long @Nullable []>presolving(() -> steps.choose(choices, context));
  }

  private static Minimiser pastPresolve(Minimiser solver) {
    return (instance, context) ->
        context
            .statistics()
            .<@Nullable Partition>pastPresolve(() -> solver.minimise(instance, context));
  }
}
