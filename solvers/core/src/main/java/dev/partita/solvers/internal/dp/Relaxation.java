package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.numeric.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * An instance as seen from its LP optimum.
 *
 * <p>The <em>start</em> has every size under the {@link Basis}'s line used up, and no other. A
 * <em>move</em> is one part fewer of a size under the line, or one more of a size above it. Its
 * <em>price</em> is that size's distance from the line, times the <em>modulus</em>, which is the
 * difference of the basic sizes. Any partition is the start, some moves, and the basic parts that
 * the two equations then fix. Its cost is the LP's, plus the moves' prices over the modulus.
 *
 * <p>What the start leaves of the total, if the smaller basic size took every part that is left, is
 * <em>owed</em>. A move takes its <em>step</em> off that. The larger basic size's count is what is
 * owed in the end, over the modulus, so the steps must have the right residue (Gomory, 1965).
 *
 * <p>An inequality whose total binds the LP has one more move, the {@link #SLACK}. It takes one
 * unit off what is owed or adds one, and takes no part. Its price is the line's slope.
 */
final class Relaxation {
  /** Sums that stray from a total of this much by a few counts times sizes still fit a long. */
  static final long MAX_TOTAL = 1L << 60;

  /** The point of an inequality's slack. */
  static final int SLACK = -2;

  /** Some parts more or fewer of one size than the start has, after other such changes. */
  record Change(int point, long count, @Nullable Change before) {
    /** A move made so many times. The slack's sign is 0, since it takes no part. */
    static Change of(int point, int sign, long times, @Nullable Change before) {
      return new Change(point, sign < 0 ? -times : times, before);
    }
  }

  final Instance instance;
  final Plot plot;
  final Basis basis;
  final int modulus;
  final boolean limitsParts;

  /** The charge for each part that the plot includes. */
  final double charge;

  /** By size. One under the line has a negative distance, or -0.0 if it is on it. */
  final double[] distances;

  long owed;

  /** The parts that the start leaves for the moves and the basic sizes. */
  long slots;

  /** What the LP costs beyond the fixed parts, and the same with absolute costs. */
  double cost;

  double magnitude;

  private Relaxation(Instance instance, Plot plot, Basis basis, double charge) {
    this.instance = instance;
    this.plot = plot;
    this.basis = basis;
    this.charge = charge;
    modulus = plot.size(basis.high()) - plot.size(basis.low());
    limitsParts = instance.limits().limitsParts();
    distances = new double[instance.sizes().length];
  }

  /**
   * For a usable instance, ignoring its limit on distinct sizes, whose largest parts can reach the
   * total. Null for numbers that are too large or too fine, and if the LP was not solved.
   */
  static @Nullable Relaxation of(Instance instance, double charge) {
    double step = instance.tolerance().step();
    if (instance.total() > MAX_TOTAL || step < Plot.FINEST_STEP) {
      return null;
    }
    Plot plot = new Plot(instance.sizes(), instance.costs(), step, charge);
    Basis basis = Basis.of(instance, plot);
    Relaxation relaxation = basis == null ? null : new Relaxation(instance, plot, basis, charge);
    return relaxation != null && relaxation.starts() ? relaxation : null;
  }

  private boolean starts() {
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    int low = basis.low();
    int high = basis.high();
    for (int i = 0; i < sizes.length; i++) {
      distances[i] = 0.0 + plot.above(sizes[i], costs[i], low, high);
    }
    long rest = instance.total();
    slots = limitsParts ? instance.limits().maxParts() : rest / sizes[0] + 1;
    for (int i = 0; instance.limits().hasStock() && i < sizes.length; i++) {
      if (i != low && i != high && basis.isUnder(i, distances[i])) {
        long cap = instance.limits().stockAt(i);
        if (cap == Conditions.UNLIMITED || rest < -MAX_TOTAL) {
          return false;
        }
        distances[i] = -Math.abs(distances[i]);
        rest -= cap * sizes[i];
        slots -= cap;
        add((double) cap, costs[i]);
      }
    }
    if (Math.abs((double) slots) * plot.size(limitsParts ? high : low) / 4 > MAX_TOTAL
        || originDistance() < 0
        || slackPrice() < 0) {
      return false;
    }
    owed = rest - slots * plot.size(low);
    add((double) owed / modulus, costs[high]);
    if (low != Plot.ORIGIN) {
      add(((double) slots * plot.size(high) - (double) rest) / modulus, costs[low]);
      // That count is a difference of nearly equal numbers, so its error is relative to the slots.
      magnitude += 0x1p-16 * Math.abs((double) slots * plot.size(high) / modulus * costs[low]);
    }
    return true;
  }

  private void add(double count, double each) {
    cost += count * each;
    magnitude += Math.abs(count * each);
  }

  /** The price of leaving one of the allowed parts unused. */
  double originDistance() {
    return basis.low() == Plot.ORIGIN
        ? 0
        : plot.above(0, plot.cost(Plot.ORIGIN), basis.low(), basis.high());
  }

  /** 1 if the parts may fall short of the total, -1 if they may pass it, and 0 if neither. */
  int slackStep() {
    return instance.isExact() ? 0 : instance.sense() == Sense.AT_MOST ? 1 : -1;
  }

  double slackPrice() {
    return 0.0 + slackStep() * (plot.cost(basis.low()) - plot.cost(basis.high()));
  }

  /**
   * Some optimum has no more slack than this. With more, any part could be added, dropped or
   * swapped, and such steps lead at no cost towards the parts that the total rules out.
   */
  long mostSlack() {
    return instance.isExact() ? 0 : instance.largest() - 1;
  }

  boolean isUsedUp(int index) {
    return Double.doubleToRawLongBits(distances[index]) < 0;
  }

  int residue(long number) {
    return Math.floorMod(number, modulus);
  }

  /** The most parts of a basic size. */
  long cap(int basic) {
    return basic == Plot.ORIGIN ? Conditions.UNLIMITED : instance.limits().stockAt(basic);
  }

  /** The tolerance of every partition whose moves cost at most this. */
  Tolerance toleranceUpTo(double price) {
    double half = price / modulus / 2;
    // With a charge the prices are not quite the costs, but then no allowance is taken from here.
    return instance.tolerance().plusSum(cost, magnitude).plus(half, half * (1 + 0x1p-20));
  }

  /** The start with these changes, and the basic parts that complete it. */
  Partition partition(@Nullable Change changes) {
    int[] sizes = instance.sizes();
    long left = owed;
    long parts = slots;
    int length = 2;
    for (Change change = changes; change != null; change = change.before()) {
      if (change.point() == SLACK) {
        left -= change.count() * slackStep();
      } else {
        left -= change.count() * (plot.size(change.point()) - plot.size(basis.low()));
        parts -= change.count();
      }
      length++;
    }
    Change all =
        new Change(
            basis.low(), parts - left / modulus, new Change(basis.high(), left / modulus, changes));
    if (!instance.limits().hasStock() && length < sizes.length / 8) {
      Partition partition = Partition.of();
      for (Change change = all; change != null; change = change.before()) {
        if (change.point() >= 0) {
          partition =
              partition.plus(
                  Partition.ofCounts(
                      new int[] {sizes[change.point()]}, new long[] {change.count()}));
        }
      }
      return partition;
    }
    long[] counts = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      counts[i] = isUsedUp(i) ? instance.limits().stockAt(i) : 0;
    }
    for (Change change = all; change != null; change = change.before()) {
      if (change.point() >= 0) {
        counts[change.point()] += change.count();
      }
    }
    return Partition.ofCounts(sizes, counts);
  }
}
