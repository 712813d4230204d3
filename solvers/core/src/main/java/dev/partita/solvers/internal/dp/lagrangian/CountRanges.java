package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.solvers.internal.context.SolveContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The counts that each size can have within a gap. A size's reduced cost is convex in the counts
 * above 0, so those within the gap are a range, which bisection finds. The ranges are then narrowed
 * to what the total and the number of parts allow, given the other sizes' ranges.
 */
final class CountRanges {
  /** Counts that range wider than this are left to the searches over residues. */
  private static final int MOST_MOVES = 1 << 17;

  private static final long NANOS_PER_COLUMN = 80;
  private static final long NANOS_PER_MOVE = 200;

  private static final Comparator<Lagrangian.Move> CHEAPEST =
      Comparator.comparingDouble(Lagrangian.Move::reducedCost)
          .thenComparingLong(move -> -move.count());

  /**
   * A size may have no parts if {@code low} is 0, and otherwise from {@code first} to {@code high}.
   */
  private static final class Range {
    int column;
    long low;
    long first;
    long high;
  }

  private final Lagrangian relaxation;
  private final double gap;
  private final List<Range> ranges = new ArrayList<>();

  private CountRanges(Lagrangian relaxation, double gap) {
    this.relaxation = relaxation;
    this.gap = gap;
    for (int column = 0; column < relaxation.counts.length; column++) {
      long best = relaxation.countsIfUsed[column];
      long stock = relaxation.instance.repeats(column) ? 0 : relaxation.stock(column);
      if (stock > 0 && isWithin(column, best)) {
        Range range = new Range();
        range.column = column;
        range.first = farthest(column, best, 1);
        range.high = farthest(column, best, stock);
        range.low = isWithin(column, 0) ? 0 : range.first;
        ranges.add(range);
      }
    }
  }

  /**
   * The moves within a gap, for the sizes that have any: the cheapest first, and then the smallest.
   * Null if there are too many.
   */
  static @Nullable List<Lagrangian.Moves> moves(
      Lagrangian relaxation, double gap, SolveContext context) {
    CountRanges counts = new CountRanges(relaxation, gap);
    if (relaxation.instance.limits().limitsParts()) {
      counts.narrow(relaxation.parts, column -> 1);
    }
    counts.narrow(relaxation.weight, column -> relaxation.instance.sizes()[column]);
    long moves =
        counts.ranges.stream().mapToLong(own -> Math.max(0, own.high - own.first + 1)).sum();
    if (moves > MOST_MOVES) {
      return null;
    }
    context
        .statistics()
        .count(NANOS_PER_COLUMN * relaxation.counts.length + NANOS_PER_MOVE * moves);
    return counts.ranges.stream()
        .map(counts::moves)
        .filter(own -> !own.all().isEmpty())
        .sorted(Comparator.comparingDouble(Lagrangian.Moves::leastCost))
        .toList();
  }

  private boolean isWithin(int column, long count) {
    return count == relaxation.counts[column]
        || relaxation.move(column, count).reducedCost() <= gap;
  }

  /** The last count within the gap, on the way from one that is to another. */
  private long farthest(int column, long from, long to) {
    long inside = from;
    for (long outside = to + Long.signum(to - from); Math.abs(outside - inside) > 1; ) {
      long middle = (inside + outside) / 2;
      if (isWithin(column, middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /** The function gives what one part of the size at a column adds to the row. */
  private void narrow(RowRange row, IntUnaryOperator each) {
    long least = 0;
    long most = 0;
    for (Range range : ranges) {
      least += (range.low - relaxation.counts[range.column]) * each.applyAsInt(range.column);
      most += (range.high - relaxation.counts[range.column]) * each.applyAsInt(range.column);
    }
    for (Range range : ranges) {
      int step = each.applyAsInt(range.column);
      long high = range.low + Math.floorDiv(row.greatest(gap) - least, step);
      range.low = Math.max(range.low, range.high - Math.floorDiv(most - row.least(gap), step));
      range.high = Math.min(range.high, high);
      // If the range is now empty, the search finds that there is no partition.
      range.low = Math.min(range.low, relaxation.stock(range.column));
      range.high = Math.max(range.high, 0);
      range.first = Math.max(range.first, range.low);
    }
  }

  private Lagrangian.Moves moves(Range range) {
    List<Lagrangian.Move> moves = new ArrayList<>();
    for (long count = range.low; count <= range.high; count = Math.max(count + 1, range.first)) {
      if (count != relaxation.counts[range.column]) {
        moves.add(relaxation.move(range.column, count));
      }
    }
    moves.sort(CHEAPEST);
    return new Lagrangian.Moves(range.column, moves);
  }
}
