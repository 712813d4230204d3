package dev.partita.analysis;

import dev.partita.analysis.internal.text.Text;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The batches that speak for today in a history that drifts.
 *
 * @param distribution what to plan for, if today is like them
 */
record RecentBatches(History batches, SymmetricDistribution distribution, Warning warning) {
  /**
   * Where no window is advised, they are at least so many, reach back until enough hold a positive,
   * and are at most half of all.
   */
  private static final int FEWEST = 20;

  static RecentBatches of(
      Drift drift, History history, ModelKind kind, int size, Optional<WindowAdvice> advice) {
    OptionalInt window = advice.map(WindowAdvice::window).orElse(OptionalInt.empty());
    History latest = history.latest(window.orElseGet(() -> enough(history)));
    String message =
        String.format(
            "The prevalence drifts: it is %s %s, and %s in the other batches. One fit to them all"
                + " may not suit today: the latest %s have %s.%s",
            Text.percent(drift.inside()),
            Periods.span(history, drift.from(), drift.to()),
            Text.percent(drift.outside()),
            latest.batches(),
            Text.percent(latest.prevalence()),
            advice.map(found -> " " + found.sentences()).orElse(""));
    return new RecentBatches(latest, fit(latest, kind, size), new Warning("drift", message));
  }

  private static int enough(History history) {
    int count = 0;
    for (int positiveBatches = 0;
        count < history.batches() / 2
            && (count < FEWEST || positiveBatches < Evidence.ENOUGH_POSITIVE_BATCHES); ) {
      positiveBatches += history.positives(history.batches() - ++count) > 0 ? 1 : 0;
    }
    return count;
  }

  private static SymmetricDistribution fit(History latest, ModelKind kind, int size) {
    if (Evidence.hasFewPositives(latest)) {
      return Evidence.cautious(latest.prevalence(), latest.specimens());
    }
    // An empirical fit would rest on too few of them, or on none.
    boolean smaller =
        kind == ModelKind.EMPIRICAL && 2 * latest.batchesBelow(size) > latest.batches();
    return (smaller ? ModelKind.BETA_BINOMIAL : kind).fit(latest, size).distribution();
  }
}
