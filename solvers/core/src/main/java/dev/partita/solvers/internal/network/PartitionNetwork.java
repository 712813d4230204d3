package dev.partita.solvers.internal.network;

import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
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
 * powers of two. A size with several columns has layers for each, so its partitions have a path for
 * each way to use them.
 *
 * <p>Under an inequality, a last layer leads to the sink from every sum that is allowed. A cover
 * takes a part that cannot gain only while it is short of the total or of parts, which bounds its
 * sum.
 *
 * <p>There are (total + 1) times the layers times the states of each limit nodes, but none is
 * stored: arcs are made on demand. The construction follows Landolfi and Lall's account of Onn and
 * Shlyk (2015).
 */
public final class PartitionNetwork implements ImplicitNetwork {
  /** Up to so many parts of a size, at a cost for each. */
  public record Column(int size, double cost, long stock) {}

  /** So many parts of the column at an index. */
  public record Taken(int column, int size, long count) {}

  /** Takes {@code count} parts of a column and goes {@code advance} layers on. */
  private record Move(int column, int size, int count, double cost, int advance, int opens) {
    static Move pass(int advance) {
      return new Move(-1, 1, 0, 0, advance, 0);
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

  /** A record of six fields and the reference to it. */
  private static final double BYTES_PER_MOVE = 48;

  private final Instance instance;
  private final List<Column> columns;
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

  /**
   * The numbers of parts that nodes tell apart. Without a greatest number, the count stops at the
   * least.
   */
  private final int partStates;

  private final int sizeStates;
  private final int sink;

  /** Refuses as too large a network whose nodes cannot be numbered. */
  public PartitionNetwork(Instance instance, Formulation formulation) {
    this(instance, columnsOf(instance), formulation);
  }

  /** The same with other columns, by ascending size, for the instance's own sizes and stock. */
  public PartitionNetwork(Instance instance, List<Column> columns, Formulation formulation) {
    this(instance, columns, formulation == Formulation.COMPACT ? Layout.COMPACT : Layout.LAYERED);
  }

  private static List<Column> columnsOf(Instance instance) {
    return IntStream.range(0, instance.sizes().length)
        .mapToObj(
            i -> new Column(instance.sizes()[i], instance.costs()[i], instance.limits().stockAt(i)))
        .toList();
  }

  /** A network whose arcs cost exactly what their parts do. It can have more layers. */
  static PartitionNetwork unrounded(Instance instance) {
    return new PartitionNetwork(instance, columnsOf(instance), Layout.UNROUNDED);
  }

  private PartitionNetwork(Instance instance, List<Column> columns, Layout layout) {
    this.instance = instance;
    this.columns = columns;
    double parts = partStates(instance);
    double sizes = states(instance.limits().maxNewSizes());
    long reach = instance.reach();
    double width = width(instance);
    checkNodes(width);
    total = (int) reach;
    least = instance.sense() == Sense.AT_MOST ? 0 : (int) instance.total();
    partStates = (int) parts;
    sizeStates = (int) sizes;

    List<Move> shared = new ArrayList<>();
    for (int to = columns.size(), from = to; to > 0; to = from) {
      while (from > 0 && columns.get(from - 1).size == columns.get(to - 1).size) {
        from--;
      }
      addSize(from, to, layout, shared);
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
        * partStates(instance)
        * states(instance.limits().maxNewSizes());
  }

  private static double partStates(Instance instance) {
    Limits limits = instance.limits();
    return states(limits.hasMaxParts() ? limits.maxParts() : limits.minParts());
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

  /**
   * Adds the columns of one size. If there are several, and the size would be a new one, a layer
   * before theirs either counts the size or skips them all.
   */
  private void addSize(int from, int to, Layout layout, List<Move> shared) {
    int opens = instance.limits().limitsSizes() && instance.isNew(columns.get(from).size) ? 1 : 0;
    if (to - from == 1) {
      addColumn(from, opens, layout, layout == Layout.LAYERED ? null : shared);
      return;
    }
    int before = layers.size();
    for (int index = from; index < to; index++) {
      // Two columns of one size would be the same arc in the shared layer.
      addColumn(
          index,
          0,
          layout,
          layout == Layout.LAYERED || opens == 1 || index < to - 1 ? null : shared);
    }
    if (opens == 1) {
      layers.add(
          before, new Move[] {Move.pass(1 + layers.size() - before), new Move(-1, 1, 0, 0, 1, 1)});
    }
  }

  /** Each layer lists its moves by increasing amount. */
  private void addColumn(int index, int opens, Layout layout, @Nullable List<Move> shared) {
    Column column = columns.get(index);
    if (column.stock < total / column.size) {
      int cap = (int) column.stock;
      if (layout == Layout.UNROUNDED) {
        int[] chunks =
            Arrays.stream(chunks(cap - opens)).flatMap(PartitionNetwork::powersOfTwo).toArray();
        if (opens == 1) {
          add(Move.pass(1 + chunks.length), take(index, 1, 1, 1));
        }
        addChunks(index, chunks);
      } else if (layout == Layout.COMPACT && opens == 0) {
        addChunks(index, chunks(cap));
      } else {
        MemoryGuard.reserve(BYTES_PER_MOVE * cap * (layers.size() + 1), "the network");
        add(
            IntStream.rangeClosed(0, cap)
                .mapToObj(count -> take(index, count, 1, count == 0 ? 0 : opens))
                .toArray(Move[]::new));
      }
    } else if (opens == 1) {
      add(Move.pass(2), take(index, 1, 1, 1));
      add(Move.pass(1), take(index, 1, 0, 0));
    } else if (shared != null) {
      shared.add(take(index, 1, 0, 0));
    } else {
      add(Move.pass(1), take(index, 1, 0, 0));
    }
  }

  private Move take(int index, int count, int advance, int opens) {
    Column column = columns.get(index);
    return new Move(index, column.size, count, count * column.cost, advance, opens);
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

  private void addChunks(int index, int[] chunks) {
    for (int chunk : chunks) {
      add(Move.pass(1), take(index, chunk, 1, 0));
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
              Math.max(
                  worst, Math.abs(Math.fma(move.count, columns.get(move.column).cost, -move.cost)));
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
    boolean capped = instance.limits().hasMaxParts();
    long minParts = instance.limits().minParts();
    int smallest = columns.isEmpty() ? 0 : columns.get(0).size;
    boolean covers = instance.sense() == Sense.AT_LEAST;
    boolean byWeight = layer == sharedLayer && radius < Double.POSITIVE_INFINITY;
    for (Move move : byWeight ? lightestFirst() : layers.get(layer)) {
      int left = total - sum - move.count * move.size;
      int partsLeft = partStates - 1 - parts - move.count;
      partsLeft = capped ? partsLeft : Math.max(0, partsLeft);
      long partsLacking = minParts - parts - move.count;
      int next = layer + move.advance;
      boolean fits = left >= 0 && partsLeft >= 0;
      if (byWeight ? weight(move) > radius : !fits) {
        break;
      }
      int lacking = left - (total - least);
      if (!fits
          || sizes + move.opens >= sizeStates
          || (capped && lacking > (long) partsLeft * largestFrom[next])
          || partsLacking * smallest > left
          || (covers
              && move.count > 0
              && move.cost >= 0
              && lacking <= -move.size
              && partsLacking < 0)) {
        continue;
      }
      if (next < layers.size()) {
        visitor.arc(
            ((next * sizeStates + sizes + move.opens) * partStates + partStates - 1 - partsLeft)
                    * width
                + total
                - left,
            move.cost);
      } else if (lacking <= 0 && partsLacking <= 0) {
        visitor.arc(sink, move.cost);
      }
    }
  }

  private int layer(int node) {
    return node / (total + 1) / partStates / sizeStates;
  }

  /** The parts that an arc takes; their count is zero for an arc that only changes layer. */
  public Taken parts(int tail, int head) {
    int amount = head == sink && !instance.isExact() ? 0 : (int) (position(head) - position(tail));
    Move[] moves = layers.get(layer(tail));
    int index =
        Arrays.binarySearch(
            moves, new Move(-1, 1, amount, 0, 0, 0), Comparator.comparingInt(Move::amount));
    return new Taken(moves[index].column, moves[index].size, moves[index].count);
  }

  public Partition partition(int[] path) {
    Map<Integer, Long> counts = new HashMap<>();
    for (int i = 1; i < path.length; i++) {
      Taken part = parts(path[i - 1], path[i]);
      counts.merge(part.size(), part.count(), Long::sum);
    }
    return Partition.ofCounts(counts);
  }
}
