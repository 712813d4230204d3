package dev.partita.compare.internal.referee.bounded;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Looks at every partition that could improve a {@link BestKnown}. Each is the {@link
 * ExactRelaxation}'s start, some {@link Move}s and a {@link Completion}, and its moves cost no more
 * than the list allows. The better the answers in hand, the fewer there are.
 *
 * <p>The moves are taken one at a time, cheapest first, and each is tried in every count on every
 * partial solution so far. A partial solution is dropped for one of two reasons: {@link
 * PruningBound} shows that no completion is feasible and cheap enough, or as many partial solutions
 * as the list is long have the same completions at no higher reduced cost. The time is the partial
 * solutions times the moves that they can afford.
 *
 * <p>A search <em>by residue</em> takes two partial solutions for alike if their residues are, so
 * its work does not grow with the total. It takes no limit on distinct sizes, and ignores the
 * bounds on the basic ones. That is a relaxation, and so stands if no completion that it had to
 * refuse would have improved the final list.
 */
final class BoundedSearch {
  /** How a search ended. */
  private enum End {
    /** Nothing under the cutoff would improve the list. */
    PROVED,
    /** The search by residue met a cheap completion that is not feasible. */
    IN_DOUBT,
    /** The allowance fell so far that the floors have too few bits left. */
    TOO_COARSE
  }

  private static final int FLOOR_BITS = 60;
  private static final long LEAST_FINE_REACH = 1L << 40;

  private static final int STEPS_PER_SIZE = 30;
  private static final int STEPS_PER_MOVE = 1_000;
  private static final int STEPS_PER_PARTIAL = 45;
  private static final int STEPS_PER_LOOK_UP = 100;

  /** Mostly the garbage collector's. It also holds the partial solutions to about 40 MB. */
  private static final int STEPS_PER_KEPT_PARTIAL = 800;

  private final CountBounds limits;
  private final SurrogateObjective surrogate;
  private final ExactRelaxation relaxation;
  private final BestKnown list;
  private final Budget budget;
  private final boolean byResidue;
  private final DominanceTable dominance;
  private final List<Move> moves = new ArrayList<>();
  private final Completion completion;

  /** The bits that a reduced cost loses in its floor. */
  private final int dropped;

  /** The most that the moves of a partition worth listing cost, and the floor of that. */
  private BigInteger allowance;

  private long reach;
  private PartialSolution spare = new PartialSolution();

  /** The least floor of a completion that a search by residue refused. */
  private long refused = Long.MAX_VALUE;

  /** Over the partitions whose moves cost at most {@code cutoff}. */
  private BoundedSearch(
      CountBounds limits,
      SurrogateObjective surrogate,
      BestKnown list,
      BigInteger cutoff,
      boolean byResidue,
      Budget budget) {
    this.limits = limits;
    this.surrogate = surrogate;
    this.list = list;
    this.budget = budget;
    this.byResidue = byResidue;
    relaxation = surrogate.relaxation;
    budget.spend((long) STEPS_PER_SIZE * limits.sizes.length);
    allowance = list.worthListing().map(surrogate::allowance).orElse(cutoff).min(cutoff);
    dropped = Math.max(0, allowance.bitLength() - FLOOR_BITS);
    reach = allowance.shiftRight(dropped).longValue();
    for (int i = 0; i < limits.sizes.length; i++) {
      if (i != relaxation.low && i != relaxation.high && limits.most[i] > limits.least[i]) {
        BigInteger reducedCost = relaxation.reducedCost(i);
        if (reducedCost.compareTo(allowance) <= 0) {
          moves.add(Move.of(i, reducedCost, dropped, limits, relaxation));
        }
      }
    }
    if (limits.slack != 0 && relaxation.slackCost.compareTo(allowance) <= 0) {
      moves.add(Move.ofSlack(relaxation.slackCost, dropped, limits));
    }
    budget.spend((long) STEPS_PER_MOVE * moves.size());
    moves.sort(Comparator.comparing(Move::reducedCost));
    // The move that could be made most often is the one best not searched.
    Move lastMove =
        moves.stream()
            .max(
                Comparator.comparingLong(
                    move -> Math.min(move.affordable(reach), limits.fits(move.index()))))
            .orElse(Move.NONE);
    completion = new Completion(list.scores, limits, relaxation, lastMove, budget);
    dominance = new DominanceTable(this::state, list.length, dropped == 0, budget);
  }

  /**
   * Offers the list every partition worth listing whose moves cost at most {@code cutoff}.
   *
   * @throws Budget.Spent if that is too much work
   */
  static void run(
      CountBounds limits,
      SurrogateObjective surrogate,
      BestKnown list,
      BigInteger cutoff,
      Budget budget) {
    // With more basic parts than residues, an optimum seldom runs out of them.
    boolean byResidue =
        surrogate.isExact()
            && limits.hasStates
            && limits.distinct == Conditions.UNLIMITED
            && limits.most[surrogate.relaxation.high] > surrogate.relaxation.modulus;
    End end;
    do {
      end = new BoundedSearch(limits, surrogate, list, cutoff, byResidue, budget).run();
      byResidue &= end != End.IN_DOUBT;
    } while (end != End.PROVED);
  }

  private End run() {
    if (reach < 0) {
      return End.PROVED;
    }
    PartialSolution start = PartialSolution.start(limits, relaxation);
    complete(start);
    PruningBound bound = new PruningBound(limits, relaxation, moves, reach, byResidue, budget);
    List<PartialSolution> partials = new ArrayList<>(List.of(start));
    for (Move move : moves) {
      if (move.index() == completion.lastMove.index()) {
        continue;
      }
      bound.pass(move);
      budget.spend(10L * partials.size());
      partials.removeIf(partial -> partial.beaten || partial.floor + move.floor() > reach);
      for (int i = partials.size() - 1; i >= 0; i--) {
        if (dropped > 0 && reach >= 0 && reach < LEAST_FINE_REACH) {
          return End.TOO_COARSE;
        }
        extend(partials.get(i), move, bound, partials);
      }
    }
    return refused <= reach ? End.IN_DOUBT : End.PROVED;
  }

  private void extend(
      PartialSolution from, Move move, PruningBound bound, List<PartialSolution> partials) {
    for (long count = 1; count <= move.most(); count++) {
      budget.spend(STEPS_PER_PARTIAL);
      spare.follow(from, move, count);
      if (bound.isHopeless(spare, move, reach)) {
        return;
      }
      if (spare.floor + move.floor() > reach) {
        complete(spare);
        return;
      }
      budget.spend(STEPS_PER_LOOK_UP);
      PartialSolution dominating =
          surrogate.isExact() && limits.hasStates ? dominance.offer(spare) : null;
      if (dominating == null) {
        budget.spend(STEPS_PER_KEPT_PARTIAL);
        complete(spare);
        partials.add(spare);
        spare = new PartialSolution();
      } else if (allGoAsFar(dominating, move, count)) {
        return;
      }
    }
  }

  /**
   * Whether the partial solutions that beat one can follow it through every further count of its
   * move.
   */
  private boolean allGoAsFar(PartialSolution dearest, Move move, long count) {
    for (PartialSolution dominating = dearest;
        dominating != null;
        dominating = dominating.cheaper) {
      boolean hasMade = dominating.move != null && dominating.move.index() == move.index();
      if (hasMade
          ? move.most() != Long.MAX_VALUE && dominating.count > count
          : limits.distinct != Conditions.UNLIMITED) {
        return false;
      }
    }
    return true;
  }

  private long state(PartialSolution partial, int part) {
    if (byResidue) {
      return Math.floorMod(partial.residual, relaxation.modulus);
    }
    return switch (part) {
      case 0 -> partial.rest;
      case 1 -> limits.partsCanBind ? partial.partsLeft : 0;
      default -> limits.distinct == Conditions.UNLIMITED ? 0 : partial.distinct;
    };
  }

  private void complete(PartialSolution partial) {
    long first = completion.first(partial);
    long affordable = completion.lastMove.affordable(reach - partial.floor);
    if (first < 0 || first > affordable) {
      return;
    }
    Completion.Range range = completion.feasible(partial, first);
    if (range.isEmpty() || range.from() > first) {
      refuse(partial, first);
    } else if (affordable - range.to() >= completion.period) {
      refuse(partial, range.to() + completion.period);
    }
    while (!range.isEmpty() && range.from() <= affordable) {
      Completion.Range all = range;
      range =
          list.worthListing().map(most -> completion.scoringAtMost(most, all, partial)).orElse(all);
      if (!range.isEmpty()) {
        offer(completion.partition(partial, range.from()));
        range = new Completion.Range(Math.addExact(range.from(), completion.period), range.to());
      }
    }
  }

  private void offer(Partition partition) {
    if (partition.parts().size() <= limits.conditions.maxDistinctSizes() && list.offer(partition)) {
      allowance = list.worthListing().map(surrogate::allowance).orElse(allowance).min(allowance);
      reach = allowance.signum() < 0 ? -1 : allowance.shiftRight(dropped).longValue();
    }
  }

  private void refuse(PartialSolution partial, long repeats) {
    if (byResidue) {
      refused = Math.min(refused, partial.floor + repeats * completion.lastMove.floor());
    }
  }
}
