package dev.partita.solvers.internal.ojalgo;

import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.context.MemoryGuard;
import dev.partita.solvers.internal.lp.FlowEngine;
import dev.partita.solvers.internal.network.StoredNetwork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The flow LP with its thin rows substituted away, as an LP presolver would do it. ojAlgo's time
 * grows with the cube of the rows, and its own presolve has no such step.
 *
 * <p>A node's row goes when a column for each pair of its incoming and outgoing columns is hardly
 * more than it had. Paths through the node and pairs of its columns correspond one to one, so the
 * optimum is kept. No costs are compared, so every path is still the simplex's to choose. The order
 * is Markowitz's, fewest products first, which makes O(n log n) columns on a chain of n nodes.
 */
final class Substitution {
  /**
   * The most columns that removing one row may add. A row costs the simplex far more than a column.
   */
  private static final int MAX_GROWTH = 8;

  /** A column, its pair of halves and its places in two lists, with room for the arcs beside it. */
  private static final double BYTES_PER_COLUMN = 200;

  /** One arc, or two columns end to end. */
  static final class Column {
    final int tail;
    final int head;
    final double cost;
    private final int arc;
    private final List<Column> halves;

    private Column(int tail, int head, double cost, int arc, List<Column> halves) {
      this.tail = tail;
      this.head = head;
      this.cost = cost;
      this.arc = arc;
      this.halves = halves;
    }
  }

  /** The nodes that keep a row, ascending. The source needs none. */
  final int[] rows;

  final List<Column> columns;

  private final int arcCount;
  private final List<List<Column>> incoming = new ArrayList<>();
  private final List<List<Column>> outgoing = new ArrayList<>();
  private final Deque<Integer> latestFirst = new ArrayDeque<>();

  Substitution(StoredNetwork arcs, double[] costs, Deadline deadline) {
    arcCount = arcs.count();
    for (int node = 0; node < arcs.nodes(); node++) {
      incoming.add(new ArrayList<>());
      outgoing.add(new ArrayList<>());
    }
    for (int arc = 0; arc < arcCount; arc++) {
      add(new Column(arcs.tails()[arc], arcs.heads()[arc], costs[arc], arc, List.of()));
    }
    BitSet gone = new BitSet();
    long made = arcCount;
    for (int growth = -1; growth <= MAX_GROWTH; growth++) {
      // Taken in order, a chain of n nodes would hand n columns along at each step. Removing the
      // nodes with few columns first halves the chain in each pass, for n log n columns in all.
      boolean deferred = true;
      for (long most = 2; deferred; most *= 2) {
        deferred = false;
        for (int node = 1; node < arcs.nodes() - 1; node++) {
          deadline.check();
          long in = incoming.get(node).size();
          long out = outgoing.get(node).size();
          if (!gone.get(node) && in * out - in - out <= growth) {
            deferred |= in * out > most;
            if (in * out <= most) {
              made += in * out;
              MemoryGuard.reserve(BYTES_PER_COLUMN * (double) made, "ojAlgo's model");
              gone.set(node);
              remove(node);
            }
          }
        }
      }
    }
    rows = IntStream.range(1, arcs.nodes()).filter(node -> !gone.get(node)).toArray();
    columns = Arrays.stream(rows).mapToObj(incoming::get).flatMap(List::stream).toList();
  }

  private void add(Column column) {
    outgoing.get(column.tail).add(column);
    incoming.get(column.head).add(column);
  }

  /** The node keeps its own incoming list, from which its dual is recovered. */
  private void remove(int node) {
    incoming.get(node).forEach(in -> outgoing.get(in.tail).remove(in));
    for (Column out : outgoing.get(node)) {
      incoming.get(out.head).remove(out);
      incoming
          .get(node)
          .forEach(
              in -> add(new Column(in.tail, out.head, in.cost + out.cost, -1, List.of(in, out))));
    }
    latestFirst.push(node);
  }

  /** The flow and duals of the whole network, from those of the columns and rows that were kept. */
  FlowEngine.Flow restore(IntToDoubleFunction columnValue, IntToDoubleFunction rowDual) {
    double[] values = new double[arcCount];
    for (int i = 0; i < columns.size(); i++) {
      double value = columnValue.applyAsDouble(i);
      for (Deque<Column> open = new ArrayDeque<>(List.of(columns.get(i)));
          value > 0 && !open.isEmpty(); ) {
        Column column = open.pop();
        open.addAll(column.halves);
        if (column.halves.isEmpty()) {
          values[column.arc] += value;
        }
      }
    }
    double[] potentials = new double[incoming.size()];
    for (int row = 0; row < rows.length; row++) {
      potentials[rows[row]] = rowDual.applyAsDouble(row);
    }
    for (int node : latestFirst) {
      potentials[node] =
          incoming.get(node).stream()
              .mapToDouble(in -> potentials[in.tail] + in.cost)
              .min()
              .orElseThrow();
    }
    return new FlowEngine.Flow(values, potentials);
  }
}
