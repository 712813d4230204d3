package dev.partita.solvers.internal.instance;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.solvers.internal.numeric.ExactSum;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact value of a partition: the greatest, over the terms, of its cost less a baseline's. A
 * problem without scenarios has no terms, and its items' own costs. Values to be maximised are
 * negated, and only a {@link #solution} has their own sign. It also decides what counts as a tie,
 * for one solve at a time.
 */
public final class Objective {
  /** One scenario. The baseline is its own optimum for regret, and otherwise empty. */
  public record Term(IntToDoubleFunction costs, Partition baseline) {}

  /** The relative width of a tie: above what two solves may miss by, and below "optimal". */
  static final BigDecimal TIE = BigDecimal.valueOf(4e-13);

  /**
   * A decimal fraction is stored to a relative 2^-53. Eight times that covers the optimum's
   * rounding too, whose own costs must not widen a tie: they may be huge, and cancel.
   */
  private static final double ROUNDING = 0x1p-50;

  private final List<Term> terms;
  private final List<BigDecimal> offsets;

  private final IntegerPartitionProblem problem;
  private final ItemColumns columns;
  private final BigDecimal constant;
  private @Nullable Tolerance ofCosts;

  private Objective(Instances instances, List<Term> terms) {
    problem = instances.problem;
    columns = instances.columns;
    constant = instances.constant();
    this.terms = terms;
    offsets =
        isMinimax()
            ? terms.stream().map(term -> term.baseline().exactCost(term.costs())).toList()
            : List.of(BigDecimal.ZERO);
  }

  /** A problem's objective. For regret, {@code optimum} is asked for each scenario's own best. */
  public static Objective of(
      Instances instances, Function<IntToDoubleFunction, Partition> optimum) {
    IntegerPartitionProblem problem = instances.problem;
    if (problem.scenarios().isEmpty()) {
      return new Objective(instances, List.of());
    }
    Scenarios scenarios = problem.scenarios().get();
    boolean regret = scenarios.criterion() == Scenarios.Criterion.REGRET;
    return new Objective(
        instances,
        scenarios.names().stream()
            .map(name -> minimised(problem, scenarios.costs(name)))
            .map(costs -> new Term(costs, regret ? optimum.apply(costs) : Partition.of()))
            .toList());
  }

  private static IntToDoubleFunction minimised(
      IntegerPartitionProblem problem, IntToDoubleFunction costs) {
    return problem.conditions().maximize() ? size -> 0 - costs.applyAsDouble(size) : costs;
  }

  /** Whether a solution's cost is minus its value. A regret is a shortfall, and keeps its sign. */
  public boolean isNegated() {
    return problem.conditions().maximize()
        && problem
            .scenarios()
            .filter(given -> given.criterion() == Scenarios.Criterion.REGRET)
            .isEmpty();
  }

  public List<Term> terms() {
    return terms;
  }

  public boolean isMinimax() {
    return problem.scenarios().isPresent();
  }

  /** It leaves out the cost of the items of size 0, which is the same for every partition. */
  public BigDecimal value(Partition partition) {
    if (!isMinimax()) {
      return columns.exactSum(partition, cost -> isNegated() ? 0 - cost : cost);
    }
    return IntStream.range(0, terms.size())
        .mapToObj(i -> partition.exactCost(terms.get(i).costs()).subtract(offsets.get(i)))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** A partition with its best items and its value, rounded once. */
  public Solution solution(Partition partition) {
    return costed(partition).withItemsOf(problem);
  }

  private Solution costed(Partition partition) {

    if (!isMinimax() && constant.signum() == 0) {

      ItemColumns.Sum plain = columns.sum(partition);
      if (plain.isExact()) {
        return new Solution(partition, plain.cost);
      }
      ExactSum sum = new ExactSum();
      columns.spread(partition, (index, count) -> sum.add(count, columns.costs()[index]));
      double cost = sum.rounded();
      if (Double.isFinite(cost)) {
        return new Solution(partition, cost);
      }
    }
    BigDecimal value = value(partition);
    return Solution.of(partition, (isNegated() ? value.negate() : value).add(constant));
  }

  /** A lower bound on the value as a bound on a solution's cost, rounded to the safe side. */
  public double boundOnCost(BigDecimal least) {

    BigDecimal exact = isNegated() ? least.subtract(constant) : least.add(constant);
    double rounded = exact.doubleValue();
    double below =
        Double.isFinite(rounded) && new BigDecimal(rounded).compareTo(exact) > 0
            ? Math.nextDown(rounded)
            : rounded;
    return isNegated() ? 0 - below : below;
  }

  /** What errors are relative to. A regret is a difference, so its baselines count too. */
  private BigDecimal scale(BigDecimal value) {
    return offsets.stream().map(BigDecimal::abs).reduce(value.abs(), BigDecimal::max);
  }

  /** The error allowed in a whole partition of about this value. */
  public Tolerance tolerance(BigDecimal value) {
    if (ofCosts == null) {
      int largest = Instance.largestUsable(problem.conditions().sense(), problem.total());

      int usable = ItemColumns.first(columns.sizes(), largest + 1L);
      ofCosts =
          isMinimax()
              ? Tolerance.of(
                  terms.stream()
                      .flatMapToDouble(
                          term ->
                              Arrays.stream(columns.sizes(), 0, usable).mapToDouble(term.costs()))
                      .toArray())
              : Tolerance.of(columns.costs(), usable);
    }
    return ofCosts.plus(Math.min(Double.MAX_VALUE, scale(value).doubleValue()), 0);
  }

  /**
   * By how much a whole partition's value may exceed the optimum and still tie. Whole costs tie
   * only when they are equal. Others get what the solves may miss by, and the rounding of the costs
   * that have a fraction, so that 0.1 + 0.2 - 0.3 ties with 0.
   */
  public BigDecimal tieWidth(Partition partition) {
    BigDecimal value = value(partition);
    if (tolerance(value).isExact()) {
      return BigDecimal.ZERO;
    }
    return scale(value).multiply(TIE).add(rounding(partition));
  }

  private BigDecimal rounding(Partition partition) {
    if (!isMinimax()) {
      return columns.exactSum(partition, Objective::rounding);
    }
    return terms.stream()
        .map(term -> partition.exactCost(size -> rounding(term.costs().applyAsDouble(size))))
        .reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  static double rounding(double cost) {
    return cost == Math.rint(cost) ? 0 : ROUNDING * Math.abs(cost);
  }

  /** Whether a whole partition is as good as an optimal one. */
  public boolean ties(Partition candidate, Partition optimum) {
    BigDecimal excess = value(candidate).subtract(value(optimum));
    return excess.signum() <= 0 || excess.compareTo(tieWidth(candidate)) <= 0;
  }
}
