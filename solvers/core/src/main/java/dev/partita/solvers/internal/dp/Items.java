package dev.partita.solvers.internal.dp;

import java.util.Arrays;

/** A growing list of sizes with their residues and shifted costs, as parallel arrays. */
final class Items {
  int[] sizes = new int[16];
  int[] residues = new int[16];
  double[] high = new double[16];
  double[] low = new double[16];
  int count;

  void add(int size, int residue, double costHigh, double costLow) {
    if (count == sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * count);
      residues = Arrays.copyOf(residues, 2 * count);
      high = Arrays.copyOf(high, 2 * count);
      low = Arrays.copyOf(low, 2 * count);
    }
    sizes[count] = size;
    residues[count] = residue;
    high[count] = costHigh;
    low[count++] = costLow;
  }
}
