package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.numeric.Divisors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bound for costs that are a whole <em>rate</em> times the size, plus one of a few
 * <em>markups</em>, under a limit on parts that binds. Coins with classes of fee are such.
 *
 * <p>The LP takes a fraction of one markup, and spreads that over the price and the charge. Its
 * reduced costs then allow any number of small parts with that markup, although a partition under
 * the cutoff can pay for only one or two. So this bound keeps the markups whole.
 *
 * <p>Count each markup from a <em>base</em>, which is the markup at which the limit on parts binds.
 * The total fixes the least that the rate costs, and the limit the least that the base costs. What
 * is left of the cutoff is all that the markups may add up to. Within that, a {@link ReachTable}
 * gives the most that the moves can add to a weighted sum of the total and the parts. That is a
 * surrogate constraint (Glover, 1975), which holds for any weights. These are what the price and
 * the charge have beyond the rate and the base.
 */
final class Markups {
  /** Every sum stays below this, so that it is exact in a double too. */
  private static final double LARGEST = 0x1p50;

  private final Lagrangian relaxation;
  private final long rate;
  private final long base;

  /** Any two markups differ by a multiple of this. */
  private final long unit;

  /** The surrogate constraint's weights. The first is 1 or -1. */
  private final long perWeight;

  private final long perPart;
  private final ReachTable mostOfSurrogate;

  private Markups(
      Lagrangian relaxation,
      List<Lagrangian.Moves> list,
      long cutoff,
      long rate,
      long base,
      long unit,
      long perPart) {
    this.relaxation = relaxation;
    this.rate = rate;
    this.base = base;
    this.unit = unit;
    this.perPart = perPart;
    perWeight = relaxation.point.price() > (double) rate ? 1 : -1;
    mostOfSurrogate =
        new ReachTable(
            list,
            delta -> -(perWeight * delta.weight() + perPart * delta.parts()),
            delta -> (delta.cost() - rate * delta.weight() - base * delta.parts()) / unit,
            allowed(cutoff, 0, 0, 0),
            false);
  }

  /** The bound for the first few sizes of a list, or null if the costs are not of this kind. */
  static @Nullable Markups of(Lagrangian relaxation, List<Lagrangian.Moves> list, long cutoff) {
    Multipliers.Point point = relaxation.point;
    if (point.charge() == 0 || Math.abs(point.price()) < 0.5) {
      return null;
    }
    long step = Math.max(1, divisor(relaxation.costs, 0));
    long rate = Math.round(point.price() / (double) step) * step;
    int[] sizes = relaxation.instance.sizes();
    double weight = (double) relaxation.instance.total();
    double parts = (double) relaxation.instance.limits().minParts();
    double cost = 0;
    long[] markups = new long[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      double most = (double) Math.max(1, relaxation.most[i]);
      weight += most * sizes[i];
      parts += most;
      cost += most * Math.abs((double) relaxation.costs[i]);
      markups[i] = relaxation.costs[i] - rate * sizes[i];
    }
    if (rate == 0 || cost + Math.abs((double) rate) * weight >= LARGEST) {
      return null;
    }
    long base = base(markups, relaxation.most, relaxation.instance.limits());
    long unit = divisor(markups, base);
    double perPart = (point.charge() - (double) base) / Math.abs(point.price() - (double) rate);
    boolean isSmall = weight + (Math.abs(perPart) + Math.abs((double) base)) * parts < LARGEST;
    return base != 0 && unit != 0 && isSmall
        ? new Markups(relaxation, list, cutoff, rate, base, unit, Math.round(perPart))
        : null;
  }

  private static long divisor(long[] values, long origin) {
    return Arrays.stream(values)
        .map(value -> Math.abs(value - origin))
        .reduce(0, Divisors::greatest);
  }

  /** Takes the least markups first, and gives the one at which a limit on parts binds, or 0. */
  private static long base(long[] markups, long[] most, Limits limits) {
    long parts = 0;
    for (int i :
        IntStream.range(0, markups.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> markups[i]))
            .toList()) {
      if (markups[i] >= 0 && parts >= limits.minParts()) {
        break;
      }
      parts += most[i];
      if (markups[i] >= 0 ? parts >= limits.minParts() : parts > limits.maxParts()) {
        return markups[i];
      }
    }
    return 0;
  }

  /** The steps that its table took. */
  long steps() {
    return mostOfSurrogate.steps;
  }

  /** The units of markup that a delta leaves for the other moves. */
  private long allowed(long cutoff, long hasWeight, long hasParts, long hasCost) {
    long parts = (base > 0 ? relaxation.parts.low() : relaxation.parts.high()) - hasParts;
    long weight = relaxation.weight.binding() - hasWeight;
    return Math.floorDiv(cutoff - relaxation.cost - hasCost - rate * weight - base * parts, unit);
  }

  /** For the first so many sizes, a delta, and what that leaves of the cutoff's gap. */
  boolean isPossible(
      int count, long hasWeight, long hasParts, long hasCost, long cutoff, double gap) {
    double lacking =
        lacking(relaxation.weight, perWeight, hasWeight, gap)
            + lacking(relaxation.parts, perPart, hasParts, gap);
    return (double) -mostOfSurrogate.least(count, allowed(cutoff, hasWeight, hasParts, hasCost))
        >= lacking;
  }

  /** The least that the other moves must add to a multiple of a row. */
  private static double lacking(RowRange row, long multiple, long has, double gap) {
    return (double) multiple * (double) ((multiple > 0 ? row.least(gap) : row.greatest(gap)) - has);
  }
}
