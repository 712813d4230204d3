package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.source.Inspection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a file is read. */
public record InspectView(Inspection inspection) {
  private static final int COLUMNS_SHOWN = 100;
  private static final int CELLS_SHOWN = 7;
  private static final int LONGEST_CELL = 24;

  public Object json() {
    return Json.object("kind", inspection.kind())
        .withEach(
            "columns",
            inspection.columns(),
            column -> Json.object("name", column.name()).with("role", column.role()))
        .withEach(
            "rows",
            inspection.firstRows(),
            row ->
                Json.object("line", row.line())
                    .with("cells", row.cells())
                    .with("meaning", row.meaning()))
        .withEach(
            "leftOut",
            inspection.leftOut(),
            rule ->
                Json.object("reason", rule.reason())
                    .with("rows", rule.rows())
                    .with("examples", rule.examples()))
        .with("notices", inspection.notices())
        .with("warnings", inspection.warnings())
        .with("refusal", inspection.refusal());
  }

  public Document document() {
    Document document = new Document();
    String as = inspection.kind().map(kind -> ", as " + kind.replace('-', ' ')).orElse("");
    inspection.refusal().ifPresent(reason -> document.lead("Refused" + as + ". " + reason));
    inspection.notices().forEach(document::lead);
    inspection.warnings().forEach(warning -> document.paragraph("Warning: " + warning));
    if (!inspection.columns().isEmpty()) {
      addColumns(document);
      addRows(document);
    }
    if (!inspection.leftOut().isEmpty()) {
      Document.Table table = document.heading("Left out").table("reason", ">count");
      for (Inspection.LeftOut rule : inspection.leftOut()) {
        table.row(rule.reason(), String.format(Locale.ROOT, "%,d", rule.rows()));
        rule.examples().forEach(example -> table.row("  " + example, ""));
      }
    }
    return document;
  }

  private void addColumns(Document document) {
    List<Inspection.Column> columns = inspection.columns();
    Document.Table table = document.heading("Columns").table(">", "name", "read as", "first value");
    for (int i = 0; i < Math.min(COLUMNS_SHOWN, columns.size()); i++) {
      int column = i;
      Stream<String> cells = inspection.firstRows().stream().map(row -> row.cells().get(column));
      String first = cut(cells.filter(cell -> !cell.isEmpty()).findFirst().orElse(""));
      table.row(i + 1, columns.get(i).name(), columns.get(i).role().orElse("-"), first);
    }
    if (columns.size() > COLUMNS_SHOWN) {
      document.paragraph(
          "--json lists the other " + Text.count(columns.size() - COLUMNS_SHOWN, "column") + ".");
    }
  }

  /** Shows the columns in use, or the first few if none is. */
  private void addRows(Document document) {
    List<Inspection.Column> columns = inspection.columns();
    boolean unread =
        (inspection.refusal().isPresent() && columns.size() <= CELLS_SHOWN)
            || columns.stream().allMatch(column -> column.role().isEmpty());
    List<Integer> shown =
        IntStream.range(0, columns.size())
            .filter(column -> unread || columns.get(column).role().isPresent())
            .limit(CELLS_SHOWN)
            .boxed()
            .toList();
    // A name that starts with > would be taken for an alignment.
    Stream<String> names =
        shown.stream().map(column -> cut(columns.get(column).name()).replaceFirst("^>", " >"));
    Document.Table table = document.heading("First rows").table(">line", names, "understood as");
    for (Inspection.Row row : inspection.firstRows()) {
      table.row(row.line(), shown.stream().map(i -> cut(row.cells().get(i))), row.meaning());
    }
  }

  private static String cut(String cell) {
    return cell.length() > LONGEST_CELL ? cell.substring(0, LONGEST_CELL - 3) + "..." : cell;
  }
}
