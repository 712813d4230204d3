package dev.partita.solvers.internal.dp.table;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.numeric.FixedPoint;
import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bellman's recursion with no rounding, for costs that cancel by more digits than {@link Bellman}
 * holds. Every arc leads to a higher node, so the lowest open node has its final cost. It takes
 * time O(arcs log nodes).
 */
final class ExactBellman {
  /** Every double is a whole multiple of 2^-1074. */
  private static final int FRACTION_BITS = 1074;

  /** A map entry, a label and a number of up to 2,100 bits. */
  private static final double BYTES_PER_NODE = 400;

  private record Label(int node, BigInteger cost, @Nullable Label before) {
    Label cheaper(Label other) {
      return other.cost.compareTo(cost) < 0 ? other : this;
    }
  }

  private ExactBellman() {}

  /** The nodes of a cheapest path, or null if there is none. */
  static int @Nullable [] shortestPath(Network network, Deadline deadline) {
    TreeMap<Integer, Label> open = new TreeMap<>(Map.of(0, new Label(0, BigInteger.ZERO, null)));
    for (long closed = 0; !open.isEmpty(); closed++) {
      deadline.check();
      MemoryGuard.reserve(BYTES_PER_NODE * (double) (closed + open.size()), "the exact table");
      Label tail = open.pollFirstEntry().getValue();
      if (tail.node == network.nodes() - 1) {
        return Stream.iterate(tail, Objects::nonNull, Label::before)
            .mapToInt(Label::node)
            .sorted()
            .toArray();
      }
      network.arcsFrom(
          tail.node,
          (head, cost) ->
              open.merge(
                  head,
                  new Label(head, tail.cost.add(FixedPoint.times(cost, FRACTION_BITS)), tail),
                  Label::cheaper));
    }
    return null;
  }
}
