package dev.partita.compare.internal.referee;

import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The ways to finish a draft with the two basic sizes and one last move, the <em>filler</em>. The
 * two equations leave one degree of freedom: the filler's count solves a linear congruence, by
 * Euclid's algorithm, and each solution fixes the basic counts. Bounds and scores are linear in
 * that count, so it is never searched for.
 */
final class Completion {
  /** Counts of the filler, a period apart; none if {@code to} is below {@code from}. */
  record Range(long from, long to) {
    static final Range EMPTY = new Range(1, 0);

    boolean isEmpty() {
      return to < from;
    }
  }

  private static final int STEPS_PER_RANGE = 100;
  private static final int STEPS_PER_TERM = 400;

  final Move filler;

  /** The filler's counts that solve the congruence are this far apart. */
  final long period;

  private final Scores scores;
  private final CountBounds limits;
  private final Relaxation relaxation;
  private final Budget budget;
  private final Map<Integer, Long> start = new HashMap<>();
  private final BigInteger[] startScores;
  private final int divisor;
  private final long inverse;

  Completion(Scores scores, CountBounds limits, Relaxation relaxation, Move filler, Budget budget) {
    this.scores = scores;
    this.limits = limits;
    this.relaxation = relaxation;
    this.filler = filler;
    this.budget = budget;
    divisor = (int) Residues.gcd(Math.abs(filler.step()), relaxation.modulus);
    period = relaxation.modulus / divisor;
    inverse =
        BigInteger.valueOf(filler.step() / divisor)
            .modInverse(BigInteger.valueOf(period))
            .longValue();
    for (int i = 1; i < limits.sizes.length; i++) {
      if (relaxation.start[i] > 0) {
        start.put(limits.sizes[i], relaxation.start[i]);
      }
    }
    Partition parts = Partition.ofCounts(start);
    startScores = new BigInteger[scores.costs.length];
    Arrays.setAll(startScores, scenario -> scores.of(scenario, parts));
  }

  /** The least count of the filler that makes the basic counts whole; -1 if none does. */
  long first(Draft draft) {
    int residue = Math.floorMod(draft.owed, relaxation.modulus);
    return residue % divisor == 0 ? residue / divisor * inverse % period : -1;
  }

  private long high(Draft draft, long fillers) {
    return Math.subtractExact(draft.owed, Math.multiplyExact(fillers, filler.step()))
        / relaxation.modulus;
  }

  private long low(Draft draft, long fillers) {
    return Math.subtractExact(
        Math.subtractExact(draft.slots, filler.sign() * fillers), high(draft, fillers));
  }

  /** The counts that keep the filler and the basic sizes within their bounds. */
  Range feasible(Draft draft, long first) {
    budget.spend(STEPS_PER_RANGE);
    long highChange = -filler.step() / divisor;
    long lowChange = -filler.sign() * period - highChange;
    Range periods = new Range(0, (filler.most() - first) / period);
    periods = bounded(periods, relaxation.low, low(draft, first), lowChange);
    periods = bounded(periods, relaxation.high, high(draft, first), highChange);
    return counts(first, periods);
  }

  private Range bounded(Range periods, int index, long count, long change) {
    Range below = atMost(periods, change, Math.subtractExact(limits.most[index], count));
    return atMost(below, -change, Math.subtractExact(count, limits.least[index]));
  }

  /** The numbers in a range whose product with {@code change} is at most {@code room}. */
  private static Range atMost(Range range, long change, long room) {
    if (change == 0) {
      return room < 0 ? Range.EMPTY : range;
    }
    return change > 0
        ? new Range(range.from, Math.min(range.to, Math.floorDiv(room, change)))
        : new Range(Math.max(range.from, -Math.floorDiv(room, -change)), range.to);
  }

  private Range counts(long first, Range periods) {
    return periods.isEmpty()
        ? Range.EMPTY
        : new Range(first + periods.from * period, first + periods.to * period);
  }

  /** Those of some feasible counts for which no scenario's score is above {@code most}. */
  Range scoringAtMost(BigInteger most, Range given, Draft draft) {
    BigInteger from = BigInteger.ZERO;
    BigInteger to = BigInteger.valueOf((given.to - given.from) / period);
    for (int s = 0; s < startScores.length; s++) {
      BigInteger now = score(s, draft, given.from);
      BigInteger room = most.subtract(now);
      BigInteger change =
          given.to == given.from
              ? BigInteger.ZERO
              : score(s, draft, given.from + period).subtract(now);
      if (room.signum() < 0 && change.signum() >= 0) {
        return Range.EMPTY;
      }
      if (change.signum() > 0) {
        to = to.min(room.divide(change));
      } else if (room.signum() < 0) {
        from = from.max(room.add(change).add(BigInteger.ONE).divide(change));
      }
    }
    return from.compareTo(to) > 0
        ? Range.EMPTY
        : counts(given.from, new Range(from.longValue(), to.longValue()));
  }

  private BigInteger score(int scenario, Draft draft, long fillers) {
    budget.spend(STEPS_PER_TERM * (draft.depth + 3L));
    BigInteger sum =
        startScores[scenario]
            .add(cost(scenario, relaxation.low, low(draft, fillers)))
            .add(cost(scenario, relaxation.high, high(draft, fillers)))
            .add(cost(scenario, filler.index(), filler.sign() * fillers));
    for (Draft made = draft; made.before != null && made.move != null; made = made.before) {
      sum = sum.add(cost(scenario, made.move.index(), made.move.sign() * made.count));
    }
    return sum;
  }

  private BigInteger cost(int scenario, int index, long count) {
    return index <= 0
        ? BigInteger.ZERO
        : scores.costs[scenario][index - 1].multiply(BigInteger.valueOf(count));
  }

  /** The partition for a feasible count. It may have too many distinct sizes. */
  Partition partition(Draft draft, long fillers) {
    budget.spend(STEPS_PER_TERM * (start.size() + draft.depth + 4L) * (1 + startScores.length));
    Map<Integer, Long> counts = new HashMap<>(start);
    for (Draft made = draft; made.before != null && made.move != null; made = made.before) {
      counts.merge(made.move.size(), made.move.sign() * made.count, Long::sum);
    }
    counts.merge(filler.size(), filler.sign() * fillers, Long::sum);
    counts.put(limits.sizes[relaxation.low], low(draft, fillers));
    counts.put(limits.sizes[relaxation.high], high(draft, fillers));
    counts.remove(0);
    return Partition.ofCounts(counts);
  }
}
