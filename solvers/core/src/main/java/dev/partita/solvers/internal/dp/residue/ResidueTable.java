package dev.partita.solvers.internal.dp.residue;

import dev.partita.solvers.internal.numeric.Signs;
import java.util.Arrays;

/**
 * The least cost of each residue, from steps that can each be taken as often as wanted. A step
 * splits the residues into cycles, and twice round each is enough (Böcker and Lipták, 2007). So a
 * step takes time linear in the modulus.
 */
public final class ResidueTable {
  /** A table of this many takes 32 MB. */
  public static final int MAX_MODULUS = 1 << 22;

  public final double[] least;

  public ResidueTable(int modulus) {
    least = new double[modulus];
    Arrays.fill(least, 1, modulus, Double.POSITIVE_INFINITY);
  }

  /** Whether the step was any use. */
  public boolean add(int step, double cost) {
    if (least[step] <= cost) {
      return false;
    }
    int modulus = least.length;
    int back = step - modulus;
    int cycles = modulus;
    for (int first = 0; first < cycles; first++) {
      int residue = first;
      double reached = least[first];
      int length = 0;
      // After one lap, the first residue that does not improve ends what is carried round.
      for (boolean lapped = false; ; length += lapped ? 0 : 1, lapped |= residue == first) {
        residue = Signs.wrapped(residue + back, modulus);
        reached += cost;
        if (reached < least[residue]) {
          least[residue] = reached;
        } else if (lapped) {
          break;
        } else {
          reached = least[residue];
        }
      }
      cycles = modulus / length;
    }
    return true;
  }
}
