package dev.partita.io;

import dev.partita.analysis.Model;
import dev.partita.analysis.PoolResults;
import dev.partita.history.History;
import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.io.internal.read.DilutionFile;
import dev.partita.io.internal.read.ListedSpecimens;
import dev.partita.io.internal.read.ModelFile;
import dev.partita.io.internal.read.Sources;
import dev.partita.io.internal.read.costs.ProblemInFile;
import dev.partita.io.internal.read.join.SeveralFiles;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.write.CostFile;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.io.internal.write.WorklistFile;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.DilutionSource;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Inspection;
import dev.partita.io.source.SizeUnit;
import dev.partita.io.source.Source;
import dev.partita.io.source.SpecimenList;
import dev.partita.pooling.Worklist;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Solution;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes Partita's files.
 *
 * <p>A file's kind is told from its content, never from its name. What cannot be read, or not
 * without guessing, throws {@link InputException}. A file is written whole or not at all; one that
 * cannot be throws {@link IllegalArgumentException}. A table is written as a workbook if its name
 * ends in {@code .xlsx}, and otherwise as CSV.
 */
public final class DataFiles {
  private DataFiles() {}

  /** Whatever a file holds, with notices of what was read and left out. */
  public static Source read(Path file, ReadOptions options) {
    return Input.read(file, input -> Sources.read(input, options.settings));
  }

  /** The same from a stream, which is closed afterwards. Messages call it by the name. */
  public static Source read(InputStream stream, String name, ReadOptions options) {
    return Input.read(stream, name, input -> Sources.read(input, options.settings));
  }

  /**
   * Up to 1,000 files of a lab's results as one source. They must be of one kind, and no batch may
   * be in two of them. The batches are in the order of their dates if all have one, and otherwise
   * in that of the files. One file alone may hold anything.
   */
  public static Source readAll(List<Path> files, ReadOptions options) {
    return files.size() == 1
        ? read(files.get(0), options)
        : SeveralFiles.read(files, options.settings);
  }

  /** How a file is read, even if it is refused. Only one that cannot be opened throws. */
  public static Inspection inspect(Path file, ReadOptions options) {
    return Input.read(file, input -> Sources.inspect(input, options.settings));
  }

  /** The same from a stream, which is closed afterwards. Messages call it by the name. */
  public static Inspection inspect(InputStream stream, String name, ReadOptions options) {
    return Input.read(stream, name, input -> Sources.inspect(input, options.settings));
  }

  /** A lab's batches. To show a person what was left out, use {@link #read(Path, ReadOptions)}. */
  public static History readHistory(Path file, ReadOptions options) {
    Source source = read(file, options);
    String lack = source.pools().isPresent() ? "batches, only results of whole pools" : "results";
    return source.history().orElseThrow(() -> holdsNo(file, lack));
  }

  /**
   * The problem of splitting a total by a cost table or a knapsack, with its limits on counts. The
   * total is in the file's units. If the sizes have decimals, the problem counts in steps of the
   * last one, which {@link CostTable#unit} gives.
   */
  public static IntegerPartitionProblem readProblem(Path file, long total, ReadOptions options) {
    BigDecimal exact = BigDecimal.valueOf(total);
    CostTable table =
        read(file, options.withTotal(exact)).costs().orElseThrow(() -> holdsNo(file, "costs"));
    return table.problem(table.unit().steps(exact), size -> true);
  }

  /**
   * The whole problem in a problem file of this or any earlier release, or in a knapsack file whose
   * layout says which column is the profit.
   */
  public static IntegerPartitionProblem readProblem(Path file) {
    if (read(file, ReadOptions.defaults()).costs().orElse(null) instanceof ProblemInFile stored
        && stored.origin() != ProblemInFile.Origin.TABLE) {
      return stored.whole();
    }
    throw holdsNo(file, "whole problem");
  }

  /**
   * Saves a whole problem as a problem file, which reads back exactly, but for forbidden items that
   * have no limit on their counts. Those are left out.
   */
  public static void writeProblem(Path file, IntegerPartitionProblem problem) {
    writeProblem(file, problem, SizeUnit.WHOLE);
  }

  /** The same, with the unit that its sizes count in. */
  public static void writeProblem(Path file, IntegerPartitionProblem problem, SizeUnit unit) {
    WholeFile.write(file, out -> ProblemWriter.write(problem, unit, out));
  }

  /** A model that this or any earlier release saved. */
  public static Model readModel(Path file) {
    return read(file, ReadOptions.defaults())
        .model()
        .orElseThrow(() -> holdsNo(file, "saved model"));
  }

  private static InputException holdsNo(Path file, String kind) {
    return new InputException(file + ": it can be read, but holds no " + kind);
  }

  /**
   * Today's specimens: their ids, and their risks or groups if the options name a column for them.
   */
  public static SpecimenList readSpecimens(Path file, ReadOptions options) {
    return Input.read(file, input -> ListedSpecimens.read(input, options.settings));
  }

  /** The same from a stream, which is closed afterwards. Messages call it by the name. */
  public static SpecimenList readSpecimens(InputStream stream, String name, ReadOptions options) {
    return Input.read(stream, name, input -> ListedSpecimens.read(input, options.settings));
  }

  /**
   * A table of {@code size,sensitivity}; or, with a Ct cutoff, the Ct values of specimens that were
   * tested alone, from which the positives are taken.
   */
  public static DilutionSource readDilution(Path file, ReadOptions options) {
    return Input.read(file, input -> DilutionFile.read(input, options.settings));
  }

  /** Saves a model, with the histogram of the history that it was fitted to. */
  public static void writeModel(Path file, Model model, History history) {
    WholeFile.write(file, out -> out.write(ModelFile.write(model, history)));
  }

  /** Saves a model, with the pools that it was fitted to. */
  public static void writePoolModel(Path file, Model model, PoolResults pools) {
    WholeFile.write(file, out -> out.write(ModelFile.write(model, pools)));
  }

  /**
   * Writes a problem's costs or items, scenarios and limits on counts as a table that reads back
   * exactly. A table has no place for the total, the sense or the other conditions; {@link
   * #writeProblem} keeps them.
   */
  public static void writeCosts(Path file, IntegerPartitionProblem problem) {
    writeCosts(file, problem, SizeUnit.WHOLE);
  }

  /** The same, with sizes that count in a unit. */
  public static void writeCosts(Path file, IntegerPartitionProblem problem, SizeUnit unit) {
    CostFile.write(file, problem, unit);
  }

  /**
   * Writes the items of an answer, as {@link Solution#uses} gives them: the name, size and cost of
   * each, and its count. For a problem with choices, a last column has what each paid, with its
   * set-up cost.
   */
  public static void writeItems(
      Path file, IntegerPartitionProblem problem, List<Item.Use> uses, SizeUnit unit) {
    int width = problem.hasChoices() ? 5 : 4;
    boolean maximize = problem.conditions().maximize();
    Spreadsheet.write(
        file,
        List.of("name", "size", "cost", "count", "paid").subList(0, width),
        uses.stream()
            .map(
                use ->
                    List.<Object>of(
                            use.item().name(),
                            unit.of(use.item().size()),
                            use.item().cost(),
                            use.count(),
                            width == 4 ? "" : use.paid(maximize).doubleValue())
                        .subList(0, width)));
  }

  /**
   * Writes each specimen's id beside its pool.
   *
   * @return warnings for people, if a spreadsheet might alter some ids
   */
  public static List<String> writeWorklist(Path file, Worklist worklist) {
    return WorklistFile.write(file, worklist);
  }
}
