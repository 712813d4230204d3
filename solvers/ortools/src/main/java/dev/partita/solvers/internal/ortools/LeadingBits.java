package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the greatest of several exact costs with a solver of 64-bit integers, a block of bits
 * at a time.
 *
 * <p>No variable is negative, so rounding each coefficient down to its leading bits makes the
 * solver's optimum a lower bound. To go on, each cost's leading part is replaced by a small new
 * variable, its excess over that optimum, and the next bits are solved for. The costs are the same
 * functions as before, so every round's bound holds for the first ones. A round is one solve.
 */
final class LeadingBits {
  /** A partition's counts, and a value that no partition in the box is below. */
  record Round(long[] counts, BigInteger bound) {}

  /** CP-SAT's LP works in doubles. This leaves 7 of their 53 bits for a sum of 128 terms. */
  private static final int BITS = 46;

  /** With this many bits to spare, a row's terms add up to less than 2^61. */
  private static final int SPARE_BITS = 5;

  /** Each round resolves over 20 bits, and doubles span 2,100. */
  private static final int MAX_ROUNDS = 100;

  private final CpSat model;
  private int rounds;
  private List<LinearFunction> forms;
  private int shift;
  private long optimum;
  private BigInteger bound = BigInteger.ZERO;

  LeadingBits(CpSat model, List<LinearFunction> costs) {
    this.model = model;
    forms = costs;
  }

  /** Solves for the leading bits. Null if no partition is at or below the cutoff. */
  @Nullable Round solve(BigInteger cutoff, SolveContext context) {
    if (rounds++ == MAX_ROUNDS) {
      throw new UnsolvedException(
          Status.IMPRECISE, "CP-SAT's bound did not prove its answer optimal");
    }
    long[] bounds = model.bounds();
    BigInteger floor =
        forms.stream().map(form -> form.least(bounds)).max(Comparator.naturalOrder()).orElseThrow();
    if (floor.compareTo(cutoff) > 0) {
      return null;
    }
    // A form that cannot reach the floor is never the greatest.
    forms =
        forms.stream()
            .map(form -> form.minus(floor))
            .filter(form -> form.greatest(bounds).signum() >= 0)
            .toList();
    int bits = Math.min(BITS, Long.numberOfLeadingZeros(bounds.length) - SPARE_BITS);
    shift =
        Math.max(0, forms.stream().mapToInt(form -> form.bits(bounds)).max().orElseThrow() - bits);
    BigInteger highest =
        forms.stream()
            .map(form -> form.greatest(bounds))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    CpSat.Answer answer =
        model.minimise(
            forms.stream().map(form -> form.leading(shift, bounds)).toList(),
            cutoff.subtract(floor).min(highest).shiftRight(shift).longValueExact(),
            context);
    if (answer == null) {
      return null;
    }
    optimum = answer.value();
    bound = floor.add(BigInteger.valueOf(optimum).shiftLeft(shift));
    return new Round(answer.counts(), bound);
  }

  /**
   * Moves on to the next bits, for partitions up to a cutoff that is not below the last bound. A
   * new variable may overstate a leading part that is so far below the optimum that no trailing
   * bits could make its cost the greatest.
   */
  void refine(BigInteger cutoff) {
    long[] old = model.bounds();
    List<LinearFunction> refined = new ArrayList<>();
    for (LinearFunction form : forms) {
      LinearFunction trailing = form.trailing(shift);
      // A single form is the objective itself, so it is never below the optimum.
      long below = forms.size() == 1 ? 0 : trailing.at(old).shiftRight(shift).longValueExact() + 1;
      int excess =
          model.addVariables(below + cutoff.subtract(bound).shiftRight(shift).longValueExact());
      CpSat.Row leading = form.leading(shift, model.bounds());
      leading.coefficients()[excess] = -1;
      model.addConstraint(
          new CpSat.Row(leading.coefficients(), leading.constant() - optimum + below));
      BigInteger[] coefficients = new BigInteger[excess + 1];
      Arrays.setAll(
          coefficients,
          i -> i < trailing.coefficients().length ? trailing.coefficients()[i] : BigInteger.ZERO);
      coefficients[excess] = BigInteger.ONE.shiftLeft(shift);
      refined.add(
          new LinearFunction(
              coefficients,
              bound.add(trailing.constant()).subtract(BigInteger.valueOf(below).shiftLeft(shift))));
    }
    forms = refined;
  }
}
