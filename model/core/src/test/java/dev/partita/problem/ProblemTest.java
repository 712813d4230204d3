package dev.partita.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProblemTest {
  @Test
  void partitionsAreValuesListedLargestFirst() {
    Partition partition = Partition.of(9, 10, 9, 9);
    assertThat(partition)
        .isEqualTo(Partition.ofCounts(Map.of(9, 3L, 10, 1L, 4, 0L)))
        .hasToString("10 + 3 x 9");
    assertThat(partition.total()).isEqualTo(37);
    assertThat(partition.partCount()).isEqualTo(4);
    assertThat(partition.plus(Partition.of(10, 1))).hasToString("2 x 10 + 3 x 9 + 1");
    assertThatThrownBy(() -> Partition.of(0)).hasMessageContaining("size 0");
    assertThatThrownBy(() -> Partition.ofCounts(Map.of(10, Long.MAX_VALUE / 5)))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void costsAreSummedExactly() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(6, Map.of(1, 1e30, 2, 1.0, 3, -1e30));
    assertThat(problem.costOf(Partition.of(1, 2, 3))).isEqualTo(1.0);
    assertThatThrownBy(() -> problem.costOf(Partition.of(6))).hasMessage("size 6 is forbidden");
  }

  @Test
  void badProblemsAreRefusedByName() {
    assertThatThrownBy(() -> IntegerPartitionProblem.of(3, size -> size == 2 ? Double.NaN : 1))
        .hasMessageContaining("size 2 is NaN");
    assertThatThrownBy(() -> IntegerPartitionProblem.of(3, size -> Double.NEGATIVE_INFINITY))
        .hasMessageContaining("size 1 is -Infinity");
    assertThatThrownBy(() -> IntegerPartitionProblem.of(3, new int[] {2, 0}, size -> 1))
        .hasMessageContaining("size 0 needs a greatest count");
    assertThatThrownBy(() -> IntegerPartitionProblem.of(-1, size -> 1))
        .hasMessageContaining("total is -1");
    assertThatThrownBy(() -> IntegerPartitionProblem.of(1_000_000_000_000L, size -> 1))
        .hasMessageContaining("give a largest size");
    assertThatThrownBy(() -> Conditions.none().withCount(3, 2, 1))
        .hasMessageContaining("least count is 2");
    assertThatThrownBy(() -> Conditions.none().withTop(0)).hasMessageContaining("from 1 to");
    assertThatThrownBy(() -> SolveOptions.defaults().withTimeLimit(Duration.ZERO))
        .hasMessageContaining("must be positive");
  }

  @Test
  void aUsersImplementationNeedsTwoMethods() {
    IntegerPartitionProblem own =
        new IntegerPartitionProblem() {
          @Override
          public long total() {
            return 4;
          }

          @Override
          public double cost(int size) {
            return size == 3 ? Double.POSITIVE_INFINITY : size;
          }
        };
    IntegerPartitionProblem robust =
        own.withConditions(Conditions.none().withMaxParts(2))
            .withScenarios(
                Scenarios.of(
                    Scenarios.Criterion.WORST,
                    Map.of("no twos", size -> size == 2 ? Double.POSITIVE_INFINITY : 1)));
    assertThat(IntegerPartitionProblem.copyOf(own).sizes()).containsExactly(1, 2, 4);
    assertThat(robust.sizes()).containsExactly(1, 4);
    assertThat(Feature.neededBy(robust)).containsExactly(Feature.MAX_PARTS, Feature.ROBUST);
  }

  @Test
  void conditionsAdmitOnlyWhatMeetsEveryLimit() {
    Conditions conditions =
        Conditions.none().withMaxParts(4).withMaxDistinctSizes(2).withCount(3, 1, 2);
    assertThat(conditions.admits(Partition.of(3, 3, 1, 1))).isTrue();
    assertThat(
            List.of(
                Partition.of(3, 1, 1, 1, 1),
                Partition.of(3, 2, 1),
                Partition.of(3, 3, 3),
                Partition.of(4)))
        .noneMatch(conditions::admits);
  }

  @Test
  void aPartitionCountsEachSizeItHasAndNoOther() {
    Partition partition = Partition.of(7, 7, 4, 2, 2, 2);
    assertThat(IntStream.rangeClosed(0, 8).mapToObj(partition::count))
        .containsExactly(0L, 0L, 3L, 0L, 1L, 0L, 0L, 2L, 0L);
  }

  @Test
  void aPartitionFromArraysNeedsAscendingSizesAndAddsToAnother() {
    Partition partition = Partition.ofCounts(new int[] {2, 3, 7}, new long[] {3, 0, 1});
    assertThat(partition.plus(Partition.of(9, 7, 1))).isEqualTo(Partition.of(9, 7, 7, 2, 2, 2, 1));
    assertThatThrownBy(() -> Partition.ofCounts(new int[] {3, 3}, new long[] {1, 1}))
        .hasMessageContaining("must ascend");
    assertThatThrownBy(() -> Partition.ofCounts(new int[] {3}, new long[0]))
        .hasMessageContaining("the sizes number 1 and the counts 0");
  }

  @Test
  void aProblemAndItsConditionsSayWhatTheyAre() {
    Conditions conditions =
        Conditions.none()
            .withSense(Sense.AT_LEAST)
            .withMaxParts(2)
            .withCount(12, 0, 3)
            .withCount(60, 1, Conditions.UNLIMITED)
            .withTop(4);

    assertThat(Conditions.none()).hasToString("no conditions");
    assertThat(
            IntegerPartitionProblem.of(59, new TreeMap<>(Map.of(12, 39.5, 60, 186.0)))
                .withConditions(conditions))
        .hasToString(
            "total 59 from {(size 12 at 39.5), (size 60 at 186)}; at least the total; at most 2"
                + " parts; 0 to 3 of size 12, 1 or more of size 60; the best 4");
    assertThat(
            IntegerPartitionProblem.of(1_000, size -> 1)
                .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, Map.of("calm", size -> 2))))
        .hasToString(
            "total 1000 from {(size 1 at 1), (size 2 at 1), (size 3 at 1), (size 4 at 1), (size 5"
                + " at 1), (size 6 at 1), (size 7 at 1), (size 8 at 1) and 992 more}; the worst"
                + " regret over calm");
  }

  @Test
  void aLimitOutOfRangeIsRefusedAndOneAtItsEndIsMet() {
    Conditions none = Conditions.none();
    List<Runnable> bad =
        List.of(
            () -> none.withMaxParts(0),
            () -> none.withMinParts(-1),
            () -> none.withMaxDistinctSizes(0),
            () -> none.withCount(0, 0, 1),
            () -> none.withCounts(Map.of(0, Conditions.CountRange.ANY)),
            () -> none.withTop(Conditions.MAX_TOP + 1));
    bad.forEach(
        change -> assertThatThrownBy(change::run).isInstanceOf(IllegalArgumentException.class));

    Conditions tight =
        none.withMinParts(3)
            .withMaxParts(3)
            .withMaxDistinctSizes(2)
            .withCount(4, 2, 2)
            .withTop(Conditions.MAX_TOP);
    assertThat(tight.admits(Partition.of(4, 4, 1))).isTrue();
    assertThat(tight.admits(Partition.of(4, 4))).isFalse();
  }
}
