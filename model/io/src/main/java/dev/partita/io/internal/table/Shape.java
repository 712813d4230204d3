package dev.partita.io.internal.table;

import java.util.List;
import java.util.Optional;

/** Finds where a table starts among the first rows of a file, read one possible way. */
@FunctionalInterface
public interface Shape {
  /** The score of a row that is only the likeliest header, found so that its names can be shown. */
  int GUESS = 0;

  /** The least score of a header with known names. */
  int HEADED = 1_000;

  /** How the rows were split into cells. */
  enum Split {
    /** Any prose can be split so, which makes such a reading weaker evidence. */
    ON_SPACES,
    ON_DELIMITERS
  }

  /** What a table's first row is. */
  enum First {
    HEADER,
    /** The rows may differ in length, and have no columns to tell apart. */
    DATA,
    /** Data too, in columns that flags give by their numbers. */
    DATA_IN_COLUMNS
  }

  /**
   * A possible start.
   *
   * @param row the index of the first row
   * @param score higher for a more convincing reading
   * @param loose whether only words within its names show what it is, as with many a summary
   */
  record Start(int row, First first, int score, boolean loose) {
    public Start(int row, First first, int score) {
      this(row, first, score, false);
    }

    public Start loosely() {
      return new Start(row, first, score, true);
    }
  }

  /** The rows are not blank. */
  Optional<Start> find(List<Row> rows, Split split);
}
