package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;

/** A rule for choosing pools from past batches. */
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
  BETA_BINOMIAL;

  /** This strategy's plan for a batch of any size, learnt from {@code training} alone. */
  IntFunction<Plan> learn(History training, int size, int current, Planner planner) {
    SymmetricDistribution distribution =
        switch (this) {
          case CURRENT, DORFMAN, IID -> training.fitIid(size);
          case SYMMETRIC -> training.fitEmpirical(Math.min(size, training.largestSize()));
          case BETA_BINOMIAL -> ModelKind.BETA_BINOMIAL.fit(training, size).distribution();
        };
    Map<Integer, Plan> plans = new HashMap<>();
    return batch ->
        plans.computeIfAbsent(
            batch,
            total ->
                switch (this) {
                  case CURRENT -> planner.fixedSize(distribution, total, current);
                  case DORFMAN ->
                      planner.fixedSize(
                          distribution,
                          total,
                          planner.bestSize(distribution, Math.max(total, size)));
                  case IID, SYMMETRIC, BETA_BINOMIAL -> planner.plan(distribution, total);
                });
  }

  /** The name used in output. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
