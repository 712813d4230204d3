package dev.partita.compare.internal.referee.bounded;

import java.util.Arrays;

/**
 * A lower bound on what it costs to make a number from given steps, each as often as wanted: the
 * least cost of its residue (Gomory, 1965).
 *
 * <p>A step splits the residues into cycles. Going twice round each tries every number of that step
 * from every residue, so one step takes time linear in the modulus (Böcker and Lipták, 2007).
 */
public final class ResidueBound {
  /** A table of this many takes 32 MB. */
  static final int MAX_MODULUS = 1 << 22;

  /** A larger table misses the processor's cache. */
  private static final int CACHED_MODULUS = 1 << 17;

  /** No table: every number costs at least nothing. */
  static final ResidueBound NONE = new ResidueBound(1, 0);

  private final long[] least;

  /** No step yet, and {@code cutoff}, at most 2^62, for every bound that would be higher. */
  public ResidueBound(int modulus, long cutoff) {
    least = new long[modulus];
    Arrays.fill(least, 1, modulus, cutoff);
  }

  /** The bound for a number. */
  public long least(long number) {
    return least.length == 1 ? 0 : least[Math.floorMod(number, least.length)];
  }

  /** Allows a step, at a cost below 2^62. */
  public void add(long step, long cost) {
    int modulus = least.length;
    int stride = Math.floorMod(step, modulus);
    int cycles = (int) gcd(stride, modulus);
    for (int first = 0; first < cycles; first++) {
      int residue = first;
      long reached = least[residue];
      for (int i = 2 * (modulus / cycles); i > 0; i--) {
        residue += residue < modulus - stride ? stride : stride - modulus;
        reached = Math.min(reached + cost, least[residue]);
        least[residue] = reached;
      }
    }
  }

  /**
   * Takes the steps in order of cost, for a quarter of the budget at most. A step that the earlier
   * ones match is passed over. Whatever uses a step that was not reached costs at least as much as
   * the first of them.
   */
  static ResidueBound of(int modulus, long[] steps, long[] costs, long cutoff, Budget budget) {
    long stepsPerPass = (modulus > CACHED_MODULUS ? 12L : 5L) * modulus;
    long passes = budget.left() / 4 / stepsPerPass;
    if (modulus > MAX_MODULUS || passes == 0) {
      return NONE;
    }
    ResidueBound table = new ResidueBound(modulus, cutoff);
    for (int i = 0; i < steps.length; i++) {
      long cost = costs[i];
      if (cost < table.least(steps[i])) {
        if (passes-- == 0) {
          Arrays.setAll(table.least, residue -> Math.min(table.least[residue], cost));
          break;
        }
        budget.spend(stepsPerPass);
        table.add(steps[i], cost);
      }
    }
    return table;
  }

  static long gcd(long one, long other) {
    return other == 0 ? one : gcd(other, one % other);
  }
}
