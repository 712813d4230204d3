package dev.partita.solvers.internal.dp;

import dev.partita.problem.Conditions;
import dev.partita.solvers.internal.numeric.Plot;
import java.util.Arrays;

/**
 * The {@link Relaxation}'s moves that cost less than a ceiling, and a bound on what they must add
 * up to.
 *
 * <p>The bound is Gomory's (1969). Draw a <em>tent</em> over the residues: zero at 0 and at the
 * modulus, with its peak at the residue that is owed, and as high as no move's price is under it. A
 * tent is subadditive, so moves that add up to any residue cost at least its height there. What a
 * move costs beyond its own height is its <em>key</em>, and it raises the bound by that much at
 * least. The peak is the optimum of strongly correlated and of most concave costs, whose LP bound
 * is poor.
 */
final class Moves {
  /** The heights round a few times, and must stay under the prices. */
  private static final double SHRINK = 1 - 0x1p-50;

  int count;
  final int[] points;

  /** 1 for a part more, -1 for one fewer, and 0 for the slack. */
  final int[] signs;

  final int[] steps;
  final int[] residues;
  final double[] prices;

  /** How often each can be made. */
  final long[] most;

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
    prices = new double[room];
    most = new long[room];
  }

  Moves(Relaxation relaxation, double ceiling) {
    this(
        relaxation.modulus,
        relaxation.residue(relaxation.owed),
        2 + under(relaxation.distances, ceiling));
    double[] distances = relaxation.distances;
    int low = relaxation.basis.low();
    int high = relaxation.basis.high();
    int lowSize = relaxation.plot.size(low);
    int[] sizes = relaxation.instance.sizes();
    if (low != Plot.ORIGIN && relaxation.originDistance() < ceiling) {
      add(Plot.ORIGIN, 1, -lowSize, relaxation.originDistance(), Conditions.UNLIMITED);
    }
    if (relaxation.mostSlack() > 0 && relaxation.slackPrice() < ceiling) {
      add(
          Relaxation.SLACK,
          0,
          relaxation.slackStep(),
          relaxation.slackPrice(),
          relaxation.mostSlack());
    }
    for (int i = 0; i < distances.length; i++) {
      if (Math.abs(distances[i]) < ceiling && i != low && i != high) {
        int sign = relaxation.isUsedUp(i) ? -1 : 1;
        add(
            i,
            sign,
            sign * (sizes[i] - lowSize),
            Math.abs(distances[i]),
            relaxation.instance.limits().stockAt(i));
      }
    }
    pitchTent();
  }

  private static int under(double[] distances, double ceiling) {
    int count = 0;
    for (double distance : distances) {
      count += Math.abs(distance) < ceiling ? 1 : 0;
    }
    return count;
  }

  private void add(int point, int sign, int step, double price, long cap) {
    points[count] = point;
    signs[count] = sign;
    steps[count] = step;
    residues[count] = step >= 0 && step < modulus ? step : Math.floorMod(step, modulus);
    prices[count] = price;
    most[count++] = cap;
  }

  private void pitchTent() {
    if (goal == 0) {
      return;
    }
    rising = 1.0 / goal;
    falling = 1.0 / (modulus - goal);
    // Far above any price, and finite, so that its product with a height of zero is zero.
    double peak = 0x1p1000;
    for (int i = 0; i < count; i++) {
      if (prices[i] < peak * height(residues[i])) {
        peak = prices[i] / height(residues[i]);
      }
    }
    rising *= peak * SHRINK;
    falling *= peak * SHRINK;
  }

  /** The least that moves with this residue in all can cost. */
  double height(int residue) {
    return residue <= goal ? rising * residue : falling * (modulus - residue);
  }

  /** The least that any partition's moves cost. */
  double bound() {
    return height(goal);
  }

  double key(int move) {
    return prices[move] - height(residues[move]);
  }

  /** The moves that a partition under the ceiling can have, under the same tent. */
  Moves within(double ceiling) {
    double room = ceiling - bound();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept += key(i) < room ? 1 : 0;
    }
    if (kept == count) {
      return this;
    }
    Moves fewer = new Moves(modulus, goal, kept);
    fewer.rising = rising;
    fewer.falling = falling;
    for (int i = 0; i < count; i++) {
      if (key(i) < room) {
        fewer.add(points[i], signs[i], steps[i], prices[i], most[i]);
      }
    }
    return fewer;
  }

  /** The moves by rising key, to six digits. */
  int[] byKey() {
    long[] packed = new long[count];
    for (int i = 0; i < count; i++) {
      packed[i] = (Double.doubleToRawLongBits(Math.max(0, key(i))) & (-1L << Integer.SIZE)) | i;
    }
    Arrays.sort(packed);
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = (int) packed[i];
    }
    return order;
  }

  /** The most different moves with a price that a partition can make for this much in all. */
  int mostWithin(double price) {
    double[] sorted = Arrays.copyOf(prices, count);
    Arrays.sort(sorted);
    double sum = 0;
    int within = 0;
    for (int i = 0; i < count && sum + sorted[i] <= price; i++) {
      sum += sorted[i];
      within += sorted[i] > 0 ? 1 : 0;
    }
    return within;
  }
}
