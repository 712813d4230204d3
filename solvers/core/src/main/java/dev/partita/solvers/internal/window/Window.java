package dev.partita.solvers.internal.window;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.network.PartitionNetwork;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The partitions that are within so many moves of each column from the LP's optimum.
 *
 * @param moves the columns that may move, cheapest first
 * @param bound a gap that every partition outside the window has at least, unless one inside is as
 *     good
 * @param radius the greatest gap that is worth searching for. A partition with a greater one is not
 *     proven by this window, or is no better than the incumbent
 */
record Window(Vertex vertex, Stage stage, List<Move> moves, double bound, double radius) {
  /**
   * A column that may move.
   *
   * @param cost what each move costs
   * @param most the most moves in the window
   * @param mostUseful the most moves in any partition that could improve on the incumbent
   */
  record Move(int column, double cost, long most, long mostUseful) {}

  /**
   * The parts that every partition in the window has, and the instance that is left, with only the
   * sizes that can change.
   */
  record Remainder(Partition fixed, Instance instance) {}

  /** Null if the least counts show that the window has no partition. */
  @Nullable Remainder remainder() {
    LpColumns columns = vertex.columns;
    Instance whole = columns.instance;
    Partition fixed = fixedParts();
    long total = whole.total() - (whole.sense() == Sense.AT_MOST ? leastCount(columns.slack) : 0);
    Limits limits =
        whole.limits().hasMaxParts()
            ? whole
                .limits()
                .withMaxParts(whole.limits().maxParts() - leastCount(columns.spareParts))
            : whole.limits();
    Instance tightened = whole.withTotal(total).with(limits);
    if (!tightened.leavesRoomFor(fixed)
        || (fixed.total() > total && whole.sense() != Sense.AT_LEAST)) {
      return null;
    }
    // The fixed parts use up a size's cheapest columns, whichever they came from, so all its
    // columns stay open.
    Set<Integer> open =
        openColumns()
            .filter(columns::isSize)
            .mapToObj(j -> whole.sizes()[j])
            .collect(Collectors.toSet());
    return new Remainder(
        fixed, tightened.require(fixed).keep(j -> open.contains(whole.sizes()[j])));
  }

  /** How many sizes can change their counts. */
  int sizes() {
    return (int) openColumns().filter(vertex.columns::isSize).count();
  }

  private IntStream openColumns() {
    return IntStream.concat(
        IntStream.of(vertex.tight.column, vertex.loose.column),
        moves.stream().mapToInt(Move::column));
  }

  /** The nodes in one layer of the remainder's own network. */
  double width() {
    Remainder remainder = remainder();
    return remainder == null ? 0 : PartitionNetwork.width(remainder.instance);
  }

  private Partition fixedParts() {
    Map<Integer, Long> removed = new HashMap<>();
    moves.stream()
        .filter(move -> vertex.direction(move.column) < 0)
        .forEach(move -> removed.put(move.column, move.most));
    Map<Integer, Long> counts = vertex.nonbasicParts(removed);
    for (Vertex.Row row : List.of(vertex.tight, vertex.loose)) {
      if (vertex.columns.isSize(row.column)) {
        counts.merge(
            vertex.columns.instance.sizes()[row.column], leastCount(row.column), Long::sum);
      }
    }
    return Partition.ofCounts(counts);
  }

  /** The least count in the window of a column that is basic or empty. */
  private long leastCount(int column) {
    if (!vertex.isBasic(column)) {
      return 0;
    }
    Vertex.Row row = column == vertex.tight.column ? vertex.tight : vertex.loose;
    Reach reach = new Reach(radius);
    moves.forEach(move -> reach.add(move, row.weight(move.column)));
    BigInteger least = row.value.subtract(new BigDecimal(reach.up()).toBigInteger());
    return least.signum() <= 0
        ? 0
        : least
                .subtract(BigInteger.ONE)
                .divide(BigInteger.valueOf(vertex.determinant))
                .longValueExact()
            + 1;
  }
}
