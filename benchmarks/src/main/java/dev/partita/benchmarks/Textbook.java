package dev.partita.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The tables over sums that a caller would otherwise write. They trust their doubles. */
final class Textbook {
  private Textbook() {}

  /**
   * The value of a knapsack's best pattern, which it also finds. It skips the items that gain
   * nothing, and splits stock in powers of two.
   */
  static double knapsack(Input input) {
    int roll = (int) input.total;
    double[] best = new double[roll + 1];
    List<int[]> lots = new ArrayList<>();
    List<boolean[]> taken = new ArrayList<>();
    for (int i = 0; i < input.sizes.length; i++) {
      long left = input.costs[i] > 0 ? Math.min(input.stock[i], roll / input.sizes[i]) : 0;
      for (long lot = 1; left > 0; left -= lot, lot *= 2) {
        int count = (int) Math.min(lot, left);
        int width = count * input.sizes[i];
        double value = count * input.costs[i];
        boolean[] marks = new boolean[roll + 1];
        for (int room = roll; room >= width; room--) {
          if (best[room - width] + value > best[room]) {
            best[room] = best[room - width] + value;
            marks[room] = true;
          }
        }
        lots.add(new int[] {i, count});
        taken.add(marks);
      }
    }
    double value = 0;
    for (int lot = lots.size() - 1, room = roll; lot >= 0; lot--) {
      if (taken.get(lot)[room]) {
        room -= lots.get(lot)[1] * input.sizes[lots.get(lot)[0]];
        value += lots.get(lot)[1] * input.costs[lots.get(lot)[0]];
      }
    }
    return value;
  }

  /** The same without stock. */
  static double unboundedKnapsack(Input input) {
    int roll = (int) input.total;
    double[] best = new double[roll + 1];
    int[] last = new int[roll + 1];
    for (int i = 0; i < input.sizes.length; i++) {
      int width = input.sizes[i];
      double value = input.costs[i];
      for (int room = width; value > 0 && room <= roll; room++) {
        if (best[room - width] + value > best[room]) {
          best[room] = best[room - width] + value;
          last[room] = i;
        }
      }
    }
    double value = 0;
    for (int room = roll; best[room] > 0; room -= input.sizes[last[room]]) {
      value += input.costs[last[room]];
    }
    return value;
  }

  /** The least cost of exactly the total, without stock. It finds that of every smaller one too. */
  static double equation(Input input) {
    double[] least = new double[(int) input.total + 1];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    for (int i = 0; i < input.sizes.length; i++) {
      int size = input.sizes[i];
      double cost = input.costs[i];
      for (int sum = size; sum < least.length; sum++) {
        if (least[sum - size] + cost < least[sum]) {
          least[sum] = least[sum - size] + cost;
        }
      }
    }
    return least[least.length - 1];
  }
}
