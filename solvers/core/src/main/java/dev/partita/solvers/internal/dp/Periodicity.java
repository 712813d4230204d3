package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.CostShift;
import dev.partita.solvers.internal.numeric.DoubleDouble;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves an instance without limits around its base: the largest size with the least cost per unit.
 *
 * <p>After the {@link CostShift} a base part is free, and no other part is negative. So the task is
 * to find the cheapest <em>other</em> parts whose sum is at most the total and has the total's
 * residue modulo the base. Base parts fill the rest. Some optimum has fewer than {@code base} other
 * parts: among that many, some run of them sums to a multiple of the base, and can be traded for
 * base parts at no more cost. The work therefore does not grow with the total (Gilmore and Gomory,
 * 1966).
 *
 * <p>This class tries two answers that need no search, in O(sizes). Otherwise it prepares the costs
 * for {@link ResidueSearch}. They are multiplied by the base, so that whole costs stay whole, and
 * rounded up to whole multiples of a <em>quantum</em>, so that the search's sums are exact. Only
 * that rounding can make the answer miss the optimum, and {@link Answer} says by how much.
 */
final class Periodicity {
  /**
   * A ceiling is below 2^102 quanta, so a sum of two costs under it is exact in a double-double.
   */
  private static final int QUANTUM_BITS = 101;

  /**
   * Rounding adds less than three quanta to a part, an optimum has fewer than {@code base} other
   * parts, and the costs were multiplied by the base. So it misses by less than three quanta.
   */
  private static final double QUANTA_OF_ERROR = 8;

  /**
   * An answer this far below its ceiling is solved again, so the error stays below 2^-78 of its
   * cost.
   */
  private static final double WORTH_A_FINER_QUANTUM = 0x1p-20;

  /** A plain subtraction that leaves this share of its terms has a relative error below 2^-36. */
  private static final double MILD_CANCELLATION = 0x1p-16;

  /**
   * Far above that 2^-36, so that a known partition stays strictly under the ceiling made from it.
   */
  private static final double CEILING_MARGIN = 1 + 1e-9;

  /**
   * The comparison with the tent rounds five times, by 2^-53 each, so a tie must get this much
   * slack.
   */
  private static final double TENT_SLACK = 0x1p-50;

  /** That slack and those roundings, relative to the tent's peak. */
  private static final double TENT_ERROR = 0x1p-48;

  /**
   * Below this, a peak times a height of 2^-31 nears the subnormal doubles, which round coarsely.
   */
  private static final double LOWEST_PEAK = 0x1p-900;

  /** From here on every double is whole, and any fraction is in the low half. */
  private static final double ALL_WHOLE = 0x1p53;

  /** Guesses are quantiles of so many costs, each taken from its own stretch of sizes. */
  private static final int SAMPLE = 256;

  /** The least stretch. The place in it varies, so that costs with a period are sampled fairly. */
  private static final int STRETCH = 4;

  /** The guesses keep about 1%, 5% and 28% of the sizes. These two affect only the speed. */
  private static final int FIRST_GUESS = 2;

  private static final int GUESS_GROWTH = 6;

  /** A partition, or null if there is none, and the most by which it can miss the optimum. */
  record Answer(@Nullable Partition partition, double error) {}

  private final Instance instance;
  private final int[] sizes;
  private final double[] costs;
  private final long total;
  private final double charge;
  private final CostShift shift;
  private final DoubleDouble shifted = new DoubleDouble();
  private final int base;

  private Periodicity(Instance instance, double charge) {
    this.instance = instance;
    sizes = instance.sizes();
    costs = instance.costs();
    total = instance.total();
    this.charge = charge;
    shift = CostShift.charged(sizes, costs, charge);
    base = Arrays.binarySearch(sizes, (int) shift.baseSize());
  }

  /** Minimises the cost plus {@code charge} for each part. */
  static Answer solve(Instance instance, double charge, SolveContext context) {
    return instance.total() % instance.divisor() == 0
        ? new Periodicity(instance, charge).solve(context)
        : new Answer(null, 0);
  }

  private DoubleDouble shift(int index) {
    return shift.timesBase(costs[index], sizes[index], shifted);
  }

  private Answer solve(SolveContext context) {
    int modulus = sizes[base];
    int residue = (int) (total % modulus);
    context.meter().model(1, sizes.length);
    if (residue == 0) {
      return new Answer(completed(Partition.of()), 0);
    }
    double[] rough = new double[sizes.length];
    double dearest = 0;
    for (int i = 0; i < sizes.length; i++) {
      rough[i] = roughShift(i);
      dearest = rough[i] > dearest ? rough[i] : dearest;
    }
    int single = cheapestOfResidue(rough, residue);
    Partition best = single < 0 ? null : Partition.of(sizes[single]);
    if (best != null && tentProves(single, residue)) {
      Partition whole = completed(best);
      double error = TENT_ERROR * rough[single] / modulus;
      if (error <= instance.tolerance(whole).allowed()) {
        return new Answer(whole, error);
      }
    }
    double bound = single < 0 ? Math.max(dearest * modulus, Double.MIN_VALUE) : rough[single];
    Deque<Double> guesses = guesses(rough, bound);
    while (bound > 0) {
      boolean guessing = !guesses.isEmpty();

      double ceiling = Math.nextUp((guessing ? guesses.remove() : bound) * CEILING_MARGIN);
      int quantum = Math.getExponent(ceiling) - QUANTUM_BITS;
      best =
          ResidueSearch.solve(
              items(rough, ceiling, quantum),
              modulus,
              total,
              Math.scalb(ceiling, -quantum),
              context);
      if (best != null) {
        guesses.clear();
        bound =
            best.parts().stream()
                .mapToDouble(
                    part -> (double) part.count() * rough[Arrays.binarySearch(sizes, part.size())])
                .sum();
        // A far cheaper answer allows a finer quantum, which may separate what this one merged.
        if (bound > ceiling * WORTH_A_FINER_QUANTUM) {
          return new Answer(completed(best), Math.scalb(QUANTA_OF_ERROR, quantum));
        }
      } else if (!guessing) {
        return new Answer(null, 0);
      }
    }
    return new Answer(completed(Objects.requireNonNull(best)), 0);
  }

  /** The shifted cost to ten digits or better. */
  private double roughShift(int index) {
    double own = costs[index] * sizes[base];
    double difference = own - costs[base] * sizes[index];
    return charge == 0 && difference > MILD_CANCELLATION * Math.abs(own)
        ? difference
        : shift(index).high;
  }

  /**
   * Whether one part is provably the best, by Gomory's (1969) bound. Draw a tent over the residues:
   * zero at 0 and at the modulus, and as high as this part's cost at the goal. The tent is
   * subadditive: its height at a sum is at most the sum of the heights. So if every size costs at
   * least the height at its residue, any parts that reach the goal cost at least the peak. That
   * settles concave costs, which are the search's worst case.
   */
  private boolean tentProves(int single, int goal) {
    int modulus = sizes[base];
    double peak = shift(single).high;
    for (int i = 0; i < sizes.length; i++) {
      int residue = sizes[i] % modulus;
      double height =
          residue <= goal
              ? (double) residue / goal
              : (double) (modulus - residue) / (modulus - goal);
      if (shift(i).high < peak * height * (1 - TENT_SLACK)) {
        return false;
      }
    }

    return peak == 0 || peak > LOWEST_PEAK;
  }

  /** The cheapest size that base parts alone complete, or -1. */
  private int cheapestOfResidue(double[] rough, int residue) {
    int best = -1;
    long next = residue;
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > next) {
        next += (sizes[i] - next + sizes[base] - 1) / sizes[base] * sizes[base];
      }
      best = sizes[i] == next && (best < 0 || rough[i] < rough[best]) ? i : best;
    }
    return best;
  }

  /**
   * Bounds to try before the true one, each of which leaves few sizes. A search that finds anything
   * under a bound has found the optimum, and one that finds nothing has cost little.
   */
  private static Deque<Double> guesses(double[] rough, double bound) {
    Deque<Double> guesses = new ArrayDeque<>();
    if (rough.length >= STRETCH * SAMPLE) {
      double[] sample = new double[SAMPLE];
      Arrays.setAll(sample, i -> rough[(int) ((long) i * rough.length / SAMPLE + i % STRETCH)]);
      Arrays.sort(sample);
      for (int rank = FIRST_GUESS;
          rank < SAMPLE / 2 && sample[rank] < bound / 2;
          rank *= GUESS_GROWTH) {
        guesses.add(sample[rank]);
      }
    }
    return guesses;
  }

  private Items items(double[] rough, double ceiling, int quantum) {
    Items items = new Items();
    for (int i = 0; i < sizes.length; i++) {
      if (rough[i] < ceiling && i != base) {
        shift(i);
        double high = Math.scalb(shifted.high, -quantum);
        double low = high < ALL_WHOLE ? 0 : Math.ceil(Math.scalb(shifted.low, -quantum));
        shifted.setSum(Math.max(Math.ceil(high), shifted.high > 0 ? 1 : 0), 0, low, 0);
        items.add(sizes[i], sizes[i] % sizes[base], shifted.high, shifted.low);
      }
    }
    return items;
  }

  private Partition completed(Partition others) {
    return others.plus(
        Partition.ofCounts(Map.of(sizes[base], (total - others.total()) / sizes[base])));
  }
}
