package dev.partita.io.internal.table;

import java.util.List;
import java.util.Optional;

/** Finds where a table starts among the first rows of a file, read one possible way. */
@FunctionalInterface
public interface Shape {
  /** How the rows were split into cells. */
  enum Split {
    /** Any prose can be split so, which makes such a reading weaker evidence. */
    ON_SPACES,
    ON_DELIMITERS
  }

  /** What a table's first row is. */
  enum First {
    HEADER,
    DATA
  }

  /**
   * A possible start.
   *
   * @param row the index of the first row
   * @param score higher for a more convincing reading
   */
  record Start(int row, First first, int score) {}

  /** The rows are not blank. */
  Optional<Start> find(List<Row> rows, Split split);
}
