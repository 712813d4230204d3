package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.Solvers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How far each cost can move before the answer changes. */
class RangesTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static List<CostRange> ranges(IntegerPartitionProblem problem, Partition optimum) {
    return CostRange.of(problem, optimum, Solvers.auto(), SolveOptions.defaults());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "graph", "mip"})
  void theLotSizesHaveTheirKnownRanges(String backend) {
    assertThat(
            CostRange.of(
                IntegerPartitionProblem.of(137, new TreeMap<>(SmallProblems.LOTS)),
                Partition.of(100, 25, 12),
                Solvers.named(backend),
                SolveOptions.defaults()))
        .containsExactly(
            new CostRange(0, 1, 3.25, OPEN),
            new CostRange(1, 6, 19.5, OPEN),
            new CostRange(2, 12, 36.75, 42),
            new CostRange(3, 25, 74.75, 82.5),
            new CostRange(4, 40, 709.0 / 6, OPEN),
            new CostRange(5, 60, 177.25, OPEN),
            new CostRange(6, 100, -OPEN, 308));
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void eachEndIsTheNearestTieWithAnyOtherPartition(Sense sense) {
    SplittableRandom random = new SplittableRandom(137);
    for (int i = 0; i < 300; i++) {
      IntegerPartitionProblem problem = SmallProblems.draw(random, sense);
      List<Partition> all = SmallProblems.partitions(problem);
      if (!all.isEmpty()) {
        Partition best = Solvers.auto().solve(problem).orElseThrow().partition();
        assertThat(ranges(problem, best))
            .as("%s", problem)
            .isEqualTo(
                Arrays.stream(problem.sizes())
                    .mapToObj(size -> listed(problem, best, all, size))
                    .toList());
      }
    }
  }

  private static CostRange listed(
      IntegerPartitionProblem problem, Partition best, List<Partition> all, int size) {
    Conditions conditions = problem.conditions();
    double low = -OPEN;
    double high = OPEN;
    for (Partition other : all) {
      long more = other.count(size) - best.count(size);
      if (more != 0) {
        IntToDoubleFunction others = each -> each == size ? 0 : problem.cost(each);
        double tie =
            best.exactCost(others)
                .subtract(other.exactCost(others))
                .divide(BigDecimal.valueOf(more), MathContext.DECIMAL128)
                .doubleValue();
        if ((more > 0) != conditions.maximize()) {
          low = Math.max(low, tie);
        } else {
          high = Math.min(high, tie);
        }
      }
    }
    // The listing stops short, but a cover that can take more of a size can take any number.
    boolean endless =
        conditions.sense() == Sense.AT_LEAST
            && SmallProblems.most(conditions, size) == Conditions.UNLIMITED
            && all.stream().anyMatch(other -> other.count(size) > 0);
    return new CostRange(
        problem.items().stream().map(Item::size).toList().indexOf(size),
        size,
        endless && !conditions.maximize() ? Math.max(0, low) : low,
        endless && conditions.maximize() ? Math.min(0, high) : high);
  }

  @ParameterizedTest
  @EnumSource(
      value = InstanceFamily.class,
      names = {"POOLING_IID", "RANDOM", "CONCAVE", "STRONGLY_CORRELATED"})
  void theRefereeKeepsTheAnswerJustInsideAndDropsItJustOutside(InstanceFamily family) {
    IntegerPartitionProblem problem = family.generate(32, 3).withTotal(1_000);
    Partition best = Solvers.auto().solve(problem).orElseThrow().partition();
    for (CostRange range : ranges(problem, best)) {
      double step = 1e-9 * (1 + Math.abs(problem.cost(range.size())));
      for (int way : new int[] {-1, 1}) {
        double end = way < 0 ? range.low() : range.high();
        double inside = Double.isInfinite(end) ? way * 1e9 : end - way * step;
        if (range.low() <= inside && inside <= range.high()) {
          assertThat(isOptimal(problem, best, range.size(), inside)).as("%s", range).isTrue();
        }
        if (Double.isFinite(end)) {
          assertThat(isOptimal(problem, best, range.size(), end + way * step))
              .as("%s", range)
              .isFalse();
        }
      }
    }
  }

  private static boolean isOptimal(
      IntegerPartitionProblem problem, Partition best, int size, double cost) {
    IntegerPartitionProblem moved =
        IntegerPartitionProblem.of(
            problem.total(), problem.sizes(), other -> other == size ? cost : problem.cost(other));
    return Referee.solve(moved)
            .orElseThrow()
            .orElseThrow()
            .partition()
            .exactCost(moved::cost)
            .compareTo(best.exactCost(moved::cost))
        == 0;
  }

  @Test
  void aPartitionThatIsNotOptimalHasNone() {
    IntegerPartitionProblem lots = IntegerPartitionProblem.of(12, SmallProblems.LOTS);
    for (Partition wrong : List.of(Partition.of(6, 6), Partition.of(6), Partition.of(7, 5))) {
      assertThatIllegalArgumentException().isThrownBy(() -> ranges(lots, wrong));
    }
  }
}
