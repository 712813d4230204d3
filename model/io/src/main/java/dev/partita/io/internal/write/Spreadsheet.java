package dev.partita.io.internal.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.table.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes rows of numbers and text, so that no text runs as a formula when the file is opened. */
public final class Spreadsheet {
  /**
   * The start of text that gets an apostrophe in CSV: that of a formula, in either width; anything
   * invisible, which could come before one; and either of them behind an apostrophe of its own.
   */
  private static final Pattern GUARDED =
      Pattern.compile("'*+[-=+@\\uFF0B\\uFF0D\\uFF1D\\uFF20\\p{Z}\\p{Cc}\\p{Cf}]");

  private static final int SHEET_ROWS = 1_048_575;

  private Spreadsheet() {}

  /** A workbook if the name ends in .xlsx, and otherwise CSV. */
  public static void write(Path file, List<String> header, Stream<? extends List<?>> rows) {
    if (isWorkbook(file)) {
      WholeFile.writeBytes(file, out -> Sheet.write(out, header, rows.iterator()));
    } else {
      WholeFile.write(file, out -> csv(out, header, rows));
    }
  }

  public static boolean isWorkbook(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  public static void csv(Writer out, List<String> header, Stream<? extends List<?>> rows)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    Stream.concat(Stream.of(header), rows)
        .forEachOrdered(row -> csv.writeRecord(row.stream().map(Spreadsheet::cell).toList()));
    csv.flush();
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number.isInfinite() ? (number > 0 ? "inf" : "-inf") : Text.exact(number);
    }
    String text = value instanceof BigDecimal exact ? exact.toPlainString() : String.valueOf(value);
    return value instanceof String && needsGuard(text) ? "'" + text : text;
  }

  static boolean needsGuard(String text) {
    return GUARDED.matcher(text).lookingAt();
  }

  /** A cell of CSV without the apostrophe that writing it added. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }

  /** A reader trims cells, and drops some invisible characters. */
  static boolean readsBack(String name, Path file) {
    String written = isWorkbook(file) ? name : cell(name);
    return Row.trimmed(written).equals(written)
        && name.chars().noneMatch(c -> "\0\r\u001A\u200B\uFEFF".indexOf(c) >= 0);
  }

  /** Apart, so that writing CSV does not load the workbook library. */
  private static final class Sheet {
    private Sheet() {}

    static void write(OutputStream out, List<String> header, Iterator<? extends List<?>> rows)
        throws IOException {
      Workbook workbook = new Workbook(out, "Partita", "1.0");
      Worksheet sheet = workbook.newWorksheet("Partita");
      for (int line = 0; line == 0 || rows.hasNext(); line++) {
        if (line > SHEET_ROWS) {
          throw new IOException("a sheet holds at most " + SHEET_ROWS + " rows; write CSV");
        }
        List<?> row = line == 0 ? header : rows.next();
        for (int column = 0; column < row.size(); column++) {
          if (row.get(column) instanceof Number number && Double.isFinite(number.doubleValue())) {
            sheet.value(line, column, number);
          } else {
            sheet.inlineString(
                line,
                column,
                row.get(column) instanceof String text ? text : cell(row.get(column)));
          }
        }
        if (line % 1_000 == 999) {
          sheet.flush();
        }
      }
      workbook.finish();
    }
  }
}
