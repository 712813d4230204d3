package dev.partita.solvers.internal.network;

import dev.partita.network.Network;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.numeric.ExactSum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The answers to usable {@link Choices} as paths: Onn's layered network, with a layer for each
 * group. From a group's layer, one arc passes the group by, and one for each column takes its least
 * count and pays its set-up cost. That arc leads to the column's own layer, where further arcs add
 * parts. They add one at a time if the column's most cannot bind. Otherwise there is an arc for
 * each count, or in the compact form a layer for each power of two.
 *
 * <p>As in a {@link PartitionNetwork}, the limits are states, so the flow polytope stays integral.
 * But a size may come up in several groups, so a state also has the sizes in use that later groups
 * offer. Only what the source reaches is numbered, and the arcs are stored. The groups with the
 * widest amounts come last, where the total leaves them few counts.
 */
public final class ChoiceNetwork implements Network {
  /** A state in a hash map, and an arc with its boxes. */
  private static final double BYTES_PER_NODE = 200;

  private static final double BYTES_PER_ARC = 50;

  private static final int ARCS_PER_CHECK = 64;

  /**
   * Positions between two layers, for the nodes of an arc that is split so as not to be rounded.
   */
  private static final int SPACING = 8;

  /** Positions must stay below 2^53. */
  static final long GREATEST_SUM = 1L << 48;

  /**
   * An arc that takes so many parts of a column, or none for a column of -1. The first of a column
   * pays its set-up cost.
   */
  public record Arc(int head, double cost, int column, long count, boolean isFirst) {}

  /**
   * A node. A cover's sums from its total up are one, and so are the numbers of parts from the
   * least up if there is no greatest.
   *
   * @param turn the group's place in the order
   * @param column the column in use, or -1 in the group's own layer
   * @param lot how many of that column's layers are behind
   * @param sizes how many sizes are in use
   * @param later those of them that may come up again
   */
  private record State(
      int turn, int column, int lot, long sum, long parts, int sizes, Set<Integer> later) {}

  private static final class Node {
    final long position;
    final List<Arc> arcs = new ArrayList<>(2);
    int number;

    Node(long position) {
      this.position = position;
    }
  }

  private final Choices choices;
  private final boolean isRounded;
  private final boolean isCompact;
  private final int[] order;

  /**
   * The least and the most that the groups from each turn on can add, and the number of each turn's
   * first layer.
   */
  private final long[] leastFrom;

  private final long[] mostFrom;
  private final long[] layerOf;
  private final Map<Integer, Integer> lastTurnOfSize = new HashMap<>();
  private final Map<State, Integer> indexes = new HashMap<>();
  private final Deque<State> waiting = new ArrayDeque<>();

  /** In the order in which they were found, which is how an arc names its head. */
  private final List<Node> found = new ArrayList<>();

  private final Node[] numbered;
  private final double[] roundingOfTurn;
  private final Deadline deadline;
  private long arcs;

  /**
   * If it is not rounded, an arc whose cost is no double is split into several whose costs add up
   * to it.
   */
  public ChoiceNetwork(Choices choices, boolean isRounded, SolveContext context) {
    this.choices = choices;
    this.isRounded = isRounded;
    deadline = context.deadline();
    isCompact = context.options().formulation() == Formulation.COMPACT;
    order =
        IntStream.range(0, choices.groups())
            .filter(
                group ->
                    choices.required[group]
                        || Arrays.stream(
                                choices.most, choices.first[group], choices.first[group + 1])
                            .anyMatch(most -> most > 0))
            .boxed()
            .sorted(
                Comparator.comparingLong(
                    group -> choices.greatestAmount(group) - choices.leastAmount(group)))
            .mapToInt(Integer::intValue)
            .toArray();
    leastFrom = new long[order.length + 1];
    mostFrom = new long[order.length + 1];
    layerOf = new long[order.length + 1];
    roundingOfTurn = new double[order.length];
    for (int turn = order.length - 1; turn >= 0; turn--) {
      leastFrom[turn] = Choices.plus(leastFrom[turn + 1], choices.leastAmount(order[turn]));
      mostFrom[turn] = Choices.plus(mostFrom[turn + 1], choices.greatestAmount(order[turn]));
      for (int i = choices.first[order[turn]]; i < choices.first[order[turn] + 1]; i++) {
        if (choices.most[i] > 0) {
          lastTurnOfSize.putIfAbsent(choices.sizes[i], turn);
        }
      }
    }
    for (int turn = 0; turn < order.length; turn++) {
      int group = order[turn];
      layerOf[turn + 1] =
          layerOf[turn]
              + 2
              + IntStream.range(choices.first[group], choices.first[group + 1])
                  .map(this::lots)
                  .max()
                  .orElse(0);
    }
    long greatest =
        Math.min(
            mostFrom[0],
            choices.sums.max() == Conditions.UNLIMITED ? choices.total() : choices.sums.max());
    if (Math.max(greatest, choices.limits.minParts()) > GREATEST_SUM) {
      throw new UnsolvedException(Status.TOO_LARGE, "the network's sums would pass 2^48");
    }
    index(new State(0, -1, 0, 0, 0, 0, Set.of()));
    found.add(
        new Node(SPACING * (layerOf[order.length] + 1 + greatest + countedParts(Long.MAX_VALUE))));
    while (!waiting.isEmpty()) {
      expand(waiting.remove());
    }
    numbered =
        found.stream().sorted(Comparator.comparingLong(node -> node.position)).toArray(Node[]::new);
    for (int number = 0; number < numbered.length; number++) {
      numbered[number].number = number;
    }
    indexes.clear();
  }

  /** Parts move a node's position only in a cover, where they may not move its sum. */
  private long countedParts(long parts) {
    return choices.sums.max() == Conditions.UNLIMITED
        ? Math.min(parts, choices.limits.minParts())
        : 0;
  }

  /** How many layers of a column follow its first. */
  private int lots(int column) {
    return isCompact && choices.most[column] > 0 && isCapped(column)
        ? Long.SIZE - Long.numberOfLeadingZeros(choices.most[column] - choices.least[column])
        : 0;
  }

  /** Whether a column's most can bind. It is taken to in a cover, whose sum does not. */
  private boolean isCapped(int column) {
    return choices.sizes[column] == 0
        || choices.most[column] < choices.sums.max() / choices.sizes[column];
  }

  private int index(State state) {
    return indexes.computeIfAbsent(
        state,
        any -> {
          waiting.add(state);
          long layer = layerOf[state.turn] + (state.column < 0 ? 0 : 1 + state.lot);
          found.add(new Node(SPACING * (layer + state.sum + countedParts(state.parts))));
          return found.size() - 1;
        });
  }

  private void expand(State from) {
    Node tail = found.get(index(from));
    int column = from.column;
    if (from.turn == order.length) {
      if (from.parts >= choices.limits.minParts() && from.sum >= choices.sums.min()) {
        tail.arcs.add(new Arc(1, 0, -1, 0, false));
      }
    } else if (column < 0) {
      int group = order[from.turn];
      if (!choices.required[group]) {
        add(tail, from, -1, 0, -1);
      }
      for (int i = choices.first[group]; i < choices.first[group + 1]; i++) {
        if (choices.most[i] > 0) {
          add(tail, from, i, choices.least[i], choices.most[i] == choices.least[i] ? -1 : 0);
        }
      }
    } else {
      expandColumn(tail, from, choices.most[column] - choices.least[column]);
    }
  }

  private void expandColumn(Node tail, State from, long further) {
    int column = from.column;
    int size = choices.sizes[column];
    if (!isCapped(column)) {
      add(tail, from, column, 0, -1);
      add(tail, from, column, 1, 0);
    } else if (from.lot < lots(column)) {
      long lot = Math.min(1L << from.lot, further - ((1L << from.lot) - 1));
      add(tail, from, column, 0, from.lot + 1);
      add(tail, from, column, lot, from.lot + 1);
    } else if (isCompact) {
      add(tail, from, column, 0, -1);
    } else {
      long lacking =
          choices.sums.min() - from.sum - Math.min(choices.sums.min(), mostFrom[from.turn + 1]);
      long fewest = size == 0 ? 0 : Math.max(0, -Math.floorDiv(-lacking, size));
      for (long count = fewest; count <= further && add(tail, from, column, count, -1); ) {
        count++;
      }
    }
  }

  /**
   * Adds an arc that takes so many parts of a column to a layer of that column, or for a lot of -1
   * to the next group's. Returns false if that is too many.
   */
  private boolean add(Node tail, State from, int column, long count, int lot) {
    int size = column < 0 ? 0 : choices.sizes[column];
    boolean isFirst = from.column < 0 && column >= 0;
    Limits limits = choices.limits;
    long sum = Choices.plus(from.sum, count * size);
    long parts = Choices.plus(from.parts, size == 0 ? 0 : count);
    boolean opens = isFirst && size > 0 && limits.limitsSizes() && !from.later.contains(size);
    if (Choices.plus(sum, leastFrom[from.turn + 1]) > choices.sums.max()
        || parts > limits.maxParts()
        || (opens && from.sizes == limits.maxNewSizes())) {
      return false;
    }
    if (Choices.plus(sum, mostFrom[lot < 0 ? from.turn + 1 : from.turn]) < choices.sums.min()) {
      return true;
    }
    Set<Integer> later =
        !opens && (lot >= 0 || from.later.isEmpty())
            ? from.later
            : Stream.concat(from.later.stream(), opens ? Stream.of(size) : Stream.empty())
                .filter(each -> lastTurnOfSize.getOrDefault(each, 0) > from.turn)
                .collect(Collectors.toUnmodifiableSet());
    int head =
        index(
            new State(
                lot < 0 ? from.turn + 1 : from.turn,
                lot < 0 ? -1 : column,
                Math.max(0, lot),
                choices.sums.max() == Conditions.UNLIMITED
                    ? Math.min(sum, choices.sums.min())
                    : sum,
                limits.hasMaxParts() ? parts : Math.min(parts, limits.minParts()),
                from.sizes + (opens ? 1 : 0),
                later));
    link(tail, new Arc(head, 0, column, count, isFirst), from.turn);
    return true;
  }

  /** Gives an arc its cost. It gets a node of its own if another arc joins the same nodes. */
  private void link(Node tail, Arc arc, int turn) {
    if (++arcs % ARCS_PER_CHECK == 0) {
      deadline.check();
      MemoryGuard.reserve(
          BYTES_PER_NODE * found.size() + BYTES_PER_ARC * (double) arcs, "the network");
    }
    ExactSum exact =
        arc.column < 0
            ? new ExactSum()
            : new ExactSum()
                .add(arc.count, choices.costs[arc.column])
                .add(arc.isFirst ? 1 : 0, choices.setups[arc.column]);
    double[] pieces =
        isRounded || exact.pieces().length == 0 ? new double[] {exact.rounded()} : exact.pieces();
    if (isRounded) {
      roundingOfTurn[turn] =
          Math.max(roundingOfTurn[turn], Math.abs(exact.add(-1, pieces[0]).rounded()));
    }
    boolean isParallel =
        !tail.arcs.isEmpty()
            && (arc.isFirst
                ? tail.arcs.stream().anyMatch(other -> other.head == arc.head)
                : lastHead(tail) == arc.head);
    Node from = tail;
    int length = Math.max(pieces.length, isParallel ? 2 : 1);
    for (int piece = 0; piece < length; piece++) {
      int head = piece == length - 1 ? arc.head : found.size();
      double cost = piece < pieces.length ? pieces[piece] : 0;
      from.arcs.add(
          piece == 0
              ? new Arc(head, cost, arc.column, arc.count, arc.isFirst)
              : new Arc(head, cost, -1, 0, false));
      if (head == found.size()) {
        from = new Node(from.position + 1);
        found.add(from);
      }
    }
  }

  /** The node that a node's last arc leads to in the end. */
  private int lastHead(Node tail) {
    int head = tail.arcs.get(tail.arcs.size() - 1).head;
    return found.get(head).position % SPACING == 0 ? head : lastHead(found.get(head));
  }

  @Override
  public int nodes() {
    return numbered.length;
  }

  @Override
  public long position(int node) {
    return numbered[node].position;
  }

  @Override
  public void arcsFrom(int node, ArcVisitor visitor) {
    for (Arc arc : numbered[node].arcs) {
      visitor.arc(found.get(arc.head).number, arc.cost);
    }
  }

  /** The arc between two nodes. */
  public Arc arc(int tail, int head) {
    return numbered[tail].arcs.stream()
        .filter(arc -> found.get(arc.head).number == head)
        .findFirst()
        .orElseThrow();
  }

  /** The count of each column on a path. */
  long[] counts(int[] path) {
    long[] counts = new long[choices.sizes.length];
    for (int i = 1; i < path.length; i++) {
      Arc arc = arc(path[i - 1], path[i]);
      if (arc.column >= 0) {
        counts[arc.column] += arc.count;
      }
    }
    return counts;
  }

  /**
   * How much dearer than the optimum a shortest path's answer can be. In a group, a path has at
   * most two arcs whose costs are rounded, since a power of two of parts has an exact cost.
   */
  double rounding() {
    return 2 * 2 * Arrays.stream(roundingOfTurn).sum();
  }
}
