package dev.partita.cli;

import dev.partita.analysis.ModelKind;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.write.HistoryFile;
import dev.partita.io.internal.write.OutputKind;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Write a seeded, simulated history from a prevalence, a saved model or a fit.",
    footer = {
      "",
      "Example:",
      "  partita simulate --prevalence 2%% --correlation 0.05 -n 40 --batches 60 -o simulated.csv"
    })
final class SimulateCommand extends Subcommand {
  enum Rows {
    BATCHES,
    SPECIMENS
  }

  @Option(
      names = {"-n", "--total"},
      paramLabel = "N",
      description = "Specimens in a batch. Default: the source's batch size.")
  @Nullable Integer total;

  @Option(names = "--batches", paramLabel = "N", description = "How many batches. Default: 100.")
  int batches = 100;

  @Option(
      names = "--correlation",
      paramLabel = "R",
      converter = Converters.Chance.class,
      description =
          "With --prevalence: beta-binomial batches with this correlation between results.")
  @Nullable Double correlation;

  @Option(
      names = "--rows",
      paramLabel = "batches|specimens",
      description = "What a row is. Default: batches.")
  Rows rows = Rows.BATCHES;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A .csv or .xlsx file. Default: CSV on standard output.")
  @Nullable Path output;

  @Mixin SourceFlags source;

  @Mixin OutputFlags outputs;

  SimulateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    refuse(source.prevalences.size() > 1, "simulate takes one prevalence");
    outputs.check(output, OutputKind.SIMULATED_HISTORY, source.paths);
    FittedSource fitted = source.load(terminal);
    SymmetricDistribution distribution = fitted.model().distribution();
    int size = total != null ? total : fitted.requireBatchSize("one");
    refuse(
        size > distribution.size() && !distribution.isExtendable(),
        "an empirical fit knows no batch larger than "
            + distribution.size()
            + "; use --model beta-binomial");
    History history =
        History.simulate(
            correlation == null
                ? distribution.resized(size)
                : SymmetricDistribution.correlated(size, distribution.prevalence(), correlation),
            batches,
            fitted.seed());
    ModelKind kind =
        correlation == null || correlation == 0 ? fitted.model().kind() : ModelKind.BETA_BINOMIAL;
    HistoryFile file =
        rows == Rows.BATCHES ? HistoryFile.byBatch(history) : HistoryFile.bySpecimen(history);
    if (output != null) {
      file.write(output);
    } else if (!json) {
      file.write(terminal.out);
    }
    terminal.notice(
        String.format(
            "Simulated %s of %s with %s, from the %s model and seed %s%s",
            Text.count(history.batches(), "batch"),
            size,
            Text.count(history.positives(), "positive"),
            kind,
            fitted.seed(),
            output == null ? "." : ", in " + output + "."));
    if (json) {
      terminal.print(
          Json.pretty(
              Json.object("simulated", true)
                  .with("model", kind)
                  .with("seed", fitted.seed())
                  .with("batches", history.batches())
                  .with("specimens", history.specimens())
                  .with("positives", history.positives())
                  .with("file", output == null ? null : output.toString())
                  .with(
                      "results",
                      output == null
                          ? IntStream.range(0, history.batches())
                              .mapToObj(batch -> HistoryFile.results(history, batch))
                              .toList()
                          : null)));
    }
    return Exit.DONE;
  }
}
