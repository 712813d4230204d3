package dev.partita.solvers.internal.dp.core;

import dev.partita.problem.Conditions;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.relaxation.Congruence;
import dev.partita.solvers.internal.dp.relaxation.DemboHammerBound;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.dp.relaxation.Moves;
import dev.partita.solvers.internal.numeric.Signs;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest {@link Moves} under the {@link Incumbent}'s cutoff, by dynamic programming
 * over an expanding core (Pisinger, 2000).
 *
 * <p>The moves are taken by rising excess, and each is tried in every count on every live state. A
 * state is a residual capacity, and the parts left if they are limited. Only its cheapest moves are
 * kept, since the same later moves complete it. Each new state is completed by the {@link
 * Congruence} at once, so the cutoff falls early. A state is fathomed when Gomory's bound plus the
 * next excess, or the {@link DemboHammerBound}, reaches the cutoff, and the pass ends when no state
 * is left. The time is the states times the moves that each can afford, and most moves are never
 * looked at.
 *
 * <p>A pass <em>by residue</em> solves Gomory's group relaxation. It keeps one state for each
 * residue, so its work does not grow with the total. It ignores the bounds on the basic counts, so
 * it is a proof only if no completion that broke them is under the final cutoff.
 */
final class CorePass {

  private static final long NANOS_PER_WORK = 8;

  /** A look-up misses the cache, and takes as long as several tries of a move. */
  private static final int WORK_PER_LOOK_UP = 6;

  private static final int SET_UP = 64;
  private static final int SET_UP_PER_MOVE = 4;

  private static final int START = 1;

  final Moves moves;
  private final Incumbent incumbent;
  private final int modulus;
  final boolean byResidue;
  private final int[] order;
  private final DemboHammerBound demboHammer;
  private final @Nullable LongPredicate makesSum;
  private final CoreStates states;
  private final SolveContext context;

  /** The live states, and Gomory's bound for each. */
  private int[] live = new int[32];

  private double[] bounds = new double[32];
  private int lives;
  private long work;
  private long reported;
  private long workLimit;

  /**
   * Where the pass stands: the move's place in the order, the live state to extend, and the count
   * to try.
   */
  private int place = -1;

  private int nextLive = -1;
  private int nextTimes = 1;

  CorePass(Subproblem problem, Moves moves, boolean byResidue) {
    this.moves = moves;
    this.byResidue = byResidue;
    incumbent = problem.incumbent();
    makesSum = problem.makesSum;
    context = problem.context;
    LpRelaxation relaxation = incumbent.relaxation;
    modulus = relaxation.modulus;
    order = moves.byExcess();
    demboHammer = new DemboHammerBound(relaxation, moves, order, incumbent.congruence.point);
    states = new CoreStates(byResidue, relaxation.limitsParts);
    int goal = relaxation.residue(relaxation.residual);
    states.put(
        states.find(relaxation.residual, relaxation.partsLeft, goal),
        0,
        relaxation.residual,
        relaxation.partsLeft,
        goal);
    keepAlive(START, moves.bound());
    incumbent.tryWithoutMoves();
    work = SET_UP + (long) SET_UP_PER_MOVE * order.length;
  }

  boolean isDone() {
    return place == order.length;
  }

  /** Whether it has as many states as the heap allows, or a count that could overflow. */
  boolean isFull() {
    return states.count > CoreStates.MOST || nextTimes > Integer.MAX_VALUE / 8;
  }

  /** Goes on for about so much counted work, or to its end. Returns the work that it did. */
  long advance(long nanos) {
    workLimit = reported + nanos / NANOS_PER_WORK;
    while (!isDone() && extendAll()) {
      place = lives == 0 ? order.length : place + 1;
      if (!isDone() && moves.points[order[place]] != incumbent.congruence.point) {
        demboHammer.advance(place);
        fathom(leastExcess());
        nextLive = lives - 1;
      }
    }
    context.statistics().model(states.count, moves.count);
    long done = Math.max(1, work - reported);
    reported = work;
    return NANOS_PER_WORK * done;
  }

  /** The order is right to six digits, so neither this move nor a later one has a lower excess. */
  private double leastExcess() {
    return moves.excess(order[place]) * (1 - 0x1p-19);
  }

  /** Tries the move on the live states that have not had it. Returns false if it has to pause. */
  private boolean extendAll() {
    double excess = nextLive < 0 ? 0 : leastExcess();
    for (; nextLive >= 0; nextLive--, nextTimes = 1) {
      if (!extend(live[nextLive], order[place], excess)) {
        return false;
      }
    }
    return true;
  }

  private void fathom(double excess) {
    work += lives / 2;
    double room = incumbent.cutoff - excess;
    int kept = 0;
    for (int i = 0; i < lives; i++) {
      int state = live[i];
      if (bounds[i] < room
          && !states.isBeaten[state]
          && isUnderCutoff(states.cost[state], states.residual[state], states.partsLeft[state])) {
        live[kept] = state;
        bounds[kept++] = bounds[i];
      }
    }
    lives = kept;
  }

  private boolean isUnderCutoff(double cost, long residual, long partsLeft) {
    return byResidue || cost + demboHammer.least(residual, partsLeft) < incumbent.cutoff;
  }

  /** Both bounds count on further times of this move, so the first count that fails is the last. */
  private boolean extend(int from, int move, double excess) {
    // A state that was beaten during this move is still extended, as the one that beat it has less
    // of the move left.
    double start = states.cost[from];
    long made = nextTimes - 1L;
    long residual = states.residual[from] - made * moves.steps[move];
    long partsLeft = states.partsLeft[from] - made * moves.signs[move];
    int residue = made == 0 ? states.residue[from] : Math.floorMod(residual, modulus);
    for (int times = nextTimes; times <= moves.most[move]; times++) {
      if (work++ > workLimit) {
        nextTimes = times;
        return false;
      }
      double cost = start + times * moves.reducedCosts[move];
      residual -= moves.steps[move];
      partsLeft -= moves.signs[move];
      residue = Signs.wrapped(residue - moves.residues[move], modulus);
      double bound = cost + moves.gomory(residue);
      if (bound >= incumbent.cutoff
          || !isUnderCutoff(cost, residual, partsLeft)
          || (makesSum != null && !makesSum.test(residual))) {
        return true;
      }
      long repeats = incumbent.completion(cost, residue, residual, partsLeft);
      if (repeats != Congruence.NONE) {
        incumbent.accept(
            cost,
            LpRelaxation.Change.of(
                moves.points[move], moves.signs[move], times, states.changes(from, moves)),
            repeats);
      }
      if (bound + excess >= incumbent.cutoff) {
        return true;
      }
      work += WORK_PER_LOOK_UP;
      int slot = states.find(residual, partsLeft, residue);
      int existing = states.at(slot);
      if (existing == 0 || cost < states.cost[existing]) {
        states.isBeaten[existing] = true;
        int state = states.put(slot, cost, residual, partsLeft, residue);
        states.parent[state] = from;
        states.move[state] = move;
        states.times[state] = times;
        keepAlive(state, bound);
      } else if (moves.most[move] == Conditions.UNLIMITED
          || states.move[existing] != move
          || states.times[existing] <= times) {
        // The existing state can make the move as often again, for no more.
        return true;
      }
    }
    return true;
  }

  private void keepAlive(int state, double bound) {
    if (lives == live.length) {
      live = Arrays.copyOf(live, 2 * lives);
      bounds = Arrays.copyOf(bounds, 2 * lives);
    }
    live[lives] = state;
    bounds[lives++] = bound;
  }
}
