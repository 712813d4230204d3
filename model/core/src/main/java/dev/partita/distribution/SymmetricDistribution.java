package dev.partita.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of {@code n} binary results that is the same in any order. It has three forms:
 * {@link #alpha()}, {@link #w()} and {@link #q()}. Immutable.
 *
 * <p>Factories throw {@link IllegalArgumentException} for numbers that are no distribution. IID and
 * beta-binomial distributions take O(n) to make; a distribution given by alpha takes O(n) for each
 * non-zero entry.
 */
public final class SymmetricDistribution {
  /** The most specimens in a distribution. */
  public static final int MAX_SIZE = 2_000_000;

  private static final double SUM_TOLERANCE = 1e-9;

  private final Supplier<double[]> alpha;
  private final PoolChances chances;
  private final @Nullable IntFunction<SymmetricDistribution> family;
  private final boolean independent;

  /** A few roundings of a compensated sum near 1. */
  private static final double ROUNDED_SUM = 1e-15;

  private enum Results {
    INDEPENDENT,
    EXCHANGEABLE
  }

  private SymmetricDistribution(
      Supplier<double[]> alpha,
      PoolChances chances,
      @Nullable IntFunction<SymmetricDistribution> family,
      Results results) {
    independent = results == Results.INDEPENDENT;
    this.alpha = alpha;
    this.chances = chances;
    this.family = family;
  }

  /** Independent results, each positive with this probability. */
  public static SymmetricDistribution iid(int size, double prevalence) {
    checkSize(size);
    if (!(prevalence >= 0 && prevalence <= 1)) {
      throw new IllegalArgumentException(
          "the prevalence is " + prevalence + "; it must be from 0 to 1");
    }
    return new SymmetricDistribution(
        () -> CountDistributions.urn(size, prevalence, 1 - prevalence, 0),
        PoolChances.iid(size, prevalence),
        n -> iid(n, prevalence),
        Results.INDEPENDENT);
  }

  /** Independent results at a prevalence drawn for each batch from a Beta(a, b) distribution. */
  public static SymmetricDistribution betaBinomial(int size, double a, double b) {
    checkSize(size);
    if (!(a > 0 && b > 0 && Double.isFinite(a + b))) {
      throw new IllegalArgumentException(
          "the beta parameters are " + a + " and " + b + "; both must be positive and finite");
    }
    return new SymmetricDistribution(
        () -> CountDistributions.urn(size, a, b, 1),
        PoolChances.betaBinomial(size, a, b),
        n -> betaBinomial(n, a, b),
        Results.EXCHANGEABLE);
  }

  /**
   * The beta-binomial distribution with this prevalence, and a correlation from 0 up to, not
   * including, 1.
   */
  public static SymmetricDistribution correlated(int size, double prevalence, double correlation) {
    if (!(correlation >= 0 && correlation < 1)) {
      throw new IllegalArgumentException(
          "the correlation is " + correlation + "; it must be at least 0 and below 1");
    }
    double weight = 1 / correlation - 1;
    return correlation > 0 && prevalence > 0 && prevalence < 1
        ? betaBinomial(size, prevalence * weight, (1 - prevalence) * weight)
        : iid(size, prevalence);
  }

  /** Exactly this many positives, in random places. */
  public static SymmetricDistribution fixedPositives(int size, int positives) {
    checkSize(size);
    if (positives < 0 || positives > size) {
      throw new IllegalArgumentException(
          "the positives in a batch of " + size + " cannot number " + positives);
    }
    double[] alpha = new double[size + 1];
    alpha[positives] = 1;
    return fromAlpha(alpha);
  }

  /** From the chance of each number of positives, 0 to n. They must sum to 1 within 1e-9. */
  public static SymmetricDistribution fromAlpha(double... alpha) {
    checkSize(alpha.length - 1);
    double[] copy = normalised("alpha", alpha);
    return new SymmetricDistribution(
        copy::clone, PoolChances.fromAlpha(copy), null, Results.EXCHANGEABLE);
  }

  /** From the chance of one particular outcome with k positives, for k from 0 to n. */
  public static SymmetricDistribution fromW(double... w) {
    checkSize(w.length - 1);
    return fromAlpha(Conversions.alphaFromW(w));
  }

  /**
   * From the chance that a pool of h is negative, for h from 0 to n, with n at most 2,000.
   *
   * <p>The conversion is exact on the numbers given, in O(n^2) additions. It magnifies their
   * rounding by up to half a decimal digit per specimen, so a rounded q is often no distribution
   * and is refused. Prefer {@link #fromAlpha}.
   */
  public static SymmetricDistribution fromQ(double... q) {
    checkSize(q.length - 1);
    return fromAlpha(Conversions.alphaFromQ(q));
  }

  /**
   * Each batch follows one of these distributions, which have equal sizes, with the given chances.
   */
  public static SymmetricDistribution mixture(
      List<SymmetricDistribution> components, double... weights) {
    List<SymmetricDistribution> distributions = List.copyOf(components);
    if (distributions.size() != weights.length
        || distributions.stream().map(SymmetricDistribution::size).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "a mixture needs one weight for each component, and components of one size");
    }
    return mixture(distributions.get(0).size(), distributions, normalised("weights", weights));
  }

  /** Each component is resized when its turn comes, so that only one takes memory at a time. */
  private static SymmetricDistribution mixture(
      int size, List<SymmetricDistribution> components, double[] shares) {
    PoolChances chances = new PoolChances(new double[size + 1], new double[size + 1]);
    for (int i = 0; i < shares.length; i++) {
      PoolChances own = components.get(i).resized(size).chances;
      addShare(chances.negative, shares[i], own.negative);
      addShare(chances.positive, shares[i], own.positive);
    }
    // The shares add up to 1 only within their rounding.
    chances.negative[0] = 1;
    return new SymmetricDistribution(
        () -> {
          double[] alpha = new double[size + 1];
          for (int i = 0; i < shares.length; i++) {
            addShare(alpha, shares[i], components.get(i).resized(size).alpha());
          }
          return alpha;
        },
        chances,
        components.stream().allMatch(SymmetricDistribution::isExtendable)
            ? n -> mixture(n, components, shares)
            : null,
        Results.EXCHANGEABLE);
  }

  private static void addShare(double[] sum, double share, double[] chances) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] = Math.min(1, sum[k] + share * chances[k]);
    }
  }

  private static double[] normalised(String name, double[] chances) {
    for (int k = 0; k < chances.length; k++) {
      if (!(chances[k] >= 0)) {
        throw new IllegalArgumentException(
            name + "[" + k + "] is " + chances[k] + "; a probability is from 0 to 1");
      }
    }
    double sum = Arrays.stream(chances).sum();
    if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
      throw new IllegalArgumentException("the sum of " + name + " is " + sum + "; it must be 1");
    }
    // A sum that is 1 but for rounding is left alone, so that a stored distribution reads back
    // unchanged.
    double divisor = Math.abs(sum - 1) < ROUNDED_SUM ? 1 : sum;
    return Arrays.stream(chances).map(chance -> chance / divisor).toArray();
  }

  private static void checkSize(int size) {
    if (size < 1 || size > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the distribution has " + size + " specimens; it must have from 1 to " + MAX_SIZE);
    }
  }

  /** The number of specimens, n. */
  public int size() {
    return chances.negative.length - 1;
  }

  /** The chance of k positives, for k from 0 to n. */
  public double[] alpha() {
    return alpha.get();
  }

  /** {@code alpha(k) / C(n, k)}. Beyond about 1,000 specimens entries underflow to zero. */
  public double[] w() {
    return Conversions.wFromAlpha(alpha());
  }

  /** The chance that a pool of h is negative, for h from 0 to n. */
  public double[] q() {
    return chances.negative.clone();
  }

  /** The chance that a pool of this size, 0 to n, holds no positive. */
  public double negative(int poolSize) {
    return chances.negative[checked(poolSize)];
  }

  /** One minus {@link #negative}, computed directly so that a small chance keeps its digits. */
  public double positive(int poolSize) {
    return chances.positive[checked(poolSize)];
  }

  private int checked(int poolSize) {
    if (poolSize < 0 || poolSize > size()) {
      throw new IllegalArgumentException(
          "a distribution for batches of " + size() + " knows no pool of " + poolSize);
    }
    return poolSize;
  }

  /** The chance that one specimen is positive. */
  public double prevalence() {
    return positive(1);
  }

  /** The correlation of two results in a batch; empty for one specimen, or a constant result. */
  public OptionalDouble correlation() {
    double variance = positive(1) * negative(1);
    if (size() < 2 || variance == 0) {
      return OptionalDouble.empty();
    }
    if (independent) {
      return OptionalDouble.of(0);
    }
    double bothPositive = 2 * positive(1) - positive(2);
    return OptionalDouble.of((bothPositive - positive(1) * positive(1)) / variance);
  }

  /** Whether it was made as {@link #iid}. */
  public boolean isIndependent() {
    return independent;
  }

  /** Whether {@link #resized} can grow it: true for IID, beta-binomial and their mixtures. */
  public boolean isExtendable() {
    return family != null;
  }

  /**
   * The same distribution over another number of specimens: for fewer, the marginal.
   *
   * @throws IllegalArgumentException for more specimens, unless {@link #isExtendable()}
   */
  public SymmetricDistribution resized(int size) {
    checkSize(size);
    if (size == size()) {
      return this;
    }
    if (family != null) {
      return family.apply(size);
    }
    double[] marginal = new double[checked(size) + 1];
    double[] full = alpha();
    for (int k = 0; k < full.length; k++) {
      CountDistributions.addHypergeometric(marginal, size(), k, full[k]);
    }
    return fromAlpha(marginal);
  }

  /**
   * This distribution extended to so many specimens, or itself if it has that many or cannot be
   * extended.
   */
  public SymmetricDistribution extendedTo(int size) {
    return size > size() && isExtendable() ? resized(size) : this;
  }

  /**
   * The histogram distribution of {@code size} specimens drawn without replacement from a batch,
   * where batch {@code i} has {@code sizes[i]} specimens, {@code positives[i]} of them positive,
   * and is chosen in proportion to {@code weights[i]}.
   */
  public static SymmetricDistribution ofDraws(
      int size, int[] sizes, int[] positives, double[] weights) {
    checkSize(size);
    double total = Arrays.stream(weights).sum();
    double[] alpha = new double[size + 1];
    for (int i = 0; i < weights.length; i++) {
      if (sizes[i] < size || positives[i] < 0 || positives[i] > sizes[i]) {
        throw new IllegalArgumentException(
            String.format(
                "cannot draw %s from %s specimens with %s positives",
                size, sizes[i], positives[i]));
      }
      CountDistributions.addHypergeometric(alpha, sizes[i], positives[i], weights[i] / total);
    }
    return fromAlpha(alpha);
  }
}
