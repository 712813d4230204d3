package dev.partita.cli;

import dev.partita.analysis.ModelKind;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.source.ReadOptions;
import dev.partita.cli.internal.source.Request;
import dev.partita.cli.internal.source.Sources;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How to read a file and fit a distribution to it. */
final class FitFlags {
  @Option(
      names = "--model",
      paramLabel = "empirical|iid|beta-binomial",
      description = "The distribution to fit. Default: empirical.")
  @Nullable ModelKind model;

  @Option(names = "--window", paramLabel = "N", description = "Use only the latest N batches.")
  @Nullable Integer window;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of anything random. Default: 1.")
  long seed = 1;

  @CommandLine.ArgGroup(validate = false, order = 2, heading = "%nReading files:%n")
  ReadOptions read = new ReadOptions();

  Subject load(String path, Terminal terminal, boolean needsOrder, @Nullable String groupColumn) {
    return new Subject(
        Sources.read(
            path,
            terminal.in,
            new Request(read, needsOrder || window != null, groupColumn, terminal::notice)),
        List.of(),
        this,
        terminal::notice);
  }
}
