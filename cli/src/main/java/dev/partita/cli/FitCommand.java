package dev.partita.cli;

import dev.partita.analysis.Model;
import dev.partita.analysis.ModelScore;
import dev.partita.analysis.PoolResults;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.FitView;
import dev.partita.cli.internal.view.PoolFitView;
import dev.partita.history.History;
import dev.partita.io.DataFiles;
import dev.partita.io.internal.write.OutputKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description =
        "Fit a model of the positives in a batch, and compare the models with a constant"
            + " prevalence.",
    footer = {"", "Example:", "  partita fit examples/simulated-specimens.csv -o model.json"})
final class FitCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A history, in one file or several, or a saved model; - for standard input.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the --model as JSON, for any command to take as its source.")
  @Nullable Path output;

  @Mixin FitFlags fit;

  @Mixin OutputFlags outputs;

  FitCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    outputs.check(output, OutputKind.MODEL, paths);
    fit.prefersAdaptive = true;
    FittedSource fitted = fit.load(paths, fit.read.options(), terminal);
    if (fitted.pools().isPresent()) {
      return fitPools(fitted.pools().get(), fitted.model());
    }
    History history = fitted.history("fit");
    Model model = fitted.model();
    FitView view =
        new FitView(
            history,
            model,
            ModelScore.compare(
                history, Math.min(model.distribution().size(), history.largestSize()), fit.seed),
            fitted.evidence());
    if (output != null) {
      DataFiles.writeModel(output, model, history);
      terminal.notice("Saved the " + model.kind() + " model to " + output + ".");
    }
    print(view::json, view::document);
    return Exit.DONE;
  }

  private int fitPools(PoolResults pools, Model model) {
    if (output != null) {
      DataFiles.writePoolModel(output, model, pools);
      terminal.notice("Saved the " + model.kind() + " model to " + output + ".");
    }
    PoolFitView view = new PoolFitView(pools);
    print(view::json, view::document);
    return Exit.DONE;
  }
}
