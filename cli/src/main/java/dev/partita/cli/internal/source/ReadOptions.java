package dev.partita.cli.internal.source;

import dev.partita.cli.internal.table.Dates;
import dev.partita.cli.internal.table.InputException;
import dev.partita.cli.internal.table.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how a file is read. */
public final class ReadOptions {
  /** Where batches come from. */
  public enum Batching {
    RECORDED,
    SEQUENTIAL
  }

  /** What a specimen is when its rows disagree. */
  public enum Disagreeing {
    ANY,
    ALL,
    DROP
  }

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      description = "The batch size to fit, and to cut rows by. Default: the median batch.")
  public @Nullable Integer batchSize;

  @Option(
      names = "--result-column",
      paramLabel = "NAME",
      description = "The column of results or Ct values.")
  @Nullable String resultColumn;

  @Option(
      names = "--batch-column",
      paramLabel = "NAME",
      description = "The column that names each specimen's batch, or none.")
  @Nullable String batchColumn;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description = "The column of run dates, or none.")
  @Nullable String dateColumn;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "The column of specimen ids, or none.")
  @Nullable String idColumn;

  @Option(
      names = "--cost-column",
      paramLabel = "NAME",
      description = "The one column of a cost table to use.")
  @Nullable String costColumn;

  @Option(
      names = "--ct-cutoff",
      paramLabel = "CT",
      description = "A Ct above 0 and up to this is positive.")
  @Nullable Double ctCutoff;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "The order of day and month.")
  Dates.@Nullable Order dateOrder;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  Numbers.@Nullable Mark decimal;

  @Option(
      names = "--batching",
      paramLabel = "recorded|sequential",
      description =
          "Keep the recorded batches (default), or order by time and cut by --batch-size.")
  Batching batching = Batching.RECORDED;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "With a row for each target, read only this target's rows.")
  @Nullable String target;

  @Option(
      names = "--disagreeing",
      paramLabel = "any|all|drop",
      description =
          "A specimen whose rows disagree is positive if any is, only if all are, or is left out.")
  @Nullable Disagreeing disagreeing;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet, by name or number.")
  @Nullable String sheet;

  public ReadOptions() {}

  /** Refuses the flags that only specimen rows can honour, so that none is ignored. */
  public void requireNoSpecimenFlags(String what) {
    if (resultColumn != null
        || batchColumn != null
        || ctCutoff != null
        || target != null
        || disagreeing != null
        || batching == Batching.SEQUENTIAL) {
      throw new InputException(
          "--result-column, --batch-column, --ct-cutoff, --target, --disagreeing and --batching"
              + " sequential are for specimen rows, not "
              + what);
    }
  }
}
