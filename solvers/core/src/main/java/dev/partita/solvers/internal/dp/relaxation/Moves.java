package dev.partita.solvers.internal.dp.relaxation;

import dev.partita.solvers.internal.numeric.Plot;
import java.util.Arrays;

/**
 * The {@link LpRelaxation}'s moves that cost less than a cutoff, and a bound on what they must add
 * up to.
 *
 * <p>The bound comes from Gomory's mixed-integer function (Gomory, 1969). That function of a
 * residue is zero at 0 and at the modulus, and rises in a straight line from each to a peak at the
 * residue that the moves must make. It is scaled up until it meets some move's reduced cost. It is
 * subadditive, so moves that add up to any residue cost at least its value there. What a move costs
 * beyond the function's value is its <em>excess</em>, and a move raises the bound by at least that.
 * The peak is the optimum of strongly correlated and of most concave costs, whose LP bound is poor.
 */
public final class Moves {
  /** The function's values round a few times, and must stay under the reduced costs. */
  private static final double SHRINK = 1 - 0x1p-50;

  /**
   * The peak if no move changes the residue. It is finite, so that its product with zero is zero.
   */
  private static final double UNREACHABLE = 0x1p1000;

  public int count;
  public final int[] points;

  /** 1 for a part more, -1 for one fewer, and 0 for the slack. */
  public final int[] signs;

  public final int[] steps;
  public final int[] residues;
  public final double[] reducedCosts;

  /** How often each can be made. */
  public final long[] most;

  private final int modulus;
  private final int goal;
  private double rising;
  private double falling;

  private Moves(int modulus, int goal, int room) {
    this.modulus = modulus;
    this.goal = goal;
    points = new int[room];
    signs = new int[room];
    steps = new int[room];
    residues = new int[room];
    reducedCosts = new double[room];
    most = new long[room];
  }

  public Moves(LpRelaxation relaxation, double cutoff) {
    this(
        relaxation.modulus,
        relaxation.residue(relaxation.residual),
        2 + under(relaxation.reducedCosts, cutoff));
    double[] reducedCosts = relaxation.reducedCosts;
    int low = relaxation.basis.low();
    int high = relaxation.basis.high();
    int lowSize = relaxation.plot.size(low);
    int[] sizes = relaxation.instance.sizes();
    long mostUnused = relaxation.stock(Plot.ORIGIN);
    if (low != Plot.ORIGIN && mostUnused > 0 && Math.abs(relaxation.unusedPartCost()) < cutoff) {
      int sign = relaxation.unusedPartCost() < 0 ? -1 : 1;
      add(Plot.ORIGIN, sign, -sign * lowSize, Math.abs(relaxation.unusedPartCost()), mostUnused);
    }
    if (relaxation.mostSlack() > 0 && relaxation.slackCost() < cutoff) {
      add(
          LpRelaxation.SLACK,
          0,
          relaxation.slackStep(),
          relaxation.slackCost(),
          relaxation.mostSlack());
    }
    for (int i = 0; i < reducedCosts.length; i++) {
      if (Math.abs(reducedCosts[i]) < cutoff && i != low && i != high) {
        int sign = relaxation.isUsedUp(i) ? -1 : 1;
        add(
            i,
            sign,
            sign * (sizes[i] - lowSize),
            Math.abs(reducedCosts[i]),
            relaxation.instance.limits().stockAt(i));
      }
    }
    fitGomoryFunction();
  }

  private static int under(double[] reducedCosts, double cutoff) {
    int count = 0;
    for (double reducedCost : reducedCosts) {
      count += Math.abs(reducedCost) < cutoff ? 1 : 0;
    }
    return count;
  }

  private void add(int point, int sign, int step, double reducedCost, long stock) {
    points[count] = point;
    signs[count] = sign;
    steps[count] = step;
    residues[count] = step >= 0 && step < modulus ? step : Math.floorMod(step, modulus);
    reducedCosts[count] = reducedCost;
    most[count++] = stock;
  }

  private void fitGomoryFunction() {
    if (goal == 0) {
      return;
    }
    rising = 1.0 / goal;
    falling = 1.0 / (modulus - goal);

    double peak = UNREACHABLE;
    for (int i = 0; i < count; i++) {
      if (reducedCosts[i] < peak * gomory(residues[i])) {
        peak = reducedCosts[i] / gomory(residues[i]);
      }
    }
    rising *= peak * SHRINK;
    falling *= peak * SHRINK;
  }

  /** The least that moves with this residue in all can cost. */
  public double gomory(int residue) {
    return residue <= goal ? rising * residue : falling * (modulus - residue);
  }

  /** The least that any partition's moves cost. */
  public double bound() {
    return gomory(goal) > UNREACHABLE / 2 ? Double.POSITIVE_INFINITY : gomory(goal);
  }

  public double excess(int move) {
    return reducedCosts[move] - gomory(residues[move]);
  }

  /** The moves that a partition under the cutoff can have, with the same Gomory function. */
  public Moves within(double cutoff) {
    double room = cutoff - bound();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept += excess(i) < room ? 1 : 0;
    }
    if (kept == count) {
      return this;
    }
    Moves fewer = new Moves(modulus, goal, kept);
    fewer.rising = rising;
    fewer.falling = falling;
    for (int i = 0; i < count; i++) {
      if (excess(i) < room) {
        fewer.add(points[i], signs[i], steps[i], reducedCosts[i], most[i]);
      }
    }
    return fewer;
  }

  /** The moves by rising excess, to six digits. */
  public int[] byExcess() {
    long[] packed = new long[count];
    for (int i = 0; i < count; i++) {
      packed[i] = (Double.doubleToRawLongBits(Math.max(0, excess(i))) & (-1L << Integer.SIZE)) | i;
    }
    Arrays.sort(packed);
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = (int) packed[i];
    }
    return order;
  }

  /**
   * The most different moves with a reduced cost that a partition can make for this much in all.
   */
  int mostWithin(double reducedCost) {
    double[] sorted = Arrays.copyOf(reducedCosts, count);
    Arrays.sort(sorted);
    double sum = 0;
    int within = 0;
    for (int i = 0; i < count && sum + sorted[i] <= reducedCost; i++) {
      sum += sorted[i];
      within += sorted[i] > 0 ? 1 : 0;
    }
    return within;
  }
}
