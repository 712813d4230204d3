package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A fitted distribution.
 *
 * @param kind its family
 * @param distribution the distribution
 * @param parameters {@code a} and {@code b} for a beta-binomial distribution, {@code prevalence}
 *     for an independent one, and none for an empirical one
 */
public record Model(
    ModelKind kind, SymmetricDistribution distribution, Map<String, Double> parameters) {
  /** Copies the parameters. */
  public Model {
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /**
   * The distribution that these parameters give.
   *
   * @throws IllegalArgumentException if they do not suit the kind
   */
  public static Model parametric(ModelKind kind, int size, Map<String, Double> parameters) {
    Double a = parameters.get("a");
    Double b = parameters.get("b");
    Double prevalence = parameters.get("prevalence");
    if (kind == ModelKind.BETA_BINOMIAL && a != null && b != null) {
      return new Model(kind, SymmetricDistribution.betaBinomial(size, a, b), parameters);
    }
    if (kind == ModelKind.EMPIRICAL || prevalence == null) {
      throw new IllegalArgumentException(
          "the parameters " + parameters.keySet() + " do not describe the " + kind + " model");
    }
    return new Model(kind, SymmetricDistribution.iid(size, prevalence), parameters);
  }
}
