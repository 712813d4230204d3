package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.Grid;
import dev.partita.solvers.internal.Instance;
import dev.partita.solvers.internal.Objective;
import dev.partita.solvers.internal.Run;
import dev.partita.solvers.internal.Tolerance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the greatest of several exact costs with a solver of 64-bit integers.
 *
 * <p>Costs are shifted to be non-negative and rounded down to their leading bits, so the solver's
 * optimum is a lower bound. If its partition is not yet within the tolerance of that bound, the
 * partition's cost tightens the bounds on the counts. If that gains little, each cost's leading
 * part is replaced by a small new variable, its excess over the bound, and the next bits are solved
 * for.
 */
final class Minimax {
  private static final int BITS = 46;
  private static final int WORTH_RESTARTING = 4;
  private static final int MAX_ROUNDS = 100;
  private static final double BYTES_PER_COEFFICIENT = 300;
  private static final double BYTES_PER_VARIABLE = 10_000;

  private final Instance instance;
  private final List<Objective.Term> terms;
  private final Partition fixed;
  private final DoubleFunction<Tolerance> tolerance;
  private final Grid grid;
  private final List<Form> costs = new ArrayList<>();
  private final List<CpSat.Row> constraints = new ArrayList<>();
  private long[] bounds;

  Minimax(
      Instance instance,
      List<Objective.Term> terms,
      Partition fixed,
      DoubleFunction<Tolerance> tolerance) {
    this.tolerance = tolerance;
    this.instance = instance;
    this.terms = terms;
    this.fixed = fixed;
    int[] sizes = instance.sizes();
    Run.reserve(
        (BYTES_PER_VARIABLE + BYTES_PER_COEFFICIENT * terms.size()) * sizes.length,
        "the integer program");
    if ((double) instance.total() * sizes.length > 0x1p61) {
      throw new UnsolvedException(
          Status.TOO_LARGE,
          "the total times the number of sizes overflows CP-SAT's 64-bit integers");
    }
    grid =
        new Grid(
            terms.stream()
                .flatMapToDouble(
                    term ->
                        IntStream.concat(
                                Arrays.stream(sizes),
                                fixed.plus(term.baseline()).parts().stream()
                                    .mapToInt(Partition.Part::size))
                            .mapToDouble(term.costs())));
    bounds =
        Arrays.stream(sizes)
            .mapToLong(
                size ->
                    Math.min(
                        Math.min(instance.cap(size), instance.maxParts()), instance.total() / size))
            .toArray();
  }

  private Form shifted(Objective.Term term) {
    int[] sizes = instance.sizes();
    BigInteger[] exact =
        Arrays.stream(sizes)
            .mapToObj(size -> grid.of(term.costs().applyAsDouble(size)))
            .toArray(BigInteger[]::new);
    BigInteger slope =
        IntStream.range(0, sizes.length)
            .mapToObj(i -> Grid.slope(exact[i], sizes[i]))
            .min(Comparator.naturalOrder())
            .orElseThrow();
    Arrays.setAll(exact, i -> exact[i].subtract(slope.multiply(BigInteger.valueOf(sizes[i]))));
    return new Form(
        exact,
        slope
            .multiply(BigInteger.valueOf(instance.total()))
            .add(sum(fixed, term.costs()))
            .subtract(sum(term.baseline(), term.costs())));
  }

  private BigInteger sum(Partition partition, IntToDoubleFunction cost) {
    return partition.parts().stream()
        .map(
            part ->
                grid.of(cost.applyAsDouble(part.size())).multiply(BigInteger.valueOf(part.count())))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  @Nullable Partition solve(Run run) {
    for (Objective.Term term : terms) {
      run.check();
      costs.add(shifted(term));
    }
    List<Form> forms = costs;
    long[] best = null;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      BigInteger floor = greatest(forms, Form::constant);
      List<Form> live = above(forms, floor);
      int shift = shift(live);
      CpSat.Answer answer =
          CpSat.solve(
              instance,
              bounds,
              constraints,
              live.stream().map(form -> form.leading(shift, bounds)).toList(),
              run);
      if (answer == null) {
        if (best == null) {
          return null;
        }
        break;
      }
      best =
          best == null || value(answer.counts()).compareTo(value(best)) < 0
              ? answer.counts()
              : best;
      BigInteger lower = floor.add(BigInteger.valueOf(answer.value()).shiftLeft(shift));
      BigInteger upper = value(best);
      Partition partition = partition(best);
      if (grid.isClosed(upper.subtract(lower), tolerance.apply(grid.toDouble(upper)))) {
        return partition;
      }
      tighten(upper);
      if (shift(above(forms, floor)) > shift - WORTH_RESTARTING) {
        forms = refine(live, shift, answer.value(), lower, upper);
      }
    }
    throw new UnsolvedException(
        Status.IMPRECISE, "CP-SAT's bound did not prove its answer optimal");
  }

  private static <T> BigInteger greatest(List<T> items, Function<T, BigInteger> value) {
    return items.stream().map(value).max(Comparator.naturalOrder()).orElseThrow();
  }

  private BigInteger value(long[] counts) {
    return greatest(costs, form -> form.at(counts));
  }

  /** The forms that can reach the floor, measured from it. */
  private List<Form> above(List<Form> forms, BigInteger floor) {
    return forms.stream()
        .map(form -> form.minus(floor))
        .filter(form -> form.at(bounds).signum() >= 0)
        .toList();
  }

  private int shift(List<Form> forms) {
    int bits = Math.min(BITS, Long.numberOfLeadingZeros(bounds.length) - 5);
    return Math.max(
        0, forms.stream().mapToInt(form -> form.bits(bounds)).max().orElseThrow() - bits);
  }

  /** No count can make one cost alone exceed a known value. */
  private void tighten(BigInteger upper) {
    for (Form cost : costs) {
      BigInteger room = upper.subtract(cost.constant());
      for (int i = 0; i < cost.coefficients().length; i++) {
        if (cost.coefficients()[i].signum() > 0) {
          bounds[i] =
              room.divide(cost.coefficients()[i])
                  .min(BigInteger.valueOf(bounds[i]))
                  .longValueExact();
        }
      }
    }
  }

  /**
   * Gives each form a variable for its leading part less the optimum. The variable may overstate a
   * part so far below the optimum that no trailing bits could make it the greatest.
   */
  private List<Form> refine(
      List<Form> forms, int shift, long optimum, BigInteger lower, BigInteger upper) {
    long[] old = bounds;
    bounds = Arrays.copyOf(old, old.length + forms.size());
    List<Form> refined = new ArrayList<>();
    for (Form form : forms) {
      int excess = old.length + refined.size();
      Form trailing = form.trailing(shift);
      // A single form is the objective itself, so it is never below the optimum.
      long below = forms.size() == 1 ? 0 : trailing.at(old).shiftRight(shift).longValueExact() + 1;
      bounds[excess] = below + upper.subtract(lower).shiftRight(shift).longValueExact();
      CpSat.Row leading = form.leading(shift, bounds);
      leading.coefficients()[excess] = -1;
      constraints.add(new CpSat.Row(leading.coefficients(), leading.constant() - optimum + below));
      BigInteger[] coefficients = new BigInteger[excess + 1];
      Arrays.setAll(
          coefficients,
          i -> i < trailing.coefficients().length ? trailing.coefficients()[i] : BigInteger.ZERO);
      coefficients[excess] = BigInteger.ONE.shiftLeft(shift);
      refined.add(
          new Form(
              coefficients,
              lower.add(trailing.constant()).subtract(BigInteger.valueOf(below).shiftLeft(shift))));
    }
    return refined;
  }

  private Partition partition(long[] counts) {
    Map<Integer, Long> bySize = new HashMap<>();
    for (int i = 0; i < counts.length; i++) {
      bySize.put(instance.sizes()[i], counts[i]);
    }
    return Partition.ofCounts(bySize);
  }
}
