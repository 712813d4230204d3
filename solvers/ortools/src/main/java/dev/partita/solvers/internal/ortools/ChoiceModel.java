package dev.partita.solvers.internal.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.FixedPoint;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one-row program of usable {@link Choices}. Each open column has a binary variable for its
 * use, which stands for its least count and its set-up cost, and a variable for its further parts.
 * A row links the two, and each group has a row over its binaries. The costs are exact, and are
 * minimised by their {@link LeadingBits}.
 */
final class ChoiceModel extends CpSat {
  private final Choices choices;

  /**
   * The open columns. The binary of the one at a place has the index of that place, and its further
   * parts come after all the binaries.
   */
  private final int[] open;

  private ChoiceModel(Choices choices) {
    this.choices = choices;
    open = IntStream.range(0, choices.sizes.length).filter(i -> choices.most[i] > 0).toArray();
    long[] widths =
        Arrays.stream(open).mapToLong(i -> choices.most[i] - choices.least[i]).toArray();
    IntegerProgram.reserve(2 * open.length, 1);
    checkSize(
        Arrays.stream(open).mapToDouble(i -> (double) choices.most[i] * choices.sizes[i]).sum(),
        widths);
    addVariables(Arrays.stream(open).mapToLong(any -> 1).toArray());
    addVariables(widths);
  }

  static long @Nullable [] solve(Choices choices, SolveContext context) {
    ChoiceModel model = new ChoiceModel(choices);
    FixedPoint units =
        new FixedPoint(
            DoubleStream.concat(Arrays.stream(choices.costs), Arrays.stream(choices.setups)));
    LinearFunction cost = model.cost(units);
    LeadingBits bits = new LeadingBits(model, List.of(cost));
    BigInteger target = cost.greatest(model.bounds());
    long[] best = null;
    for (LeadingBits.Round round = bits.solve(target, context);
        round != null;
        round = bits.solve(target, context)) {
      if (best == null || choices.isCheaper(round.counts(), best)) {
        best = round.counts();
        ExactSum exact = choices.cost(best);
        BigInteger value =
            Arrays.stream(exact.pieces())
                .mapToObj(units::of)
                .reduce(BigInteger.ZERO, BigInteger::add);
        target =
            value.subtract(
                FixedPoint.STEP.max(units.of(choices.tolerance(exact.rounded()).allowed())));
        context.tracker().offer(best);
      }
      if (round.bound().compareTo(target) > 0) {
        break;
      }
      bits.refine(target);
    }
    return best;
  }

  private LinearFunction cost(FixedPoint units) {
    BigInteger[] coefficients = new BigInteger[2 * open.length];
    for (int place = 0; place < open.length; place++) {
      int i = open[place];
      BigInteger each = units.of(choices.costs[i]);
      coefficients[place] =
          each.multiply(BigInteger.valueOf(choices.least[i])).add(units.of(choices.setups[i]));
      coefficients[open.length + place] = each;
    }
    return new LinearFunction(coefficients, BigInteger.ZERO);
  }

  @Override
  long[] counts(IntToLongFunction variable) {
    long[] counts = new long[choices.sizes.length];
    for (int place = 0; place < open.length; place++) {
      counts[open[place]] =
          choices.least[open[place]] * variable.applyAsLong(place)
              + variable.applyAsLong(open.length + place);
    }
    return counts;
  }

  @Override
  void offer(long[] counts, Tracker tracker) {
    tracker.offer(counts);
  }

  @Override
  boolean addRows(CpModel model, IntVar[] variables) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    LinearExprBuilder parts = LinearExpr.newBuilder();
    Map<Integer, BoolVar> sizes = new TreeMap<>();
    int place = 0;
    for (int group = 0; group < choices.groups(); group++) {
      LinearExprBuilder uses = LinearExpr.newBuilder();
      for (; place < open.length && open[place] < choices.first[group + 1]; place++) {
        int size = choices.sizes[open[place]];
        IntVar used = variables[place];
        IntVar further = variables[open.length + place];
        LinearExpr count =
            LinearExpr.newBuilder().addTerm(used, choices.least[open[place]]).add(further).build();
        model.addLessOrEqual(further, LinearExpr.term(used, bounds()[open.length + place]));
        uses.add(used);
        sum.addTerm(count, size);
        parts.addTerm(count, Integer.signum(size));
        if (size > 0 && choices.limits.limitsSizes()) {
          model.addLessOrEqual(used, sizes.computeIfAbsent(size, any -> model.newBoolVar("")));
        }
      }
      model.addLinearConstraint(uses, choices.required[group] ? 1 : 0, 1);
    }
    model.addLinearConstraint(sum, choices.sums.min(), choices.sums.max());
    model.addLessOrEqual(
        LinearExpr.sum(sizes.values().toArray(BoolVar[]::new)), choices.limits.maxNewSizes());
    if (choices.limits.minParts() > choices.limits.maxParts()) {
      return false;
    }
    model.addLinearConstraint(parts, choices.limits.minParts(), choices.limits.maxParts());
    return true;
  }
}
