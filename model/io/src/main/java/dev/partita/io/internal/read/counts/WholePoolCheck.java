package dev.partita.io.internal.read.counts;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Role;

/**
 * Stops where positives that never pass 1 may be the results of whole pools. Read as counts, those
 * give too low a prevalence, since a positive pool can hold several positives.
 */
final class WholePoolCheck {
  /**
   * If x pairs of positives are expected to share a batch, none does with a chance of about e^-x.
   * This x makes that 1 in 100.
   */
  private static final double MOST_PAIRS = Math.log(100);

  private double specimens;
  private double squares;
  private long positives;
  private boolean hasCount;

  void add(long size, long found, long times) {
    specimens += (double) size * times;
    squares += (double) size * size * times;
    positives += size > 1 ? found * times : 0;
    hasCount |= found > 1 && times > 0;
  }

  /**
   * It stops if the header mentions pools. Otherwise the column must have a name such as
   * "positive", and true counts must have been almost sure to pass 1.
   */
  void check(Columns columns, CountColumns at) {
    Header header = columns.header;
    boolean speaksOfPools = header.suggests(at.size(), Role.POOL_SIZE) || header.has(Role.POOL_ID);
    // The pairs of positives that would be expected to share a batch, as in the birthday problem.
    double pairs = positives * (positives - 1.0) / 2 * squares / (specimens * specimens);
    boolean isAdjective =
        String.join("", header.words(at.positives())).matches("pos|positiv[eo]?|detected|infected");
    if (!hasCount
        && positives > 0
        && at.size() >= 0
        && at.negatives() < 0
        && !columns.isNamed(Role.POSITIVES)
        && !columns.uses(Role.RESULT)
        && (speaksOfPools || (isAdjective && pairs > MOST_PAIRS))) {
      throw columns.table.columnError(
          String.format(
              "column %s has only 0 and 1, so it may be the result of each whole pool. If so, give"
                  + " %s %s; if it counts the positive specimens, give %s",
              columns.table.column(at.positives()),
              columns.advice(Role.RESULT, at.positives()),
              columns.advice(Role.POOL_SIZE, at.size()),
              columns.advice(Role.POSITIVES, at.positives())));
    }
  }
}
