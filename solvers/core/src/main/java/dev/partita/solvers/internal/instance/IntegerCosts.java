package dev.partita.solvers.internal.instance;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An instance with its costs in a unit that makes them whole, such as cents. A double cannot hold
 * 19.99, so with such costs no bound can be rounded up to the next cent, and no tie is exact.
 *
 * <p>A cost counts as a decimal only if it is the double nearest to one, and is then off by a
 * relative 2^-53 at most. The costs are taken in that unit only if any useful parts add up to less
 * than 2^50 of it. Their error is then below an eighth of the unit, so every optimum of the given
 * costs is an optimum of the whole ones.
 *
 * @param perUnit what the given costs were multiplied by
 */
public record IntegerCosts(Instance instance, double perUnit) {
  private static final double FINEST = 1e6;
  private static final double MOST_UNITS = 0x1p50;

  /** For a usable instance. Null if its costs are neither whole nor short decimals. */
  public static @Nullable IntegerCosts of(Instance instance) {
    Tolerance tolerance = instance.tolerance();
    if (tolerance.kind() == Tolerance.Kind.WHOLE) {
      return times(instance, 1 / tolerance.step());
    }
    double perUnit = perUnit(instance);
    return perUnit > 0 ? times(instance, perUnit) : null;
  }

  /** Whether a usable instance has decimal costs that are not whole yet. */
  public static boolean isDecimal(Instance instance) {
    return instance.tolerance().kind() == Tolerance.Kind.FRACTIONAL && perUnit(instance) > 0;
  }

  /** The power of ten that makes every cost whole, or 0. */
  private static double perUnit(Instance instance) {
    double perUnit = 1;
    for (double cost : instance.costs()) {
      while (Math.rint(cost * perUnit) / perUnit != cost) {
        perUnit *= 10;
        if (perUnit > FINEST) {
          return 0;
        }
      }
    }
    return instance.mostMagnitude() * perUnit < MOST_UNITS ? perUnit : 0;
  }

  private static IntegerCosts times(Instance instance, double perUnit) {
    double[] whole = new double[instance.costs().length];
    Arrays.setAll(whole, i -> Math.rint(instance.costs()[i] * perUnit));
    return new IntegerCosts(instance.withCosts(whole), perUnit);
  }

  /**
   * Whether the best parts in whole costs are within the tolerance of the best in the given ones.
   * They may not be where costs cancel, since each one's rounding counts.
   */
  public static boolean holds(Instance given, Partition found) {
    boolean hasBothSigns = given.hasGains() && Arrays.stream(given.costs()).anyMatch(c -> c > 0);
    double magnitude = given.magnitude(found) + (hasBothSigns ? given.mostMagnitude() : 0);
    return given.tolerance().kind() == Tolerance.Kind.WHOLE
        || 0x1p-50 * magnitude <= given.tolerance(found).allowed();
  }

  /** A lower bound on the whole costs as one on the given costs. */
  public double bound(double whole) {
    return (whole - 0x1p-50 * (instance.mostMagnitude() + Math.abs(whole))) / perUnit;
  }

  /**
   * The instance in which a unit of cost counts for so many, and each part adds one. Null if a
   * double cannot hold those costs.
   */
  public @Nullable Instance countingParts(long weight) {
    double[] costs = new double[instance.costs().length];
    Arrays.setAll(costs, i -> instance.costs()[i] * (double) weight + 1);
    return Arrays.stream(costs).allMatch(cost -> Math.abs(cost) < 0x1p53)
        ? instance.withCosts(costs)
        : null;
  }
}
