package dev.partita.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ItemTermsTest {
  private static final Item PACK =
      Item.of(10, 8).withMinOrder(5).withSetupCost(50).withGroup("north");
  private static final IntegerPartitionProblem ORDER =
      IntegerPartitionProblem.of(62, List.of(Item.of(1, 1.5), PACK));

  @Test
  void theTermsSurviveEveryChangeOfAList() {
    ItemList items =
        ORDER
            .items()
            .withCosts(i -> 2)
            .withNames(List.of("a", "b"))
            .withCounts(i -> new Conditions.CountRange(0, 9));
    assertThat(items.get(1))
        .isEqualTo(
            Item.of(10, 2)
                .withCount(0, 9)
                .withName("b")
                .withMinOrder(5)
                .withSetupCost(50)
                .withGroup("north"));
    assertThat(items.groups()).containsExactly("north");
    assertThat(Feature.neededBy(ORDER))
        .containsExactly(Feature.MIN_ORDER, Feature.SETUP_COST, Feature.GROUPS);
  }

  @Test
  void aSetUpCostIsPaidOnceAndIsTakenOffAValue() {
    assertThat(Solution.of(ORDER, new long[] {2, 6}).cost()).isEqualTo(101);
    assertThat(Solution.of(ORDER, new long[] {62, 0}).cost()).isEqualTo(93);
    Solution value =
        Solution.of(ORDER.withConditions(Conditions.none().withMaximize(true)), new long[] {2, 6});
    assertThat(value.cost()).isEqualTo(1);
    assertThat(value.uses())
        .extracting(use -> use.paid(true).doubleValue())
        .containsExactly(-2.0, 3.0);
  }

  @Test
  void labelsAndAMinimumOrderOfOneAreNoChoices() {
    IntegerPartitionProblem labelled =
        IntegerPartitionProblem.of(5, List.of(Item.of(1, 1).withMinOrder(1).withGroup("a")));
    assertThat(labelled.hasChoices()).isTrue();
    assertThat(labelled.withConditions(Conditions.none().withPerGroup(PerGroup.ANY)).hasChoices())
        .isFalse();
  }

  @Test
  void badTermsAreRefused() {
    assertThatThrownBy(() -> PACK.withCount(0, 4))
        .hasMessage("the minimum order is 5, which is above the stock of 4");
    assertThatThrownBy(() -> Item.of(1, 1).withCount(0, 4).withMinOrder(5))
        .hasMessageContaining("above the stock");
    assertThatThrownBy(() -> ORDER.items().withCounts(i -> new Conditions.CountRange(0, 4)))
        .hasMessageContaining("above the stock");
    assertThat(PACK.withCount(0, 0).maxCount()).isZero();
    assertThatThrownBy(() -> PACK.withMinOrder(-1)).hasMessageContaining("negative");
    assertThatThrownBy(() -> PACK.withSetupCost(-1)).hasMessageContaining("negative");
    assertThatThrownBy(() -> PACK.withSetupCost(Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> ORDER.withItems(List.of(PACK.withCount(5, 9), PACK.withCount(6, 9))))
        .hasMessageContaining("two items of one group have a least count");
  }

  @Test
  void whatRestsOnThePartsAloneIsRefused() {
    assertThatThrownBy(() -> ORDER.costOf(Partition.of(10)))
        .hasMessageContaining("the parts do not tell the items");
    assertThatThrownBy(
            () ->
                ORDER.withScenarios(
                    Scenarios.of(Scenarios.Criterion.WORST, Map.of("a", size -> 1))))
        .hasMessageContaining("a scenario prices the parts");
    assertThatThrownBy(
            () ->
                ORDER
                    .withItems(List.of(PACK, Item.of(10, 9)))
                    .withConditions(Conditions.none().withCount(10, 0, 7)))
        .hasMessageContaining("several items share the limit on size 10");
  }
}
