package dev.partita.solvers.internal.window;

import dev.partita.problem.Conditions;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.ItemColumns;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.numeric.Divisors;
import dev.partita.solvers.internal.presolve.Dominance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses windows round one vertex. A window has every move whose excess over the {@link
 * GomoryBound}, times its count, is below some threshold. The threshold is found by bisection, so
 * that the window's network has about a given size.
 *
 * <p>Excesses can be equal, or zero, so the threshold applies to keys that follow them and rise
 * strictly. The keys only choose the window. Its bound is worked out from the moves that it has.
 */
final class Windows {
  /** A gap that is computed from rounded costs is off by less than this share. */
  static final double ROUNDING = 0x1p-50;

  /** Keys are logarithms. This one is below that of any double, by more than that of any count. */
  private static final double KEY_OF_ZERO = -900;

  private static final double KEY_PER_RANK = 0x1p-20;
  private static final int FURTHER_RANKS = 16;
  private static final int FIRST_SORTED = 256;
  private static final int SORTED_GROWTH = 16;

  private final Vertex vertex;
  private final SolveContext context;

  private final GomoryBound gomory;
  private final int nonbasic;

  /** The greatest weight of any column in the tight row. */
  private final long heaviest;

  /** The cheapest nonbasic columns in order. Most are never needed, so the list grows on demand. */
  private List<Vertex.Priced> sorted = List.of();

  /** Which of the first so many ranks are dominated. */
  private final BitSet dominated = new BitSet();

  private int checked;

  Windows(Vertex vertex, SolveContext context) {
    this.vertex = vertex;
    this.context = context;
    gomory = new GomoryBound(vertex);
    LpColumns columns = vertex.columns;
    nonbasic = columns.count() - 2;
    // A weight is linear in the size, so the greatest is at an end.
    heaviest =
        IntStream.of(0, columns.spareParts - 1, columns.spareParts, columns.count() - 1)
            .mapToLong(j -> Math.abs(vertex.tight.weight(j)))
            .max()
            .orElseThrow();
  }

  /** A gap that every partition has at least. */
  double floor() {
    return gomory.floor;
  }

  /**
   * The widest window whose network is within a budget, or is at least half of it. It has no move
   * that costs more than the cutoff.
   */
  Window within(double budget, double cutoff, Stage stage) {
    Window fits = of(Double.NEGATIVE_INFINITY, cutoff, stage, budget);
    if (fits.bound() > cutoff || nonbasic == 0) {
      return fits;
    }
    double low = key(0) - 1;
    double high = Double.POSITIVE_INFINITY;
    for (double step = 1; high - low > KEY_PER_RANK / 2 && low < -KEY_OF_ZERO; step *= 2) {
      // The keys can jump, and a step past the jump would lay out every column.
      int further = 2 * fits.moves().size() + FURTHER_RANKS;
      double near = further < nonbasic ? Math.max(low + 1, key(further)) : high;
      double threshold = Math.min(Math.min(low + step, near), (low + high) / 2);
      Window window = of(threshold, cutoff, stage, budget);
      double size = size(window);
      if (size > budget) {
        high = threshold;
      } else if (window.bound() > cutoff
          || window.bound() == Double.POSITIVE_INFINITY
          || size > budget / 2) {
        return window;
      } else {
        low = threshold;
        fits = window;
      }
    }
    return fits;
  }

  /** An estimate of the work that a window's network takes, in arcs. */
  double size(Window window) {
    return window.stage() == Stage.EXACT
        ? window.width() * (window.moves().size() + 1)
        : new WindowLayout(window, context.options().formulation()).size();
  }

  /**
   * The window for a threshold. It looks at no more columns than the budget, since each would add
   * an arc.
   */
  private Window of(double threshold, double cutoff, Stage stage, double budget) {
    List<Window.Move> moves = new ArrayList<>();
    double bound = Double.POSITIVE_INFINITY;
    double room = cutoff * (1 + 4 * ROUNDING);
    for (int rank = 0; rank < nonbasic; rank++) {
      context.deadline().checkAt(rank);
      Vertex.Priced move = ranked(rank);
      long withinCutoff = times(move.excess(), room - gomory.floor);
      long withinThreshold = rank < budget ? (long) Math.exp(threshold - key(rank)) : 0;
      if (Math.min(withinCutoff, withinThreshold) == 0) {
        // This column is left out, and so are all later ones, which have no smaller excess.
        bound = Math.min(bound, (gomory.floor + move.excess()) * (1 - ROUNDING));
        break;
      }
      // How many of these moves a better partition could have, and how many an optimum could need.
      long affordable = Math.min(withinCutoff, times(move.cost(), room));
      long needed = stage != Stage.EXACT && isDominated(rank) ? 0 : limit(move.column(), stage);
      // A count whose cost alone passes the floor and the threshold adds nothing to the bound.
      long worthHaving = Math.max(1, times(move.cost(), gomory.floor + Math.exp(threshold)));
      long allowed = Math.min(Math.min(affordable, needed), Math.min(withinThreshold, worthHaving));
      if (allowed < needed) {
        bound = Math.min(bound, leastGap(move, (double) allowed + 1));
      }
      if (allowed > 0) {
        moves.add(
            new Window.Move(move.column(), move.cost(), allowed, Math.min(affordable, needed)));
      }
    }
    double radius = Math.min(Math.max(bound, gomory.ceiling), cutoff);
    return new Window(vertex, stage, moves, bound, radius * (1 + 4 * ROUNDING));
  }

  /** A gap that every partition has at least, if it makes a move so many times. */
  private double leastGap(Vertex.Priced move, double count) {
    return Math.max(count * move.cost(), gomory.floor + count * move.excess()) * (1 - ROUNDING);
  }

  /** How many times an amount fits into some room. */
  private static long times(double each, double room) {
    return room < 0 ? 0 : each == 0 ? Long.MAX_VALUE : (long) (room / each);
  }

  /**
   * The most moves of a column that an optimum needs, whatever they cost. Moves whose weights add
   * up to a multiple of the determinant can be undone at no loss, if the basic counts stay within
   * their bounds.
   *
   * <ul>
   *   <li>Where no bound can stop that, a column needs fewer moves than the order of its weight
   *       modulo the determinant.
   *   <li>With one row, the moves and the basic column's own steps can be ordered so that their
   *       running sum stays within the greatest weight of zero. With more than twice that many, the
   *       sum repeats, and the steps in between can be undone (Eisenbrand and Weismantel, 2019).
   * </ul>
   */
  private long limit(int column, Stage stage) {
    long most = vertex.columns.mostUseful(column);
    Limits limits = vertex.columns.instance.limits();
    if (stage == Stage.EXACT && (limits.limitsParts() || limits.limitsSizes())) {
      return most;
    }
    long weight = vertex.tight.weight(column);
    // A move of weight 0 swaps the loose basic column for another item of its size, which a
    // relaxation never needs.
    boolean undoable =
        stage == Stage.RESIDUES || weight == 0 || (weight > 0 && vertex.tight.isUnlimited());
    return Math.min(
        most,
        undoable
            ? vertex.determinant / Divisors.greatest(Math.abs(weight), vertex.determinant) - 1
            : 2 * heaviest);
  }

  /**
   * Whether two unlimited sizes add up to this one at no more cost, where the number of parts does
   * not matter. As in {@link Dominance}, they can then take its place. One of them has at most half
   * its reduced cost, so only the cheapest are tried.
   */
  private boolean isDominated(int rank) {
    for (; checked <= rank && vertex.loose.column == vertex.columns.spareParts; checked++) {
      Vertex.Priced own = ranked(checked);
      boolean found = splits(own.column(), vertex.tight.column);
      for (int i = 0; !found && i < Math.min(checked, FIRST_SORTED); i++) {
        found = ranked(i).cost() <= own.cost() / 2 && splits(own.column(), ranked(i).column());
      }
      dominated.set(checked, found);
    }
    return dominated.get(rank);
  }

  private boolean splits(int column, int part) {
    LpColumns columns = vertex.columns;
    if (!columns.isSize(column)
        || !columns.isSize(part)
        || columns.stock(part) != Conditions.UNLIMITED
        || vertex.direction(column) < 0) {
      return false;
    }
    // Only the last column of a size can be unlimited.
    long size = columns.determinant(part, column);
    int rest = ItemColumns.first(columns.instance.sizes(), size + 1) - 1;
    return rest >= 0
        && columns.amount(rest) == size
        && columns.stock(rest) == Conditions.UNLIMITED
        && Dominance.costNoMore(columns.cost(part), columns.cost(rest), columns.cost(column));
  }

  private double key(int rank) {
    double excess = ranked(rank).excess();
    return excess == 0 ? KEY_OF_ZERO + Math.log1p(rank) : Math.log(excess) + rank * KEY_PER_RANK;
  }

  private Vertex.Priced ranked(int rank) {
    if (rank >= sorted.size()) {
      sorted =
          vertex.cheapest(Math.max(FIRST_SORTED, (long) SORTED_GROWTH * sorted.size()), gomory);
    }
    return sorted.get(rank);
  }
}
