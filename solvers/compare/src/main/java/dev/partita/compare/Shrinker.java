package dev.partita.compare;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Simplifies a failing problem, one step at a time, for as long as the backend stays wrong. */
final class Shrinker {
  private static final int MAX_ATTEMPTS = 2_000;

  private Shrinker() {}

  static Crosscheck.Failure shrink(Crosscheck.Failure failure, PartitionSolver solver) {
    Crosscheck.Failure smallest = failure;
    Iterator<IntegerPartitionProblem> candidates = simpler(failure.problem()).iterator();
    for (int attempt = 0; attempt < MAX_ATTEMPTS && candidates.hasNext(); attempt++) {
      IntegerPartitionProblem candidate = candidates.next();
      Comparison.Entry entry =
          Comparison.of(candidate, List.of(solver), failure.options(), name -> {}).entries().get(0);
      if (entry.fault().isPresent()) {
        smallest =
            new Crosscheck.Failure(
                failure.backend(),
                entry.fault().get(),
                failure.origin(),
                candidate,
                failure.options());
        candidates = simpler(candidate).iterator();
      } else if (entry.result().status() == Status.TIME_LIMIT) {
        break;
      }
    }
    return smallest;
  }

  private static List<IntegerPartitionProblem> simpler(IntegerPartitionProblem problem) {
    List<IntegerPartitionProblem> simpler = new ArrayList<>();
    int[] sizes = problem.sizes();
    Conditions conditions = problem.conditions();
    if (problem.scenarios().isPresent()) {
      simpler.add(
          IntegerPartitionProblem.of(problem.total(), sizes, problem::cost)
              .withConditions(conditions));
    }
    Stream.of(
            conditions.withTop(1),
            conditions.withFewestParts(false),
            conditions.withCounts(Map.of()),
            conditions.withMaxParts(Conditions.UNLIMITED),
            conditions.withMaxDistinctSizes(Conditions.UNLIMITED))
        .filter(fewer -> !fewer.equals(conditions))
        .forEach(fewer -> simpler.add(problem.withConditions(fewer)));
    for (long total = 1; total < problem.total(); total++) {
      simpler.add(RandomProblems.rebuilt(problem, total, sizes, cost -> cost));
    }
    for (int i = sizes.length - 1; i >= 0 && sizes.length > 1; i--) {
      int dropped = sizes[i];
      simpler.add(
          RandomProblems.rebuilt(
              problem,
              problem.total(),
              Arrays.stream(sizes).filter(size -> size != dropped).toArray(),
              cost -> cost));
    }
    for (int digits = 1; digits <= 12; digits *= 2) {
      MathContext precision = new MathContext(digits);
      IntegerPartitionProblem rounded =
          RandomProblems.rebuilt(
              problem,
              problem.total(),
              sizes,
              cost ->
                  size ->
                      BigDecimal.valueOf(cost.applyAsDouble(size)).round(precision).doubleValue());
      if (Arrays.stream(sizes).anyMatch(size -> rounded.cost(size) != problem.cost(size))) {
        simpler.add(rounded);
      }
    }
    return simpler;
  }
}
