package dev.partita.solvers.internal.dp.core;

import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.Congruence;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.dp.relaxation.Moves;
import dev.partita.solvers.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finds a good partition in time linear in the moves, before any search: one move in a few likely
 * counts, a second that a table gives for the residue left, and the {@link Congruence}. It proves
 * that partition optimal if it meets Gomory's bound. Where many moves lie on Gomory's function, as
 * in subset-sum and strongly correlated knapsacks, it does, and a search would take long to get
 * there.
 */
public final class PrimalHeuristic {
  /** Keeps a count times a step far from overflow. */
  private static final int MAX_COUNT = 1 << 20;

  private final LpRelaxation relaxation;
  private final Moves moves;
  private final Incumbent incumbent;
  private final int goal;

  /** The cheapest move, plus one, for the low bits of a residue. A clash only loses a chance. */
  private final int[] byResidue;

  private PrimalHeuristic(LpRelaxation relaxation, Moves moves, Incumbent incumbent) {
    this.relaxation = relaxation;
    this.moves = moves;
    this.incumbent = incumbent;
    goal = relaxation.residue(relaxation.residual);
    byResidue =
        new int[4 * Integer.highestOneBit(Math.max(1, Math.min(moves.count, relaxation.modulus)))];
  }

  public static Search solve(Subproblem problem) {
    Incumbent incumbent = problem.incumbent();
    Moves moves = incumbent.moves();
    problem.context.statistics().model(1, moves.count);
    if (!incumbent.isClosed()) {
      incumbent.congruence = Congruence.commonest(incumbent.relaxation, moves, incumbent.cutoff);
      incumbent.tryWithoutMoves();
      new PrimalHeuristic(incumbent.relaxation, moves, incumbent).tryPairs();
    }
    if (!incumbent.isClosed()) {
      incumbent.dropMoves();
    }
    return Search.ended(incumbent.outcome());
  }

  private void tryPairs() {
    for (int i = 0; i < moves.count; i++) {
      int slot = moves.residues[i] & (byResidue.length - 1);
      if (byResidue[slot] == 0 || moves.reducedCosts[i] < moves.reducedCosts[byResidue[slot] - 1]) {
        byResidue[slot] = i + 1;
      }
    }
    int modulus = relaxation.modulus;
    double bound = moves.bound();
    for (int i = 0; i < moves.count && bound < incumbent.cutoff; i++) {
      int residue = moves.residues[i];
      if (residue != 0 && bound + moves.excess(i) < incumbent.cutoff) {
        pair(i, 1);
        // As many as climb one side of Gomory's function without passing its peak.
        int count = residue <= goal ? goal / residue : (modulus - goal) / (modulus - residue);
        if (count > 1 && count < MAX_COUNT) {
          pair(i, (int) Math.min(count, moves.most[i]));
        }
      }
    }
  }

  private void pair(int move, int count) {
    double cost = count * moves.reducedCosts[move];
    if (cost >= incumbent.cutoff || moves.points[move] == incumbent.congruence.point) {
      return;
    }
    long residual = relaxation.residual - (long) count * moves.steps[move];
    long partsLeft = relaxation.partsLeft - (long) count * moves.signs[move];
    int residue = relaxation.residue(residual);
    long repeats = incumbent.completion(cost, residue, residual, partsLeft);
    if (repeats != Congruence.NONE) {
      incumbent.accept(cost, change(move, count, null), repeats);
    }
    int other = byResidue[residue & (byResidue.length - 1)] - 1;
    if (other >= 0
        && other != move
        && moves.residues[other] == residue
        && moves.points[other] != incumbent.congruence.point) {
      cost += moves.reducedCosts[other];
      repeats =
          incumbent.completion(
              cost, 0, residual - moves.steps[other], partsLeft - moves.signs[other]);
      if (repeats != Congruence.NONE) {
        incumbent.accept(cost, change(other, 1, change(move, count, null)), repeats);
      }
    }
  }

  private LpRelaxation.Change change(int move, long count, LpRelaxation.@Nullable Change before) {
    return LpRelaxation.Change.of(moves.points[move], moves.signs[move], count, before);
  }
}
