package dev.partita.cli;

import dev.partita.analysis.AdaptiveFit;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Model;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Periods;
import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.view.FittedModel;
import dev.partita.cli.internal.view.PoolFitView;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.Flag;
import dev.partita.io.source.Groups;
import dev.partita.io.source.SizeUnit;
import dev.partita.io.source.Source;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a command works on: a source with the window and the fit applied. */
final class FittedSource {
  private final Optional<Source> source;
  private final List<Double> prevalences;
  private final FitFlags flags;
  private final Consumer<String> notices;
  private @Nullable History history;
  private @Nullable Model model;

  FittedSource(
      @Nullable Source source, List<Double> prevalences, FitFlags flags, Consumer<String> notices) {
    this.source = Optional.ofNullable(source);
    this.prevalences = prevalences;
    this.flags = flags;
    this.notices = notices;
    history = this.source.flatMap(Source::history).orElse(null);
    if (flags.window != null) {
      refusePools("--window");
    }
    if (flags.model != null && flags.model != ModelKind.IID) {
      refusePools("--model " + flags.model);
    }
    Subcommand.refuse(
        history == null && flags.window != null, "--window needs a history of batches");
    Subcommand.refuse(
        costs().isPresent() && (flags.model != null || flags.read.get(Flag.BATCH_SIZE) != null),
        "--model and --batch-size are for histories, and this source gives costs; -n sets the"
            + " total");
    if (history != null && flags.window != null) {
      history = history.latest(flags.window);
      notices.accept("Using the latest " + Text.count(history.batches(), "batch") + ".");
    }
  }

  static FittedSource of(List<Double> prevalences, FitFlags flags) {
    Subcommand.refuse(
        flags.model != null && flags.model != ModelKind.IID,
        "--prevalence gives the iid model; any other --model needs a history");
    Optional<Flag<?>> stray = flags.read.needingASource();
    if (stray.isPresent()) {
      throw new IllegalArgumentException(
          stray.get()
              + " is for a file of items, for specimen rows or for other files, not --prevalence");
    }
    return new FittedSource(null, prevalences, flags, notice -> {});
  }

  /** The model, with the data behind it. */
  FittedModel shown() {
    return new FittedModel(model(), Optional.ofNullable(history), pools());
  }

  Optional<PoolResults> pools() {
    return source.flatMap(Source::pools);
  }

  private void refusePools(String purpose) {
    Subcommand.refuse(
        pools().isPresent(),
        purpose
            + " needs the number of positives in each batch. The results of whole pools do not show"
            + " how many were positive in each, so they give only the prevalence of the iid model");
  }

  Optional<CostTable> costs() {
    return source.flatMap(Source::costs);
  }

  SizeUnit unit() {
    return costs().map(CostTable::unit).orElse(SizeUnit.WHOLE);
  }

  Optional<Groups> groups() {
    return source
        .flatMap(Source::groups)
        .map(all -> new Groups(all.names(), latest(all.history())));
  }

  private GroupedHistory latest(GroupedHistory all) {
    int first = flags.window == null ? 0 : Math.max(0, all.batches() - flags.window);
    return first == 0 ? all : all.select(IntStream.range(first, all.batches()).toArray());
  }

  private Optional<Model> saved() {
    return source.flatMap(Source::model);
  }

  long seed() {
    return flags.seed;
  }

  boolean hasHistory() {
    return history != null;
  }

  History history(String purpose) {
    refusePools(purpose);
    if (history == null) {
      throw new IllegalArgumentException(purpose + " needs a history of batches, or a saved model");
    }
    return history;
  }

  /** The size of a batch, if anything gives one. */
  OptionalInt batchSize() {
    Integer given = flags.read.get(Flag.BATCH_SIZE);
    if (given != null) {
      return OptionalInt.of(given);
    }
    return saved().isPresent() && pools().isEmpty()
        ? OptionalInt.of(saved().get().distribution().size())
        : history == null ? OptionalInt.empty() : OptionalInt.of(history.typicalSize());
  }

  /** The same, where the user must otherwise be told to give {@code wanted} with -n. */
  int requireBatchSize(String wanted) {
    return batchSize()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    (pools().isPresent() ? "pool results have" : "--prevalence has")
                        + " no batch size; give "
                        + wanted
                        + " with -n"));
  }

  /** The fitted or saved model; for several prevalences, the first. */
  Model model() {
    if (model == null) {
      Subcommand.refuse(
          costs().isPresent(),
          "this command needs results or a prevalence, and the source gives costs; use solve");
      int size = batchSize().orElse(1);
      model =
          history != null
              ? fit(history, size)
              : pools()
                  .map(pools -> pools.model(size))
                  .orElseGet(() -> atPrevalence(prevalences.get(0)));
    }
    return model;
  }

  private Model atPrevalence(double prevalence) {
    return Model.parametric(ModelKind.IID, batchSize().orElse(1), Map.of("prevalence", prevalence));
  }

  private Model fit(History batches, int size) {
    ModelKind kind =
        flags.model != null
            ? flags.model
            : saved()
                .map(Model::kind)
                .orElse(
                    flags.prefersAdaptive ? ModelKind.defaultFor(batches) : ModelKind.EMPIRICAL);
    Optional<Model> same =
        saved().filter(kept -> kept.kind() == kind && kept.distribution().size() == size);
    if (same.isPresent()) {
      return same.get();
    }
    // The file's histogram has lost the order of the batches, so its forecast is not made again.
    Optional<AdaptiveFit> forecast =
        saved().flatMap(Model::forecast).filter(any -> kind == ModelKind.ADAPTIVE);
    Model fitted =
        forecast.map(kept -> Model.adaptive(kept, size)).orElseGet(() -> kind.fit(batches, size));
    if (kind == ModelKind.EMPIRICAL && batches.batchesBelow(size) > 0) {
      notices.accept(
          String.format(
              "The empirical fit is for batches of %s, and leaves out %s.",
              size, Text.count(batches.batchesBelow(size), "smaller batch")));
    }
    return fitted;
  }

  /** How far the data carry the model. */
  Evidence evidence() {
    return history != null
        ? Evidence.of(history, model())
        : pools().map(Evidence::of).orElseGet(Evidence::none);
  }

  /** One distribution for each prevalence given. */
  Map<String, SymmetricDistribution> prevalenceScenarios() {
    Map<String, SymmetricDistribution> distributions = new LinkedHashMap<>();
    for (double prevalence : prevalences) {
      BigDecimal percent = BigDecimal.valueOf(prevalence).movePointRight(2).stripTrailingZeros();
      distributions.put(
          "prevalence " + percent.toPlainString() + "%", atPrevalence(prevalence).distribution());
    }
    return distributions;
  }

  Map<String, SymmetricDistribution> periods(int count) {
    return Periods.fits(history("--periods"), model().kind(), model().distribution().size(), count);
  }

  List<SymmetricDistribution> refits(int resamples) {
    return Bootstrap.refits(
        history("--bootstrap"),
        model().kind(),
        model().distribution().size(),
        resamples,
        flags.seed);
  }

  /** Warns when a total is beyond what the fit has seen. */
  SymmetricDistribution distributionFor(long total) {
    SymmetricDistribution distribution = model().distribution();
    pools()
        .ifPresent(
            pools -> notices.accept(PoolFitView.estimate(pools) + " " + PoolFitView.limits(pools)));
    if (total > distribution.size() && !distribution.isExtendable()) {
      notices.accept(
          "The empirical fit knows no pool larger than its batches of "
              + distribution.size()
              + ", so no pool is larger; --model adaptive extends to any size.");
    }
    return distribution;
  }
}
