package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.limits.SolveContext;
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
 * <p>After the shift a base part is free and no other part is negative. A partition is then some
 * other parts, whose sum is at most the total and has the total's residue modulo the base, and base
 * parts for the rest. {@link ResidueSearch} finds those other parts. Some optimum has fewer than
 * {@code base} of them, since among that many a few sum to a multiple of the base.
 *
 * <p>Shifted costs are multiplied by the base, so whole costs stay whole, and rounded up to whole
 * multiples of a quantum 2^-101 of the best known cost, so the search itself is exact.
 */
final class Periodicity {
  private static final int BITS = 101;
  private static final int SAMPLE = 256;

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
      double error = 0x1p-48 * rough[single] / modulus;
      if (error <= instance.tolerance(whole).allowed()) {
        return new Answer(whole, error);
      }
    }
    double bound = single < 0 ? Math.max(dearest * modulus, Double.MIN_VALUE) : rough[single];
    Deque<Double> guesses = guesses(rough, bound);
    while (bound > 0) {
      boolean guessing = !guesses.isEmpty();
      // The margin keeps the known partition strictly inside the bound, whatever the rounding.
      double ceiling = Math.nextUp((guessing ? guesses.remove() : bound) * (1 + 1e-9));
      int quantum = Math.getExponent(ceiling) - BITS;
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
        if (bound > ceiling * 0x1p-20) {
          return new Answer(completed(best), Math.scalb(8.0, quantum));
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
    return charge == 0 && difference > 0x1p-16 * Math.abs(own) ? difference : shift(index).high;
  }

  /**
   * Gomory's bound. The tent that rises from residue 0 to the goal and falls back to the modulus is
   * subadditive. If no size costs less than its height on a tent as high as this one size's cost,
   * no set of sizes reaches the goal for less. That settles concave costs, the search's worst case.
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
      if (shift(i).high < peak * height * (1 - 0x1p-50)) {
        return false;
      }
    }
    // Subnormal products round too coarsely for the comparison above.
    return peak == 0 || peak > 0x1p-900;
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
    if (rough.length >= 4 * SAMPLE) {
      double[] sample = new double[SAMPLE];
      Arrays.setAll(sample, i -> rough[(int) ((long) i * rough.length / SAMPLE + i % 4)]);
      Arrays.sort(sample);
      for (int rank = 2; rank < SAMPLE / 2 && sample[rank] < bound / 2; rank *= 6) {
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
        double low = high < 0x1p53 ? 0 : Math.ceil(Math.scalb(shifted.low, -quantum));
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
