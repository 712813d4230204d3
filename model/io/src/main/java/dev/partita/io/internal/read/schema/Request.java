package dev.partita.io.internal.read.schema;

import dev.partita.io.internal.table.Ledger;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.Inspection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of a file: what was asked for, and what has been found so far. */
public final class Request {
  private static final String WARNING = "Warning: ";

  public final FileFacts facts = new FileFacts();

  private ReadSettings options;
  private final List<String> read = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private @Nullable Kind kind;
  private @Nullable Table table;

  public Request(ReadSettings options) {
    this.options = options;
  }

  /** The kind of file, once it has been read. */
  public Kind kind() {
    return Objects.requireNonNull(kind);
  }

  public ReadSettings options() {
    return options;
  }

  public void found(Table opened) {
    table = opened;
    for (String name : options.get(Flag.IGNORE_COLUMNS, List.of())) {
      Header all = new Header(opened.header(), Map.of());
      Arrays.stream(all.require(opened, name.strip(), Flag.IGNORE_COLUMNS)).forEach(opened::ignore);
    }
    if (options.shared()) {
      Header header = new Header(opened.names(), options.columns());
      options =
          header.has(Role.CT) || namesMeasurements(header, opened)
              ? options
              : options.with(Flag.CT_CUTOFF, null);
    }
  }

  /** A flag may name a column of Ct values whose header does not say so. */
  private boolean namesMeasurements(Header header, Table opened) {
    GivenWords words = new GivenWords(options);
    int[] named = header.all(Role.RESULT);
    return options.named(ColumnRole.RESULT) != null
        && opened.sample().stream()
            .flatMap(row -> row.key(named).stream())
            .anyMatch(cell -> CellMeaning.isNumber(cell) && !words.meaning(cell).isResult());
  }

  public void found(Kind held) {
    kind = held;
    held.check(options);
  }

  /** Says what the file held, which leads the notices. */
  public void report(String summary) {
    read.add(summary);
  }

  public void note(String notice) {
    remarks.add(notice);
  }

  public void warn(String warning) {
    remarks.add(WARNING + warning);
  }

  public List<String> remarks() {
    return remarks;
  }

  public Optional<Ledger> ledger() {
    return Optional.ofNullable(table).map(opened -> opened.ledger);
  }

  public List<String> notices() {
    return Stream.of(read.stream(), ledger().flatMap(Ledger::notice).stream(), remarks.stream())
        .flatMap(lines -> lines)
        .toList();
  }

  public Inspection inspection(Optional<String> refusal) {
    List<Inspection.Column> columns = new ArrayList<>();
    List<Inspection.Row> rows = new ArrayList<>();
    if (table != null) {
      Table shown = table;
      int width =
          shown.firstRows().stream().mapToInt(Row::width).reduce(shown.header().size(), Math::max);
      IntStream.range(0, width).forEach(column -> columns.add(column(shown, column)));
      for (Row row : shown.firstRows()) {
        List<String> cells = IntStream.range(0, width).mapToObj(row::cell).toList();
        rows.add(new Inspection.Row(row.line(), cells, shown.ledger.meaning(row.line())));
      }
    }
    return new Inspected(
        Optional.ofNullable(kind).map(Kind::toString),
        List.copyOf(columns),
        List.copyOf(rows),
        table == null ? List.of() : table.ledger.leftOut(),
        Stream.concat(read.stream(), remarks.stream().filter(remark -> !remark.startsWith(WARNING)))
            .toList(),
        remarks.stream()
            .filter(remark -> remark.startsWith(WARNING))
            .map(remark -> remark.substring(WARNING.length()))
            .toList(),
        refusal);
  }

  private static Inspection.Column column(Table table, int column) {
    boolean named = column < table.header().size() && !table.header().get(column).isEmpty();
    return new Inspection.Column(
        named ? table.header().get(column) : String.valueOf(column + 1),
        Optional.ofNullable(table.roles().get(column)));
  }

  private record Inspected(
      Optional<String> kind,
      List<Column> columns,
      List<Inspection.Row> firstRows,
      List<LeftOut> leftOut,
      List<String> notices,
      List<String> warnings,
      Optional<String> refusal)
      implements Inspection {}
}
