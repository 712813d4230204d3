package dev.partita.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ItemTest {
  private static final Item CHEAP = Item.of(12, 30).withCount(0, 3).withName("cheap");
  private static final Item COSTLY = Item.of(12, 36).withCount(1, 10).withName("costly");
  private static final IntegerPartitionProblem PROBLEM =
      IntegerPartitionProblem.of(60, List.of(COSTLY, CHEAP));

  private static Partition twelves(long count) {
    return Partition.ofCounts(Map.of(12, count));
  }

  @Test
  void partsAreMadeOfTheLeastCountsAndThenOfTheBestItems() {
    assertThat(Item.usedBy(PROBLEM, twelves(2)))
        .containsExactly(new Item.Use(CHEAP, 1), new Item.Use(COSTLY, 1));
    assertThat(PROBLEM.costOf(twelves(5))).isEqualTo(3 * 30 + 2 * 36);
    assertThat(PROBLEM.withConditions(Conditions.none().withMaximize(true)).costOf(twelves(5)))
        .isEqualTo(5 * 36);
  }

  @Test
  void theCountsOfItemsHoldUnderAnyConditions() {
    assertThat(PROBLEM.withConditions(Conditions.none().withMaxParts(9)).conditions().counts())
        .containsExactly(Map.entry(12, new Conditions.CountRange(1, 13)));
    assertThat(Item.listOf(PROBLEM.withConditions(Conditions.none().withCount(12, 2, 6))))
        .containsExactly(COSTLY.withCount(1, 3), CHEAP.withCount(1, 3));
    assertThatThrownBy(() -> PROBLEM.withConditions(Conditions.none().withCount(12, 14, 20)))
        .hasMessage("the conditions ask for 14 to 20 of size 12, and its items allow 1 to 13");
  }

  @Test
  @SuppressWarnings("JdkObsolete") // Conditions.counts() is a SortedMap.
  void theLimitsOnCountsAreASortedMapLikeAnyOther() {
    SortedMap<Integer, Conditions.CountRange> counts =
        PROBLEM
            .withConditions(Conditions.none().withCount(5, 0, 1).withCount(20, 1, 1))
            .conditions()
            .counts();
    SortedMap<Integer, Conditions.CountRange> tree =
        new TreeMap<>(
            Map.of(
                5,
                new Conditions.CountRange(0, 1),
                12,
                new Conditions.CountRange(1, 13),
                20,
                new Conditions.CountRange(1, 1)));

    assertThat(counts).containsExactlyEntriesOf(tree).isEqualTo(tree).hasSameHashCodeAs(tree);
    assertThat(List.of(counts.headMap(12), counts.tailMap(12), counts.subMap(6, 21)))
        .containsExactly(tree.headMap(12), tree.tailMap(12), tree.subMap(6, 21));
    assertThat(List.of(counts.firstKey(), counts.lastKey())).containsExactly(5, 20);
    assertThatThrownBy(counts::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void anItemOfSizeZeroIsTakenOrLeftByItsSign() {
    Item bonus = Item.of(0, 7).withCount(0, 2);
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(0, List.of(bonus));
    IntegerPartitionProblem maximised =
        problem.withConditions(Conditions.none().withMaximize(true));

    assertThat(problem.costOf(Partition.of())).isZero();
    assertThat(maximised.costOf(Partition.of())).isEqualTo(14);
    assertThat(Item.usedBy(maximised, Partition.of())).containsExactly(new Item.Use(bonus, 2));
    assertThatThrownBy(() -> IntegerPartitionProblem.of(0, List.of(Item.of(0, 7))))
        .hasMessageContaining("needs a greatest count");
  }

  @Test
  void aCoverIsUnboundedOnlyIfAnItemThatGainsHasNoLimit() {
    Conditions cover = Conditions.none().withSense(Sense.AT_LEAST);

    assertThat(
            IntegerPartitionProblem.of(9, List.of(Item.of(2, -1).withCount(0, 1), Item.of(2, 5)))
                .withConditions(cover)
                .costOf(Partition.of(2, 2)))
        .isEqualTo(4);
    assertThatThrownBy(
            () ->
                IntegerPartitionProblem.of(
                        9, List.of(Item.of(2, -5).withCount(0, 1), Item.of(2, -1)))
                    .withConditions(cover))
        .hasMessageContaining("unbounded");
  }

  @Test
  void scenariosCannotPriceSeveralItemsOfOneSize() {
    Scenarios scenarios = Scenarios.of(Scenarios.Criterion.WORST, Map.of("only", size -> 1));

    assertThatThrownBy(() -> PROBLEM.withScenarios(scenarios))
        .hasMessageContaining("one cost for each size");
    assertThat(Item.listOf(IntegerPartitionProblem.of(24, List.of(CHEAP)).withScenarios(scenarios)))
        .containsExactly(CHEAP);
  }

  @Test
  void aProblemOfSizesHasAnItemForEach() {
    IntegerPartitionProblem plain =
        IntegerPartitionProblem.of(5, Map.of(2, 1.0, 3, 4.0))
            .withConditions(Conditions.none().withCount(3, 1, 2));

    assertThat(Item.listOf(plain)).containsExactly(Item.of(2, 1), Item.of(3, 4).withCount(1, 2));
    assertThatThrownBy(() -> Item.usedBy(plain, Partition.of(5))).hasMessage("size 5 is forbidden");
  }
}
