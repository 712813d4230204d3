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
      paramLabel = "NAME",
      description =
          "adaptive, empirical, iid or beta-binomial. Default: adaptive in fit and plan; empirical"
              + " elsewhere, and for a histogram of one batch size with positives in 100 or more"
              + " batches.")
  @Nullable ModelKind model;

  @Option(names = "--window", paramLabel = "N", description = "Use only the latest N batches.")
  @Nullable Integer window;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of anything random. Default: 1.")
  long seed = 1;

  @CommandLine.Mixin ReadFlags read;

  /** Whether the command's own default is the adaptive model, as it is where a lab is advised. */
  boolean prefersAdaptive;

  FittedSource load(List<String> paths, ReadOptions options, Terminal terminal) {
    boolean isAdaptive = model == null ? prefersAdaptive : model == ModelKind.ADAPTIVE;
    ReadOptions ordered =
        window != null || isAdaptive ? options.withTimeOrder(TimeOrder.NEEDED) : options;
    return new FittedSource(
        ReadFlags.source(paths, ordered, terminal), List.of(), this, terminal::notice);
  }
}
