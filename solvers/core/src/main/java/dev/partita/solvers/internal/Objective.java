package dev.partita.solvers.internal;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The exact value of a partition: the greatest, over the terms, of a cost less a baseline's. */
public final class Objective {
  /** One scenario. The baseline is its own optimum for regret, and otherwise empty. */
  public record Term(IntToDoubleFunction costs, Partition baseline) {}

  private final List<Term> terms;
  private final List<BigDecimal> offsets;
  private final boolean minimax;

  private Objective(List<Term> terms, boolean minimax) {
    this.terms = terms;
    this.minimax = minimax;
    this.offsets = terms.stream().map(term -> term.baseline().exactCost(term.costs())).toList();
  }

  static Objective sum(IntToDoubleFunction costs) {
    return new Objective(List.of(new Term(costs, Partition.of())), false);
  }

  /** A problem's objective. For regret, {@code optimum} is asked for each scenario's own best. */
  public static Objective of(
      IntegerPartitionProblem problem, Function<IntToDoubleFunction, Partition> optimum) {
    if (problem.scenarios().isEmpty()) {
      return sum(problem::cost);
    }
    Scenarios scenarios = problem.scenarios().get();
    boolean regret = scenarios.criterion() == Scenarios.Criterion.REGRET;
    return new Objective(
        scenarios.names().stream()
            .map(scenarios::costs)
            .map(costs -> new Term(costs, regret ? optimum.apply(costs) : Partition.of()))
            .toList(),
        true);
  }

  public List<Term> terms() {
    return terms;
  }

  public boolean isMinimax() {
    return minimax;
  }

  BigDecimal value(Partition partition) {
    return IntStream.range(0, terms.size())
        .mapToObj(i -> partition.exactCost(terms.get(i).costs()).subtract(offsets.get(i)))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** The greatest sum of absolute costs over the terms. */
  BigDecimal magnitude(Partition partition) {
    return terms.stream()
        .map(term -> partition.exactCost(size -> Math.abs(term.costs().applyAsDouble(size))))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
