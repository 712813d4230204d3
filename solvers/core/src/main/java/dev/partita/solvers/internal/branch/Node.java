package dev.partita.solvers.internal.branch;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.numeric.ExactSum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The partitions whose largest part is in one run of sizes, whose second largest is in another, and
 * so on; with the optimum of their LP relaxation.
 *
 * <p>In the LP each part may lie anywhere on the lower hull of its run. That is a multiple-choice
 * knapsack, whose optimum climbs the hulls' edges in order of slope until the total is reached
 * (Sinha and Zoltners, 1979). So all parts are at corners, but for one <em>loose</em> part on an
 * edge. Equal slopes are climbed by the larger parts first, which keeps the parts in order. A child
 * starts from its parent's optimum, and takes a few steps, each linear in the groups.
 */
final class Node {
  /** So many parts in a row, with the same hull and at the same corner of it. */
  private record Group(long count, int[] hull, int corner) {
    int point() {
      return hull[corner];
    }

    Group at(long parts, int other) {
      return new Group(parts, hull, other);
    }
  }

  private final Points points;

  /** Largest parts first. */
  private final Group[] groups;

  private int length;

  /** The group whose first part is loose, and how far above its corner that part lies. */
  private int loose;

  private long rest;

  /** The LP's cost, rounded. */
  double bound;

  /** The same with absolute costs. */
  private double magnitude;

  final int depth;

  private Node(Points points, int room, int depth) {
    this.depth = depth;
    this.points = points;
    groups = new Group[room];
  }

  /** All partitions of a total, or null if even the LP has no solution. */
  static @Nullable Node root(Points points, long total) {
    Node root = new Node(points, 2, 0);
    long parts = total / points.sizes[1] + (points.sense == Sense.AT_LEAST ? 1 : 0);
    root.append(new Group(parts, points.hull(0, points.sizes.length - 1), 0));
    return root.solved(total);
  }

  /** Whether no part is loose, so that the LP's optimum is a partition. */
  boolean isWhole() {
    return rest == 0;
  }

  /**
   * Where to branch: a point that is past the loose part's corner, and not past the next. A part
   * that is only partly there is first made to be there or not, which bounds the number of parts.
   * Size 1 does not count as there, since in a knapsack it is the slack. Otherwise the edge's sizes
   * are about halved.
   */
  int cut() {
    int low = groups[loose].point();
    int high = groups[loose].hull[groups[loose].corner + 1];
    return low == 0 ? (points.sizes[1] == 1 ? 2 : 1) : Points.middle(low, high);
  }

  /** The groups of parts, to which its memory is proportional. */
  int length() {
    return length;
  }

  /** The child in which the loose part, and so each before it, is at the cut or above. */
  @Nullable Node above(int cut) {
    Node child = new Node(points, length + 2, depth + 1);
    Group split = groups[loose];
    for (int i = 0; i < loose; i++) {
      child.append(within(groups[i], cut, Integer.MAX_VALUE));
    }
    child.append(within(split.at(1, split.corner + 1), cut, Integer.MAX_VALUE));
    child.append(split.at(split.count - 1, split.corner));
    for (int i = loose + 1; i < length; i++) {
      child.append(groups[i]);
    }
    return child.solved(rest - run(split, split.corner));
  }

  /** The child in which the loose part, and so each after it, is below the cut. */
  @Nullable Node below(int cut) {
    Node child = new Node(points, length + 1, depth + 1);
    for (int i = 0; i < length; i++) {
      child.append(i < loose ? groups[i] : within(groups[i], 0, cut - 1));
    }
    return child.solved(rest);
  }

  /** The parts are in order, so the group's corner is in the narrower run, and still a corner. */
  private Group within(Group group, int first, int last) {
    int from = group.hull[0];
    int to = group.hull[group.hull.length - 1];
    if (first <= from && to <= last) {
      return group;
    }
    int[] hull = points.hull(Math.max(from, first), Math.min(to, last));
    return new Group(group.count, hull, Arrays.binarySearch(hull, group.point()));
  }

  private void append(Group group) {
    Group last = length == 0 ? null : groups[length - 1];
    if (last != null && last.hull == group.hull && last.corner == group.corner) {
      groups[length - 1] = last.at(last.count + group.count, last.corner);
    } else if (group.count > 0) {
      groups[length++] = group;
    }
  }

  private int run(Group group, int edge) {
    return points.sizes[group.hull[edge + 1]] - points.sizes[group.hull[edge]];
  }

  /**
   * Moves along the hulls until the sum has changed by this much; null if it cannot, and the sense
   * leaves no slack on that side.
   */
  private @Nullable Node solved(long change) {
    rest = change;
    while (rest != 0) {
      int way = Long.signum(rest);
      loose = next(way);
      if (loose < 0) {
        if (!points.sense.admits(0, rest)) {
          return null;
        }
        rest = 0;
        break;
      }
      Group group = groups[loose];
      int edge = group.corner + Math.min(0, way);
      int run = run(group, edge);
      long moved = Math.floorDiv(rest, run);
      if (Math.abs(moved) > group.count) {
        moved = way * group.count;
      }
      rest -= moved * run;
      long higher = way > 0 ? moved : group.count + moved;
      if (higher == 0 || higher == group.count) {
        groups[loose] = group.at(group.count, higher == 0 ? edge : edge + 1);
      } else {
        System.arraycopy(groups, loose, groups, loose + 1, length++ - loose);
        groups[loose] = group.at(higher, edge + 1);
        groups[++loose] = group.at(group.count - higher, edge);
      }
      if (rest > 0 && higher < group.count) {
        break;
      }
    }
    evaluate();
    return this;
  }

  /** The group with the cheapest edge up, or the dearest edge down; -1 if none can move. */
  private int next(int way) {
    int best = -1;
    int from = 0;
    int to = 0;
    for (int i = way > 0 ? 0 : length - 1; i >= 0 && i < length; i += way) {
      int[] hull = groups[i].hull;
      int edge = groups[i].corner + Math.min(0, way);
      if (edge >= 0
          && edge + 1 < hull.length
          && (best < 0 || way * points.compareSlopes(hull[edge], hull[edge + 1], from, to) < 0)) {
        best = i;
        from = hull[edge];
        to = hull[edge + 1];
      }
    }
    return best;
  }

  private void evaluate() {
    points.work += 16 + 2L * length;
    for (int i = 0; i < length; i++) {
      add((double) groups[i].count * points.costs[groups[i].point()]);
    }
    if (rest > 0) {
      Group group = groups[loose];
      double rise = points.costs[group.hull[group.corner + 1]] - points.costs[group.point()];
      add(rise * (double) rest / run(group, group.corner));
    }
  }

  private void add(double term) {
    bound += term;
    magnitude += Math.abs(term);
  }

  /**
   * Whether the LP's cost is at least a step below that of a whole node. Rounded costs decide where
   * they are clearly apart, and exact ones otherwise.
   */
  boolean undercuts(Node whole, double step) {
    double excess = bound - whole.bound + step;
    double roundOff =
        0x1p-52 * (length + whole.length + 4) * (magnitude + whole.magnitude + step)
            + Double.MIN_NORMAL;
    if (Math.abs(excess) > roundOff) {
      return excess < 0;
    }
    ExactSum sum = new ExactSum().add(1, step);
    addCorners(sum, 1);
    whole.addCorners(sum, -1);
    if (rest > 0) {
      Group group = groups[loose];
      sum = sum.times(run(group, group.corner));
      sum.add(rest, points.costs[group.hull[group.corner + 1]]);
      sum.add(-rest, points.costs[group.point()]);
    }
    return sum.rounded() <= 0;
  }

  private void addCorners(ExactSum sum, int sign) {
    points.work += 4L * length;
    for (int i = 0; i < length; i++) {
      sum.add(sign * groups[i].count, points.costs[groups[i].point()]);
    }
  }

  /** More than the rounding in {@link #bound}. */
  double roundOff() {
    return 0x1p-50 * (length + 4) * magnitude + Double.MIN_NORMAL;
  }

  /** The parts of a whole node. */
  Partition partition() {
    Map<Integer, Long> counts = new HashMap<>();
    for (int i = 0; i < length; i++) {
      counts.merge(points.sizes[groups[i].point()], groups[i].count, Long::sum);
    }
    counts.remove(0);
    return Partition.ofCounts(counts);
  }
}
