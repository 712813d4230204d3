package dev.partita.solvers.internal.window;

/**
 * How far some moves can take a sum up or down, if together they cost no more than a radius. Some
 * moves are limited by their count, and each adds all that it can. The others share the radius, so
 * they add no more than if it were all spent on the one with the most weight for its cost.
 */
final class Reach {
  /** A sum of up to 2^30 non-negative terms is off by less than this. */
  private static final double MARGIN = 1 + 0x1p-22;

  private final double radius;

  // Each has the negative weights at index 0, and the positive ones at index 1.
  private final double[] all = new double[2];
  private final double[] byCount = new double[2];
  private final double[] byRadius = new double[2];

  Reach(double radius) {
    this.radius = radius;
  }

  void add(Window.Move move, long weight) {
    int side = weight > 0 ? 1 : 0;
    double each = (double) Math.abs(weight);
    all[side] += each * (double) move.most();
    if (((double) move.most() + 1) * move.cost() > radius) {
      byRadius[side] = Math.max(byRadius[side], each * (radius / move.cost()));
    } else {
      byCount[side] += each * (double) move.most();
    }
  }

  /** A whole number that the sum does not pass. */
  double up() {
    return bound(1);
  }

  /** A whole number that minus the sum does not pass. */
  double down() {
    return bound(0);
  }

  private double bound(int side) {
    return Math.floor(MARGIN * Math.min(all[side], byCount[side] + byRadius[side]));
  }
}
