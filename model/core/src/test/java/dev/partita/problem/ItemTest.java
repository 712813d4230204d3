package dev.partita.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
        .containsExactly(new Item.Use(1, CHEAP, 1), new Item.Use(0, COSTLY, 1));
    assertThat(PROBLEM.costOf(twelves(5))).isEqualTo(3 * 30 + 2 * 36);
    assertThat(PROBLEM.withConditions(Conditions.none().withMaximize(true)).costOf(twelves(5)))
        .isEqualTo(5 * 36);
  }

  @Test
  void theCountsOfItemsHoldUnderAnyConditions() {
    Conditions conditions = Conditions.none().withMaxParts(9).withCount(12, 2, 6);
    IntegerPartitionProblem limited = PROBLEM.withConditions(conditions);

    assertThat(limited.conditions()).isEqualTo(conditions);
    assertThat(limited.items()).containsExactly(COSTLY, CHEAP);
    assertThat(limited.items().narrowedBy(conditions))
        .containsExactly(COSTLY.withCount(1, 3), CHEAP.withCount(1, 3));
  }

  @Test
  void aLaterLimitOnASizeTakesThePlaceOfAnEarlierOneInALongLoop() {
    Conditions conditions = Conditions.none();
    Conditions early = conditions;
    for (int i = 0; i < 300_000; i++) {
      conditions = conditions.withCount(1 + i % 200_000, 0, i);
      early = i == 1 ? conditions : early;
    }
    assertThat(conditions.counts()).hasSize(200_000);
    assertThat(conditions.counts().get(1)).isEqualTo(new Conditions.CountRange(0, 200_000));
    assertThat(conditions.withCount(1, 0, Conditions.UNLIMITED).counts()).hasSize(199_999);
    assertThat(early).hasToString("0 of size 1, 0 to 1 of size 2");
  }

  @Test
  void arraysAreCopiedInTheCallersOrderAndAForbiddenItemKeepsItsPlace() {
    int[] sizes = {5, 2, 5, 3};
    double[] costs = {4, Double.POSITIVE_INFINITY, 3, 1};
    long[] stock = {2, 1, 1, Conditions.UNLIMITED};
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(13, sizes, costs, stock, Conditions.none());
    sizes[0] = 9;
    costs[0] = stock[0] = 0;

    assertThat(problem.items()).extracting(Item::size).containsExactly(5, 2, 5, 3);
    assertThat(problem.sizes()).containsExactly(3, 5);
    assertThat(problem.cost(5)).isEqualTo(3);
    Solution best = new Solution(Partition.of(5, 5, 3), 8).withItemsOf(problem);
    assertThat(best.counts()).containsExactly(1, 0, 1, 1);
    assertThat(Solution.of(problem, best.counts())).isEqualTo(best);
    Solution other = Solution.of(problem, new long[] {2, 0, 0, 1});
    assertThat(other).hasToString("2 x 5 + 3 at 9").isNotEqualTo(best.withCost(9));
    assertThatThrownBy(() -> Solution.of(problem, new long[] {0, 1, 0, 0}))
        .hasMessageContaining("cannot have 1 of item 1");
  }

  @Test
  void badArraysAreRefused() {
    Conditions none = Conditions.none();
    int[] one = {1};
    assertThatThrownBy(() -> IntegerPartitionProblem.of(1, one, new double[2], new long[1], none))
        .hasMessageContaining("the costs 2");
    assertThatThrownBy(
            () -> IntegerPartitionProblem.of(1, one, new double[1], new long[] {-1}, none))
        .hasMessageContaining("greatest count of item 0 is -1");
    assertThatThrownBy(
            () -> IntegerPartitionProblem.of(1, one, new double[] {Double.NaN}, new long[1], none))
        .hasMessageContaining("NaN");
  }

  @Test
  void anItemOfSizeZeroIsTakenOrLeftByItsSign() {
    Item bonus = Item.of(0, 7).withCount(0, 2);
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(0, List.of(bonus));
    IntegerPartitionProblem maximised =
        problem.withConditions(Conditions.none().withMaximize(true));

    assertThat(problem.costOf(Partition.of())).isZero();
    assertThat(maximised.costOf(Partition.of())).isEqualTo(14);
    assertThat(Item.usedBy(maximised, Partition.of())).containsExactly(new Item.Use(0, bonus, 2));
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
    assertThat(IntegerPartitionProblem.of(24, List.of(CHEAP)).withScenarios(scenarios).items())
        .containsExactly(CHEAP);
  }

  @Test
  void aProblemOfSizesHasAnItemForEach() {
    IntegerPartitionProblem plain =
        IntegerPartitionProblem.of(5, new int[] {3, 2}, size -> 3 * size - 5)
            .withConditions(Conditions.none().withCount(3, 1, 2));

    assertThat(plain.items()).containsExactly(Item.of(3, 4), Item.of(2, 1));
    assertThatThrownBy(() -> Item.usedBy(plain, Partition.of(5))).hasMessage("size 5 is forbidden");
  }

  @Test
  void anAnswerGivenByCountsAndCostIsTheSameAsOneThatIsCosted() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(9, List.of(Item.of(5, 2), Item.of(4, 3), Item.of(4, 1)));
    for (long[] counts : new long[][] {{1, 0, 1}, {1, 1, 0}}) {
      Solution costed = Solution.of(problem, counts);
      Solution given = Solution.of(problem, counts, costed.cost());
      counts[0]++;

      assertThat(given.counts()).isEqualTo(costed.counts());
      assertThat(given).isEqualTo(costed).hasSameHashCodeAs(costed);
      assertThat(given.hasBestItems()).isEqualTo(counts[2] == 1);
    }
  }

  @Test
  void aLimitOnASizeRaisesItsBestItemsAndLowersItsWorst() {
    ItemList items =
        IntegerPartitionProblem.of(
                99,
                List.of(
                    Item.of(1, 1),
                    Item.of(5, 9).withCount(1, 4),
                    Item.of(5, 7).withCount(1, 2),
                    Item.of(5, 8).withCount(0, 3)))
            .items();
    Function<Conditions, List<String>> ranges =
        limits ->
            items.narrowedBy(limits).stream()
                .skip(1)
                .map(item -> item.size() + ":" + item.minCount() + "-" + item.maxCount())
                .toList();

    assertThat(ranges.apply(Conditions.none().withCount(5, 4, 5)))
        .containsExactly("5:1-1", "5:2-2", "5:1-2");
    assertThat(ranges.apply(Conditions.none().withCount(5, 9, 9)))
        .containsExactly("5:4-4", "5:2-2", "5:3-3");
    assertThat(ranges.apply(Conditions.none().withCount(5, 0, 2)))
        .containsExactly("5:1-1", "5:1-1", "5:0-0");
    assertThat(ranges.apply(Conditions.none().withCount(3, 2, 6).withCount(5, 0, 1)))
        .endsWith("3:2-6", "5:1-1");
  }

  @Test
  void onlyAnonymousItemsOfOneSizeAndCostCountAsOne() {
    Item plain = Item.of(5, 7);
    List<Item> items =
        List.of(
            plain,
            plain.withName("a"),
            Item.of(5, 8),
            plain,
            plain.withGroup("g"),
            plain.withMinOrder(2),
            plain.withSetupCost(1),
            Item.of(6, 8));

    assertThat(IntegerPartitionProblem.of(9, items).items().firstEqual())
        .containsExactly(0, 1, 2, 0, 4, 5, 6, 7);
  }
}
