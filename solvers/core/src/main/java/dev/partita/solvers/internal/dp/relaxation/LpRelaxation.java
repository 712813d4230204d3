package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Plot;
import dev.partita.solvers.internal.numeric.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * An instance in terms of its LP optimum, as in Gomory's (1965) corner polyhedron.
 *
 * <p>In that optimum, each non-basic size under the {@link Basis}'s line has its stock used up, and
 * each one above the line is unused. A <em>move</em> changes one such count by one part: one fewer
 * of a size under the line, or one more of a size above it. Its reduced cost is the size's distance
 * from the line. All reduced costs here are multiplied by the <em>modulus</em>, the difference of
 * the two basic sizes, so that whole costs stay whole. Any partition is the LP's non-basic counts,
 * some moves, and the basic counts that the equations for the sum and for the number of parts then
 * fix. It costs what the LP does, plus its moves' reduced costs over the modulus.
 *
 * <p>The <em>residual</em> capacity is what the non-basic parts leave of the total, if every part
 * that is left had the smaller basic size. A move takes its <em>step</em> off the residual. The
 * larger basic size's count is the final residual over the modulus, so the steps must have the
 * right residue.
 *
 * <p>An inequality whose total binds the LP has one more move, the {@link #SLACK}. It takes one
 * unit off the residual or adds one, and takes no part. Its reduced cost is the line's slope.
 */
public final class LpRelaxation {
  /** Sums that stray from a total of this much by a few counts times sizes still fit a long. */
  public static final long MAX_TOTAL = 1L << 60;

  /** The point of an inequality's slack. */
  static final int SLACK = -2;

  /** Some parts more or fewer of one size than the LP has, after other such changes. */
  public record Change(int point, long count, @Nullable Change before) {
    /** A move made so many times. The slack's sign is 0, since it takes no part. */
    public static Change of(int point, int sign, long times, @Nullable Change before) {
      return new Change(point, sign < 0 ? -times : times, before);
    }
  }

  public final Instance instance;
  public final Plot plot;
  public final Basis basis;
  public final int modulus;
  public final boolean limitsParts;

  /** By size. One under the line has a negative reduced cost. */
  public final double[] reducedCosts;

  private final boolean[] isUsedUp;

  public long residual;

  /** The residual cardinality: the parts that are left for the moves and the basic sizes. */
  public long partsLeft;

  /** What the LP costs beyond the fixed parts, and the same with absolute costs. */
  double cost;

  double magnitude;

  private LpRelaxation(Instance instance, Plot plot, Basis basis) {
    this.instance = instance;
    this.plot = plot;
    this.basis = basis;
    modulus = plot.size(basis.high()) - plot.size(basis.low());
    limitsParts = instance.limits().limitsParts();
    reducedCosts = new double[instance.sizes().length];
    isUsedUp = new boolean[reducedCosts.length];
  }

  /**
   * For a usable instance, ignoring its limit on distinct sizes, whose largest parts can reach the
   * total. Null for numbers that are too large or too fine, and if the LP was not solved.
   */
  public static @Nullable LpRelaxation of(Instance instance) {
    double step = instance.tolerance().step();
    if (instance.total() > MAX_TOTAL || step < Plot.FINEST_STEP) {
      return null;
    }
    Plot plot = new Plot(instance.sizes(), instance.costs(), step);
    Basis basis = Basis.of(instance, plot);
    LpRelaxation relaxation = basis == null ? null : new LpRelaxation(instance, plot, basis);
    return relaxation != null && relaxation.fixNonBasicCounts() ? relaxation : null;
  }

  /** False if the numbers are too large for the search. */
  private boolean fixNonBasicCounts() {
    int[] sizes = instance.sizes();
    double[] costs = instance.costs();
    int low = basis.low();
    int high = basis.high();
    for (int i = 0; i < sizes.length; i++) {
      reducedCosts[i] = 0.0 + plot.above(sizes[i], costs[i], low, high);
    }
    long rest = instance.total();
    partsLeft = limitsParts ? partsForSizes() : rest / sizes[0] + 1;
    for (int i = 0; instance.limits().hasStock() && i < sizes.length; i++) {
      if (i != low && i != high && basis.isUnder(i, reducedCosts[i])) {
        long stock = instance.limits().stockAt(i);
        if (stock == Conditions.UNLIMITED || rest < -MAX_TOTAL) {
          return false;
        }
        isUsedUp[i] = true;
        rest -= stock * sizes[i];
        partsLeft -= stock;
        add((double) stock, costs[i]);
      }
    }
    if (Math.abs((double) partsLeft) * plot.size(limitsParts ? high : low) / 4 > MAX_TOTAL
        || (unusedPartCost() < 0 && instance.limits().minParts() == 0)
        || slackCost() < 0) {
      return false;
    }
    residual = rest - partsLeft * plot.size(low);
    add((double) residual / modulus, costs[high]);
    if (low != Plot.ORIGIN) {
      add(((double) partsLeft * plot.size(high) - (double) rest) / modulus, costs[low]);
      // That count is a difference of nearly equal numbers, so its error is relative to the parts
      // left.
      magnitude += 0x1p-16 * Math.abs((double) partsLeft * plot.size(high) / modulus * costs[low]);
    }
    return true;
  }

  private void add(double count, double each) {
    cost += count * each;
    magnitude += Math.abs(count * each);
  }

  /**
   * The LP's number of parts, if size 0 is not basic. It is the least that is allowed if an unused
   * part would gain.
   */
  public long partsForSizes() {
    return unusedPartCost() < 0 ? instance.limits().minParts() : instance.mostParts();
  }

  /** The reduced cost of leaving one of the allowed parts unused. */
  public double unusedPartCost() {
    return basis.low() == Plot.ORIGIN
        ? 0
        : plot.above(0, plot.cost(Plot.ORIGIN), basis.low(), basis.high());
  }

  /** 1 if the parts may fall short of the total, -1 if they may pass it, and 0 if neither. */
  int slackStep() {
    return instance.isExact() ? 0 : instance.sense() == Sense.AT_MOST ? 1 : -1;
  }

  double slackCost() {
    return 0.0 + slackStep() * (plot.cost(basis.low()) - plot.cost(basis.high()));
  }

  /**
   * Some optimum has no more slack than this. With more, any part could be added, dropped or
   * swapped, and such steps lead at no cost towards the parts that the total rules out.
   */
  public long mostSlack() {
    return instance.isExact() ? 0 : instance.largest() - 1;
  }

  public boolean isUsedUp(int index) {
    return isUsedUp[index];
  }

  public int residue(long number) {
    return Math.floorMod(number, modulus);
  }

  /** The most parts of a basic size. */
  public long stock(int basic) {
    return basic == Plot.ORIGIN ? instance.mostUnusedParts() : instance.limits().stockAt(basic);
  }

  /** The tolerance of every partition whose moves cost at most this. */
  Tolerance toleranceUpTo(double reducedCost) {
    double half = reducedCost / modulus / 2;
    return instance.tolerance().plusSum(cost, magnitude).plus(half, half * (1 + 0x1p-20));
  }

  /** The LP's non-basic counts with these changes, and the basic parts that complete them. */
  public Partition partition(@Nullable Change changes) {
    int[] sizes = instance.sizes();
    long left = residual;
    long parts = partsLeft;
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
    return instance.columns().partition(counts);
  }
}
