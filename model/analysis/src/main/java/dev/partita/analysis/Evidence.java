package dev.partita.analysis;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** How far a lab's data can carry a fit. Immutable. */
public final class Evidence {
  /** With fewer, a fit that takes its estimates for the truth gives poor plans. */
  private static final int ENOUGH_POSITIVES = 15;

  /**
   * With positives in fewer batches, one outbreak can decide a fit, and a bootstrap's interval is
   * too narrow.
   */
  private static final int ENOUGH_POSITIVE_BATCHES = 15;

  private static final double MANY_LEFT_OUT = 0.2;

  /** A steady prevalence is ruled out below this chance, as it is by the test for {@link Drift}. */
  private static final double UNLIKELY = 0.01;

  private static final Evidence NONE = new Evidence(List.of(), () -> false, 0);

  private final List<Warning> warnings;

  /** The adaptive model needs the test for drift only beside a bootstrap. */
  private final BooleanSupplier drifts;

  private final int positiveBatches;

  private Evidence(List<Warning> warnings, BooleanSupplier drifts, int positiveBatches) {
    this.warnings = List.copyOf(warnings);
    this.drifts = drifts;
    this.positiveBatches = positiveBatches;
  }

  /** For a distribution that was given, and not fitted. */
  public static Evidence none() {
    return NONE;
  }

  /**
   * For a fit of this kind and batch size. The adaptive model allows for few positives and for
   * drift, so it gets no warning.
   */
  public static Evidence of(History history, ModelKind kind, int size) {
    if (kind == ModelKind.ADAPTIVE) {
      return new Evidence(
          List.of(), () -> Drift.in(history).isPresent(), history.positiveBatches());
    }
    List<Warning> warnings = new ArrayList<>();
    Optional<Drift> drift = Drift.in(history);
    if (hasFewPositives(history)) {
      warnings.add(
          new Warning(
              "few-positives",
              String.format(
                  "With %s among %s, the data are too few for the %s model, and --model adaptive"
                      + " allows for that.",
                  Text.count(history.positives(), "positive"),
                  Text.count(history.specimens(), "specimen"),
                  kind)));
    } else if (drift.isPresent()) {
      warnings.add(
          drift
              .get()
              .warning(
                  history,
                  "and --model adaptive follows it where the " + kind + " model does not"));
    }
    if (kind == ModelKind.EMPIRICAL && areMany(history.batchesBelow(size), history.batches())) {
      warnings.add(leftOut(history, size));
    }
    return new Evidence(warnings, drift::isPresent, history.positiveBatches());
  }

  /**
   * For a model and the batches that it was fitted to. A saved adaptive model remembers a drift
   * that its histogram cannot show.
   */
  public static Evidence of(History history, Model model) {
    Evidence own = of(history, model.kind(), model.distribution().size());
    boolean changed =
        !history.isChronological()
            && model.forecast().filter(fit -> fit.steadyChance() < UNLIKELY).isPresent();
    return new Evidence(own.warnings, () -> changed || own.drifts(), own.positiveBatches);
  }

  /** For the prevalence that the results of whole pools give. */
  public static Evidence of(PoolResults pools) {
    return pools.positivePools() >= ENOUGH_POSITIVES
        ? NONE
        : new Evidence(
            List.of(
                new Warning(
                    "few-positives",
                    String.format(
                        "With %s among %s, the prevalence is uncertain, and may be %s or more.",
                        Text.count(pools.positivePools(), "positive"),
                        Text.count(pools.pools(), "pool"),
                        Text.percent(pools.prevalenceInterval().high())))),
            () -> false,
            0);
  }

  static boolean hasFewPositives(History history) {
    return history.positives() < ENOUGH_POSITIVES;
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
                + " adaptive keeps all.",
            size,
            Text.fixed(history.batchesBelow(size), 0),
            Text.fixed(history.batches(), 0),
            sizes[sizes.length / 10]));
  }

  /** None for ample, steady data. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Whether the prevalence has changed by more than chance. */
  public boolean drifts() {
    return drifts.getAsBoolean();
  }

  /** What to tell someone who takes a {@link Bootstrap}'s refits as the scenarios of a minimax. */
  public List<Warning> bootstrapScenarioWarnings() {
    return !drifts()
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
    return !drifts() && positiveBatches >= ENOUGH_POSITIVE_BATCHES;
  }
}
