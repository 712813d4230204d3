package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The adaptive model's forecast for the batch that follows a history: a mixture of beta-binomial
 * distributions, from a Bayesian filter that lets the prevalence change between batches. It uses
 * every batch of any size, and takes time linear in their number.
 *
 * @param components from 1 to 1,000, whose weights add up to 1
 * @param prevalenceInterval the 95% interval for the prevalence now
 * @param steadyChance the chance that the prevalence has never changed; 1 for a histogram
 */
public record AdaptiveFit(
    List<Component> components, Interval prevalenceInterval, double steadyChance) {
  private static final int MOST_COMPONENTS = 1_000;

  /** A beta-binomial distribution, and the chance that the next batch follows it. */
  public record Component(double weight, double prevalence, double correlation) {}

  /**
   * Throws {@link IllegalArgumentException} for too many components, or a probability outside 0 to
   * 1.
   */
  public AdaptiveFit {
    if (components.isEmpty() || components.size() > MOST_COMPONENTS) {
      throw new IllegalArgumentException(
          "there are "
              + components.size()
              + " components; there must be from 1 to "
              + MOST_COMPONENTS);
    }
    if (!(0 <= prevalenceInterval.low()
        && prevalenceInterval.low() <= prevalenceInterval.high()
        && prevalenceInterval.high() <= 1
        && 0 <= steadyChance
        && steadyChance <= 1)) {
      throw new IllegalArgumentException(
          "the prevalence's interval and the chance that it is steady must lie between 0 and 1");
    }
    components = List.copyOf(components);
  }

  /** The forecast after the last batch. */
  public static AdaptiveFit of(History history) {
    return new PrevalenceFilter().fit(history);
  }

  /**
   * Up to {@code most} forecasts, made after evenly spaced batches and ending with the last. Each
   * is keyed by the index of the latest batch that it has seen.
   *
   * @throws IllegalArgumentException if the history has no order in time
   */
  public static SortedMap<Integer, AdaptiveFit> overTime(History history, int most) {
    if (!history.isChronological() || most < 1) {
      throw new IllegalArgumentException(
          "a prevalence over time needs batches in order, and at least one point");
    }
    PrevalenceFilter filter = new PrevalenceFilter();
    SortedMap<Integer, AdaptiveFit> fits = new TreeMap<>();
    int step = (history.batches() - 1) / most + 1;
    for (int last = (history.batches() - 1) % step; last < history.batches(); last += step) {
      fits.put(last, filter.fit(history, last + 1));
    }
    return fits;
  }

  /** The distribution of a batch of any size. */
  public SymmetricDistribution distribution(int size) {
    return SymmetricDistribution.mixture(
            components.stream()
                .map(each -> SymmetricDistribution.correlated(1, each.prevalence, each.correlation))
                .toList(),
            components.stream().mapToDouble(Component::weight).toArray())
        .resized(size);
  }
}
