package dev.partita.cli;

import dev.partita.analysis.HoldOut;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.FoldTable;
import dev.partita.cli.internal.view.Provenance;
import dev.partita.cli.internal.view.ValidateJson;
import dev.partita.cli.internal.view.ValidateView;
import dev.partita.cli.internal.view.Validated;
import dev.partita.history.History;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.source.Flag;
import dev.partita.io.source.TimeOrder;
import dev.partita.pooling.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
      "  partita validate examples/simulated-specimens.csv --current 5 --rolling 10,20 --step 5 -o"
          + " folds.csv"
    })
final class ValidateCommand extends Subcommand {
  private static final int FOLDS = 5;

  /** Positives times shuffles that take about a minute. */
  private static final double SLOW_SHUFFLES = 1e9;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A history, in one file or several, or a saved model; - for standard input.")
  List<String> paths = new ArrayList<>();

  @Mixin CurrentFlags current;

  @Mixin CapacityFlag capacity;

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
      split = ",",
      hideParamSyntax = true,
      description =
          "Refit on the last W batches before each step. Several, as 25,50,100, are compared.")
  List<Integer> rolling = new ArrayList<>();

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
      names = {"-o", "--output"},
      paramLabel = "FOLDS.csv",
      description = "Write a row for each strategy and fold or refit: .csv or .xlsx.")
  @Nullable Path output;

  @Mixin ReportFlag report;

  @Option(
      names = {"--dilution", "--miss-cost", "--min-sensitivity"},
      hidden = true)
  List<String> misses = new ArrayList<>();

  @Mixin RuleFlags rules;
  @Mixin FitFlags fit;
  @Mixin BackendFlags backend;

  @Mixin OutputFlags outputs;

  ValidateCommand(Terminal terminal) {
    super(terminal);
  }

  private void checkFlags() {
    report.checkBeside(output);
    outputs.check(output, OutputKind.FOLDS, paths);
    outputs.check(report.file, OutputKind.VALIDATION_PAGE, paths);
  }

  @Override
  int run() {
    checkFlags();
    Planner planner = rules.applyTo(backend.planner(), terminal);
    var setting =
        new Validated.Setting(
            shuffles, capacity.tests(), planner.protocol(), current.protocol(planner));
    History history =
        fit.load(paths, fit.read.options().withTimeOrder(TimeOrder.NEEDED), terminal)
            .history("validate");
    if ((double) history.positives() * shuffles > SLOW_SHUFFLES) {
      terminal.notice(
          "Shuffling "
              + Text.count(history.positives(), "positive")
              + " so often takes minutes; --shuffles 0 skips that.");
    }
    Validation validation = heldOut(validation(history, planner), history);
    Validation.Result result = validation.run();
    Map<Strategy, OptionalDouble> overCapacity = new EnumMap<>(Strategy.class);
    result
        .scores()
        .forEach(
            score ->
                overCapacity.put(
                    score.strategy(), validation.observedOverCapacity(score.strategy())));
    JsonObject checks = backend.checks();
    Optional<Verdict> verdict = validation.verdict();
    if (checks != null) {
      checks.put("withVerdict", backend.checks());
    }
    Planner aside = rules.applyTo(backend.sidePlanner());
    show(
        new Validated(
            validation.history(),
            result,
            verdict,
            validation.runs(),
            validation.windows(),
            overCapacity,
            validation.warnings(),
            setting),
        checks,
        aside);
    return Exit.DONE;
  }

  private void show(Validated found, @Nullable JsonObject checks, Planner aside) {
    ValidateView view = new ValidateView(found);
    // It reads every input again, so it is made only for the outputs that have it.
    Optional<Provenance> provenance =
        json || report.file != null
            ? Optional.of(
                provenance(
                    fit.seed, Stream.concat(paths.stream(), backend.solve.plugins.jars.stream())))
            : Optional.empty();
    if (output != null) {
      long rows = new FoldTable(found.history(), found.runs()).write(output);
      terminal.notice("Wrote " + Text.count(rows, "row") + " to " + output + ".");
    }
    report.write(
        "Pooling strategies on " + ReadFlags.name(paths),
        () -> provenance.orElseThrow().addTo(view.page(aside)),
        terminal);
    backend.reportChecks(terminal);
    print(
        () ->
            new ValidateJson(found)
                .json(checks)
                .with("provenance", provenance.map(Provenance::json)),
        view::document);
  }

  private Validation validation(History history, Planner planner) {
    Validation validation =
        Validation.of(history, planner).withShuffles(shuffles).withSeed(fit.seed);
    validation = current.size == null ? validation : validation.withCurrent(current.size);
    validation =
        current.protocol == null ? validation : validation.withCurrentProtocol(current.protocol);
    validation = capacity.tests == null ? validation : validation.withCapacity(capacity.tests);
    Integer size = fit.read.get(Flag.BATCH_SIZE);
    return size == null ? validation : validation.withBatchSize(size);
  }

  private Validation heldOut(Validation validation, History history) {
    if (!rolling.isEmpty()) {
      return validation.withWindows(rolling, step == null ? 1 : step);
    }
    if (train != null) {
      return validation.withHoldOut(HoldOut.train(train));
    }
    if (folds == null && history.batches() < FOLDS) {
      refuse(
          output != null,
          "-o writes the folds, and the history has too few batches for "
              + FOLDS
              + "; give a smaller --folds");
      return validation;
    }
    return validation.withHoldOut(HoldOut.folds(folds == null ? FOLDS : folds));
  }
}
