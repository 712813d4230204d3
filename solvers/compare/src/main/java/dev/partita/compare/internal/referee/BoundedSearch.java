package dev.partita.compare.internal.referee;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Looks at every partition that could improve a {@link Shortlist}. Each is the {@link Relaxation}'s
 * start, some {@link Move}s and a {@link Completion}, and its moves cost no more than the list
 * allows. The better the answers in hand, the fewer there are.
 *
 * <p>The moves are taken one at a time, cheapest first, and each is tried in every count on every
 * draft so far. A draft is dropped for one of two reasons: {@link Outlook} shows that no completion
 * is feasible and cheap enough, or as many drafts as the list is long have the same completions at
 * no higher price. The time is the drafts times the moves that they can afford.
 *
 * <p>A <em>modular</em> search takes two drafts for alike if their residues are, so its work does
 * not grow with the total. It takes no limit on distinct sizes, and ignores the bounds on the basic
 * ones. That is a relaxation, and so stands if no completion that it had to refuse would have
 * improved the final list.
 */
final class BoundedSearch {
  /** How a search ended. */
  private enum End {
    /** Nothing under the ceiling would improve the list. */
    PROVED,
    /** The modular search met a cheap completion that is not feasible. */
    IN_DOUBT,
    /** The allowance fell so far that the floors have too few bits left. */
    TOO_COARSE
  }

  private static final int FLOOR_BITS = 60;
  private static final long LEAST_FINE_REACH = 1L << 40;

  private static final int STEPS_PER_SIZE = 30;
  private static final int STEPS_PER_MOVE = 1_000;
  private static final int STEPS_PER_DRAFT = 45;
  private static final int STEPS_PER_LOOK_UP = 100;

  /** Mostly the garbage collector's. It also holds the drafts to about 40 MB. */
  private static final int STEPS_PER_KEPT_DRAFT = 800;

  private final CountBounds limits;
  private final Blend blend;
  private final Relaxation relaxation;
  private final Shortlist list;
  private final Budget budget;
  private final boolean modular;
  private final Rivals rivals;
  private final List<Move> moves = new ArrayList<>();
  private final Completion completion;

  /** The bits that a price loses in its floor. */
  private final int dropped;

  /** The most that the moves of a partition worth listing cost, and the floor of that. */
  private BigInteger allowance;

  private long reach;
  private Draft spare = new Draft();

  /** The least floor of a completion that a modular search refused. */
  private long refused = Long.MAX_VALUE;

  /** Over the partitions whose moves cost at most {@code ceiling}. */
  private BoundedSearch(
      CountBounds limits,
      Blend blend,
      Shortlist list,
      BigInteger ceiling,
      boolean modular,
      Budget budget) {
    this.limits = limits;
    this.blend = blend;
    this.list = list;
    this.budget = budget;
    this.modular = modular;
    relaxation = blend.relaxation;
    budget.spend((long) STEPS_PER_SIZE * limits.sizes.length);
    allowance = list.worthListing().map(blend::allowance).orElse(ceiling).min(ceiling);
    dropped = Math.max(0, allowance.bitLength() - FLOOR_BITS);
    reach = allowance.shiftRight(dropped).longValue();
    for (int i = 0; i < limits.sizes.length; i++) {
      if (i != relaxation.low && i != relaxation.high && limits.most[i] > limits.least[i]) {
        BigInteger price = relaxation.price(i);
        if (price.compareTo(allowance) <= 0) {
          moves.add(Move.of(i, price, dropped, limits, relaxation));
        }
      }
    }
    budget.spend((long) STEPS_PER_MOVE * moves.size());
    moves.sort(Comparator.comparing(Move::price));
    // The move that could be made most often is the one best not searched.
    Move filler =
        moves.stream()
            .max(
                Comparator.comparingLong(
                    move -> Math.min(move.affordable(reach), limits.fits(move.index()))))
            .orElse(Move.NONE);
    completion = new Completion(list.scores, limits, relaxation, filler, budget);
    rivals = new Rivals(this::state, list.length, dropped == 0, budget);
  }

  /**
   * Offers the list every partition worth listing whose moves cost at most {@code ceiling}.
   *
   * @throws Budget.Spent if that is too much work
   */
  static void run(
      CountBounds limits, Blend blend, Shortlist list, BigInteger ceiling, Budget budget) {
    // With more basic parts than residues, an optimum seldom runs out of them.
    boolean modular =
        blend.isExact()
            && limits.distinct == Conditions.UNLIMITED
            && limits.most[blend.relaxation.high] > blend.relaxation.modulus;
    End end;
    do {
      end = new BoundedSearch(limits, blend, list, ceiling, modular, budget).run();
      modular &= end != End.IN_DOUBT;
    } while (end != End.PROVED);
  }

  private End run() {
    if (reach < 0) {
      return End.PROVED;
    }
    Draft start = Draft.start(limits, relaxation);
    complete(start);
    Outlook outlook = new Outlook(limits, relaxation, moves, reach, modular, budget);
    List<Draft> drafts = new ArrayList<>(List.of(start));
    for (Move move : moves) {
      if (move.index() == completion.filler.index()) {
        continue;
      }
      outlook.pass(move);
      budget.spend(10L * drafts.size());
      drafts.removeIf(draft -> draft.beaten || draft.floor + move.floor() > reach);
      for (int i = drafts.size() - 1; i >= 0; i--) {
        if (dropped > 0 && reach >= 0 && reach < LEAST_FINE_REACH) {
          return End.TOO_COARSE;
        }
        extend(drafts.get(i), move, outlook, drafts);
      }
    }
    return refused <= reach ? End.IN_DOUBT : End.PROVED;
  }

  private void extend(Draft from, Move move, Outlook outlook, List<Draft> drafts) {
    for (long count = 1; count <= move.most(); count++) {
      budget.spend(STEPS_PER_DRAFT);
      spare.follow(from, move, count);
      if (outlook.isHopeless(spare, move, reach)) {
        return;
      }
      if (spare.floor + move.floor() > reach) {
        complete(spare);
        return;
      }
      budget.spend(STEPS_PER_LOOK_UP);
      Draft rival = blend.isExact() ? rivals.offer(spare) : null;
      if (rival == null) {
        budget.spend(STEPS_PER_KEPT_DRAFT);
        complete(spare);
        drafts.add(spare);
        spare = new Draft();
      } else if (allGoAsFar(rival, move, count)) {
        return;
      }
    }
  }

  /** Whether the drafts that beat one can follow it through every further count of its move. */
  private boolean allGoAsFar(Draft dearest, Move move, long count) {
    for (Draft rival = dearest; rival != null; rival = rival.cheaper) {
      boolean hasMade = rival.move != null && rival.move.index() == move.index();
      if (hasMade
          ? move.most() != Long.MAX_VALUE && rival.count > count
          : limits.distinct != Conditions.UNLIMITED) {
        return false;
      }
    }
    return true;
  }

  private long state(Draft draft, int part) {
    if (modular) {
      return Math.floorMod(draft.owed, relaxation.modulus);
    }
    return switch (part) {
      case 0 -> draft.rest;
      case 1 -> limits.partsCanBind ? draft.slots : 0;
      default -> limits.distinct == Conditions.UNLIMITED ? 0 : draft.distinct;
    };
  }

  private void complete(Draft draft) {
    long first = completion.first(draft);
    long affordable = completion.filler.affordable(reach - draft.floor);
    if (first < 0 || first > affordable) {
      return;
    }
    Completion.Range range = completion.feasible(draft, first);
    if (range.isEmpty() || range.from() > first) {
      refuse(draft, first);
    } else if (affordable - range.to() >= completion.period) {
      refuse(draft, range.to() + completion.period);
    }
    while (!range.isEmpty() && range.from() <= affordable) {
      Completion.Range all = range;
      range =
          list.worthListing().map(most -> completion.scoringAtMost(most, all, draft)).orElse(all);
      if (!range.isEmpty()) {
        offer(completion.partition(draft, range.from()));
        range = new Completion.Range(Math.addExact(range.from(), completion.period), range.to());
      }
    }
  }

  private void offer(Partition partition) {
    if (partition.parts().size() <= limits.distinct && list.offer(partition)) {
      allowance = list.worthListing().map(blend::allowance).orElse(allowance).min(allowance);
      reach = allowance.signum() < 0 ? -1 : allowance.shiftRight(dropped).longValue();
    }
  }

  private void refuse(Draft draft, long fillers) {
    if (modular) {
      refused = Math.min(refused, draft.floor + fillers * completion.filler.floor());
    }
  }
}
