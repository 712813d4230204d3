package dev.partita.analysis;

import dev.partita.analysis.internal.Text;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The results of whole pools, from a lab that does not record which specimens were positive. They
 * give a prevalence only if specimens are taken to be independent and the assay to be perfect. If
 * positives cluster, that is a lower bound. Immutable.
 *
 * <p>With {@code r = -log(1 - p)}, a pool of m is negative with chance {@code exp(-mr)}. The
 * log-likelihood is concave in r, so its score has one root, and it falls to any level once on each
 * side of that. Each root is sought in {@code log r}, so small prevalences keep their digits. A
 * step takes time linear in the number of tallies.
 */
public final class PoolResults {
  /** Half the 95% point of chi-squared with one degree of freedom. */
  private static final double LIKELIHOOD_DROP = 1.920729410347062;

  /** Fewer than 2^63 specimens put every root between these logarithms of r. */
  private static final double LEAST = -70;

  private static final double GREATEST = 10;
  private static final double ROOT_ACCURACY = 1e-15;

  /**
   * The pools of one size.
   *
   * @param size the specimens in each
   * @param pools how many were tested
   * @param positivePools how many of them were positive
   */
  public record Tally(int size, int pools, int positivePools) {
    /** Throws {@link IllegalArgumentException} if the numbers are impossible. */
    public Tally {
      if (size < 1 || pools < 1 || positivePools < 0 || positivePools > pools) {
        throw new IllegalArgumentException(
            String.format(
                "there cannot be %s positive among %s of %s",
                positivePools, Text.count(pools, "pool"), size));
      }
    }
  }

  private final List<Tally> tallies;
  private final long specimens;

  private PoolResults(List<Tally> tallies) {
    this.tallies = tallies;
    specimens =
        tallies.stream()
            .mapToLong(tally -> (long) tally.size * tally.pools)
            .reduce(0, Math::addExact);
  }

  /** Needs at least one tally. A size may have several. */
  public static PoolResults of(List<Tally> tallies) {
    if (tallies.isEmpty()) {
      throw new IllegalArgumentException("there are no pools");
    }
    return new PoolResults(List.copyOf(tallies));
  }

  /** The tallies as they were given. */
  public List<Tally> tallies() {
    return tallies;
  }

  /** The number of pools. */
  public long pools() {
    return tallies.stream().mapToLong(Tally::pools).sum();
  }

  /** The number of positive pools. */
  public long positivePools() {
    return tallies.stream().mapToLong(Tally::positivePools).sum();
  }

  /** The number of specimens in all pools. */
  public long specimens() {
    return specimens;
  }

  /** The maximum-likelihood prevalence: 0 with no positive pool, and 1 if all are positive. */
  public double prevalence() {
    return positivePools() == 0 ? 0 : positivePools() == pools() ? 1 : chance(peak());
  }

  /**
   * The IID model to plan with, for batches of this size. A prevalence of 0 would put any number of
   * specimens in one pool, so with no positive pool it counts half a positive, as Jeffreys' prior
   * does.
   */
  public Model model(int size) {
    double prevalence = positivePools() == 0 ? 0.5 / ((double) specimens + 1) : prevalence();
    return Model.parametric(ModelKind.IID, size, Map.of("prevalence", prevalence));
  }

  /** The 95% likelihood-ratio interval. If positives cluster, it lies too low. */
  public Interval prevalenceInterval() {
    boolean none = positivePools() == 0;
    boolean all = positivePools() == pools();
    double peak = none ? LEAST : all ? GREATEST : peak();
    double level = logLikelihood(peak) - LIKELIHOOD_DROP;
    DoubleUnaryOperator excess = logRate -> logLikelihood(logRate) - level;
    return new Interval(
        none ? 0 : chance(root(excess, LEAST, peak)),
        all ? 1 : chance(root(excess, peak, GREATEST)));
  }

  private double peak() {
    return root(this::score, LEAST, GREATEST);
  }

  private double score(double logRate) {
    double rate = Math.exp(logRate);
    return tallies.stream()
        .mapToDouble(
            tally ->
                tally.size
                    * (tally.positivePools / Math.expm1(tally.size * rate)
                        - (tally.pools - tally.positivePools)))
        .sum();
  }

  private double logLikelihood(double logRate) {
    double rate = Math.exp(logRate);
    return tallies.stream()
        .mapToDouble(
            tally ->
                tally.positivePools * Math.log(-Math.expm1(-tally.size * rate))
                    - rate * tally.size * (tally.pools - tally.positivePools))
        .sum();
  }

  private static double chance(double logRate) {
    return -Math.expm1(-Math.exp(logRate));
  }

  private static double root(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(ROOT_ACCURACY, ROOT_ACCURACY, 0).findRoot(function, low, high);
  }
}
