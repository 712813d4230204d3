package dev.partita.analysis;

import dev.partita.history.History;
import dev.partita.internal.EnumNames;
import java.util.Map;
import java.util.function.Function;

/** The families that can be fitted to a history. */
public enum ModelKind {
  /** The histogram of positives in a batch; see {@link History#fitEmpirical(int)}. */
  EMPIRICAL,
  /** Independent specimens at the history's prevalence. */
  IID,
  /**
   * A prevalence that varies between batches by a beta distribution, by maximum likelihood over
   * every batch. With no positives, or no more variance than chance gives, it is the IID fit.
   */
  BETA_BINOMIAL,
  /**
   * A forecast for the next batch, which follows a changing prevalence; see {@link AdaptiveFit}.
   */
  ADAPTIVE;

  /** With a positive in so many batches, a histogram gives as good a plan as any model of it. */
  private static final int AMPLE_BATCHES = 100;

  /**
   * The model to plan with: the adaptive one, except for a histogram of one batch size in which 100
   * or more batches hold a positive, which gets the empirical one.
   */
  public static ModelKind defaultFor(History history) {
    return !history.isChronological()
            && history.batchesBelow(history.largestSize()) == 0
            && history.positiveBatches() >= AMPLE_BATCHES
        ? EMPIRICAL
        : ADAPTIVE;
  }

  /**
   * Fits a distribution for batches of this size.
   *
   * @throws IllegalArgumentException for an empirical fit when no batch is that large
   */
  public Model fit(History history, int size) {
    return fit(history, size, AdaptiveFit::of);
  }

  /**
   * Many adaptive fits are faster with one {@link PrevalenceFilter}, which keeps its likelihoods.
   */
  Model fit(History history, int size, Function<History, AdaptiveFit> filter) {
    return switch (this) {
      case EMPIRICAL -> Model.empirical(history.fitEmpirical(size));
      case IID -> Model.parametric(this, size, Map.of("prevalence", history.prevalence()));
      case BETA_BINOMIAL -> Model.parametric(this, size, BetaBinomialFit.parameters(history));
      case ADAPTIVE -> Model.adaptive(filter.apply(history), size);
    };
  }

  /** The name used in output. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
