package dev.partita.analysis;

import dev.partita.analysis.internal.Misses;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.internal.EnumNames;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A rule for choosing pools from past batches. Apart from today's practice, none wins by missing
 * positives; see {@link Advice}.
 */
public enum Strategy {
  /** The size in use today, with a smaller pool for any remainder. */
  CURRENT,
  /** Dorfman's size for an infinite population, with a smaller pool for any remainder. */
  DORFMAN,
  /** The optimum under the IID fit. */
  IID,
  /** The optimum under the empirical fit. */
  SYMMETRIC,
  /** The optimum under the beta-binomial fit. */
  BETA_BINOMIAL,
  /**
   * The optimum under the adaptive forecast. A forward run gives it every earlier batch, whatever
   * the window.
   */
  ADAPTIVE;

  /** Today's practice has no fit, and the adaptive model forgets by itself. */
  boolean usesAWindow() {
    return this != CURRENT && this != ADAPTIVE;
  }

  /**
   * This strategy's plan for a batch of any size, learnt from {@code training} or the forecast
   * alone.
   */
  IntFunction<Plan> learn(
      History training, int size, int current, Planner planner, Supplier<AdaptiveFit> forecast) {
    SymmetricDistribution distribution =
        switch (this) {
          case CURRENT, DORFMAN, IID -> training.fitIid(size);
          case SYMMETRIC -> training.fitEmpirical(Math.min(size, training.largestSize()));
          case BETA_BINOMIAL -> ModelKind.BETA_BINOMIAL.fit(training, size).distribution();
          case ADAPTIVE -> forecast.get().distribution(size);
        };
    BiFunction<Planner, Integer, Plan> under =
        (rules, total) ->
            switch (this) {
              case CURRENT -> rules.fixedSize(distribution, total, current);
              case DORFMAN ->
                  rules.fixedSize(
                      distribution, total, rules.bestSize(distribution, Math.max(total, size)));
              case IID, SYMMETRIC, BETA_BINOMIAL, ADAPTIVE -> rules.plan(distribution, total);
            };
    Map<Integer, Plan> plans = new HashMap<>();
    return batch ->
        plans.computeIfAbsent(
            batch,
            total ->
                Misses.toRun(
                    under.apply(planner, total),
                    planner,
                    () -> under.apply(planner.withoutMisses(), total).pools()));
  }

  /** The name used in output. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
