package dev.partita.solvers.internal.window;

import dev.partita.solvers.internal.network.ImplicitNetwork;
import dev.partita.solvers.internal.network.OrderedArcs;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.Divisors;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A window's partitions as paths, in the layers of a {@link WindowLayout}. A node is a layer and a
 * sum, an arc takes some moves, and a path costs its gap. Arcs are made on demand.
 */
final class WindowNetwork implements ImplicitNetwork, OrderedArcs.Unordered {
  /** An arc that takes so many moves of a column. */
  private record Step(int column, long count, long weight, double cost) {}

  /** No sum is this far from zero, even after the last move. */
  private static final BigInteger FAR = BigInteger.ONE.shiftLeft(62);

  private final WindowLayout layout;
  private final long modulus;

  /** The steps of each layer, cheapest first. */
  private final Step[][] steps;

  /** The first node of each layer, and then the sink. */
  private final int[] first;

  /** The sum at each layer's first node, and by how much it changes from one node to the next. */
  private final long[] start;

  private final int[] direction;
  private final int sink;
  // What the sum at the sink must be congruent to, and its bounds.
  private final long residue;
  private final long low;
  private final long high;

  // The last move's weight, how many such moves add up to a multiple of the modulus, and the
  // inverse that counts them.
  private final long lastWeight;
  private final long order;
  private final long inverse;

  WindowNetwork(WindowLayout layout) {
    this.layout = layout;
    modulus = layout.window.vertex().determinant;
    Vertex.Row tight = layout.window.vertex().tight;
    residue = tight.value.mod(BigInteger.valueOf(modulus)).longValue();
    low = -(layout.wraps() ? FAR : FAR.min(tight.headroom())).longValue();
    high = (layout.wraps() ? FAR : FAR.min(tight.value)).longValue();
    PartitionNetwork.checkNodes(layout.spans.stream().mapToDouble(WindowLayout.Span::width).sum());
    int count = layout.layers.size();
    steps = layout.layers.stream().map(this::steps).toArray(Step[][]::new);
    first = new int[count + 2];
    start = new long[count + 1];
    direction = new int[count + 1];
    for (int i = 0; i <= count; i++) {
      WindowLayout.Span span = layout.spans.get(i);
      direction[i] = i < count && layout.layers.get(i).repeats() && steps[i][0].weight < 0 ? -1 : 1;
      start[i] = (long) (direction[i] > 0 ? span.low() : span.high());
      first[i + 1] = first[i] + (int) span.width();
    }
    sink = first[count + 1];
    lastWeight = layout.last == null ? modulus : layout.weight(layout.last);
    order = modulus / Divisors.greatest(Math.abs(lastWeight), modulus);
    inverse =
        BigInteger.valueOf(lastWeight / (modulus / order))
            .modInverse(BigInteger.valueOf(order))
            .longValue();
  }

  /** Of steps that lead to the same node, only the cheapest is kept. */
  private Step[] steps(WindowLayout.Layer layer) {
    List<Step> all = new ArrayList<>();
    for (Window.Move move : layer.moves()) {
      for (long lots = 1; lots <= layer.most(); lots++) {
        long count = lots * layer.lot();
        all.add(
            new Step(
                move.column(), count, count * layout.weight(move), (double) count * move.cost()));
      }
    }
    all.sort(Comparator.comparingDouble(Step::cost));
    Set<Long> seen = new HashSet<>(Set.of(0L));
    return all.stream()
        .filter(
            step -> seen.add(layout.wraps() ? Math.floorMod(step.weight, modulus) : step.weight))
        .toArray(Step[]::new);
  }

  @Override
  public int nodes() {
    return sink + 1;
  }

  @Override
  public long position(int node) {
    return node;
  }

  @Override
  public CostShift shift() {
    return CostShift.NONE;
  }

  @Override
  public double depth() {
    double depth = steps.length + 1;
    for (int i = 0; i < steps.length; i++) {
      if (layout.layers.get(i).repeats()) {
        depth +=
            layout.spans.get(i).width()
                / Arrays.stream(steps[i])
                    .mapToDouble(step -> (double) Math.abs(step.weight))
                    .min()
                    .orElseThrow();
      }
    }
    return depth;
  }

  @Override
  public double[] radii() {
    return new double[] {layout.window.radius()};
  }

  @Override
  public boolean hasSharedLayer() {
    return layout.layers.stream().anyMatch(layer -> layer.repeats() && layer.moves().size() > 1);
  }

  @Override
  public boolean isInSharedLayer(int tail, int head) {
    return head < first[layer(tail) + 1];
  }

  private int layer(int node) {
    int found = Arrays.binarySearch(first, node);
    return found >= 0 ? found : -found - 2;
  }

  private long sum(int layer, int node) {
    return start[layer] + (long) direction[layer] * (node - first[layer]);
  }

  /** The node at an offset from a layer's first, or -1 if the layer does not span it. */
  private int node(int layer, long offset) {
    return offset >= 0 && offset < first[layer + 1] - first[layer]
        ? first[layer] + (int) offset
        : -1;
  }

  /** The node at which a sum enters a layer, or -1. */
  private int entry(int layer, long sum) {
    long offset = direction[layer] * (sum - start[layer]);
    return node(layer, layout.wraps() ? Math.floorMod(offset, modulus) : offset);
  }

  private int head(int layer, int node, Step step) {
    return layout.layers.get(layer).repeats()
        ? node(layer, node - first[layer] + Math.abs(step.weight))
        : entry(layer + 1, sum(layer, node) + step.weight);
  }

  /**
   * The fewest of the last move that make the basic counts whole and lead to an allowed sum, or -1.
   */
  private long lastCount(long sum) {
    long lacking = Math.floorMod(residue - sum, modulus);
    long divisor = modulus / order;
    if (lacking % divisor != 0) {
      return -1;
    }
    long count = lacking / divisor * inverse % order;
    long reached = sum + count * lastWeight;
    long shortBy = lastWeight > 0 ? low - reached : reached - high;
    count += shortBy > 0 ? order * ((shortBy - 1) / (order * Math.abs(lastWeight)) + 1) : 0;
    long end = sum + count * lastWeight;
    return count <= (layout.last == null ? 0 : layout.last.mostUseful())
            && end >= low
            && end <= high
        ? count
        : -1;
  }

  @Override
  public void arcsWithin(int node, double radius, ArcVisitor visitor) {
    if (node == sink) {
      return;
    }
    int layer = layer(node);
    if (layer == steps.length) {
      long count = lastCount(sum(layer, node));
      if (count >= 0) {
        visitor.arc(sink, layout.last == null ? 0 : (double) count * layout.last.cost());
      }
      return;
    }
    int next = entry(layer + 1, sum(layer, node));
    if (next >= 0) {
      visitor.arc(next, 0);
    }
    for (Step step : steps[layer]) {
      if (step.cost > radius) {
        break;
      }
      int head = head(layer, node, step);
      if (head >= 0) {
        visitor.arc(head, step.cost);
      }
    }
  }

  /** How many moves of each column a path takes. */
  Map<Integer, Long> moves(int[] path) {
    Map<Integer, Long> moves = new HashMap<>();
    for (int i = 0; i < path.length - 2; i++) {
      int layer = layer(path[i]);
      for (Step step : steps[layer]) {
        if (head(layer, path[i], step) == path[i + 1]) {
          moves.merge(step.column, step.count, Long::sum);
          break;
        }
      }
    }
    if (layout.last != null) {
      moves.put(layout.last.column(), lastCount(sum(steps.length, path[path.length - 2])));
    }
    return moves;
  }
}
