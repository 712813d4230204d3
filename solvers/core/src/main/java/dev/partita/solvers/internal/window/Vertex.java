package dev.partita.solvers.internal.window;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A basis of the LP relaxation, with each other column empty or full as its reduced cost says.
 *
 * <p>Every partition is this vertex changed by some <em>moves</em>: one unit more of an empty
 * column, or one fewer of a full one. The two basic columns make up the difference. A move costs
 * the absolute value of its reduced cost, and a partition's <em>gap</em>, the sum of its moves'
 * costs, is what it costs above the vertex. Counts and gaps are multiplied by the basis's
 * determinant here, which makes the counts whole.
 */
final class Vertex {
  /** The row of the simplex tableau that gives one basic column's count. */
  final class Row {
    final int column;

    /** The count at the vertex, times the determinant. */
    final BigInteger value;

    private final int other;
    private final int sign;

    private Row(int column, int other, BigInteger total, BigInteger parts) {
      this.column = column;
      this.other = other;
      sign = Long.signum(columns.determinant(other, column));
      value = columns.determinant(other, total, parts).multiply(BigInteger.valueOf(sign));
    }

    /** How much a move of another column takes from the value. */
    long weight(int moved) {
      return direction(moved) * sign * columns.determinant(other, moved);
    }

    /** How far the value may rise before the column is full. */
    BigInteger headroom() {
      return isUnlimited()
          ? BOUNDLESS
          : BigInteger.valueOf(columns.stock(column))
              .multiply(BigInteger.valueOf(determinant))
              .subtract(value);
    }

    boolean isUnlimited() {
      return columns.stock(column) == Conditions.UNLIMITED;
    }

    /** The distance to the nearer bound, which is negative if the count is out of bounds. */
    private BigInteger room() {
      return column == columns.spareParts && !columns.instance.limits().limitsParts()
          ? BOUNDLESS
          : value.min(headroom());
    }

    /** The count after some moves, which must make it whole. */
    private BigInteger count(Map<Integer, Long> moves) {
      BigInteger left = value;
      for (Map.Entry<Integer, Long> move : moves.entrySet()) {
        left =
            left.subtract(
                BigInteger.valueOf(weight(move.getKey()))
                    .multiply(BigInteger.valueOf(move.getValue())));
      }
      return left.divide(BigInteger.valueOf(determinant));
    }
  }

  /** A nonbasic column, what one move of it costs, and that move's excess over Gomory's bound. */
  record Priced(int column, double cost, double excess) {}

  private static final int STRIDE = 31;

  /** More than any sum of products of a count and a size. */
  private static final BigInteger BOUNDLESS = BigInteger.ONE.shiftLeft(200);

  final LpColumns columns;

  /**
   * The absolute value of the basis's determinant. Without a limit on parts it is the break size.
   */
  final long determinant;

  /** The basic column that is nearer to a bound. If its count is whole, so is the other's. */
  final Row tight;

  final Row loose;

  private final BitSet full = new BitSet();

  Vertex(LpColumns columns, int one, int other, int[] stocked) {
    this.columns = columns;
    long signed = columns.determinant(one, other);
    determinant = Math.abs(signed);
    BigInteger total = BigInteger.valueOf(columns.instance.total());
    BigInteger parts = BigInteger.valueOf(columns.instance.mostParts());
    for (int j : stocked) {
      if (j != one && j != other && columns.sign(one, other, j) != Long.signum(signed)) {
        full.set(j);
        BigInteger stock = BigInteger.valueOf(columns.stock(j));
        total = total.subtract(stock.multiply(BigInteger.valueOf(columns.amount(j))));
        parts = parts.subtract(stock);
      }
    }
    Row first = new Row(one, other, total, parts);
    Row second = new Row(other, one, total, parts);
    boolean firstIsTight = first.room().compareTo(second.room()) < 0;
    tight = firstIsTight ? first : second;
    loose = firstIsTight ? second : first;
  }

  boolean isFeasible() {
    return tight.room().signum() >= 0;
  }

  boolean isBasic(int column) {
    return column == tight.column || column == loose.column;
  }

  /** 1 if a move adds a unit of this column, and -1 if it takes one away. */
  long direction(int column) {
    return full.get(column) ? -1 : 1;
  }

  /** What one move of a column costs, rounded once. */
  double cost(int column) {
    return Math.abs(columns.reducedCost(loose.column, tight.column, column));
  }

  /** A lower bound on that cost, which is much quicker to find. */
  double leastCost(int column) {
    return Math.abs(columns.leastReducedCost(loose.column, tight.column, column));
  }

  /**
   * The so many nonbasic columns of least excess, in order. Of those that tie, the two slack
   * columns come first, and then the sizes nearest to the tight basic one.
   */
  List<Priced> cheapest(long count, GomoryBound gomory) {
    Comparator<Priced> cheapestFirst =
        Comparator.comparingDouble(Priced::excess)
            .thenComparing(priced -> columns.isSize(priced.column))
            .thenComparingLong(
                priced -> Math.abs(columns.amount(priced.column) - columns.amount(tight.column)))
            .thenComparingInt(Priced::column);
    PriorityQueue<Priced> kept = new PriorityQueue<>(cheapestFirst.reversed());
    double costliest = Double.POSITIVE_INFINITY;
    // Taken in order, falling costs would each pass through the heap. The first stride is a sample
    // that keeps most of them out.
    for (int offset = 0; offset < STRIDE; offset++) {
      for (int j = offset; j < columns.count(); j += STRIDE) {
        if (!isBasic(j) && gomory.excess(j, leastCost(j)) <= costliest) {
          double cost = cost(j);
          Priced priced = new Priced(j, cost, gomory.excess(j, cost));
          if (kept.size() < count || cheapestFirst.compare(priced, kept.element()) < 0) {
            kept.add(priced);
            costliest = kept.size() > count ? kept.remove().excess : costliest;
          }
        }
      }
    }
    return kept.stream().sorted(cheapestFirst).toList();
  }

  /** The gap of so many moves of each column, to a relative 2^-52. */
  double gap(Map<Integer, Long> moves) {
    ExactSum gap = new ExactSum();
    moves.forEach((column, count) -> gap.add(count, cost(column)));
    return gap.rounded();
  }

  /** The cost of a partition that has this gap, rounded down. */
  double costAtLeast(double gap) {
    BigDecimal times = BigDecimal.valueOf(determinant);
    BigDecimal sum = new BigDecimal(gap);
    for (Row row : List.of(tight, loose)) {
      sum = sum.add(new BigDecimal(row.value).multiply(new BigDecimal(columns.cost(row.column))));
    }
    for (int j = full.nextSetBit(0); j >= 0; j = full.nextSetBit(j + 1)) {
      sum =
          sum.add(
              new BigDecimal(columns.cost(j))
                  .multiply(BigDecimal.valueOf(columns.stock(j)))
                  .multiply(times));
    }
    return Math.nextDown(sum.divide(times, MathContext.DECIMAL128).doubleValue());
  }

  /** The moves that lead to a partition. */
  Map<Integer, Long> moves(Partition partition) {
    Map<Integer, Long> moves = new HashMap<>();
    columns.instance.columns().spread(partition, moves::put);
    moves.put(columns.spareParts, columns.instance.mostParts() - partition.partCount());
    full.stream().forEach(j -> moves.put(j, columns.stock(j) - moves.getOrDefault(j, 0L)));
    moves.put(columns.slack, Math.abs(columns.instance.total() - partition.total()));
    moves.entrySet().removeIf(move -> move.getValue() == 0 || isBasic(move.getKey()));
    return moves;
  }

  /** The parts of the sizes that are not basic, after some moves. */
  Map<Integer, Long> nonbasicParts(Map<Integer, Long> moves) {
    Map<Integer, Long> counts = new HashMap<>();
    full.stream()
        .filter(columns::isSize)
        .forEach(j -> counts.merge(columns.instance.sizes()[j], columns.stock(j), Long::sum));
    moves.forEach(
        (j, count) -> {
          if (columns.isSize(j)) {
            counts.merge(columns.instance.sizes()[j], direction(j) * count, Long::sum);
          }
        });
    return counts;
  }

  /**
   * The partition after moves that leave the basic counts whole; null if it breaks a bound or a
   * limit.
   */
  @Nullable Partition partition(Map<Integer, Long> moves) {
    Map<Integer, Long> counts = nonbasicParts(moves);
    for (Row row : List.of(tight, loose)) {
      BigInteger count = row.count(moves);
      if (row.room().compareTo(BOUNDLESS) < 0
          && (count.signum() < 0
              || count.compareTo(BigInteger.valueOf(columns.stock(row.column))) > 0)) {
        return null;
      }
      if (columns.isSize(row.column)) {
        counts.merge(columns.instance.sizes()[row.column], count.longValue(), Long::sum);
      }
    }
    if (counts.values().stream().anyMatch(count -> count < 0)) {
      return null;
    }
    Partition partition = Partition.ofCounts(counts);
    return columns.instance.admits(partition) ? partition : null;
  }

  /**
   * The instance's tolerance, with the vertex's cost counted in. Like a gap, it is multiplied by
   * the determinant.
   */
  Tolerance tolerance() {
    double times = (double) determinant;
    Tolerance whole =
        columns
            .instance
            .tolerance()
            .plus(
                DoubleStream.concat(
                        full.stream().mapToDouble(j -> (double) columns.stock(j) * columns.cost(j)),
                        Stream.of(tight, loose)
                            .mapToDouble(
                                row -> row.value.doubleValue() / times * columns.cost(row.column)))
                    .toArray());
    double parts =
        Stream.of(tight, loose)
                .filter(row -> columns.isSize(row.column))
                .mapToDouble(row -> row.value.doubleValue() / times)
                .sum()
            + full.stream()
                .filter(columns::isSize)
                .mapToDouble(j -> (double) columns.stock(j))
                .sum();
    // A larger error gives a smaller allowance. Counting the rest of the cost as error leaves only
    // the share that is allowed for so many parts.
    double rest = Math.abs(whole.cost()) * (1 - Tolerance.shareFor(parts));
    return new Tolerance(
        times * whole.step(), whole.kind(), times * whole.cost(), times * (whole.error() + rest));
  }
}
