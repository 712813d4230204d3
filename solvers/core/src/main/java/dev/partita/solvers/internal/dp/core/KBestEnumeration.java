package dev.partita.solvers.internal.dp.core;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.relaxation.DemboHammerBound;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.dp.relaxation.Moves;
import dev.partita.solvers.internal.dp.residue.ResidueTable;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Signs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best few partitions from one {@link LpRelaxation}, by trying every set of moves under a
 * cutoff that doubles until enough are found.
 *
 * <p>A {@link ResidueTable} has the least reduced cost that clears each residue. So a set is
 * extended only if it is part of one under the cutoff, and nearly all the work is on answers. That
 * takes the modulus times the cheap moves for the table, and then does not grow with the total.
 * Where the bounds on the basic counts refuse most sets, it gives up.
 */
public final class KBestEnumeration {
  public static final String NAME = "k-best";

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

  /** The table adds up to a modulus of reduced costs, each sum rounding by 2^-53. */
  private static final double SHRINK = 1 - 0x1p-30;

  private record Found(double reducedCost, LpRelaxation.@Nullable Change changes) {}

  private final LpRelaxation relaxation;
  private final Moves moves;
  private final int[] order;
  private final DemboHammerBound demboHammer;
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
      new PriorityQueue<>(Comparator.comparingDouble(Found::reducedCost).reversed());

  /** The moves in the table. All later ones cost at least the cutoff. */
  private int tabled;

  private double cutoff;
  private boolean cutByCutoff;
  private long work;
  private long nextCheck;

  private KBestEnumeration(LpRelaxation relaxation, int wanted, SolveContext context) {
    this.relaxation = relaxation;
    this.wanted = wanted;
    this.context = context;
    moves = new Moves(relaxation, Double.POSITIVE_INFINITY);
    order =
        IntStream.range(0, moves.count)
            .boxed()
            .sorted(Comparator.comparingDouble(move -> moves.reducedCosts[move]))
            .mapToInt(Integer::intValue)
            .toArray();
    demboHammer = new DemboHammerBound(relaxation, moves, order, relaxation.basis.high());
    table = new ResidueTable(relaxation.modulus);
    dearestOfResidue = new int[relaxation.modulus];
    Arrays.fill(dearestOfResidue, -1);
    nextCheaper = new int[order.length];
    long sizes =
        2 + IntStream.range(0, relaxation.reducedCosts.length).filter(relaxation::isUsedUp).count();
    setWork =
        relaxation.limitsParts ? 1 : Math.max(1, MAX_WORK / (SETS_PER_SOLVE * wanted * sizes));
  }

  /**
   * So many of a usable equation's best partitions, or all there are; null if it gives up. It does
   * so at once if a size has several columns, since different moves would then give the same
   * partition.
   */
  public static @Nullable List<Partition> best(
      Instance equation, int wanted, SolveContext context) {
    LpRelaxation relaxation =
        equation.total() > 0
                && !equation.limits().limitsSizes()
                && !equation.columns().repeatsASize()
                && Infeasibility.canReach(equation)
            ? LpRelaxation.of(equation)
            : null;
    context.statistics().given(equation.sizes().length);
    if (relaxation == null || relaxation.modulus > ResidueTable.MAX_MODULUS) {
      return null;
    }
    return new KBestEnumeration(relaxation, wanted, context).best();
  }

  private @Nullable List<Partition> best() {
    int goal = relaxation.residue(relaxation.residual);
    while (tabled < order.length
        && moves.reducedCosts[order[tabled]] < table.least[goal]
        && work < MAX_WORK) {
      tabulateNext();
    }
    double floor = table.least[goal];
    if (floor == Double.POSITIVE_INFINITY) {
      return work < MAX_WORK ? List.of() : null;
    }
    double least =
        Arrays.stream(moves.reducedCosts, 0, moves.count)
            .filter(reducedCost -> reducedCost > 0)
            .min()
            .orElse(1);
    double room = Math.max(least, floor / 64) / 4;
    for (int doublings = 0; doublings < MAX_DOUBLINGS; doublings++, room *= 2) {
      cutoff = floor + room;
      while (tabled < order.length
          && moves.reducedCosts[order[tabled]] < cutoff
          && work < MAX_WORK) {
        tabulateNext();
      }
      dearestFirst.clear();
      cutByCutoff = tabled < order.length;
      visit(0, 0, goal, relaxation.residual, relaxation.partsLeft, null, 0);
      if (work >= MAX_WORK) {
        return null;
      }
      if (dearestFirst.size() == wanted || !cutByCutoff) {
        return partitions();
      }
    }
    return null;
  }

  private void tabulateNext() {
    int move = order[tabled];
    nextCheaper[tabled] = dearestOfResidue[moves.residues[move]];
    dearestOfResidue[moves.residues[move]] = tabled++;
    spend(table.add(moves.residues[move], moves.reducedCosts[move]) ? relaxation.modulus : 1);
  }

  private void spend(long steps) {
    work += steps;
    if (work > nextCheck) {
      context.deadline().check();
      nextCheck = work + WORK_PER_CHECK;
    }
  }

  private @Nullable List<Partition> partitions() {
    context.statistics().model(relaxation.modulus, tabled);
    List<Partition> partitions = new ArrayList<>();
    for (Found found : dearestFirst) {
      Partition partition = relaxation.partition(found.changes);
      if (!Incumbent.isPrecise(relaxation, moves, found.reducedCost, partition)) {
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
      long residual,
      long partsLeft,
      LpRelaxation.@Nullable Change made,
      int depth) {
    if (residue == 0 && isFeasible(residual / relaxation.modulus, partsLeft)) {
      keep(new Found(cost, made));
    }
    spend(depth < MAX_DEPTH ? setWork : MAX_WORK);
    int place = first;
    for (;
        place < tabled && work < MAX_WORK && !isOver(cost + 2 * moves.reducedCosts[order[place]]);
        place++) {
      extend(place, cost, residue, residual, partsLeft, made, depth);
    }
    // Two of the moves that are left cost too much, so one must clear the residue alone.
    for (int last = dearestOfResidue[residue];
        last >= place && work < MAX_WORK;
        last = nextCheaper[last]) {
      extend(last, cost, residue, residual, partsLeft, made, depth);
    }
  }

  /** Visits a set with each number of one more move. */
  private void extend(
      int place,
      double cost,
      int residue,
      long residual,
      long partsLeft,
      LpRelaxation.@Nullable Change made,
      int depth) {
    int move = order[place];
    int left = residue;
    for (long times = 1; times <= moves.most[move] && work < MAX_WORK; times++) {
      spend(2 * setWork);
      left = Signs.wrapped(left - moves.residues[move], relaxation.modulus);
      double sum = cost + (double) times * moves.reducedCosts[move];
      if (isOver(sum + SHRINK * table.least[left]) || isOver(sum + moves.gomory(left))) {
        break;
      }
      long nextResidual = residual - times * moves.steps[move];
      long nextPartsLeft = partsLeft - times * moves.signs[move];
      demboHammer.advance(place);
      if (isOver(sum + demboHammer.least(nextResidual, nextPartsLeft))) {
        break;
      }
      visit(
          place + 1,
          sum,
          left,
          nextResidual,
          nextPartsLeft,
          new LpRelaxation.Change(moves.points[move], moves.signs[move] * times, made),
          depth + 1);
    }
  }

  private boolean isOver(double bound) {
    if (!cutByCutoff && bound >= cutoff) {
      cutByCutoff = bound < Double.POSITIVE_INFINITY;
    }
    return bound >= cutoff;
  }

  private boolean isFeasible(long high, long partsLeft) {
    return high >= 0
        && high <= Math.min(partsLeft, relaxation.stock(relaxation.basis.high()))
        && partsLeft - high <= relaxation.stock(relaxation.basis.low());
  }

  private void keep(Found found) {
    dearestFirst.add(found);
    if (dearestFirst.size() > wanted) {
      dearestFirst.remove();
    }
    if (dearestFirst.size() == wanted) {
      double dearest = dearestFirst.element().reducedCost;
      cutoff = Math.min(cutoff, dearest - Incumbent.margin(relaxation, dearest));
    }
  }
}
