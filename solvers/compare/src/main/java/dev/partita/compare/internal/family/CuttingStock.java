package dev.partita.compare.internal.family;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A simulated cutting-stock run, stopped at a random round. It is Gilmore and Gomory's (1961)
 * column generation: the revised simplex method, in which a knapsack over the duals gives the next
 * pattern. Late duals are nearly proportional to the widths and tie up to rounding, which random
 * profits never do. A round takes the widths times the roll, and the square of the widths.
 */
public final class CuttingStock {
  /** On a wider roll the run prices widths rounded up to a grid of this many steps. */
  private static final int GRID = 10_000;

  private static final int MAX_WIDTHS = 100;
  private static final double NEGLIGIBLE = 1e-9;

  private final int roll;
  private final int[] widths;
  private final int[] demands;

  /** The inverse of the basic patterns, and how many rolls are cut to each. */
  private final double[][] inverse;

  private final double[] rolls;

  public CuttingStock(int roll, SplittableRandom random) {
    this.roll = roll;
    int narrowest = Math.max(2, roll / 20);
    int widest = Math.max(3, roll / 2);
    int count = Math.min(widest - narrowest + 1, Math.min(MAX_WIDTHS, (int) Math.sqrt(roll)));
    widths = Tables.distinct(count, narrowest, widest, random);
    demands = IntStream.range(0, count).map(i -> random.nextInt(1, 6)).toArray();
    inverse = new double[count][count];
    rolls = new double[count];
    for (int i = 0; i < count; i++) {
      inverse[i][i] = 1.0 / Math.floorDiv(roll, widths[i]);
      rolls[i] = demands[i] * inverse[i][i];
    }
    int rounds = random.nextInt(2 * count, 6 * count);
    while (rounds > 0 && improves()) {
      rounds--;
    }
  }

  public IntegerPartitionProblem pricing() {
    double[] duals = duals();
    return Tables.knapsack(roll, widths, i -> Math.max(0, duals[i]));
  }

  public IntegerPartitionProblem boundedPricing() {
    Map<Integer, Conditions.CountRange> stock = new HashMap<>();
    for (int i = 0; i < widths.length; i++) {
      stock.put(widths[i], new Conditions.CountRange(0, demands[i]));
    }
    return pricing().withConditions(Conditions.none().withCounts(stock));
  }

  private double[] duals() {
    double[] duals = new double[widths.length];
    for (double[] row : inverse) {
      Arrays.setAll(duals, i -> duals[i] + row[i]);
    }
    return duals;
  }

  /** One pivot, if some pattern is worth more than a roll. */
  private boolean improves() {
    int[] pattern = bestPattern(duals());
    double[] direction = new double[widths.length];
    double worth = 0;
    int leaving = -1;
    for (int row = 0; row < direction.length; row++) {
      for (int i = 0; i < pattern.length; i++) {
        direction[row] += inverse[row][i] * pattern[i];
      }
      worth += direction[row];
      if (direction[row] > NEGLIGIBLE
          && (leaving < 0 || rolls[row] / direction[row] < rolls[leaving] / direction[leaving])) {
        leaving = row;
      }
    }
    if (worth < 1 + NEGLIGIBLE) {
      return false;
    }
    double pivot = direction[leaving];
    double[] entering = Arrays.stream(inverse[leaving]).map(entry -> entry / pivot).toArray();
    double cut = rolls[leaving] / pivot;
    for (int row = 0; row < direction.length; row++) {
      for (int i = 0; i < entering.length; i++) {
        inverse[row][i] -= direction[row] * entering[i];
      }
      rolls[row] -= direction[row] * cut;
    }
    inverse[leaving] = entering;
    rolls[leaving] = cut;
    return true;
  }

  private int[] bestPattern(double[] duals) {
    int unit = (roll + GRID - 1) / GRID;
    int[] steps = Arrays.stream(widths).map(width -> (width + unit - 1) / unit).toArray();
    double[] worth = new double[roll / unit + 1];
    int[] last = new int[worth.length];
    for (int i = 0; i < steps.length; i++) {
      for (int room = steps[i]; room < worth.length; room++) {
        if (worth[room - steps[i]] + duals[i] > worth[room]) {
          worth[room] = worth[room - steps[i]] + duals[i];
          last[room] = i;
        }
      }
    }
    int[] pattern = new int[steps.length];
    for (int room = worth.length - 1; worth[room] > 0; room -= steps[last[room]]) {
      pattern[last[room]]++;
    }
    return pattern;
  }
}
