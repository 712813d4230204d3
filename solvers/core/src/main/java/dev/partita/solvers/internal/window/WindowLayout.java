package dev.partita.solvers.internal.window;

import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layers of a window's network, and the sums that each spans. A sum is that of the weights, in
 * the tight row, of the moves so far. It takes O(moves) to lay out, so the size of a network is
 * known before any of it is made.
 *
 * <p>Moves that cost over half the radius exclude each other, so they share the first layer. The
 * others follow, heaviest first, which keeps the sums sparse for longest. The column with the most
 * moves has no layer: the arc to the sink takes as many of them as the sum needs.
 */
final class WindowLayout {
  /**
   * A layer. An arc to the next layer takes nothing, or from 1 to {@code most} lots of one of the
   * moves. In a layer that repeats, an arc that takes a move stays in the layer, and all weights
   * have one sign.
   */
  record Layer(List<Window.Move> moves, long lot, long most, boolean repeats) {}

  /** The sums from {@code low} to {@code high}. */
  record Span(double low, double high) {
    double width() {
      return high - low + 1;
    }
  }

  /**
   * The most counts of one move that a layer has arcs for. A wider range takes further layers, of
   * larger lots.
   */
  private static final int MOST_LOTS = 31;

  /** What a node costs the libraries, beside an arc. */
  private static final double ARCS_PER_NODE = 4;

  /** Nodes that no arc reaches cost a bit each, and are scanned a word at a time. */
  private static final double NUMBERS_PER_ARC = 256;

  final Window window;
  final List<Layer> layers = new ArrayList<>();

  /** The sums in each layer, and in one more, from which arcs lead to the sink. */
  final List<Span> spans = new ArrayList<>();

  final Window.@Nullable Move last;

  /** The sums at the sink that keep the tight basic count within its bounds. */
  final Span allowed;

  WindowLayout(Window window, Formulation formulation) {
    this.window = window;
    Vertex.Row tight = window.vertex().tight;
    allowed =
        wraps()
            ? new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : new Span(-tight.headroom().doubleValue(), tight.value.doubleValue());
    last =
        window.moves().stream()
            .reduce((most, move) -> move.most() > most.most() ? move : most)
            .orElse(null);
    addLayers(formulation);
    addSpans();
  }

  /** Whether sums that differ by a multiple of the determinant are one node. */
  boolean wraps() {
    return window.stage() == Stage.RESIDUES;
  }

  /** A move's weight. Where sums wrap, it is the residue that is nearest to zero. */
  long weight(Window.Move move) {
    long weight = window.vertex().tight.weight(move.column());
    long modulus = window.vertex().determinant;
    return wraps() ? Math.floorMod(weight + modulus / 2, modulus) - modulus / 2 : weight;
  }

  private void addLayers(Formulation formulation) {
    List<Window.Move> exclusive = new ArrayList<>();
    List<Window.Move> rising = new ArrayList<>();
    List<Window.Move> falling = new ArrayList<>();
    for (Window.Move move :
        window.moves().stream()
            .sorted(Comparator.comparingLong(move -> -Math.abs(weight(move))))
            .toList()) {
      long stock = window.vertex().columns.stock(move.column());
      boolean ample =
          stock == Conditions.UNLIMITED || ((double) stock + 1) * move.cost() > window.radius();
      if (move.equals(last)) {
        continue;
      }
      if (2 * move.cost() > window.radius()) {
        exclusive.add(move);
      } else if (ample && formulation == Formulation.COMPACT) {
        (weight(move) > 0 ? rising : falling).add(move);
      } else if (ample && !wraps() && move.most() > MOST_LOTS) {
        layers.add(new Layer(List.of(move), 1, 1, true));
      } else {
        // Each layer's lot is at most one more than all before it add up to, so every count can be
        // made.
        for (long made = 0; made < move.most(); ) {
          long lot = Math.min(made + 1, move.most() - made);
          long lots = Math.min(MOST_LOTS, (move.most() - made) / lot);
          layers.add(new Layer(List.of(move), lot, lots, false));
          made += lot * lots;
        }
      }
    }
    if (!exclusive.isEmpty()) {
      layers.add(0, new Layer(exclusive, 1, 1, false));
    }
    Stream.of(rising, falling)
        .filter(moves -> !moves.isEmpty())
        .forEach(moves -> layers.add(new Layer(moves, 1, 1, true)));
  }

  private void add(Reach reach, int index) {

    layers.get(index).moves.forEach(move -> reach.add(move, weight(move)));
  }

  /**
   * Whether a layer takes more of the same move as the one before. Such a move counts once towards
   * a span.
   */
  private boolean continues(int index) {
    return index > 0
        && index < layers.size()
        && layers.get(index).moves.get(0).equals(layers.get(index - 1).moves.get(0));
  }

  /**
   * A layer spans the sums that earlier moves can reach, and from which later ones can reach an
   * allowed sum.
   */
  private void addSpans() {
    Span[] entries = new Span[layers.size() + 1];
    Reach after = new Reach(window.radius());
    if (last != null) {
      after.add(last, weight(last));
    }
    for (int i = layers.size(); i >= 0; i--) {
      if (i < layers.size() && !continues(i + 1)) {
        add(after, i);
      }
      entries[i] = new Span(allowed.low - after.up(), allowed.high + after.down());
    }
    Reach before = new Reach(window.radius());
    for (int i = 0; i < entries.length; i++) {
      entries[i] =
          new Span(
              Math.max(entries[i].low, -before.down()), Math.min(entries[i].high, before.up()));
      if (i < layers.size() && !continues(i)) {
        add(before, i);
      }
    }
    double modulus = (double) window.vertex().determinant;
    for (int i = 0; i < entries.length; i++) {
      boolean wrapped = wraps() && entries[i].width() > modulus;
      Span span = wrapped ? new Span(0, modulus - 1) : entries[i];
      if (i < layers.size() && layers.get(i).repeats) {
        Reach own = new Reach(window.radius());
        add(own, i);
        Span exit = wrapped ? allowed : entries[i + 1];
        span =
            new Span(
                Math.min(span.low, Math.max(exit.low, span.low - own.down())),
                Math.max(span.high, Math.min(exit.high, span.high + own.up())));
      }
      spans.add(span);
    }
  }

  /** An estimate of the work that the network takes, in arcs. */
  double size() {
    double size = 0;
    double nodes = 1;
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      double arcs = 1 + (double) layer.most * layer.moves.size();
      if (layer.repeats) {
        for (Window.Move move : layer.moves) {
          nodes = Math.min(spans.get(i).width(), nodes * ((double) move.most() + 1));
        }
      }
      size += nodes * (ARCS_PER_NODE + arcs) + spans.get(i + 1).width() / NUMBERS_PER_ARC;
      nodes = Math.min(spans.get(i + 1).width(), layer.repeats ? nodes : nodes * arcs);
    }
    return size + nodes * (ARCS_PER_NODE + 1);
  }
}
