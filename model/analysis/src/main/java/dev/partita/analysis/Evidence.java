package dev.partita.analysis;

import dev.partita.analysis.internal.text.Text;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far a lab's data can carry a fit, and what to plan for where they cannot. Immutable. */
public final class Evidence {
  /** With fewer, the cautious prevalence gives better plans than the empirical fit does. */
  private static final int ENOUGH_POSITIVES = 15;

  /**
   * With positives in fewer batches, one outbreak can decide a fit, and a bootstrap's interval is
   * too narrow.
   */
  static final int ENOUGH_POSITIVE_BATCHES = 15;

  private static final double MANY_LEFT_OUT = 0.2;

  private static final Evidence NONE = new Evidence(List.of(), null, null, false);

  private record Scarcity(Interval interval, SymmetricDistribution cautious, Warning warning) {}

  private final List<Warning> warnings;
  private final @Nullable Scarcity scarcity;
  private final @Nullable RecentBatches recent;
  private final boolean resamples;

  private Evidence(
      List<Warning> warnings,
      @Nullable Scarcity scarcity,
      @Nullable RecentBatches recent,
      boolean resamples) {
    this.warnings = List.copyOf(warnings);
    this.scarcity = scarcity;
    this.recent = recent;
    this.resamples = resamples;
  }

  /** For a distribution that was given, and not fitted. */
  public static Evidence none() {
    return NONE;
  }

  /** For a fit of this kind and batch size. It advises no window. */
  public static Evidence of(History history, ModelKind kind, int size) {
    return of(history, kind, size, Optional.empty());
  }

  /**
   * The same, with advice on a window where the prevalence drifts. Each of up to seven windows is
   * scored by the tests that Dorfman pools within the planner's sizes would have used, refitting up
   * to 200 times. The {@link #recentBatches()} are then those of the best window.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static Evidence of(History history, ModelKind kind, int size, Planner planner) {
    return of(history, kind, size, Optional.of(planner));
  }

  private static Evidence of(History history, ModelKind kind, int size, Optional<Planner> planner) {
    List<Warning> warnings = new ArrayList<>();
    Scarcity scarcity = null;
    if (hasFewPositives(history)) {
      scarcity =
          scarcity(
              Text.count(history.positives(), "positive")
                  + " among "
                  + Text.count(history.specimens(), "specimen"),
              Clustering.prevalenceInterval(history),
              cautious(history.prevalence(), history.specimens()));
      warnings.add(scarcity.warning);
    }
    // So few positives leave nothing to fit to recent batches.
    Drift drift = scarcity == null ? Drift.in(history).orElse(null) : null;
    RecentBatches recent = null;
    if (drift != null) {
      recent =
          RecentBatches.of(
              drift,
              history,
              kind,
              size,
              planner.flatMap(own -> WindowAdvice.of(history, kind, own)));
      warnings.add(recent.warning());
    }
    if (kind == ModelKind.EMPIRICAL && areMany(history.batchesBelow(size), history.batches())) {
      warnings.add(leftOut(history, size));
    }
    long positiveBatches =
        IntStream.range(0, history.batches()).filter(batch -> history.positives(batch) > 0).count();
    return new Evidence(
        warnings, scarcity, recent, drift == null && positiveBatches >= ENOUGH_POSITIVE_BATCHES);
  }

  /** For the prevalence that the results of whole pools give. */
  public static Evidence of(PoolResults pools) {
    if (pools.positivePools() >= ENOUGH_POSITIVES) {
      return NONE;
    }
    Scarcity scarcity =
        scarcity(
            Text.count(pools.positivePools(), "positive")
                + " among "
                + Text.count(pools.pools(), "pool"),
            pools.prevalenceInterval(),
            cautious(pools.prevalence(), pools.specimens()));
    return new Evidence(List.of(scarcity.warning), scarcity, null, false);
  }

  static boolean hasFewPositives(History history) {
    return history.positives() < ENOUGH_POSITIVES;
  }

  /** Half a positive and half a negative are added, which is the mean under Jeffreys' prior. */
  static SymmetricDistribution cautious(double prevalence, long specimens) {
    return SymmetricDistribution.iid(
        1, (prevalence * (double) specimens + 0.5) / (double) (specimens + 1));
  }

  private static Scarcity scarcity(String seen, Interval interval, SymmetricDistribution cautious) {
    return new Scarcity(
        interval,
        cautious,
        new Warning(
            "few-positives",
            String.format(
                "With %s, the data are too few to trust a fit. The prevalence's 95%% interval is %s"
                    + " to %s, and it may lie above that if positives cluster more than these show."
                    + " A cautious plan takes specimens to be independent at %s.",
                seen,
                Text.percent(interval.low()),
                Text.percent(interval.high()),
                Text.percent(cautious.prevalence()))));
  }

  static boolean areMany(int leftOut, int batches) {
    return leftOut > MANY_LEFT_OUT * batches;
  }

  private static Warning leftOut(History history, int size) {
    int[] sizes = IntStream.range(0, history.batches()).map(history::size).sorted().toArray();
    return new Warning(
        "batches-left-out",
        String.format(
            "The empirical fit is for batches of %s, and leaves out the %s of %s that are smaller."
                + " --batch-size %s keeps at least nine in ten, and a fit with --model"
                + " beta-binomial keeps all.",
            size,
            Text.fixed(history.batchesBelow(size), 0),
            Text.fixed(history.batches(), 0),
            sizes[sizes.length / 10]));
  }

  /** None for ample, steady data. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The prevalence's 95% interval, where positives are few. */
  public Optional<Interval> prevalenceInterval() {
    return Optional.ofNullable(scarcity).map(Scarcity::interval);
  }

  /** The distribution to plan for, where positives are few. */
  Optional<SymmetricDistribution> cautious() {
    return Optional.ofNullable(scarcity).map(Scarcity::cautious);
  }

  /** The latest batches, where the prevalence drifts. */
  public Optional<History> recentBatches() {
    return Optional.ofNullable(recent).map(RecentBatches::batches);
  }

  Optional<SymmetricDistribution> recentDistribution() {
    return Optional.ofNullable(recent).map(RecentBatches::distribution);
  }

  /** What to tell someone who takes a {@link Bootstrap}'s refits as the scenarios of a minimax. */
  public List<Warning> bootstrapScenarioWarnings() {
    return recent == null
        ? List.of()
        : List.of(
            new Warning(
                "bootstrap-hides-drift",
                "Each resample mixes batches from the whole history, so these scenarios hide its"
                    + " drift, and a bad period can be far worse than their worst case. Give"
                    + " --periods in place of --bootstrap."));
  }

  /**
   * Whether a {@link Bootstrap}'s interval can be trusted: enough batches hold a positive, and they
   * do not drift.
   */
  public boolean supportsBootstrap() {
    return resamples;
  }
}
