package dev.partita.io.internal.table;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.source.InputException;
import java.io.Closeable;
import java.util.Iterator;

/** A stream of rows from text or a sheet, starting where its table does. */
record Rows(Iterator<Row> iterator, Shape.Start start, Layout layout, Closeable resource) {
  /** The day from which a workbook counts its dates. */
  enum Epoch {
    OF_1900,
    OF_1904
  }

  /** How the cells are stored, and that in words for the user. */
  record Layout(char delimiter, String description, Epoch epoch) {}

  boolean header() {
    return start.first() == Shape.First.HEADER;
  }

  char delimiter() {
    return layout.delimiter;
  }

  /** The delimiter of a sheet, which has none. */
  static final char CELLS = 0;

  /** How many rows are searched for the start of a table. */
  static final int SEARCHED = 100;

  static boolean isSetting(Row row, char delimiter) {
    return row.isSetting() || (delimiter == ' ' && row.cells().contains("="));
  }

  static InputException unrecognised(String name, String firstLine, String expected) {
    return new InputException(
        firstLine.isBlank()
            ? name + ": it is empty"
            : String.format(
                "%s: no table was recognised; it starts %s. %s",
                name, Text.quote(firstLine), expected));
  }
}
