package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.Deadline;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A stored network, in which every node lies on a path from node 0 to the last node.
 *
 * @param ids each node's number in the network that it came from
 * @param first where each node's arcs start; one more entry closes the last node's
 */
public record StoredNetwork(int[] ids, int[] first, int[] tails, int[] heads, double[] costs) {
  /** Stores a network that has a path. */
  public static StoredNetwork of(LiveNetwork network, Deadline deadline) {
    int[] ids = network.liveNodes().toArray();
    int count = Math.toIntExact(network.arcs());
    StoredNetwork arcs =
        new StoredNetwork(
            ids, new int[ids.length + 1], new int[count], new int[count], new double[count]);
    for (int node = 0; node < ids.length; node++) {
      deadline.check();
      int tail = node;
      arcs.first[tail + 1] = arcs.first[tail];
      network.arcsFrom(
          ids[tail],
          (head, cost) -> {
            int arc = arcs.first[tail + 1]++;
            arcs.tails[arc] = tail;
            arcs.heads[arc] = Arrays.binarySearch(ids, head);
            arcs.costs[arc] = cost;
          });
    }
    return arcs;
  }

  public int nodes() {
    return ids.length;
  }

  public int count() {
    return heads.length;
  }

  /**
   * The nodes that a path of these arcs visits, by their numbers in the network that they came
   * from.
   */
  public int[] ids(int[] path) {
    return IntStream.concat(IntStream.of(0), Arrays.stream(path).map(arc -> heads[arc]))
        .map(node -> ids[node])
        .toArray();
  }

  /** The chosen arcs as a network, with other costs and each node's own number as its position. */
  public Network view(IntPredicate chosen, IntToDoubleFunction cost) {
    return view(chosen, cost, node -> node);
  }

  /** The network that this was stored from, without its dead nodes and numbered afresh. */
  public Network renumbered(Network original) {
    return view(arc -> true, arc -> costs[arc], node -> original.position(ids[node]));
  }

  /** Whether these nodes lead from the source to the sink along arcs. */
  public boolean isPath(int[] path) {
    return path.length > 1
        && path[0] == 0
        && path[path.length - 1] == nodes() - 1
        && IntStream.range(1, path.length)
            .allMatch(
                i ->
                    Arrays.stream(heads, first[path[i - 1]], first[path[i - 1] + 1])
                        .anyMatch(head -> head == path[i]));
  }

  private Network view(IntPredicate chosen, IntToDoubleFunction cost, IntToLongFunction position) {
    return new Network() {
      @Override
      public int nodes() {
        return ids.length;
      }

      @Override
      public long position(int node) {
        return position.applyAsLong(node);
      }

      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        for (int arc = first[node]; arc < first[node + 1]; arc++) {
          if (chosen.test(arc)) {
            visitor.arc(heads[arc], cost.applyAsDouble(arc));
          }
        }
      }
    };
  }

  /** The most arcs on any path to each node. */
  public int[] depths() {
    int[] depth = new int[nodes()];
    for (int arc = 0; arc < count(); arc++) {
      depth[heads[arc]] = Math.max(depth[heads[arc]], depth[tails[arc]] + 1);
    }
    return depth;
  }
}
