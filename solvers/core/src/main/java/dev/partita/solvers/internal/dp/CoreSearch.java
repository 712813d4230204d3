package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.solvers.internal.context.SolveContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest {@link Moves} under the {@link Incumbent}'s ceiling, by dynamic programming
 * over an expanding core (Pisinger, 2000).
 *
 * <p>The moves are taken by rising key, and each is tried in every count on every live state. A
 * state is what is owed, and the parts left if they are limited. Only its cheapest moves are kept,
 * since the same later moves complete it. Each new state is completed with the {@link Filler} at
 * once, so the ceiling falls early. A state dies when the tent and the next key, or the {@link
 * Balance}, reach the ceiling, and the search ends when none lives. The time is the states times
 * the moves that each can afford, and most moves are never looked at.
 *
 * <p>A <em>modular</em> search keeps one state for each residue, so its work does not grow with the
 * total. It ignores the bounds on the basic counts, and stands if no completion that broke them is
 * under the final ceiling.
 */
final class CoreSearch {
  /** About a tenth of a millisecond. */
  private static final int WORK_PER_CHECK = 1 << 14;

  private static final long NANOS_PER_WORK = 8;

  /** A look-up misses the cache, and takes as long as several tries of a move. */
  private static final int WORK_PER_LOOK_UP = 6;

  private static final int SET_UP = 64;
  private static final int SET_UP_PER_MOVE = 4;

  private static final int START = 1;

  private final Moves moves;
  private final Incumbent best;
  private final int modulus;
  private final boolean modular;
  private final int[] order;
  private final Balance balance;
  private final @Nullable Sums sums;
  private final CoreStates states;
  private final SolveContext context;

  /** The live states, and the tent's bound for each. */
  private int[] live = new int[32];

  private double[] bounds = new double[32];
  private int lives;
  long work;
  private long reported;
  private long nextCheck;

  /** A table of sums, if there is one, is for a search that is not modular, without limits. */
  CoreSearch(
      Relaxation relaxation,
      Moves moves,
      Incumbent best,
      boolean modular,
      @Nullable Sums sums,
      SolveContext context) {
    this.moves = moves;
    this.best = best;
    this.modular = modular;
    this.sums = sums;
    this.context = context;
    modulus = relaxation.modulus;
    order = moves.byKey();
    balance = new Balance(relaxation, moves, order, best.filler.point);
    states = new CoreStates(modular, relaxation.limitsParts);
    int goal = relaxation.residue(relaxation.owed);
    states.put(
        states.find(relaxation.owed, relaxation.slots, goal),
        0,
        relaxation.owed,
        relaxation.slots,
        goal);
    keepAlive(START, moves.bound());
    best.completeTheStart();
  }

  /** False if it would take more work than this, or too much memory. */
  boolean run(long budget) {
    work = SET_UP + (long) SET_UP_PER_MOVE * order.length;
    nextCheck = Math.min(budget, WORK_PER_CHECK);
    for (int place = 0; place < order.length && lives > 0; place++) {
      int move = order[place];
      if (moves.points[move] != best.filler.point) {
        balance.advance(place);
        // The order is right to six digits, so no later key is below this.
        double key = moves.key(move) * (1 - 0x1p-19);
        retire(key);
        for (int i = lives - 1; i >= 0; i--) {
          if (!extend(live[i], move, key, budget)) {
            return false;
          }
        }
      }
    }
    context.meter().model(states.count, moves.count);
    return true;
  }

  /** Tells the deadline of the work that it has not heard of. */
  void report() {
    context.deadline().checkAfter(NANOS_PER_WORK * (work - reported));
    reported = work;
  }

  private void retire(double key) {
    work += lives / 2;
    double room = best.ceiling - key;
    int kept = 0;
    for (int i = 0; i < lives; i++) {
      int state = live[i];
      if (bounds[i] < room
          && states.cost[state] >= 0
          && isBalanced(states.cost[state], states.owed[state], states.slots[state])) {
        live[kept] = state;
        bounds[kept++] = bounds[i];
      }
    }
    lives = kept;
  }

  private boolean isBalanced(double cost, long owed, long slots) {
    return modular || cost + balance.least(owed, slots) < best.ceiling;
  }

  /** Both bounds count on further times of this move, so the first count that fails is the last. */
  private boolean extend(int from, int move, double key, long budget) {
    // A state that was beaten during this move is still extended, as its rival has less of it left.
    double start = Math.abs(states.cost[from]);
    long owed = states.owed[from];
    long slots = states.slots[from];
    int residue = states.residue[from];
    for (int times = 1; times <= moves.most[move]; times++) {
      if (++work > nextCheck) {
        if (work > budget || states.count > CoreStates.MOST || times > Integer.MAX_VALUE / 8) {
          return false;
        }
        report();
        nextCheck = Math.min(budget, work + WORK_PER_CHECK);
      }
      double cost = start + times * moves.prices[move];
      owed -= moves.steps[move];
      slots -= moves.signs[move];
      residue -= moves.residues[move];
      residue += (residue >> 31) & modulus;
      double bound = cost + moves.height(residue);
      if (bound >= best.ceiling
          || !isBalanced(cost, owed, slots)
          || (sums != null && !sums.makes(owed))) {
        return true;
      }
      long fillers = best.completion(cost, residue, owed, slots);
      if (fillers != Filler.NONE) {
        best.accept(
            cost,
            Relaxation.Change.of(
                moves.points[move], moves.signs[move], times, states.changes(from, moves)),
            fillers);
      }
      if (bound + key >= best.ceiling) {
        return true;
      }
      work += WORK_PER_LOOK_UP;
      int slot = states.find(owed, slots, residue);
      int rival = states.at(slot);
      if (rival == 0 || cost < states.cost[rival]) {
        // A beaten state is marked by its sign. Its cost is positive, or nothing would beat it.
        states.cost[rival] = -states.cost[rival];
        int state = states.put(slot, cost, owed, slots, residue);
        states.parent[state] = from;
        states.move[state] = move;
        states.times[state] = times;
        keepAlive(state, bound);
      } else if (moves.most[move] == Conditions.UNLIMITED
          || states.move[rival] != move
          || states.times[rival] <= times) {
        // The rival can make the move as often again, for no more.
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
