package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.BitSet;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A view of a network with only its <em>live</em> nodes: those on some path from source to sink. A
 * forward pass marks what the source reaches, and a backward pass keeps what reaches the sink. That
 * takes O(arcs), and two bits for each node.
 */
public final class LiveNetwork extends ForwardingNetwork {
  /** Checking the clock and the heap takes about as long as scanning a node. */
  private static final int NODES_PER_CHECK = 64;

  /** The memory that a method takes for a network. */
  @FunctionalInterface
  public interface Footprint {
    /** For a network that is part of one which is already stored. */
    Footprint NONE = (nodes, arcs) -> 0;

    double bytes(double nodes, double arcs);

    /** So many bytes for each node, and so many for each arc. */
    static Footprint of(double bytesPerNode, double bytesPerArc) {
      return (nodes, arcs) -> nodes * bytesPerNode + arcs * bytesPerArc;
    }
  }

  /**
   * A pass over so many arcs takes a tenth of a second. Few of them may be live, so it is never cut
   * short for memory.
   */
  private static final long QUICK_PASS = 1 << 23;

  private final BitSet live = new BitSet();
  private long arcs;

  /**
   * Two passes over the arcs. The first stops as too large as soon as what it has reached would,
   * even if half were dead, need more memory than there is.
   */
  public LiveNetwork(Network network, Footprint footprint, SolveContext context) {
    super(network);
    int sink = network.nodes() - 1;
    MemoryGuard.reserve(sink / 2.0, "the network");
    BitSet reached = new BitSet();
    reach(
        network,
        reached,
        context,
        (nodes, met) -> {
          MemoryGuard.reserve(
              met < QUICK_PASS ? 0 : footprint.bytes((double) nodes, (double) met) / 2,
              "part of the network");
          return true;
        });
    long nodes = 0;
    live.set(sink, reached.get(sink));
    ArcVisitor count = (head, cost) -> arcs += live.get(head) ? 1 : 0;
    for (int node = reached.previousSetBit(sink - 1);
        node >= 0;
        node = reached.previousSetBit(node - 1)) {
      context.deadline().checkAt(nodes--);
      long before = arcs;
      network.arcsFrom(node, count);
      live.set(node, arcs > before);
    }
    MemoryGuard.reserve(footprint.bytes(live.cardinality(), (double) arcs), "the network");
  }

  /**
   * The live nodes of a network in which the source reaches few arcs; otherwise null, in the time
   * of that many arcs.
   */
  public static @Nullable LiveNetwork ifFewArcs(Network network, long most, SolveContext context) {
    boolean isFew =
        network.nodes() / Long.SIZE <= most
            && reach(network, new BitSet(), context, (nodes, met) -> met <= most);
    return isFew ? new LiveNetwork(network, Footprint.NONE, context) : null;
  }

  /**
   * Marks what the source reaches, for as long as a test of the nodes and arcs so far holds.
   * Returns whether it got to the end.
   */
  private static boolean reach(
      Network network, BitSet reached, SolveContext context, BiPredicate<Long, Long> goOn) {
    long[] met = {0};
    ArcVisitor mark =
        (head, cost) -> {
          reached.set(head);
          met[0]++;
        };
    reached.set(0);
    long nodes = 0;
    for (int node = 0; node >= 0; node = reached.nextSetBit(node + 1)) {
      if (nodes++ % NODES_PER_CHECK == 0) {
        context.deadline().check();
        if (!goOn.test(nodes, met[0])) {
          return false;
        }
      }
      network.arcsFrom(node, mark);
    }
    return true;
  }

  public boolean hasPath() {
    return live.get(0);
  }

  public boolean isLive(int node) {
    return live.get(node);
  }

  public int liveCount() {
    return live.cardinality();
  }

  /** Numbers the live nodes from 0, in constant time for each. */
  public IntUnaryOperator numbering() {
    long[] words = live.toLongArray();
    int[] before = new int[words.length];
    for (int i = 1; i < words.length; i++) {
      before[i] = before[i - 1] + Long.bitCount(words[i - 1]);
    }
    return node ->
        before[node / Long.SIZE]
            + Long.bitCount(words[node / Long.SIZE] & ((1L << (node % Long.SIZE)) - 1));
  }

  /** The nodes that remain, ascending. */
  public IntStream liveNodes() {
    return live.stream();
  }

  public long arcs() {
    return arcs;
  }

  @Override
  public void arcsFrom(int node, ArcVisitor visitor) {
    whole.arcsFrom(
        node,
        (head, cost) -> {
          if (live.get(head)) {
            visitor.arc(head, cost);
          }
        });
  }
}
