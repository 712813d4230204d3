package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A fitted distribution.
 *
 * @param kind its family
 * @param distribution the distribution
 * @param parameters {@code a} and {@code b} for a beta-binomial distribution, {@code prevalence}
 *     for an independent one, and none for the others
 * @param forecast what an adaptive model's distribution is made from; empty for the others
 */
public record Model(
    ModelKind kind,
    SymmetricDistribution distribution,
    Map<String, Double> parameters,
    Optional<AdaptiveFit> forecast) {
  /** Copies the parameters. */
  public Model {
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /** The empirical model with this histogram. */
  public static Model empirical(SymmetricDistribution distribution) {
    return new Model(ModelKind.EMPIRICAL, distribution, Map.of(), Optional.empty());
  }

  /** The adaptive model for batches of this size. */
  public static Model adaptive(AdaptiveFit forecast, int size) {
    return new Model(
        ModelKind.ADAPTIVE, forecast.distribution(size), Map.of(), Optional.of(forecast));
  }

  /**
   * The IID or beta-binomial distribution that these parameters give.
   *
   * @throws IllegalArgumentException if they do not suit the kind
   */
  public static Model parametric(ModelKind kind, int size, Map<String, Double> parameters) {
    Double a = parameters.get("a");
    Double b = parameters.get("b");
    Double prevalence = parameters.get("prevalence");
    if (kind == ModelKind.BETA_BINOMIAL && a != null && b != null) {
      return new Model(
          kind, SymmetricDistribution.betaBinomial(size, a, b), parameters, Optional.empty());
    }
    if (kind == ModelKind.EMPIRICAL || kind == ModelKind.ADAPTIVE || prevalence == null) {
      throw new IllegalArgumentException(
          "the parameters " + parameters.keySet() + " do not describe the " + kind + " model");
    }
    return new Model(
        kind, SymmetricDistribution.iid(size, prevalence), parameters, Optional.empty());
  }
}
