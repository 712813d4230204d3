package dev.partita.pooling;

import dev.partita.distribution.GroupedDistribution;
import dev.partita.internal.Lattice;
import dev.partita.network.Network;
import java.util.Arrays;

/** A node for each vector of specimens already pooled, and an arc for each pool that still fits. */
final class GroupNetwork implements Network {
  private final Lattice lattice;
  private final double[] costs;
  private final int[] useful;

  GroupNetwork(Lattice lattice, GroupedDistribution distribution, Planner planner) {
    this.lattice = lattice;
    costs = new double[lattice.states()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    for (int pool = 1; pool < costs.length; pool++) {
      int size = lattice.specimens(pool);
      if (planner.sizes.contains(size)) {
        costs[pool] =
            planner.assay().dorfmanTests(size, distribution.positive(lattice.vector(pool)));
      }
    }
    int[] kept = new int[costs.length];
    int count = 0;
    for (int pool = 1; pool < costs.length; pool++) {
      if (Double.isFinite(costs[pool])
          && !(planner.options.presolve() && splits(pool, kept, count))) {
        kept[count++] = pool;
      }
    }
    useful = Arrays.copyOf(kept, count);
  }

  /** Whether two allowed pools do this one's work for less, by more than rounding. */
  private boolean splits(int pool, int[] smaller, int count) {
    for (int i = 0; i < count; i++) {
      if (lattice.fits(smaller[i], pool)
          && costs[smaller[i]] + costs[pool - smaller[i]] < costs[pool]) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int nodes() {
    return costs.length;
  }

  @Override
  public void arcsFrom(int node, ArcVisitor visitor) {
    int left = costs.length - 1 - node;
    for (int i = 0; i < useful.length && useful[i] <= left; i++) {
      if (lattice.fits(useful[i], left)) {
        visitor.arc(node + useful[i], costs[useful[i]]);
      }
    }
  }

  @Override
  public long position(int node) {
    return lattice.specimens(node);
  }
}
