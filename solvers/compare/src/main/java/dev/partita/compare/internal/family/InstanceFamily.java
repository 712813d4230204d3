package dev.partita.compare.internal.family;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.internal.EnumNames;
import dev.partita.pooling.Assay;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * Tables with a cost for each size, whose scale is the total. Below, {@code u} is uniform on [0,
 * 1).
 */
public enum InstanceFamily implements Family {
  /** Dorfman costs for independent specimens. */
  POOLING_IID,
  /** Dorfman costs under a beta-binomial distribution. */
  POOLING_BETA_BINOMIAL,
  /** Dorfman costs under a mixture of quiet batches and outbreaks. */
  POOLING_MIXTURE,
  /** Dorfman costs under the empirical fit to a simulated history, for pools up to 2,000. */
  POOLING_HISTORY,
  /** {@code h * (1 + u)}. */
  RANDOM,
  /** A fixed charge plus a square. */
  CONVEX,
  /** A power below 1, with the largest sizes forbidden. */
  CONCAVE,
  /** A multiple of the size, so that every partition ties. */
  TIES,
  /** {@code h * (1 + e * u)}, with e from 1e-7 to 1e-11. */
  NEAR_TIES,
  /** {@code h * (1 + u)}, with a third of the sizes at 1e18. */
  WIDE_RANGE,
  /** {@code h * (u - 0.5)}. */
  NEGATIVE,
  /** A few sizes, which often cannot make the total. */
  SPARSE,
  /** A knapsack whose profits equal the weights, with size 1 as slack. */
  SUBSET_SUM,
  /** A knapsack whose profits are the weights plus or minus a constant. */
  STRONGLY_CORRELATED,
  /**
   * Small costs, beside two of 1e15 to 1e60 with opposite signs. The negative one's size is over
   * half the total and the rest needs the positive one, so the two come together and cancel.
   */
  CANCELLING;

  private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

  /**
   * One problem, in time linear in the total.
   *
   * @throws IllegalArgumentException unless the total is from 1 to {@link
   *     IntegerPartitionProblem#MAX_SIZES}
   */
  @Override
  public IntegerPartitionProblem generate(int total, long seed) {
    if (total < 1 || total > IntegerPartitionProblem.MAX_SIZES) {
      throw new IllegalArgumentException(
          "the total is " + total + "; it must be from 1 to " + IntegerPartitionProblem.MAX_SIZES);
    }
    return IntegerPartitionProblem.of(total, costs(total, Family.random(this, seed)));
  }

  /** The problem asks for each size once, in order, so a cost may draw as it goes. */
  private IntToDoubleFunction costs(int n, SplittableRandom random) {
    double u = random.nextDouble();
    double v = random.nextDouble();
    double prevalence = 0.002 * Math.pow(50, u);
    return switch (this) {
      case POOLING_IID -> pooling(SymmetricDistribution.iid(n, prevalence));
      case POOLING_BETA_BINOMIAL -> pooling(clustered(n, prevalence, v));
      case POOLING_MIXTURE ->
          pooling(
              SymmetricDistribution.mixture(
                  List.of(
                      SymmetricDistribution.iid(n, prevalence),
                      SymmetricDistribution.iid(n, 0.1 + 0.4 * v)),
                  0.9,
                  0.1));
      case POOLING_HISTORY ->
          pooling(
              History.simulate(clustered(Math.min(n, 2_000), prevalence, v), 50, random.nextLong())
                  .fitEmpirical());
      case RANDOM -> h -> h * (1 + random.nextDouble());
      case CONVEX -> h -> Math.pow(n, 2 * u) + (double) h * h;
      case CONCAVE -> h -> h > 1 + n * (0.1 + 0.8 * v) ? FORBIDDEN : Math.pow(h, 0.2 + 0.7 * u);
      case TIES -> h -> h * (v < 0.5 ? Math.floor(4 * u) : u);
      case NEAR_TIES -> h -> h * (1 + Math.pow(10, -7 - Math.floor(5 * u)) * random.nextDouble());
      case WIDE_RANGE -> h -> random.nextInt(3) == 0 ? 1e18 : h * (1 + random.nextDouble());
      case NEGATIVE -> h -> h * (random.nextDouble() - 0.5);
      case SPARSE ->
          h ->
              h > 1 && random.nextDouble() < (2 + 4 * u) / n
                  ? Math.floor(h * (1 + 9 * random.nextDouble()))
                  : FORBIDDEN;
      case SUBSET_SUM -> knapsack(n, random, 0);
      case STRONGLY_CORRELATED -> knapsack(n, random, (v < 0.5 ? 1 : -1) * Math.ceil(u * n / 50));
      case CANCELLING ->
          cancelling(
              n,
              Math.pow(10, 15 + Math.floor(46 * u)),
              v < 0.5 ? () -> 1 + random.nextInt(9) : () -> 9 * random.nextDouble(),
              random);
    };
  }

  /**
   * The negative size leaves an odd rest, and no other odd size fits in that but the positive one.
   */
  private static IntToDoubleFunction cancelling(
      int n, double huge, DoubleSupplier ordinary, SplittableRandom random) {
    int rest = 1 + 2 * random.nextInt(Math.max(1, n / 4));
    int positive = rest - 2 * random.nextInt(1 + rest / 2);
    return h -> {
      double small = ordinary.getAsDouble();
      if (h == positive || h == n - rest) {
        return h == positive ? huge : -huge;
      }
      return h % 2 == 0 || h > rest ? small : FORBIDDEN;
    };
  }

  private static SymmetricDistribution clustered(int n, double prevalence, double v) {
    double a = 0.2 + 2 * v;
    return SymmetricDistribution.betaBinomial(n, a, a * (1 - prevalence) / prevalence);
  }

  private static IntToDoubleFunction pooling(SymmetricDistribution distribution) {
    return h ->
        h > distribution.size()
            ? FORBIDDEN
            : Assay.PERFECT.dorfmanTests(h, distribution.positive(h));
  }

  private static IntToDoubleFunction knapsack(int n, SplittableRandom random, double bonus) {
    double share = Math.min(0.5, 8 / Math.sqrt(n));
    return h ->
        h == 1
            ? 0
            : h > n / 10 && h <= n / 2 && random.nextDouble() < share ? -(h + bonus) : FORBIDDEN;
  }

  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
