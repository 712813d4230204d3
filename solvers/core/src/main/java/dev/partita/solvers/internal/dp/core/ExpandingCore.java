package dev.partita.solvers.internal.dp.core;

import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.Congruence;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.dp.relaxation.Moves;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Closes the gap between the incumbent and Gomory's bound with one {@link CorePass} after another.
 *
 * <p>A pass's states grow as a high power of its cutoff, and the incumbent is often poor. So lower
 * cutoffs are tried first, each twice as far above the bound as the one before. A pass that finds a
 * partition has found the optimum, and one that finds none raises the lower bound to its cutoff.
 */
public final class ExpandingCore implements Search {
  /**
   * With room for fewer basic parts than this, the group relaxation's optimum is seldom feasible.
   */
  private static final int FEW_BASIC_PARTS = 16;

  /** With so few moves a pass is quick under any cutoff. */
  private static final int FEW_MOVES = 8;

  /** The first cutoff is this many times nearer to the bound than the incumbent's. */
  private static final int FIRST_GUESS = 256;

  private final Subproblem problem;
  private final Incumbent incumbent;
  private final LpRelaxation relaxation;
  private final Moves all;

  /** How far above the bound the next lower cutoff is, and how far it is worth guessing. */
  private double gap;

  private final double widestGap;

  private double nanosLeft;
  private @Nullable CorePass pass;

  private ExpandingCore(Subproblem problem, double nanos) {
    this.problem = problem;
    incumbent = problem.incumbent();
    relaxation = incumbent.relaxation;
    all = incumbent.moves();
    nanosLeft = nanos;
    double leastExcess = Double.POSITIVE_INFINITY;
    double everyMove = 0;
    long mostTimes = relaxation.partsLeft + relaxation.instance.total() + relaxation.mostSlack();
    for (int i = 0; i < all.count; i++) {
      leastExcess = all.excess(i) > 0 ? Math.min(leastExcess, all.excess(i)) : leastExcess;
      everyMove += all.reducedCosts[i] * (double) Math.min(all.most[i], mostTimes);
    }
    double whole = Math.min(incumbent.cutoff, everyMove) - all.bound();
    gap =
        Math.max(
            leastExcess,
            (incumbent.cutoff < Double.POSITIVE_INFINITY ? whole : all.bound()) / FIRST_GUESS);
    widestGap = all.count > FEW_MOVES || (all.count > 1 && !incumbent.exists()) ? whole / 2 : 0;
  }

  /** The search, which gives up after so much counted work. */
  public static Search solve(Subproblem problem, double nanos) {
    return new ExpandingCore(problem, nanos);
  }

  @Override
  public @Nullable Outcome advance() {
    if (pass == null) {
      if (incumbent.isClosed() || nanosLeft <= 0) {
        return incumbent.outcome();
      }
      pass = nextPass();
    }
    long nanos =
        pass.advance((long) Math.min((double) Search.stepNanos(problem.context), nanosLeft));
    problem.context.statistics().count(nanos);
    nanosLeft -= (double) nanos;
    if (!pass.isDone()) {
      return nanosLeft > 0 && !pass.isFull() ? null : giveUp();
    }
    if (pass.byResidue && incumbent.refused < incumbent.cutoff) {
      // The group relaxation had a cheaper answer that is not feasible, so it proves nothing.
      pass = new CorePass(problem, pass.moves, false);
      return null;
    }
    incumbent.lowerBound = incumbent.cutoff;
    incumbent.restoreCutoff();
    pass = null;
    return incumbent.isClosed() ? incumbent.outcome() : null;
  }

  private Outcome giveUp() {
    incumbent.restoreCutoff();
    return Outcome.GAVE_UP;
  }

  private CorePass nextPass() {
    while (gap <= widestGap && all.bound() + gap <= incumbent.lowerBound) {
      gap *= 2;
    }
    if (gap <= widestGap) {
      incumbent.cutoff = Math.min(incumbent.cutoff, all.bound() + gap);
    }
    Moves moves = all.within(incumbent.cutoff);
    incumbent.congruence = Congruence.commonest(relaxation, moves, incumbent.cutoff);
    incumbent.refused = Double.POSITIVE_INFINITY;
    return new CorePass(problem, moves, problem.makesSum == null && hasBasicPartsToSpare());
  }

  private boolean hasBasicPartsToSpare() {
    long high = relaxation.residual / relaxation.modulus;
    long low = relaxation.partsLeft - high;
    return Math.min(high, relaxation.stock(relaxation.basis.high()) - high) >= FEW_BASIC_PARTS
        && (!relaxation.limitsParts
            || Math.min(low, relaxation.stock(relaxation.basis.low()) - low) >= FEW_BASIC_PARTS);
  }
}
