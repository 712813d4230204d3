package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Quantile;

/**
 * How much a plan depends on which batches happened to be seen. Batches are resampled as if
 * independent, so drift over time is not reflected.
 *
 * @param resamples how many refits there were
 * @param lowEfficiency the 2.5th percentile of the plan's efficiency over the refits
 * @param highEfficiency the 97.5th percentile
 * @param wins how often each set of pools was the optimum, most often first
 */
public record Bootstrap(
    int resamples, double lowEfficiency, double highEfficiency, List<Win> wins) {
  /** Pools, and the share of refits for which they were best. */
  public record Win(Partition pools, double share) {}

  /**
   * Fits to histories drawn from this one with replacement. A draw with no batch large enough for
   * an empirical fit is drawn again.
   *
   * @throws IllegalArgumentException unless there are 1 to 100,000 resamples, and their number
   *     times the size is at most 5 million
   */
  public static List<SymmetricDistribution> refits(
      History history, ModelKind kind, int size, int resamples, long seed) {
    if (resamples < 1 || resamples > 100_000 || (long) resamples * size > 5_000_000) {
      throw new IllegalArgumentException(
          String.format(
              "the number of resamples is %s; for batches of %s it must be from 1 to %s",
              resamples, size, Math.min(100_000, 5_000_000 / size)));
    }
    SplittableRandom random = new SplittableRandom(seed);
    PrevalenceFilter filter = new PrevalenceFilter();
    return Stream.generate(
            () -> history.select(random.ints(history.batches(), 0, history.batches()).toArray()))
        .filter(
            drawn ->
                kind != ModelKind.EMPIRICAL
                    || drawn.largestSize() >= Math.min(size, history.largestSize()))
        .limit(resamples)
        .map(drawn -> kind.fit(drawn.unordered(), size, filter::fit).distribution())
        .toList();
  }

  /**
   * Scores a plan under each refit, and plans afresh for each.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static Bootstrap of(Plan plan, List<SymmetricDistribution> refits, Planner planner) {
    long total = plan.pools().total();
    double[] efficiencies =
        refits.stream().mapToDouble(refit -> total / plan.under(refit).expectedTests()).toArray();
    double[] interval =
        Quantile.withDefaults()
            .with(Quantile.EstimationMethod.HF7)
            .evaluate(efficiencies, 0.025, 0.975);
    Map<Partition, Integer> counts = new LinkedHashMap<>();
    refits.forEach(
        distribution -> counts.merge(planner.plan(distribution, total).pools(), 1, Integer::sum));
    return new Bootstrap(
        refits.size(),
        interval[0],
        interval[1],
        counts.entrySet().stream()
            .map(entry -> new Win(entry.getKey(), (double) entry.getValue() / refits.size()))
            .sorted(Comparator.comparingDouble(win -> -win.share()))
            .toList());
  }
}
