package dev.partita.io.internal.table;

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

  /** It quotes nothing, since a file with no header starts with somebody's name or result. */
  static InputException unrecognised(String name, boolean isEmpty, String expected) {
    return new InputException(
        name
            + (isEmpty
                ? ": it is empty"
                : ": no table was recognised, and it may have no header. " + expected));
  }
}
