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
      arity = "0..*",
      paramLabel = "SOURCE",
      description =
          "A history in one file or several, or a saved model; in solve, compare and export, also a"
              + " cost table, problem file or knapsack. - is standard input.")
  List<String> paths = new ArrayList<>();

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

  /** The first file, if there is one. */
  @Nullable String path() {
    return paths.isEmpty() ? null : paths.get(0);
  }

  FittedSource load(ReadOptions options, Terminal terminal) {
    Subcommand.refuse(paths.isEmpty() && prevalences.isEmpty(), "give a file or --prevalence");
    return paths.isEmpty() ? FittedSource.of(prevalences, fit) : fit.load(paths, options, terminal);
  }

  FittedSource load(Terminal terminal) {
    return load(fit.read.options(), terminal);
  }
}
