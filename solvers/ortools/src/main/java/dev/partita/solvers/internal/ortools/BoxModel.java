package dev.partita.solvers.internal.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Limits;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * One box of a program. The variables are each count's excess over its least, then the unused
 * parts' excess over their least. So the model's numbers do not grow with the total.
 */
final class BoxModel extends CpSat {
  final long leastUnusedParts;

  private final IntegerProgram program;
  private final Box box;
  private final int sizes;

  /** What the variables must add up to, or -1 if that is out of their range. */
  private final long totalLeft;

  /** Whether the box cannot meet the total or the limits on parts. */
  private final boolean isEmpty;

  private final long partsLeft;

  BoxModel(IntegerProgram program, Box box) {
    this.program = program;
    this.box = box;
    Limits limits = program.instance().limits();
    sizes = program.sizes().length;
    long[] widths = box.widths();
    BigInteger left = BigInteger.valueOf(program.total());
    double reach = 0;
    for (int i = 0; i < sizes; i++) {
      left = left.subtract(BigInteger.valueOf(box.low()[i] * program.sizes()[i]));
      reach += (double) widths[i] * program.sizes()[i];
    }
    checkSize(reach, widths);
    totalLeft = left.signum() < 0 || left.doubleValue() > 2 * reach ? -1 : left.longValueExact();
    partsLeft = limits.maxParts() - program.parts(box.low());
    leastUnusedParts = Math.max(0, partsLeft - program.parts(widths));
    long mostUnused = Math.min(partsLeft, limits.maxParts() - limits.minParts());
    addVariables(widths);
    addVariables(Math.max(0, mostUnused - leastUnusedParts));
    isEmpty = totalLeft < 0 || mostUnused < leastUnusedParts;
  }

  @Override
  long[] counts(IntToLongFunction variable) {
    return IntStream.range(0, sizes)
        .mapToLong(i -> box.low()[i] + variable.applyAsLong(i))
        .toArray();
  }

  @Override
  void offer(long[] counts, Tracker tracker) {
    tracker.offer(program.partition(counts));
  }

  @Override
  boolean addRows(CpModel model, IntVar[] variables) {
    if (!isEmpty) {
      addLimits(model, variables);
      addResidues(model, variables);
    }
    return !isEmpty;
  }

  private void addLimits(CpModel model, IntVar[] variables) {
    IntVar[] counts = Arrays.copyOf(variables, sizes);
    model.addEquality(
        LinearExpr.weightedSum(counts, Arrays.stream(program.sizes()).asLongStream().toArray()),
        totalLeft);
    // Even without a limit, the number of parts is the best variable to branch on for costs with
    // a fixed charge.
    model.addEquality(
        LinearExpr.newBuilder()
            .addSum(Arrays.copyOf(variables, program.instance().sizes().length))
            .add(variables[sizes]),
        partsLeft - leastUnusedParts);
    if (program.instance().limits().limitsSizes()) {
      LinearExprBuilder opened = LinearExpr.newBuilder();
      Map<Integer, BoolVar> used = new TreeMap<>();
      for (int i = 0; i < sizes; i++) {
        if (program.isUndecided(box, i)) {
          BoolVar own = used.computeIfAbsent(program.sizes()[i], size -> model.newBoolVar(""));
          model.addLessOrEqual(counts[i], LinearExpr.term(own, bounds()[i]));
        }
      }
      used.values().forEach(opened::add);
      model.addLessOrEqual(opened, program.sizesLeft(box));
    }
  }

  /**
   * Restates the total modulo each common divisor of the widest counts' sizes. CP-SAT would not see
   * that no mix of even sizes makes an odd total before it had tried them all.
   */
  private void addResidues(CpModel model, IntVar[] variables) {
    int[] sizeOf = program.sizes();
    List<Integer> widestFirst =
        IntStream.range(0, sizes)
            .filter(i -> bounds()[i] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(i -> -bounds()[i]))
            .toList();
    long[] divisors = new long[widestFirst.size()];
    BigInteger common = BigInteger.ZERO;
    for (int place = 0; place < divisors.length; place++) {
      common = common.gcd(BigInteger.valueOf(sizeOf[widestFirst.get(place)]));
      divisors[place] = common.longValueExact();
    }
    for (long divisor : Arrays.stream(divisors).filter(each -> each > 1).distinct().toArray()) {

      LinearExprBuilder sum = LinearExpr.newBuilder();
      long greatest = 0;
      for (int i : widestFirst) {
        sum.addTerm(variables[i], sizeOf[i] % divisor);
        greatest += sizeOf[i] % divisor * bounds()[i];
      }
      model.addEquality(
          sum.addTerm(model.newIntVar(0, greatest / divisor, ""), -divisor), totalLeft % divisor);
    }
  }
}
