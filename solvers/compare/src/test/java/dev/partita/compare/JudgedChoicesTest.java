package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JudgedChoicesTest {
  private static final IntegerPartitionProblem BREAKS =
      IntegerPartitionProblem.of(
          12,
          List.of(
              Item.of(1, 3).withGroup("a"),
              Item.of(1, 1).withMinOrder(13).withGroup("a"),
              Item.of(1, 2).withCount(0, 8).withSetupCost(9).withGroup("a"),
              Item.of(4, 10).withSetupCost(7)));

  private static Optional<String> fault(IntegerPartitionProblem problem, Solution answer) {
    return Comparison.of(
            problem,
            List.of(new Fake("fake", any -> new SolveResult.Optimal(List.of(answer), Effort.NONE))))
        .entries()
        .get(0)
        .fault();
  }

  private static Optional<String> fault(IntegerPartitionProblem problem, long... counts) {
    return fault(problem, Solution.of(problem, counts));
  }

  @Test
  void eachTermIsEnforced() {
    assertThat(fault(BREAKS, 12, 0, 0, 0)).isEmpty();
    assertThat(fault(BREAKS, 0, 12, 0, 0).orElseThrow()).contains("minimum order 13");
    assertThat(fault(BREAKS, 4, 0, 8, 0).orElseThrow()).contains("uses 2 items of the group a");
    assertThat(fault(BREAKS, 0, 0, 0, 3).orElseThrow()).contains("costs 1.0 more");
    assertThat(
            fault(
                    BREAKS.withConditions(Conditions.none().withPerGroup(PerGroup.EXACTLY_ONE)),
                    0,
                    0,
                    0,
                    3)
                .orElseThrow())
        .contains("uses 0 items of the group a");
    assertThat(fault(BREAKS, new Solution(Partition.ofCounts(Map.of(1, 12L)), 36)).orElseThrow())
        .contains("does not give the count of each item");
  }

  @ParameterizedTest
  @EnumSource(names = {"MIN_ORDER", "SETUP_COST", "GROUPS"})
  void theCrosscheckCatchesABackendThatIgnoresATerm(Feature ignored) {
    UnaryOperator<Item> without =
        item ->
            ignored == Feature.GROUPS
                ? item.withGroup("")
                : ignored == Feature.MIN_ORDER ? item.withMinOrder(0) : item.withSetupCost(0);
    Fake careless =
        new Fake(
            "careless",
            problem -> {
              SolveResult result =
                  Referee.solve(problem.withItems(problem.items().stream().map(without).toList()))
                      .orElseThrow();
              return result instanceof SolveResult.Optimal optimal
                  ? new SolveResult.Optimal(
                      List.of(Solution.of(problem, optimal.counts())), Effort.NONE)
                  : result;
            },
            Set.of(Feature.ITEMS, Feature.COUNT_LIMITS, ignored));
    assertThat(Crosscheck.of(List.of(careless)).run(150).failures())
        .isNotEmpty()
        .allMatch(failure -> ignored.isNeededBy(failure.problem()));
  }

  @Test
  void theRefereeRulesByBoundsOnMorePatternsThanItCanList() {
    // Each group has an item that gains 1 more than its size, and the sizes 1 to 20 of those just
    // fit.
    List<Item> items =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    Item.of(1 + i / 3 + i % 3, 1 + i / 3 + (i % 3 == 0 ? 1 : 0))
                        .withCount(0, 1)
                        .withGroup("g" + i / 3))
            .toList();
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(210, items)
            .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
    assertThat(Referee.solve(problem).orElseThrow().orElseThrow().cost()).isEqualTo(230);
    assertThat(
            Comparison.of(
                    problem, List.of(new Fake("referee", any -> Referee.solve(any).orElseThrow())))
                .refereedBy())
        .hasValue(Referee.Method.BOUNDED);
  }
}
