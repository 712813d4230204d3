package dev.partita.cli.internal.table;

import java.util.List;
import java.util.Optional;

/** Finds where a table starts among the first rows of a file, read one possible way. */
@FunctionalInterface
public interface Shape {
  /**
   * A possible start.
   *
   * @param row the index of the header, or of the first data row if there is none
   * @param score higher for a more convincing reading
   */
  record Start(int row, boolean header, int score) {}

  /**
   * The rows are not blank. {@code spaces} says that they were split on spaces, as any prose is.
   */
  Optional<Start> find(List<Row> rows, boolean spaces);
}
