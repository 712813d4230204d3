package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A file or a prevalence, and how to read and fit it. */
final class SourceFlags {
  @Parameters(
      arity = "0..1",
      paramLabel = "SOURCE",
      description =
          "A history, cost table, problem file, saved model or knapsack; - for standard input.")
  @Nullable String path;

  @Option(
      names = "--prevalence",
      paramLabel = "P",
      split = ",",
      hideParamSyntax = true,
      converter = Converters.Chance.class,
      description =
          "In place of a file: independent specimens, as 0.02 or 2%%. Several, as a,b,c, with"
              + " --robust.")
  List<Double> prevalences = new ArrayList<>();

  @Mixin FitFlags fit;

  FittedSource load(ReadOptions options, Terminal terminal) {
    Subcommand.refuse(
        (path == null) == prevalences.isEmpty(),
        path == null ? "give a file or --prevalence" : "give a file or --prevalence, not both");

    return path == null ? FittedSource.of(prevalences, fit) : fit.load(path, options, terminal);
  }

  FittedSource load(Terminal terminal) {
    return load(fit.read.options(), terminal);
  }
}
