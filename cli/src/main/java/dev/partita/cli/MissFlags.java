package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.DataFiles;
import dev.partita.io.source.DilutionSource;
import dev.partita.io.source.InputException;
import dev.partita.pooling.Dilution;
import dev.partita.pooling.Planner;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Missed positives: what dilution causes, and what they are worth. */
final class MissFlags {
  /** The flags that a refusal may ask for, and that would not reach the dilution's file. */
  private static final Pattern SOURCES_OWN =
      Pattern.compile("--(?:[a-z-]+-column|positive|controls|sheet|section)");

  @Option(
      names = "--dilution",
      paramLabel = "FILE",
      description =
          "Sensitivity by pool size: a table of size,sensitivity, or the Ct values of unpooled"
              + " positives with --ct-cutoff.")
  @Nullable String file;

  @Option(
      names = "--miss-cost",
      paramLabel = "TESTS",
      converter = Converters.Amount.class,
      description = "The tests that one missed positive is worth.")
  @Nullable Double missCost;

  @Option(
      names = "--min-sensitivity",
      paramLabel = "P",
      converter = Converters.Chance.class,
      description = "In plan: the least share of positives to find.")
  @Nullable Double minSensitivity;

  private @Nullable Dilution dilution;

  boolean areGiven() {
    return file != null || missCost != null || minSensitivity != null;
  }

  /**
   * Reads the dilution, before the source. All reading flags are for it if there is no source file,
   * or if that is the same file. Otherwise it shares only those that describe the lab and not a
   * file.
   */
  void read(ReadFlags flags, @Nullable String source, Terminal terminal) {
    if (file == null) {
      return;
    }
    Path path = Path.of(file);
    boolean own = source == null || Subcommand.isSamePath(path, Path.of(source));
    DilutionSource read;
    try {
      read = DataFiles.readDilution(path, own ? flags.options() : flags.ofTheLab());
    } catch (InputException e) {
      throw own || !SOURCES_OWN.matcher(String.valueOf(e.getMessage())).find()
          ? e
          : new InputException(
              e.getMessage()
                  + ". Here such flags go to the source, so edit this file in their place");
    }
    read.notices().forEach(terminal::notice);
    dilution = read.dilution();
    flags.shareWithAnotherFile();
  }

  Planner applyTo(Planner planner) {
    Subcommand.refuse(
        areGiven() && file == null && planner.assay().sensitivity() == 1,
        "--miss-cost and --min-sensitivity need --dilution or --sensitivity, as a perfect assay"
            + " misses nothing");
    return (dilution == null ? planner : planner.withDilution(dilution))
        .withMissCost(missCost == null ? 0 : missCost)
        .withMinSensitivity(minSensitivity == null ? 0 : minSensitivity);
  }
}
