package dev.partita.cli.internal.table;

import java.io.Closeable;
import java.util.Iterator;

/** A stream of rows from text or a sheet, starting where its table does. */
record Rows(
    Iterator<Row> iterator,
    boolean header,
    char delimiter,
    String description,
    boolean from1904,
    Closeable resource) {
  /** The delimiter of a sheet, which has none. */
  static final char CELLS = 0;

  /** How many rows are searched for the start of a table. */
  static final int SEARCHED = 100;

  static InputException unrecognised(String name, String firstLine, String expected) {
    return new InputException(
        firstLine.isBlank()
            ? name + ": it is empty"
            : name
                + ": no table was recognised; it starts "
                + InputException.quote(firstLine)
                + ". "
                + expected);
  }
}
