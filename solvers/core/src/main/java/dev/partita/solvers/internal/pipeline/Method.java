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
import dev.partita.solvers.internal.window.CountFixing;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a backend hands to the {@link Pipeline}.
 *
 * @param algorithm what a result calls its method, unless that names one itself; or empty text
 * @param cheapest its own method, which gets an instance with at least one size, and with a
 *     positive total or, if it is a cover, a negative cost or a least number of parts
 * @param takes what the method understands beyond an exact total, sizes and costs
 * @param presolve what is dropped before the method is called
 * @param minimax its method for scenarios, if it has one
 * @param takesShortcuts whether the pipeline may fix items before it sorts them, and put a
 *     tie-break into the costs. A library should do its own work, and may not hold costs of so many
 *     digits
 * @param ranker its quick way to a ranking, if it has one
 * @param chooser its method for groups, minimum orders and set-up costs, if it has one
 * @param hasGreedyStart whether a {@link GreedyStart} stands in until the method has a partition
 *     and a bound of its own
 */
public record Method(
    String algorithm,
    Minimiser cheapest,
    Set<Feature> takes,
    Presolve presolve,
    @Nullable Minimax minimax,
    boolean takesShortcuts,
    @Nullable Ranker ranker,
    @Nullable Chooser chooser,
    boolean hasGreedyStart) {
  /** What a method takes that has a chooser. */
  private static final Set<Feature> CHOICES =
      Collections.unmodifiableSet(
          EnumSet.of(Feature.MIN_ORDER, Feature.SETUP_COST, Feature.GROUPS));

  /** What a method takes that understands every {@link Instance}. */
  public static final Set<Feature> EVERY_INSTANCE =
      Collections.unmodifiableSet(
          EnumSet.complementOf(
              EnumSet.of(Feature.ROBUST, Feature.MIN_ORDER, Feature.SETUP_COST, Feature.GROUPS)));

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

  /** A method alone. */
  public static Method of(
      String algorithm, Minimiser cheapest, Set<Feature> takes, Presolve presolve) {
    return new Method(algorithm, cheapest, takes, presolve, null, false, null, null, false);
  }

  /** A method that finds shortest paths, run on the network that the options choose. */
  public static Method of(String algorithm, PathMethod paths) {
    return of(
            algorithm,
            (instance, context) ->
                paths.cheapestPartition(instance, context.options().formulation(), context),
            EVERY_INSTANCE,
            new CountFixing(paths).then(Presolve.FULL))
        .withChooser(new PathChooser(paths));
  }

  /**
   * A solver behind this method's presolve, where the options allow it. Presolve is timed apart.
   */
  public Minimiser presolved(Minimiser solver, SolveOptions options) {
    if (!presolves(options)) {
      return solver;
    }
    Minimiser steps =
        presolve.before(
            (instance, context) ->
                context
                    .statistics()
                    .<@Nullable Partition>pastPresolve(() -> solver.minimise(instance, context)));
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
            (instance, context) ->
                context
                    .statistics()
                    .<@Nullable Partition>pastPresolve(() -> convex.minimise(instance, context)));
    return (choices, context) ->
        context.statistics().<long @Nullable []>presolving(() -> steps.choose(choices, context));
  }

  public Method withChooser(Chooser other) {
    return new Method(
        algorithm,
        cheapest,
        takes,
        presolve,
        minimax,
        takesShortcuts,
        ranker,
        other,
        hasGreedyStart);
  }

  public Method withCheapest(Minimiser other) {
    return new Method(
        algorithm,
        other,
        takes,
        presolve,
        minimax,
        takesShortcuts,
        ranker,
        chooser,
        hasGreedyStart);
  }

  public Method withMinimax(Minimax other) {
    return new Method(
        algorithm,
        cheapest,
        takes,
        presolve,
        other,
        takesShortcuts,
        ranker,
        chooser,
        hasGreedyStart);
  }

  public Method withShortcuts() {
    return new Method(
        algorithm, cheapest, takes, presolve, minimax, true, ranker, chooser, hasGreedyStart);
  }

  public Method withRanker(Ranker other) {
    return new Method(
        algorithm,
        cheapest,
        takes,
        presolve,
        minimax,
        takesShortcuts,
        other,
        chooser,
        hasGreedyStart);
  }

  public Method withGreedyStart() {
    return new Method(
        algorithm, cheapest, takes, presolve, minimax, takesShortcuts, ranker, chooser, true);
  }

  /** What the pipeline can do with this method. It ranks, and negates values, for any. */
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.of(Feature.TOP, Feature.MAXIMIZE);
    features.addAll(takes);
    features.addAll(chooser == null ? Set.of() : CHOICES);
    if (minimax != null) {
      features.add(Feature.ROBUST);
    }
    return Collections.unmodifiableSet(features);
  }

  /** Whether this method has a presolve, and the options leave it on. */
  boolean presolves(SolveOptions options) {
    return options.presolve() && !presolve.equals(Presolve.NONE);
  }
}
