package dev.partita.cli;

import dev.partita.analysis.ModelKind;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.TimeOrder;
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

  @CommandLine.Mixin ReadFlags read;

  FittedSource load(List<String> paths, ReadOptions options, Terminal terminal) {
    ReadOptions ordered = window == null ? options : options.withTimeOrder(TimeOrder.NEEDED);
    return new FittedSource(
        ReadFlags.source(paths, ordered, terminal), List.of(), this, terminal::notice);
  }
}
