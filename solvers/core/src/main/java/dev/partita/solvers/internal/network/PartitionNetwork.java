package dev.partita.solvers.internal.network;

import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.CostShift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The partitions of an instance as paths. A node is a layer, the sum so far and, where they are
 * limited, the numbers of parts and of sizes so far. Because limits are states, and not extra
 * constraints, the flow polytope stays integral.
 *
 * <p>Layered: each size has its own layers, largest first, and each partition has one path.
 * Compact: the sizes that no limit singles out share one layer, and a capped count is split into
 * powers of two.
 *
 * <p>Under an inequality, a last layer leads to the sink from every sum that is allowed. A cover
 * takes a part that cannot gain only while it is short of the total, which bounds its sum.
 *
 * <p>There are (total + 1) times the layers times the states of each limit nodes, but none is
 * stored: arcs are made on demand. The construction follows Landolfi and Lall's account of Onn and
 * Shlyk (2015).
 */
public final class PartitionNetwork implements ImplicitNetwork {
  /** Takes {@code count} parts of a size and goes {@code advance} layers on. */
  private record Move(int size, int count, double cost, int advance, int opens) {
    static Move pass(int advance) {
      return new Move(1, 0, 0, advance, 0);
    }

    int amount() {
      return size * count;
    }
  }

  private enum Layout {
    LAYERED,
    COMPACT,
    /** Compact, with every arc taking a power of two of parts, so that no arc's cost is rounded. */
    UNROUNDED
  }

  /** The relative error of one multiplication. */
  private static final double ROUNDOFF = 0x1p-53;

  /** Nodes index arrays, and this is the longest array that every JVM allows. */
  private static final int MOST_NODES = Integer.MAX_VALUE - 8;

  /** A record of five fields and the reference to it. */
  private static final double BYTES_PER_MOVE = 48;

  private final Instance instance;
  private final List<Move[]> layers = new ArrayList<>();
  private final int[] largestFrom;

  /**
   * The layer that sizes share in the compact form, or -1; and its moves, lightest first, once a
   * search has asked.
   */
  private int sharedLayer = -1;

  private Move @Nullable [] lightestFirst;
  private @Nullable CostShift shift;

  /** The least and the greatest sum of a whole path. */
  private final int least;

  private final int total;
  private final int partStates;
  private final int sizeStates;
  private final int sink;

  /** Refuses as too large a network whose nodes cannot be numbered. */
  public PartitionNetwork(Instance instance, Formulation formulation) {
    this(instance, formulation == Formulation.COMPACT ? Layout.COMPACT : Layout.LAYERED);
  }

  /** A network whose arcs cost exactly what their parts do. It can have more layers. */
  static PartitionNetwork unrounded(Instance instance) {
    return new PartitionNetwork(instance, Layout.UNROUNDED);
  }

  private PartitionNetwork(Instance instance, Layout layout) {
    this.instance = instance;
    double parts = states(instance.limits().maxParts());
    double sizes = states(instance.limits().maxNewSizes());
    long reach = instance.reach();
    double width = width(instance);
    checkNodes(width);
    total = (int) reach;
    least = instance.sense() == Sense.AT_MOST ? 0 : (int) instance.total();
    partStates = (int) parts;
    sizeStates = (int) sizes;

    List<Move> shared = new ArrayList<>();
    for (int i = instance.sizes().length - 1; i >= 0; i--) {
      addSize(instance.sizes()[i], instance.costs()[i], layout, shared);
      checkNodes(width * (layers.size() + 1));
    }
    if (!shared.isEmpty() || layers.isEmpty()) {
      shared.add(Move.pass(1));
      Collections.reverse(shared);
      sharedLayer = layers.size();
      add(shared.toArray(Move[]::new));
    }
    if (!instance.isExact()) {
      add(Move.pass(1));
    }
    checkNodes(width * layers.size());
    sink = (int) (width * layers.size());
    largestFrom = new int[layers.size() + 1];
    for (int layer = layers.size() - 1; layer >= 0; layer--) {
      largestFrom[layer] =
          Math.max(
              largestFrom[layer + 1],
              Arrays.stream(layers.get(layer)).mapToInt(Move::size).max().orElseThrow());
    }
  }

  /** The nodes in one layer of an instance's network. */
  public static double width(Instance instance) {
    return ((double) instance.reach() + 1)
        * states(instance.limits().maxParts())
        * states(instance.limits().maxNewSizes());
  }

  private static double states(long limit) {
    return limit == Conditions.UNLIMITED ? 1 : (double) limit + 1;
  }

  /** Refuses as too large a network with more nodes than can be numbered. */
  public static void checkNodes(double nodes) {
    if (nodes >= MOST_NODES) {
      throw new UnsolvedException(
          Status.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "the network would have %.1e nodes or more, and the limit is 2.1e+09",
              nodes));
    }
  }

  /** Each layer lists its moves by increasing amount. */
  private void addSize(int size, double cost, Layout layout, List<Move> shared) {
    int opens = instance.limits().limitsSizes() && instance.isNew(size) ? 1 : 0;
    Move another = new Move(size, 1, cost, 0, 0);
    if (instance.stock(size) < total / size) {
      int cap = (int) instance.stock(size);
      if (layout == Layout.UNROUNDED) {
        int[] chunks =
            Arrays.stream(chunks(cap - opens)).flatMap(PartitionNetwork::powersOfTwo).toArray();
        if (opens == 1) {
          add(Move.pass(1 + chunks.length), new Move(size, 1, cost, 1, 1));
        }
        addChunks(size, cost, chunks);
      } else if (layout == Layout.COMPACT && opens == 0) {
        addChunks(size, cost, chunks(cap));
      } else {
        MemoryGuard.reserve(BYTES_PER_MOVE * cap * (layers.size() + 1), "the network");
        add(
            IntStream.rangeClosed(0, cap)
                .mapToObj(count -> new Move(size, count, count * cost, 1, count == 0 ? 0 : opens))
                .toArray(Move[]::new));
      }
    } else if (opens == 1) {
      add(Move.pass(2), new Move(size, 1, cost, 1, 1));
      add(Move.pass(1), another);
    } else if (layout != Layout.LAYERED) {
      shared.add(another);
    } else {
      add(Move.pass(1), another);
    }
  }

  /** 1, 2, 4 and so on, and what is left of the cap. Their subsets add up to every count. */
  private static int[] chunks(int cap) {
    IntStream.Builder chunks = IntStream.builder();
    for (int chunk = 1, left = cap;
        left > 0;
        left -= chunk, chunk = (int) Math.min(2L * chunk, left)) {
      chunks.add(chunk);
    }
    return chunks.build().toArray();
  }

  private static IntStream powersOfTwo(int sum) {
    return IntStream.iterate(sum, left -> left > 0, left -> left & (left - 1))
        .map(Integer::lowestOneBit);
  }

  private void addChunks(int size, double cost, int[] chunks) {
    for (int chunk : chunks) {
      add(Move.pass(1), new Move(size, chunk, chunk * cost, 1, 0));
    }
  }

  /**
   * How much dearer than the optimum a shortest path's partition can be, because an arc of several
   * parts has a rounded cost. Both paths are off by at most one rounding for each layer, and by at
   * most a roundoff of their absolute costs. The optimum's absolute costs exceed the absolute value
   * of its cost by twice those of the rarer sign.
   */
  double rounding(Partition found) {
    double byLayer = 0;
    for (Move[] moves : layers) {
      double worst = 0;
      for (Move move : moves) {
        if (move.count > 1) {
          worst =
              Math.max(worst, Math.abs(Math.fma(move.count, instance.cost(move.size), -move.cost)));
        }
      }
      byLayer += worst;
    }
    double gain = 0;
    double loss = 0;
    for (int i = 0; i < instance.sizes().length; i++) {
      double perUnit = instance.costs()[i] / instance.sizes()[i];
      gain = Math.max(gain, -perUnit);
      loss = Math.max(loss, perUnit);
    }
    return 2
        * Math.min(
            byLayer, ROUNDOFF * (instance.magnitude(found) + 2.0 * total * Math.min(gain, loss)));
  }

  private void add(Move... moves) {
    layers.add(moves);
  }

  @Override
  public int nodes() {
    return sink + 1;
  }

  @Override
  public long position(int node) {
    return node == sink ? total : node % (total + 1);
  }

  /** Under an inequality, the arcs to the sink make up the rest of the total for nothing. */
  @Override
  public CostShift shift() {
    if (shift == null) {
      CostShift least = instance.isExact() ? CostShift.NONE : CostShift.NONE.including(0, 1);
      for (Move[] moves : layers) {
        for (Move move : moves) {
          least = move.count > 0 ? least.including(move.cost, move.amount()) : least;
        }
      }
      shift = least;
    }
    return shift;
  }

  @Override
  public double depth() {
    return (double) total / instance.sizes()[0] + 1;
  }

  /** The weights of the shared layer's 16th lightest move, its 64th, and so on. */
  @Override
  public double[] radii() {
    Move[] moves = sharedLayer < 0 ? new Move[0] : lightestFirst();
    return DoubleStream.concat(
            LongStream.iterate(16, rank -> rank < moves.length, rank -> 4 * rank)
                .mapToDouble(rank -> weight(moves[(int) rank])),
            DoubleStream.of(Double.POSITIVE_INFINITY))
        .distinct()
        .toArray();
  }

  private double weight(Move move) {
    return shift().apply(move.cost, move.amount());
  }

  private Move[] lightestFirst() {
    if (lightestFirst == null) {
      lightestFirst =
          Arrays.stream(layers.get(sharedLayer))
              .sorted(Comparator.comparingDouble(this::weight))
              .toArray(Move[]::new);
    }
    return lightestFirst;
  }

  @Override
  public void arcsWithin(int node, double radius, ArcVisitor visitor) {
    if (node == sink) {
      return;
    }
    int width = total + 1;
    int sum = node % width;
    int parts = node / width % partStates;
    int sizes = node / width / partStates % sizeStates;
    int layer = layer(node);
    int counted = partStates > 1 ? 1 : 0;
    boolean covers = instance.sense() == Sense.AT_LEAST;
    boolean byWeight = layer == sharedLayer && radius < Double.POSITIVE_INFINITY;
    for (Move move : byWeight ? lightestFirst() : layers.get(layer)) {
      int left = total - sum - move.count * move.size;
      int partsLeft = partStates - 1 - parts - counted * move.count;
      int next = layer + move.advance;
      boolean fits = left >= 0 && partsLeft >= 0;
      if (byWeight ? weight(move) > radius : !fits) {
        break;
      }
      int lacking = left - (total - least);
      if (!fits
          || sizes + move.opens >= sizeStates
          || (counted == 1 && lacking > (long) partsLeft * largestFrom[next])
          || (covers && move.count > 0 && move.cost >= 0 && lacking <= -move.size)) {
        continue;
      }
      if (next < layers.size()) {
        visitor.arc(
            ((next * sizeStates + sizes + move.opens) * partStates + partStates - 1 - partsLeft)
                    * width
                + total
                - left,
            move.cost);
      } else if (lacking <= 0) {
        visitor.arc(sink, move.cost);
      }
    }
  }

  private int layer(int node) {
    return node / (total + 1) / partStates / sizeStates;
  }

  /** The parts that an arc takes; their count is zero for an arc that only changes layer. */
  public Partition.Part parts(int tail, int head) {
    int amount = head == sink && !instance.isExact() ? 0 : (int) (position(head) - position(tail));
    Move[] moves = layers.get(layer(tail));
    int index =
        Arrays.binarySearch(
            moves, new Move(1, amount, 0, 0, 0), Comparator.comparingInt(Move::amount));
    return new Partition.Part(moves[index].size, moves[index].count);
  }

  public Partition partition(int[] path) {
    Map<Integer, Long> counts = new HashMap<>();
    for (int i = 1; i < path.length; i++) {
      Partition.Part part = parts(path[i - 1], path[i]);
      counts.merge(part.size(), part.count(), Long::sum);
    }
    return Partition.ofCounts(counts);
  }
}
