package dev.partita.io.internal.read.rows;

import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import java.util.List;
import java.util.function.Consumer;

/** One of the rules that a lab's rows pass through, in the order of a list. */
public interface RowRule {
  /** Whether this rule leaves a row out, and has counted it. It throws where it cannot tell. */
  boolean leavesOut(Row row);

  /** Judges the file as a whole, after its last row. */
  default void finish() {}

  /** Hands over each row that no rule leaves out. A rule sees only what the earlier ones keep. */
  static void apply(Table table, List<RowRule> rules, Consumer<Row> kept) {
    table.forEach(
        row -> {
          for (RowRule rule : rules) {
            if (rule.leavesOut(row)) {
              return;
            }
          }
          kept.accept(row);
        });
    rules.forEach(RowRule::finish);
  }
}
