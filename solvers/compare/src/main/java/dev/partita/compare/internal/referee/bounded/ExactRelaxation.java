package dev.partita.compare.internal.referee.bounded;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * An exact lower bound, and the reduced cost of each step away from it: the LP's optimum and its
 * reduced costs.
 *
 * <p>Plot cost against size, and draw a line through two <em>basic</em> sizes. The heights of the
 * line at the parts add up to the same for every partition, by the two equations of {@link
 * CountBounds}. What is left of a cost is its distance from the line. So no partition costs less
 * than one with the most parts of each size under the line and the fewest of each above it, and
 * each part more or fewer than that <em>start</em> adds its distance. This holds for any line, so a
 * poor one only makes the bound weak.
 *
 * <p>The best line through one size is found by turning it upward until the total is reached, in
 * O(m log m) for m sizes. If that size's own count then breaks its bounds, the line is turned about
 * the other. This is the dual simplex method. Without a limit on parts it ends after one turn about
 * size 0, at the break item of Dantzig (1957).
 */
final class ExactRelaxation {
  /** Sizes on one line could otherwise take turns for ever. */
  private static final int MAX_TURNS = 64;

  /** Slopes that differ by this share as doubles, which are right to 2^-51, differ exactly too. */
  private static final double CLEARLY_APART = 1e-12;

  private static final int STEPS_PER_SIZE = 400;
  private static final int STEPS_PER_CROSSING = 700;

  private record Slope(int index, BigInteger rise, long run, double rounded)
      implements Comparable<Slope> {
    @Override
    public int compareTo(Slope other) {
      if (Math.abs(rounded - other.rounded)
          > CLEARLY_APART * (Math.abs(rounded) + Math.abs(other.rounded))) {
        return Double.compare(rounded, other.rounded);
      }
      int order =
          rise.multiply(BigInteger.valueOf(other.run))
              .compareTo(other.rise.multiply(BigInteger.valueOf(run)));
      return order != 0 ? order : Long.compare(run, other.run);
    }
  }

  /** The indices of the basic sizes, the smaller first. */
  final int low;

  final int high;

  /** The difference of the basic sizes. The bound and the reduced costs are multiplied by it. */
  final int modulus;

  /** The count of each size that the bound assumes; zero for the basic ones. */
  final long[] start;

  final BigInteger bound;

  /**
   * The reduced cost of a unit of slack. If it is negative the total does not bind, and the bound
   * does not hold.
   */
  final BigInteger slackCost;

  private final BigInteger[] reducedCosts;

  private ExactRelaxation(
      CountBounds limits, BigInteger[] costs, int one, int other, long[] start) {
    this.start = start;
    low = Math.min(one, other);
    high = Math.max(one, other);
    modulus = limits.sizes[high] - limits.sizes[low];
    BigInteger run = BigInteger.valueOf(modulus);
    BigInteger rise = costs[high].subtract(costs[low]);
    slackCost = rise.multiply(BigInteger.valueOf(-limits.slack));
    BigInteger sum =
        costs[low]
            .multiply(run)
            .multiply(BigInteger.valueOf(limits.parts))
            .add(rise.multiply(goal(limits, low)));
    reducedCosts = new BigInteger[start.length];
    for (int i = 0; i < start.length; i++) {
      BigInteger above =
          costs[i]
              .subtract(costs[low])
              .multiply(run)
              .subtract(rise.multiply(BigInteger.valueOf(limits.sizes[i] - limits.sizes[low])));
      sum = start[i] == 0 ? sum : sum.add(above.multiply(BigInteger.valueOf(start[i])));
      reducedCosts[i] = above.abs();
    }
    bound = sum;
  }

  /** Empty if not even fractions of parts meet the limits. The first cost is that of size 0. */
  static Optional<ExactRelaxation> of(CountBounds limits, BigInteger[] costs, Budget budget) {
    Optional<Turn> turn = turn(limits, costs, 0, budget);
    for (int i = 1; i < MAX_TURNS && turn.isPresent() && !turn.get().pivotFits; i++) {
      turn = turn(limits, costs, turn.get().met, budget);
    }
    return turn.map(last -> new ExactRelaxation(limits, costs, last.pivot, last.met, last.start));
  }

  private record Turn(int pivot, int met, long[] start, boolean pivotFits) {}

  /** With the pivot's count taken from the second equation, the first has this right-hand side. */
  private static BigInteger goal(CountBounds limits, int pivot) {
    return BigInteger.valueOf(limits.total)
        .subtract(
            BigInteger.valueOf(limits.sizes[pivot]).multiply(BigInteger.valueOf(limits.parts)));
  }

  private static Optional<Turn> turn(
      CountBounds limits, BigInteger[] costs, int pivot, Budget budget) {
    int[] sizes = limits.sizes;
    budget.spend((long) STEPS_PER_SIZE * sizes.length);
    long[] counts = new long[sizes.length];
    List<Slope> slopes = new ArrayList<>();
    BigInteger lacking = goal(limits, pivot);
    for (int i = 0; i < sizes.length; i++) {
      if (i != pivot && sizes[i] == sizes[pivot]) {
        // Another item of the pivot's size is on the same side of every line through the pivot.
        counts[i] = costs[i].compareTo(costs[pivot]) < 0 ? limits.most[i] : limits.least[i];
      } else if (i != pivot) {
        long run = (long) sizes[i] - sizes[pivot];
        BigInteger rise =
            run > 0 ? costs[i].subtract(costs[pivot]) : costs[pivot].subtract(costs[i]);
        slopes.add(new Slope(i, rise, Math.abs(run), rise.doubleValue() / (double) Math.abs(run)));
        counts[i] = run > 0 ? limits.least[i] : limits.most[i];
        lacking =
            counts[i] == 0
                ? lacking
                : lacking.subtract(BigInteger.valueOf(run).multiply(BigInteger.valueOf(counts[i])));
      }
    }
    PriorityQueue<Slope> queue = new PriorityQueue<>(slopes);
    while (lacking.signum() >= 0 && !queue.isEmpty()) {
      budget.spend(STEPS_PER_CROSSING);
      Slope next = queue.remove();
      int i = next.index;
      BigInteger room =
          BigInteger.valueOf(next.run)
              .multiply(BigInteger.valueOf(limits.most[i] - limits.least[i]));
      if (room.compareTo(lacking) >= 0) {
        // The pivot's count, times the run.
        BigInteger own = BigInteger.valueOf(limits.parts);
        for (long count : counts) {
          own = count == 0 ? own : own.subtract(BigInteger.valueOf(count));
        }
        own =
            own.multiply(BigInteger.valueOf(next.run))
                .subtract(i > pivot ? lacking : lacking.negate());
        counts[i] = 0;
        BigInteger run = BigInteger.valueOf(next.run);
        boolean fits =
            own.compareTo(BigInteger.valueOf(limits.least[pivot]).multiply(run)) >= 0
                && own.compareTo(BigInteger.valueOf(limits.most[pivot]).multiply(run)) <= 0;
        return Optional.of(new Turn(pivot, i, counts, fits));
      }
      lacking = lacking.subtract(room);
      counts[i] = i > pivot ? limits.most[i] : limits.least[i];
    }
    return Optional.empty();
  }

  /** How far a size's cost is from the line, times the modulus. */
  BigInteger reducedCost(int index) {
    return reducedCosts[index];
  }
}
