package dev.partita.cli;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.Batching;
import dev.partita.io.source.Counts;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.DecimalMark;
import dev.partita.io.source.Disagreeing;
import dev.partita.io.source.Inspection;
import dev.partita.io.source.ItemOrder;
import dev.partita.io.source.Source;
import dev.partita.io.source.SpecimenList;
import dev.partita.io.source.TimeOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags that settle how a file is read. */
final class ReadFlags {
  /** The name that stands for standard input. */
  private static final String DASH = "-";

  private static final String STANDARD_INPUT = "standard input";

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      description = "The batch size to fit, and to cut rows by. Default: the median batch.")
  @Nullable Integer batchSize;

  @ArgGroup(validate = false)
  ColumnFlags columns = new ColumnFlags();

  @Option(
      names = "--name-column",
      paramLabel = "NAME",
      description = "The name of each item in a cost table.")
  @Nullable String nameColumn;

  @Option(
      names = "--max-count",
      paramLabel = "N|inf",
      converter = Converters.Stock.class,
      description = "The stock of every item that has none of its own. 1 makes a 0/1 knapsack.")
  @Nullable Long maxCount;

  @Option(
      names = "--item-order",
      paramLabel = "ORDER",
      description =
          "The columns of a knapsack file with no header: weight-profit or profit-weight.")
  @Nullable ItemOrder itemOrder;

  @Option(
      names = "--ct-cutoff",
      paramLabel = "CT",
      description = "A Ct above 0 and up to this is positive.")
  @Nullable Double ctCutoff;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "The order of day and month.")
  @Nullable DateOrder dateOrder;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--batching",
      paramLabel = "recorded|sequential",
      description =
          "Keep the recorded batches (default), or order by time and cut by --batch-size.")
  @Nullable Batching batching;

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

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.CodePage.class,
      description =
          "The code page, as windows-1251 or Shift_JIS. Default: Unicode, or Windows-1252.")
  @Nullable Charset encoding;

  @Option(
      names = "--section",
      paramLabel = "NAME",
      description = "The section of a file with several, such as Results, by name or number.")
  @Nullable String section;

  @Option(
      names = "--counts",
      paramLabel = "separate|running",
      description = "Whether batch counts are each row's own, or running totals.")
  @Nullable Counts counts;

  @Option(
      names = "--controls",
      paramLabel = "REGEX|none",
      description = "Found in the id or type of each control well, in place of the usual names.")
  @Nullable String controls;

  @Option(
      names = "--positive",
      paramLabel = "WORDS",
      split = ",",
      hideParamSyntax = true,
      description = "More words for a positive, separated by commas.")
  List<String> positive = new ArrayList<>();

  @Option(
      names = "--negative",
      paramLabel = "WORDS",
      split = ",",
      hideParamSyntax = true,
      description = "More words for a negative, separated by commas.")
  List<String> negative = new ArrayList<>();

  @Option(
      names = "--skip",
      paramLabel = "WORDS",
      split = ",",
      hideParamSyntax = true,
      description = "More words for a result to leave out, separated by commas.")
  List<String> skip = new ArrayList<>();

  private boolean shared;

  /** From now on a flag that the source has no use for may be meant for the dilution. */
  void shareWithDilution() {
    shared = true;
  }

  /** The flags that hold for any of a lab's files. */
  ReadOptions ofTheLab() {
    return withTheLabs(ReadOptions.defaults().sharedWithAnotherFile());
  }

  private ReadOptions withTheLabs(ReadOptions given) {
    ReadOptions options = ctCutoff == null ? given : given.withCtCutoff(ctCutoff);
    options = target == null ? options : options.withTarget(target);
    options = decimal == null ? options : options.withDecimal(decimal);
    return encoding == null ? options : options.withEncoding(encoding);
  }

  ReadOptions options() {
    ReadOptions options = ReadOptions.defaults().withTimeOrder(TimeOrder.OPTIONAL);
    options = batchSize == null ? options : options.withBatchSize(batchSize);
    options = columns.applyTo(options);
    options = nameColumn == null ? options : options.withNameColumn(nameColumn);
    options = maxCount == null ? options : options.withMaxCount(maxCount);
    options = itemOrder == null ? options : options.withItemOrder(itemOrder);

    options = withTheLabs(shared ? options.sharedWithAnotherFile() : options);
    options = dateOrder == null ? options : options.withDateOrder(dateOrder);
    options = batching == null ? options : options.withBatching(batching);
    options = disagreeing == null ? options : options.withDisagreeing(disagreeing);
    options = sheet == null ? options : options.withSheet(sheet);

    options = section == null ? options : options.withSection(section);
    options = counts == null ? options : options.withCounts(counts);
    options = controls == null ? options : options.withControls(controls);
    return options.withPositive(positive).withNegative(negative).withSkip(skip);
  }

  /** Whether any flag is given that can only be about a file of items. */
  boolean describeItems() {
    return nameColumn != null || maxCount != null || itemOrder != null;
  }

  /** Whether any flag is given that can only be about a file of results. */
  boolean describeResults() {
    return batching == Batching.SEQUENTIAL
        || (!shared
            && (columns.describeResults()
                || Stream.of(ctCutoff, target, disagreeing, section, counts, controls)
                    .anyMatch(Objects::nonNull)
                || Stream.of(positive, negative, skip).anyMatch(words -> !words.isEmpty())));
  }

  /** A file's name without its folders, which a page that is passed on should not show. */
  static String name(String path) {
    Path name = Path.of(path).getFileName();
    return path.equals(DASH) ? STANDARD_INPUT : name == null ? path : name.toString();
  }

  /** The same for one file or several, as in "week1.csv and 3 more files". */
  static String name(List<String> paths) {
    return name(paths.get(0))
        + (paths.size() > 1 ? " and " + Text.count(paths.size() - 1, "more file") : "");
  }

  static Inspection inspect(String path, ReadOptions options, Terminal terminal) {
    return path.equals(DASH)
        ? DataFiles.inspect(terminal.in(), STANDARD_INPUT, options)
        : DataFiles.inspect(Path.of(path), options);
  }

  /** Reads a source, and tells the user what was read. */
  static Source source(List<String> paths, ReadOptions options, Terminal terminal) {
    Subcommand.refuse(
        paths.size() > 1 && paths.contains(DASH), "standard input cannot be one of several files");
    Source source =
        paths.contains(DASH)
            ? DataFiles.read(terminal.in(), STANDARD_INPUT, options)
            : DataFiles.readAll(paths.stream().map(Path::of).toList(), options);
    source.notices().forEach(terminal::notice);
    return source;
  }

  /** Reads a list of specimens, and tells the user what was read. */
  static SpecimenList specimens(String path, ReadOptions options, Terminal terminal) {
    SpecimenList list =
        path.equals(DASH)
            ? DataFiles.readSpecimens(terminal.in(), STANDARD_INPUT, options)
            : DataFiles.readSpecimens(Path.of(path), options);
    list.notices().forEach(terminal::notice);
    return list;
  }
}
