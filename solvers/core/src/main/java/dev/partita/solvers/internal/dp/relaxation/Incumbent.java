package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.search.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The state of a search from the LP's optimum: the cheapest moves that are known to make a
 * partition, the cutoff under which others are worth seeking, and a lower bound. All are in reduced
 * costs.
 *
 * <p>The cutoff is below the best reduced cost by a <em>margin</em> that the tolerance allows, so
 * ties and rounding noise are not searched. Reduced costs are added in plain doubles. None is
 * negative, so a sum of {@code d} is right to a relative {@code d * 2^-53}, and {@link #isPrecise}
 * holds that against the rest of the tolerance.
 */
public final class Incumbent {
  /** Costs differ by whole steps, so this share of one is no error. The rest is for rounding. */
  private static final double STEP_MARGIN = 0.7;

  /** For the error of each reduced cost, and of Gomory's function, counted as additions. */
  private static final int OTHER_ROUNDINGS = 24;

  /**
   * Beyond this many parts the margin stops growing. It stays far below the cost of one part, so
   * the parts beside the basic ones are the best at any total.
   */
  private static final double MANY_PARTS = 0x1p12;

  /**
   * More than the relative error of a plain sum of 2^22 terms, which is more than there are sizes
   * or moves.
   */
  private static final double BOUND_MARGIN = 0x1p-30;

  public final LpRelaxation relaxation;

  /** The move that completes each set of other moves. */
  public Congruence congruence;

  /** A search may lower this for a while, and then calls {@link #restoreCutoff}. */
  public double cutoff;

  private double trueCutoff;

  /** No partition under the cutoff has moves that cost less. */
  public double lowerBound;

  private Moves moves;
  double reducedCost = Double.POSITIVE_INFINITY;

  /**
   * The least reduced cost of a completion that had the right residue, but not the basic counts.
   */
  public double refused = Double.POSITIVE_INFINITY;

  private LpRelaxation.@Nullable Change changes;

  public Incumbent(LpRelaxation relaxation, double cutoff) {
    this.relaxation = relaxation;
    this.cutoff = cutoff;
    trueCutoff = cutoff;
    congruence = Congruence.smallest(relaxation);
    tryWithoutMoves();
    moves = new Moves(relaxation, this.cutoff);
    lowerBound = moves.bound();
  }

  /** The moves that a partition under the cutoff can have. */
  public Moves moves() {
    return moves;
  }

  /** Drops the moves that the cutoff now rules out. */
  public void dropMoves() {
    moves = moves.within(cutoff);
  }

  public void restoreCutoff() {
    cutoff = trueCutoff;
  }

  /** Whether the bound has reached the cutoff, so that nothing is left to search. */
  public boolean isClosed() {
    return lowerBound >= cutoff;
  }

  /** The answer if the gap is closed and the doubles had digits enough; otherwise it gives up. */
  public Outcome outcome() {
    if (!isClosed()) {
      return Outcome.GAVE_UP;
    }
    Partition found = exists() ? partition() : null;
    return found == null || isPrecise(relaxation, moves, reducedCost, found)
        ? Outcome.proven(found)
        : Outcome.GAVE_UP;
  }

  /** The lower bound as a cost of the parts, rounded down by more than the doubles can be off. */
  public double boundOnCost() {
    double gap = Math.min(lowerBound, cutoff) / relaxation.modulus;
    return !Double.isFinite(gap)
        ? Double.NEGATIVE_INFINITY
        : relaxation.cost + gap - BOUND_MARGIN * (relaxation.magnitude + gap);
  }

  public boolean exists() {
    return reducedCost < Double.POSITIVE_INFINITY;
  }

  /**
   * How often the congruence's move is made to complete some moves under the cutoff, or {@link
   * Congruence#NONE}.
   */
  public long completion(double cost, int residue, long residual, long partsLeft) {
    long first = congruence.first(residue);
    double least = cost + (double) first * congruence.reducedCost;
    if (first == Congruence.NONE || least >= cutoff) {
      return Congruence.NONE;
    }
    long count = congruence.feasible(first, residual, partsLeft);
    if (count != first && least < refused) {
      refused = least;
    }
    return count != Congruence.NONE && cost + (double) count * congruence.reducedCost < cutoff
        ? count
        : Congruence.NONE;
  }

  /** Tries the congruence's move alone. */
  public void tryWithoutMoves() {
    long repeats =
        completion(
            0, relaxation.residue(relaxation.residual), relaxation.residual, relaxation.partsLeft);
    if (repeats != Congruence.NONE) {
      accept(0, null, repeats);
    }
  }

  /** Takes a completion of some moves as the best. */
  public void accept(double cost, LpRelaxation.@Nullable Change made, long repeats) {
    reducedCost = cost + (double) repeats * congruence.reducedCost;
    changes =
        repeats == 0
            ? made
            : LpRelaxation.Change.of(congruence.point, congruence.sign, repeats, made);
    cutoff = reducedCost - margin(relaxation, reducedCost);
    trueCutoff = cutoff;
  }

  public static double margin(LpRelaxation relaxation, double reducedCost) {
    Tolerance tolerance = relaxation.toleranceUpTo(reducedCost);
    double parts =
        (double) relaxation.instance.total() / relaxation.plot.size(relaxation.basis.high());
    double allowed = tolerance.allowed() * Math.min(1, MANY_PARTS / parts);
    return relaxation.modulus * Math.max(STEP_MARGIN * tolerance.step(), allowed / 2);
  }

  public Partition partition() {
    return relaxation.partition(changes);
  }

  /** Whether rounding cannot have hidden a partition that is cheaper than the tolerance allows. */
  public static boolean isPrecise(
      LpRelaxation relaxation, Moves moves, double reducedCost, Partition found) {
    // The least that any partition allows is usually enough, and needs no look at the parts.
    return isPrecise(
            relaxation, moves, reducedCost, relaxation.instance.tolerance().leastAllowed() / 2)
        || isPrecise(
            relaxation, moves, reducedCost, relaxation.instance.tolerance(found).allowed() / 2);
  }

  private static boolean isPrecise(
      LpRelaxation relaxation, Moves moves, double reducedCost, double allowed) {
    double additions = allowed * relaxation.modulus / (0x1p-52 * reducedCost) - OTHER_ROUNDINGS;
    return reducedCost == 0
        || additions >= moves.count
        || (additions >= 0 && additions >= moves.mostWithin(reducedCost));
  }
}
