package dev.partita.analysis;

import dev.partita.history.History;
import java.util.Locale;
import java.util.Map;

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
  BETA_BINOMIAL;

  /**
   * Fits a distribution for batches of this size.
   *
   * @throws IllegalArgumentException for an empirical fit when no batch is that large
   */
  public Model fit(History history, int size) {
    return switch (this) {
      case EMPIRICAL -> new Model(this, history.fitEmpirical(size), Map.of());
      case IID -> Model.parametric(this, size, Map.of("prevalence", history.prevalence()));
      case BETA_BINOMIAL -> Model.parametric(this, size, BetaBinomialFit.parameters(history));
    };
  }

  /** The name used in output. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
