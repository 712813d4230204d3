package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming over the sizes with the cheapest moves, which are the <em>core</em>. Layer
 * {@code j} holds the deltas that the first {@code j} of them can make, each at its least cost.
 *
 * <p>A delta is dropped if the other sizes cannot complete it within the gap. Under an inequality
 * it is also dropped if another has the same parts and sizes, leaves more room and costs no more.
 * So for any partition under the cutoff, each layer has its delta or one as good. A layer takes one
 * merge for each move of its size.
 */
final class CoreLayers {
  /** What {@link #least} gives if no state completes the delta. */
  static final long NONE = Long.MAX_VALUE / 2;

  private static final double BYTES_PER_STATE = 16;

  /** The layers take at most this share of the memory, and leave the rest to other searches. */
  private static final double MEMORY_SHARE = 0.4;

  private static final int MOST_STATES = 6_000_000;
  private static final long NANOS_PER_MERGED = 8;

  /** Setting a merge up takes as long as so many states do. */
  private static final int LEAST_STATES = 10;

  private static final long NANOS_PER_TESTED = 25;
  private static final long NANOS_PER_PROBE = 5;

  /**
   * States by rising key. A key packs the sizes, the parts and the weight, in that order. A
   * <em>run</em> of states differs in weight alone, and {@code runs} has where each starts and
   * ends.
   */
  private record Layer(long[] keys, long[] costs, int size, int[] runs) {}

  private static final Layer NO_STATES = new Layer(new long[0], new long[0], 0, new int[0]);

  private final Lagrangian relaxation;
  private final List<Lagrangian.Moves> sizes;
  private final Shortlist best;
  private final SolveContext context;
  private final List<Layer> layers = new ArrayList<>();

  /**
   * The next layer while it is being made: lists that are each longer than the one after, and how
   * many of its size's moves they have.
   */
  private final Deque<Layer> pending = new ArrayDeque<>();

  private int movesMade;
  private @Nullable Completability outside;
  private int room =
      (int) Math.min(MOST_STATES, MEMORY_SHARE * MemoryGuard.budget() / BYTES_PER_STATE);

  /** A cover's weights are negated, so that a lower key always leaves more room. */
  private final int sign;

  private final boolean isExact;

  /** Each field of a key is its delta, less the least that the field can be. */
  private final long[] lowest = new long[3];

  private final int weightBits;
  private final int partsBits;

  CoreLayers(
      Lagrangian relaxation, List<Lagrangian.Moves> sizes, Shortlist best, SolveContext context) {
    this.best = best;
    this.relaxation = relaxation;
    this.sizes = sizes;
    this.context = context;
    sign = relaxation.instance.sense() == Sense.AT_LEAST ? -1 : 1;
    isExact = relaxation.instance.isExact();
    weightBits = field(0, delta -> sign * delta.weight());
    partsBits = field(1, Delta::parts);
    room = weightBits + partsBits + field(2, Delta::sizes) < Long.SIZE ? room : 0;
    long empty = -key(lowest[0], lowest[1], lowest[2]);
    layers.add(new Layer(new long[] {empty}, new long[1], 1, new int[] {0, 1}));
  }

  /** Finds the least that a field can be, and returns the bits that it needs. */
  private int field(int place, ToLongFunction<Delta> value) {
    long highest = 0;
    for (Lagrangian.Moves moves : sizes) {
      lowest[place] += moves.least(value);
      highest += moves.greatest(value);
    }
    return Long.SIZE - Long.numberOfLeadingZeros(highest - lowest[place]);
  }

  private long key(long signedWeight, long parts, long newSizes) {
    return (((newSizes << partsBits) + parts) << weightBits) + signedWeight;
  }

  private long weightOf(long key) {
    return sign * ((key & ((1L << weightBits) - 1)) + lowest[0]);
  }

  private long partsOf(long key) {
    return (key >> weightBits & ((1L << partsBits) - 1)) + lowest[1];
  }

  private long sizesOf(long key) {
    return (key >> (weightBits + partsBits)) + lowest[2];
  }

  private double reducedCost(long key, long cost) {
    return relaxation.reducedCost(weightOf(key), partsOf(key), sizesOf(key), cost);
  }

  /** The number of sizes in the core. */
  int depth() {
    return layers.size() - 1;
  }

  /** Does a move's work for the next layer. False if every size is in, or memory has run out. */
  boolean grow(double gap) {
    Layer last = layers.get(depth());
    long held = pending.stream().mapToLong(Layer::size).sum();
    if (depth() == sizes.size() || 2 * (held + last.size) > room) {
      pending.clear();
      return false;
    }
    List<Lagrangian.Move> moves = sizes.get(depth()).all();
    Layer next =
        merged(pending.isEmpty() ? last : NO_STATES, last, moves.get(movesMade++).delta(), gap);
    boolean isLast = movesMade == moves.size() || moves.get(movesMade).reducedCost() > gap;
    // Lists of like length are merged, as in a merge sort, so no state is copied for every move.
    while (!pending.isEmpty() && (isLast || pending.peek().size <= 2 * next.size)) {
      next = merged(pending.pop(), next, Delta.NONE, gap);
    }
    if (isLast) {
      layers.add(completable(next, gap));
      movesMade = 0;
      room -= layers.get(depth()).size;
      context.statistics().model(next.size, sizes.size());
    } else {
      pending.push(next);
    }
    return true;
  }

  /** The states of one layer, and those of another with a delta, unless they are dominated. */
  private Layer merged(Layer own, Layer moved, Delta delta, double gap) {
    context.statistics().count(NANOS_PER_MERGED * (own.size + moved.size + LEAST_STATES));
    long keyDelta = key(sign * delta.weight(), delta.parts(), delta.sizes());
    long[] keys = new long[own.size + moved.size];
    long[] costs = new long[keys.length];
    int size = 0;
    for (int i = 0, j = 0; i < own.size || j < moved.size; ) {
      long key = j < moved.size ? moved.keys[j] + keyDelta : Long.MAX_VALUE;
      long cost;
      if (i < own.size && own.keys[i] <= key) {
        key = own.keys[i];
        cost = own.costs[i++];
      } else {
        cost = moved.costs[j++] + delta.cost();
        if (reducedCost(key, cost) > gap) {
          continue;
        }
      }
      if (size > 0 && keys[size - 1] == key) {
        costs[size - 1] = Math.min(costs[size - 1], cost);
      } else if (isExact || size == 0 || cost < costs[size - 1] || !isOneRun(keys[size - 1], key)) {
        keys[size] = key;
        costs[size++] = cost;
      }
    }
    return new Layer(keys, costs, size, own.runs);
  }

  private boolean isOneRun(long key, long other) {
    return key >> weightBits == other >> weightBits;
  }

  /** The states that the sizes outside the next layer might complete. */
  private Layer completable(Layer all, double gap) {
    if (outside == null) {
      List<Lagrangian.Moves> dearestFirst = new ArrayList<>(sizes);
      Collections.reverse(dearestFirst);
      outside = new Completability(relaxation, dearestFirst, best);
      context.statistics().count(outside.steps());
    }
    context.statistics().count(NANOS_PER_TESTED * all.size);
    int others = sizes.size() - depth() - 1;
    long[] keys = new long[all.size];
    long[] costs = new long[all.size];
    IntStream.Builder runs = IntStream.builder();
    int size = 0;
    for (int i = 0; i < all.size; i++) {
      long key = all.keys[i];
      double left = gap - reducedCost(key, all.costs[i]);
      if (left >= 0
          && outside.isPossible(
              others, weightOf(key), partsOf(key), sizesOf(key), all.costs[i], left)) {
        if (size == 0 || !isOneRun(keys[size - 1], key)) {
          runs.add(size);
        }
        keys[size] = key;
        costs[size++] = all.costs[i];
      }
    }
    return new Layer(
        Arrays.copyOf(keys, size),
        Arrays.copyOf(costs, size),
        size,
        runs.add(size).build().toArray());
  }

  /**
   * The least cost at which the first so many sizes of the core complete a delta, or {@link #NONE}.
   * It may overlook completions whose slack costs more than what is left of the gap.
   */
  long least(int depth, Delta delta, double gap) {
    Layer layer = layers.get(depth);
    long fewestParts = Math.max(lowest[1], relaxation.parts.least(gap) - delta.parts());
    long mostParts = relaxation.parts.greatest(gap) - delta.parts();
    long fewestSizes = relaxation.sizes.least(gap) - delta.sizes();
    long mostSizes = relaxation.sizes.high() - delta.sizes();
    long limit = (sign > 0 ? relaxation.weight.high() : relaxation.weight.low()) - delta.weight();
    long least = NONE;
    for (int run = 0; run + 1 < layer.runs.length; ) {
      long first = layer.keys[layer.runs[run]];
      if (sizesOf(first) > mostSizes) {
        break;
      }
      if (sizesOf(first) < fewestSizes || partsOf(first) > mostParts) {
        run = firstRun(layer, run + 1, Math.max(fewestSizes, sizesOf(first) + 1), fewestParts);
      } else if (partsOf(first) < fewestParts) {
        run = firstRun(layer, run + 1, sizesOf(first), fewestParts);
      } else {
        least = Math.min(least, leastInRun(layer, run++, sign * (limit - weightOf(first))));
      }
    }
    return least;
  }

  /** The first run from one on that has at least these sizes, and with just those, these parts. */
  private int firstRun(Layer layer, int from, long newSizes, long parts) {
    int low = from;
    for (int high = layer.runs.length - 1; low < high; ) {
      context.statistics().count(NANOS_PER_PROBE);
      int middle = (low + high) >>> 1;
      long key = layer.keys[layer.runs[middle]];
      if (sizesOf(key) < newSizes || (sizesOf(key) == newSizes && partsOf(key) < parts)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The cost of the best state of a run, given the room that its first state leaves. */
  private long leastInRun(Layer layer, int run, long spare) {
    int from = layer.runs[run];
    int to = layer.runs[run + 1];
    context.statistics().count(NANOS_PER_PROBE);
    if (spare < 0) {
      return NONE;
    }
    if (spare > layer.keys[to - 1] - layer.keys[from]) {
      return isExact ? NONE : layer.costs[to - 1];
    }
    context
        .statistics()
        .count(NANOS_PER_PROBE * (Integer.SIZE - Integer.numberOfLeadingZeros(to - from)));
    int place = Arrays.binarySearch(layer.keys, from, to, layer.keys[from] + spare);
    return place >= 0 ? layer.costs[place] : isExact ? NONE : layer.costs[-place - 2];
  }
}
