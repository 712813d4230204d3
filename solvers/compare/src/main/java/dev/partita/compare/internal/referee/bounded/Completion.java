package dev.partita.compare.internal.referee.bounded;

import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The ways to finish a partial solution with the two basic sizes and one last move. The two
 * equations leave one degree of freedom: the last move's count solves a linear congruence, by
 * Euclid's algorithm, and each solution fixes the basic counts. Bounds and scores are linear in
 * that count, so it is never searched for.
 */
final class Completion {
  /** Counts of the last move, a period apart; none if {@code to} is below {@code from}. */
  record Range(long from, long to) {
    static final Range EMPTY = new Range(1, 0);

    boolean isEmpty() {
      return to < from;
    }
  }

  private static final int STEPS_PER_RANGE = 100;
  private static final int STEPS_PER_TERM = 400;

  final Move lastMove;

  /** The last move's counts that solve the congruence are this far apart. */
  final long period;

  private final Scores scores;
  private final CountBounds limits;
  private final ExactRelaxation relaxation;
  private final Budget budget;
  private final Map<Integer, Long> start = new HashMap<>();
  private final BigInteger[] startScores;
  private final int divisor;
  private final long inverse;

  Completion(
      Scores scores, CountBounds limits, ExactRelaxation relaxation, Move lastMove, Budget budget) {
    this.scores = scores;
    this.limits = limits;
    this.relaxation = relaxation;
    this.lastMove = lastMove;
    this.budget = budget;
    divisor = (int) ResidueBound.gcd(Math.abs(lastMove.step()), relaxation.modulus);
    period = relaxation.modulus / divisor;
    inverse =
        BigInteger.valueOf(lastMove.step() / divisor)
            .modInverse(BigInteger.valueOf(period))
            .longValue();
    for (int i = 1; i < limits.sizes.length; i++) {
      if (relaxation.start[i] > 0) {
        start.merge(limits.sizes[i], relaxation.start[i], Long::sum);
      }
    }
    startScores = new BigInteger[scores.costs.length];
    Arrays.setAll(
        startScores,
        scenario ->
            IntStream.range(1, limits.sizes.length)
                .filter(i -> relaxation.start[i] > 0)
                .mapToObj(i -> cost(scenario, i, relaxation.start[i]))
                .reduce(scores.baselines[scenario].negate(), BigInteger::add));
  }

  /** The least count of the last move that makes the basic counts whole; -1 if none does. */
  long first(PartialSolution partial) {
    int residue = Math.floorMod(partial.residual, relaxation.modulus);
    return residue % divisor == 0 ? residue / divisor * inverse % period : -1;
  }

  private long high(PartialSolution partial, long repeats) {
    return Math.subtractExact(partial.residual, Math.multiplyExact(repeats, lastMove.step()))
        / relaxation.modulus;
  }

  private long low(PartialSolution partial, long repeats) {
    return Math.subtractExact(
        Math.subtractExact(partial.partsLeft, lastMove.sign() * repeats), high(partial, repeats));
  }

  /** The counts that keep the last move and the basic sizes within their bounds. */
  Range feasible(PartialSolution partial, long first) {
    budget.spend(STEPS_PER_RANGE);
    long highChange = -lastMove.step() / divisor;
    long lowChange = -lastMove.sign() * period - highChange;
    Range periods = new Range(0, (lastMove.most() - first) / period);
    periods = bounded(periods, relaxation.low, low(partial, first), lowChange);
    periods = bounded(periods, relaxation.high, high(partial, first), highChange);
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
  Range scoringAtMost(BigInteger most, Range given, PartialSolution partial) {
    BigInteger from = BigInteger.ZERO;
    BigInteger to = BigInteger.valueOf((given.to - given.from) / period);
    for (int s = 0; s < startScores.length; s++) {
      BigInteger now = score(s, partial, given.from);
      BigInteger room = most.subtract(now);
      BigInteger change =
          given.to == given.from
              ? BigInteger.ZERO
              : score(s, partial, given.from + period).subtract(now);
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

  private BigInteger score(int scenario, PartialSolution partial, long repeats) {
    budget.spend(STEPS_PER_TERM * (partial.depth + 3L));
    BigInteger sum =
        startScores[scenario]
            .add(cost(scenario, relaxation.low, low(partial, repeats)))
            .add(cost(scenario, relaxation.high, high(partial, repeats)))
            .add(cost(scenario, lastMove.index(), lastMove.sign() * repeats));
    for (PartialSolution made = partial;
        made.before != null && made.move != null;
        made = made.before) {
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
  Partition partition(PartialSolution partial, long repeats) {
    budget.spend(STEPS_PER_TERM * (start.size() + partial.depth + 4L) * (1 + startScores.length));
    Map<Integer, Long> counts = new HashMap<>(start);
    for (PartialSolution made = partial;
        made.before != null && made.move != null;
        made = made.before) {
      counts.merge(made.move.size(), made.move.sign() * made.count, Long::sum);
    }
    counts.merge(lastMove.size(), lastMove.sign() * repeats, Long::sum);
    counts.merge(limits.sizes[relaxation.low], low(partial, repeats), Long::sum);
    counts.merge(limits.sizes[relaxation.high], high(partial, repeats), Long::sum);
    counts.remove(0);
    return Partition.ofCounts(counts);
  }
}
