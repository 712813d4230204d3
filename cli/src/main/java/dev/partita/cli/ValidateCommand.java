package dev.partita.cli;

import dev.partita.analysis.Advice;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.HoldOut;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.Provenance;
import dev.partita.cli.internal.view.ValidateView;
import dev.partita.history.History;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.io.source.TimeOrder;
import dev.partita.pooling.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "validate",
    description = {
      "Replay and cross-validate pooling strategies on a history.",
      "Without --train, --folds or --rolling, five folds are held out in turn.",
      "The verdict comes from fits that saw only earlier batches, wherever the batches have an"
          + " order."
    },
    footer = {
      "",
      "Example:",
      "  partita validate examples/simulated-specimens.csv --current 5 --rolling 20 --step 5"
    })
final class ValidateCommand extends Subcommand {
  private static final int FOLDS = 5;

  /** Positives times shuffles that take about a minute. */
  private static final double SLOW_SHUFFLES = 1e9;

  @Parameters(
      paramLabel = "FILE",
      description = "A history or a saved model; - for standard input.")
  String path = "";

  @Mixin CurrentFlags current;

  @Option(
      names = "--train",
      paramLabel = "N",
      description = "Fit on the first N batches and score on the rest.")
  @Nullable Integer train;

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = "Hold out each of K stretches in turn.")
  @Nullable Integer folds;

  @Option(
      names = "--rolling",
      paramLabel = "W",
      description = "Refit on the last W batches before each step.")
  @Nullable Integer rolling;

  @Option(
      names = "--step",
      paramLabel = "S",
      description = "Batches between rolling refits. Default: 1.")
  @Nullable Integer step;

  @Option(
      names = "--shuffles",
      paramLabel = "N",
      description = "Random orders to replay. Default: 10000.")
  int shuffles = 10_000;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts.")
  @Nullable Path report;

  @Option(
      names = {"--dilution", "--miss-cost", "--min-sensitivity"},
      hidden = true)
  List<String> misses = new ArrayList<>();

  @Mixin RuleFlags rules;
  @Mixin FitFlags fit;
  @Mixin BackendFlags backend;

  ValidateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    refuse(
        Stream.of(train, folds, rolling).filter(Objects::nonNull).count() > 1,
        "give only one of --train, --folds and --rolling");
    refuse(step != null && rolling == null, "--step needs --rolling");
    refuse(fit.model != null, "validate scores every model, so it takes no --model");
    refuse(
        !misses.isEmpty(),
        "validate counts tests on results that show no misses, so it takes no --dilution,"
            + " --miss-cost or --min-sensitivity; plan does");
    current.check();
    WholeFile.check(report, path);
    Planner planner = rules.applyTo(backend.planner(), terminal);
    FittedSource fitted =
        fit.load(path, fit.read.options().withTimeOrder(TimeOrder.NEEDED), terminal);
    History history = fitted.history("validate");
    Optional<HoldOut> holdOut = holdOut(history);
    if ((double) history.positives() * shuffles > SLOW_SHUFFLES) {
      terminal.notice(
          "Shuffling "
              + Text.count(history.positives(), "positive")
              + " so often takes minutes; --shuffles 0 skips that.");
    }
    Validation validation = validation(history, planner, holdOut);
    Validation.Result result = validation.run();
    JsonObject checks = backend.checks();
    Optional<Verdict> verdict = validation.verdict();
    if (checks != null) {
      checks.put("withVerdict", backend.checks());
    }
    Planner aside = rules.applyTo(backend.sidePlanner());
    List<Warning> warnings = warnings(history, aside);
    ValidateView.Setting setting =
        new ValidateView.Setting(
            holdOut, heldOutBy(holdOut), shuffles, planner.protocol(), current.protocol(planner));
    ValidateView view = new ValidateView(history, result, verdict, warnings, setting);
    Supplier<Provenance> provenance =
        () ->
            provenance(
                fit.seed, Stream.concat(Stream.of(path), backend.solve.plugins.jars.stream()));
    if (report != null) {
      Page.write(
          report,
          "Pooling strategies on " + ReadFlags.name(path),
          provenance.get().addTo(view.page(aside)));
      terminal.notice("Wrote " + report + ".");
    }
    backend.reportChecks(terminal);
    print(() -> view.json(checks).with("provenance", provenance.get().json()), view::document);
    return Exit.DONE;
  }

  private Validation validation(History history, Planner planner, Optional<HoldOut> holdOut) {
    Validation validation =
        Validation.of(history, planner).withShuffles(shuffles).withSeed(fit.seed);
    validation = current.size == null ? validation : validation.withCurrent(current.size);
    validation =
        current.protocol == null ? validation : validation.withCurrentProtocol(current.protocol);
    validation =
        fit.read.batchSize == null ? validation : validation.withBatchSize(fit.read.batchSize);
    return holdOut.map(validation::withHoldOut).orElse(validation);
  }

  /** Those of the symmetric strategy's plan, which has the most to go wrong. */
  private List<Warning> warnings(History history, Planner planner) {
    int size = fit.read.batchSize == null ? history.typicalSize() : fit.read.batchSize;
    return Advice.of(
            planner.plan(history.fitEmpirical(size), size),
            Evidence.of(history, ModelKind.EMPIRICAL, size),
            planner)
        .warnings();
  }

  private String heldOutBy(Optional<HoldOut> holdOut) {
    return rolling == null
        ? holdOut.map(way -> "by " + way).orElse("")
        : String.format(
            "scored %s at a time by a fit to the %s before them", step == null ? 1 : step, rolling);
  }

  private Optional<HoldOut> holdOut(History history) {
    if (rolling != null) {
      return Optional.of(HoldOut.rolling(rolling, step == null ? 1 : step));
    }
    if (train != null) {
      return Optional.of(HoldOut.train(train));
    }
    return folds == null && history.batches() < FOLDS
        ? Optional.empty()
        : Optional.of(HoldOut.folds(folds == null ? FOLDS : folds));
  }
}
