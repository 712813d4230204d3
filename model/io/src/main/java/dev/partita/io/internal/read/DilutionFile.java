package dev.partita.io.internal.read;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.read.results.Ids;
import dev.partita.io.internal.read.results.PoolRowCheck;
import dev.partita.io.internal.read.results.ResultRows;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.HeaderSearch;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.read.schema.Summary;
import dev.partita.io.internal.read.schema.TextHash;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.table.TableQuery;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.DilutionSource;
import dev.partita.io.source.Flag;
import dev.partita.pooling.Dilution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads a validation table, or the Ct values of a lab's positives. */
public record DilutionFile(Dilution dilution, List<String> notices) implements DilutionSource {
  private static final Set<String> SENSITIVITY =
      Names.words("sensitivity se sens ppa positivepercentagreement detectionrate");

  /** With fewer, a share of positives that is missed is uncertain by ten points or more. */
  private static final int FEW_VALUES = 50;

  private static final String EXPECTED =
      "Give a header with size and sensitivity, or with a Ct column and " + Flag.CT_CUTOFF;

  public static DilutionSource read(Input input, ReadSettings settings) throws IOException {
    input.decodeAs(settings.get(Flag.ENCODING));
    GivenWords words = new GivenWords(settings);
    Shape headed =
        HeaderSearch.passing(
            settings.columns(),
            words,
            header ->
                isTable(header)
                    || header.has(Role.CT)
                    || (settings.named(ColumnRole.RESULT) != null && header.has(Role.RESULT)));
    Shape shape =
        (rows, split) -> headed.find(rows, split).or(() -> HeaderSearch.guess(rows, split, words));
    try (Table table =
        Table.open(
            input,
            new TableQuery(
                settings.get(Flag.SHEET),
                settings.get(Flag.SECTION),
                TableQuery.Form.EXPORT,
                shape,
                EXPECTED))) {
      Request request = new Request(settings);
      request.found(table);
      if (table.isGuess()) {
        throw table.columnError("no dilution data were recognised. " + EXPECTED);
      }
      Columns columns = new Columns(table, request);
      Dilution dilution = isTable(columns.header) ? sensitivities(columns) : ctValues(columns);
      return new DilutionFile(dilution, request.notices());
    }
  }

  private static boolean isTable(Header header) {
    return (header.has(Role.SIZE) || header.has(Role.POOL_SIZE))
        && sensitivityColumns(header).length > 0;
  }

  private static int[] sensitivityColumns(Header header) {
    return IntStream.range(0, header.width())
        .filter(
            column ->
                SENSITIVITY.contains(
                    String.join("", header.words(column)).replaceFirst("(percent|pct)$", "")))
        .toArray();
  }

  private static Dilution sensitivities(Columns columns) {
    Table table = columns.table;
    columns.request.found(Kind.SENSITIVITIES);
    int size = columns.find(columns.header.has(Role.SIZE) ? Role.SIZE : Role.POOL_SIZE);
    int[] found = sensitivityColumns(columns.header);
    if (found.length > 1) {
      throw table.columnError(
          "the columns " + columns.list(found) + " could each be the sensitivity; keep one");
    }
    int sensitivity = table.use(found[0], "sensitivity");
    Numbers numbers = new Numbers(table, columns.options.get(Flag.DECIMAL), size, sensitivity);
    NavigableMap<Integer, Double> values = new TreeMap<>();
    table.forEach(
        row -> {
          double value = numbers.probability(row, sensitivity);
          if (value == 0) {
            throw table.error(row, sensitivity, "finds nothing; leave that size out");
          }
          if (values.put((int) numbers.whole(row, size, 1, History.MAX_BATCH_SIZE), value)
              != null) {
            throw table.error(row, size, "is repeated; give one sensitivity for each size");
          }
        });
    Summary.report(
        columns,
        Kind.SENSITIVITIES,
        columns.usage(),
        Text.count(values.size(), "size") + ", up to " + values.lastKey());
    if (values.firstKey() > 1) {
      columns.request.note(
          "There is no row for size 1, so a single test takes the sensitivity of pools of "
              + values.firstKey()
              + ", and a pooled positive must pass it twice. If the table is relative to testing"
              + " alone, add the row 1,1.");
    }
    return Dilution.ofTable(values);
  }

  /** The rows are filtered as any specimens are, so a whole export will do. */
  private static Dilution ctValues(Columns columns) {
    Table table = columns.table;
    columns.request.found(Kind.SPECIMEN_ROWS);
    if (PoolRowCheck.arePools(columns)) {
      throw table.columnError(
          "its rows are pools, which are diluted already; give the Ct values of specimens that were"
              + " tested alone");
    }
    Double cutoff = columns.options.get(Flag.CT_CUTOFF);
    if (cutoff == null) {
      throw table.columnError(
          "dilution from Ct values needs the highest that counts as positive; give it with "
              + Flag.CT_CUTOFF);
    }
    ResultRows rows = new ResultRows(columns, Role.ID);
    int ct = rows.resultColumn();
    Numbers numbers = new Numbers(table, columns.options.get(Flag.DECIMAL), ct);
    DoubleArrayList values = new DoubleArrayList();
    LongOpenHashSet seen = new LongOpenHashSet();
    BitSet repeats = new BitSet();
    rows.forEach(
        (row, positive) -> {
          if (!positive) {
            table.ledger.leaveOut(row, Exclusion.NO_CT);
          } else if (CellMeaning.isBlank(row.cell(ct))) {
            table.ledger.leaveOut(row, Exclusion.UNRECORDED_CT);
          } else if (!Ids.isUnnamed(row.cell(rows.id)) && !seen.add(identity(rows, row))) {
            repeats.set((int) row.line());
            table.ledger.leaveOut(row, Exclusion.REPEATED_POSITIVE);
          } else if (values.size() == InputLimits.CT_VALUES) {
            throw InputLimits.past(table.name(), InputLimits.CT_VALUES, "Ct values of positives");
          } else {
            double value = numbers.decimal(row, ct);
            if (!(value > 0 && value <= cutoff)) {
              throw table.error(
                  row, ct, "counts as positive, but is not above 0 and up to the cutoff");
            }
            values.add(value);
          }
        });
    if (rows.targets.areSeveral()) {
      throw table.columnError("each target has Ct values of its own: " + rows.targets.advice());
    }
    rows.check(repeats.cardinality());
    if (values.isEmpty()) {
      throw table.columnError(
          "no specimen has a Ct from above 0 to the cutoff, " + Text.exact(cutoff));
    }
    DoubleSummaryStatistics range = values.doubleStream().summaryStatistics();
    String span =
        Text.significant(range.getMin(), 3) + " to " + Text.significant(range.getMax(), 3);
    String found = Text.count(values.size(), "positive") + " for dilution, with Ct from " + span;
    Summary.report(columns, Kind.SPECIMEN_ROWS, columns.usage(), found);
    if (values.size() < FEW_VALUES) {
      columns.request.warn(
          "dilution rests on only "
              + Text.count(values.size(), "Ct value")
              + ". The weak positives that pools miss may not be among them.");
    }
    return Dilution.ofCtValues(cutoff, values.toDoubleArray());
  }

  private static long identity(ResultRows rows, Row row) {
    String run = rows.batch >= 0 ? Names.key(row.cell(rows.batch)) : row.cell(rows.timeline.column);
    return TextHash.of(TextHash.of(0, run), row.cell(rows.id));
  }
}
