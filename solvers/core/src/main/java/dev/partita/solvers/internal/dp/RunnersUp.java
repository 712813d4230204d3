package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best few partitions from one {@link Relaxation}, by trying every set of moves under a ceiling
 * that doubles until enough are found.
 *
 * <p>A {@link ResidueTable} has the least price that clears each residue. So a set is extended only
 * if it is part of one under the ceiling, and nearly all the work is on answers. That takes the
 * modulus times the cheap moves for the table, and then does not grow with the total. Where the
 * bounds on the basic counts refuse most sets, it gives up.
 */
final class RunnersUp {
  /** About a tenth of a second on the table, or most of a second on sets. */
  private static final long MAX_WORK = 40_000_000;

  /**
   * A solve for each rank and each size in it is the other way to rank. It takes about as long as
   * this many sets.
   */
  private static final long SETS_PER_SOLVE = 50_000;

  private static final int WORK_PER_CHECK = 1 << 16;
  private static final int MAX_DEPTH = 500;
  private static final int MAX_DOUBLINGS = 200;

  /** The table adds up to a modulus of prices, each sum rounding by 2^-53. */
  private static final double SHRINK = 1 - 0x1p-30;

  private record Found(double price, Relaxation.@Nullable Change changes) {}

  private final Relaxation relaxation;
  private final Moves moves;
  private final int[] order;
  private final Balance balance;
  private final ResidueTable table;

  /**
   * The tabled moves of each residue, as a list of places in the order from the dearest down, which
   * -1 ends.
   */
  private final int[] dearestOfResidue;

  private final int[] nextCheaper;
  private final int wanted;

  /** The work that a set counts as, so that few ranks of few sizes soon give way to solves. */
  private final long setWork;

  private final SolveContext context;
  private final PriorityQueue<Found> dearestFirst =
      new PriorityQueue<>(Comparator.comparingDouble(Found::price).reversed());

  /** The moves in the table. All later ones cost at least the ceiling. */
  private int tabled;

  private double ceiling;
  private boolean cutByCeiling;
  private long work;
  private long nextCheck;

  private RunnersUp(Relaxation relaxation, int wanted, SolveContext context) {
    this.relaxation = relaxation;
    this.wanted = wanted;
    this.context = context;
    moves = new Moves(relaxation, Double.POSITIVE_INFINITY);
    order =
        IntStream.range(0, moves.count)
            .boxed()
            .sorted(Comparator.comparingDouble(move -> moves.prices[move]))
            .mapToInt(Integer::intValue)
            .toArray();
    balance = new Balance(relaxation, moves, order, relaxation.basis.high());
    table = new ResidueTable(relaxation.modulus);
    dearestOfResidue = new int[relaxation.modulus];
    Arrays.fill(dearestOfResidue, -1);
    nextCheaper = new int[order.length];
    long sizes =
        2 + IntStream.range(0, relaxation.distances.length).filter(relaxation::isUsedUp).count();
    setWork =
        relaxation.limitsParts ? 1 : Math.max(1, MAX_WORK / (SETS_PER_SOLVE * wanted * sizes));
  }

  /** So many, or all there are; null if it gives up. */
  static @Nullable List<Partition> best(Relaxation relaxation, int wanted, SolveContext context) {
    return relaxation.modulus > ResidueTable.MAX_MODULUS
        ? null
        : new RunnersUp(relaxation, wanted, context).best();
  }

  private @Nullable List<Partition> best() {
    int goal = relaxation.residue(relaxation.owed);
    while (tabled < order.length
        && moves.prices[order[tabled]] < table.least[goal]
        && work < MAX_WORK) {
      tabulateNext();
    }
    double floor = table.least[goal];
    if (floor == Double.POSITIVE_INFINITY) {
      return work < MAX_WORK ? List.of() : null;
    }
    double least =
        Arrays.stream(moves.prices, 0, moves.count).filter(price -> price > 0).min().orElse(1);
    double room = Math.max(least, floor / 64) / 4;
    for (int doublings = 0; doublings < MAX_DOUBLINGS; doublings++, room *= 2) {
      ceiling = floor + room;
      while (tabled < order.length && moves.prices[order[tabled]] < ceiling && work < MAX_WORK) {
        tabulateNext();
      }
      dearestFirst.clear();
      cutByCeiling = tabled < order.length;
      visit(0, 0, goal, relaxation.owed, relaxation.slots, null, 0);
      if (work >= MAX_WORK) {
        return null;
      }
      if (dearestFirst.size() == wanted || !cutByCeiling) {
        return partitions();
      }
    }
    return null;
  }

  private void tabulateNext() {
    int move = order[tabled];
    nextCheaper[tabled] = dearestOfResidue[moves.residues[move]];
    dearestOfResidue[moves.residues[move]] = tabled++;
    spend(table.add(moves.residues[move], moves.prices[move]) ? relaxation.modulus : 1);
  }

  private void spend(long steps) {
    work += steps;
    if (work > nextCheck) {
      context.deadline().check();
      nextCheck = work + WORK_PER_CHECK;
    }
  }

  private @Nullable List<Partition> partitions() {
    context.meter().model(relaxation.modulus, tabled);
    List<Partition> partitions = new ArrayList<>();
    for (Found found : dearestFirst) {
      Partition partition = relaxation.partition(found.changes);
      if (!Incumbent.isPrecise(relaxation, moves, found.price, partition)) {
        return null;
      }
      partitions.add(partition);
    }
    return partitions;
  }

  private void visit(
      int first,
      double cost,
      int residue,
      long owed,
      long slots,
      Relaxation.@Nullable Change made,
      int depth) {
    if (residue == 0 && isFeasible(owed / relaxation.modulus, slots)) {
      keep(new Found(cost, made));
    }
    spend(depth < MAX_DEPTH ? setWork : MAX_WORK);
    int place = first;
    for (;
        place < tabled && work < MAX_WORK && !isOver(cost + 2 * moves.prices[order[place]]);
        place++) {
      extend(place, cost, residue, owed, slots, made, depth);
    }
    // Two of the moves that are left cost too much, so one must clear the residue alone.
    for (int last = dearestOfResidue[residue];
        last >= place && work < MAX_WORK;
        last = nextCheaper[last]) {
      extend(last, cost, residue, owed, slots, made, depth);
    }
  }

  /** Visits a set with each number of one more move. */
  private void extend(
      int place,
      double cost,
      int residue,
      long owed,
      long slots,
      Relaxation.@Nullable Change made,
      int depth) {
    int move = order[place];
    int left = residue;
    for (long times = 1; times <= moves.most[move] && work < MAX_WORK; times++) {
      spend(2 * setWork);
      left -= moves.residues[move];
      left += (left >> 31) & relaxation.modulus;
      double sum = cost + (double) times * moves.prices[move];
      if (isOver(sum + SHRINK * table.least[left]) || isOver(sum + moves.height(left))) {
        break;
      }
      long nextOwed = owed - times * moves.steps[move];
      long nextSlots = slots - times * moves.signs[move];
      balance.advance(place);
      if (isOver(sum + balance.least(nextOwed, nextSlots))) {
        break;
      }
      visit(
          place + 1,
          sum,
          left,
          nextOwed,
          nextSlots,
          new Relaxation.Change(moves.points[move], moves.signs[move] * times, made),
          depth + 1);
    }
  }

  private boolean isOver(double bound) {
    if (!cutByCeiling && bound >= ceiling) {
      cutByCeiling = bound < Double.POSITIVE_INFINITY;
    }
    return bound >= ceiling;
  }

  private boolean isFeasible(long high, long slots) {
    return high >= 0
        && high <= Math.min(slots, relaxation.cap(relaxation.basis.high()))
        && slots - high <= relaxation.cap(relaxation.basis.low());
  }

  private void keep(Found found) {
    dearestFirst.add(found);
    if (dearestFirst.size() > wanted) {
      dearestFirst.remove();
    }
    if (dearestFirst.size() == wanted) {
      double dearest = dearestFirst.element().price;
      ceiling = Math.min(ceiling, dearest - Incumbent.margin(relaxation, dearest));
    }
  }
}
