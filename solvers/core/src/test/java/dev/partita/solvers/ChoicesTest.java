package dev.partita.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.compare.Comparison;
import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.MultipleChoice;
import dev.partita.compare.internal.family.PriceBreaks;
import dev.partita.problem.Conditions;
import dev.partita.problem.CostRange;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.internal.dp.DpSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, minimum orders and set-up costs, in {@code dp}. */
class ChoicesTest {
  private static final Conditions KNAPSACK =
      Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
  private static final SolveOptions BRIEF = SolveOptions.defaults().withWorkLimit(20_000);

  private static IntegerPartitionProblem tiny(SplittableRandom random) {
    List<Item> items = new ArrayList<>();
    for (int i = random.nextInt(1, 6); i > 0; i--) {
      int stock = random.nextInt(5);
      items.add(
          Item.of(random.nextInt(5), random.nextInt(-4, 9))
              .withCount(items.isEmpty() && stock > 0 ? random.nextInt(4) / 3 : 0, stock)
              .withName("item " + i)
              .withMinOrder(random.nextInt(stock + 1))
              .withSetupCost(random.nextInt(3) * random.nextInt(4))
              .withGroup(List.of("", "a", "b").get(random.nextInt(3))));
    }
    return IntegerPartitionProblem.of(random.nextInt(15), items)
        .withConditions(
            Conditions.none()
                .withSense(List.of(Sense.values()).get(random.nextInt(3)))
                .withMaximize(random.nextBoolean())
                .withPerGroup(List.of(PerGroup.values()).get(random.nextInt(3)))
                .withMinParts(random.nextLong(4) * random.nextInt(2))
                .withMaxParts(random.nextInt(1, 20))
                .withMaxDistinctSizes(random.nextInt(1, 6))
                .withFewestParts(random.nextBoolean())
                .withTop(random.nextInt(1, 7)));
  }

  /** The signed cost and the parts of every answer, best first, straight from the definitions. */
  private static List<List<Long>> everyAnswer(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    List<Item> items = problem.items();
    List<List<Long>> answers = new ArrayList<>();
    for (int code = 0; code < Math.pow(5, items.size()); code++) {
      Map<Integer, Long> parts = new HashMap<>();
      Map<String, Integer> used = new HashMap<>();
      long cost = 0;
      boolean fits = true;
      for (int i = 0, rest = code; i < items.size(); i++, rest /= 5) {
        Item item = items.get(i);
        long count = rest % 5;
        fits &=
            item.minCount() <= count
                && count <= item.maxCount()
                && (count == 0 || count >= item.minOrder());
        cost +=
            (long)
                ((conditions.maximize() ? -count : count) * item.cost()
                    + Long.signum(count) * item.setupCost());
        parts.merge(item.size(), count, Long::sum);
        used.merge(item.group(), Long.signum(count), Integer::sum);
      }
      parts.remove(0);
      used.remove("");
      Partition partition = Partition.ofCounts(parts);
      if (fits
          && conditions.admits(partition)
          && conditions.sense().admits(partition.total(), problem.total())
          && used.values().stream()
              .allMatch(
                  count ->
                      count == 1
                          || conditions.perGroup() == PerGroup.ANY
                          || (count == 0 && conditions.perGroup() == PerGroup.AT_MOST_ONE))) {
        answers.add(List.of(cost, conditions.fewestParts() ? partition.partCount() : 0));
      }
    }
    answers.sort(
        Comparator.<List<Long>, Long>comparing(answer -> answer.get(0))
            .thenComparing(answer -> answer.get(1)));
    return answers.subList(0, Math.min(answers.size(), conditions.top()));
  }

  private static List<List<Long>> ranks(IntegerPartitionProblem problem, SolveResult result) {
    Conditions conditions = problem.conditions();
    return result.status() == Status.INFEASIBLE
        ? List.of()
        : result.orElseThrow().ranked().stream()
            .map(
                each ->
                    List.of(
                        (long) (conditions.maximize() ? -each.cost() : each.cost()),
                        conditions.fewestParts() ? each.partition().partCount() : 0))
            .toList();
  }

  @Test
  void dpItsNetworkAndTheRefereeRankAsEnumerationDoes() {
    SplittableRandom random = new SplittableRandom(42);
    for (int i = 0; i < 1_000; i++) {
      IntegerPartitionProblem problem = tiny(random);
      assertThat(
              List.of(
                  Solvers.auto().solve(problem),
                  Solvers.named("dp:bellman").solve(problem),
                  Referee.solve(problem).orElseThrow()))
          .as("%s", problem)
          .extracting(result -> ranks(problem, result))
          .containsOnly(everyAnswer(problem));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"group-lists", "use-branching"})
  void eachAlgorithmAloneAgreesWithTheWholeNetwork(String algorithm) {
    PartitionSolver alone =
        new DpSolver(
            name ->
                name.equals(algorithm) || !List.of("group-lists", "use-branching").contains(name));
    SplittableRandom random = new SplittableRandom(7);
    SolveOptions compact = SolveOptions.defaults().withFormulation(Formulation.COMPACT);
    for (int i = 0; i < 100; i++) {
      IntegerPartitionProblem problem =
          i % 2 == 0
              ? PriceBreaks.draw(12, random.nextInt(20, 300), random)
              : List.of(MultipleChoice.values()).get(i % 5).draw(6, 5, 100, random);
      SolveResult right = Solvers.named("dp:bellman").solve(problem, compact);
      SolveResult own = alone.solve(problem);
      assertThat(own.method()).hasValue(algorithm);
      assertThat(own.status()).isEqualTo(right.status());
      assertThat(Comparison.flaw(problem, own)).isEmpty();
      if (right instanceof SolveResult.Optimal optimal) {
        assertThat(own.orElseThrow().cost())
            .isCloseTo(optimal.cost(), within(1e-12 * Math.abs(optimal.cost())));
      }
    }
  }

  @Test
  void aRankKeepsAnItemOfEveryGroupThatNeedsOne() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
                177_554,
                List.of(
                    Item.of(62_161, 900).withGroup("a"),
                    Item.of(62_161, 900),
                    Item.of(71_606, 800).withGroup("b"),
                    Item.of(1_406, -90).withGroup("b")))
            .withConditions(KNAPSACK.withPerGroup(PerGroup.EXACTLY_ONE).withTop(6));
    assertThat(Solvers.auto().solve(problem).orElseThrow().ranked())
        .extracting(Solution::cost)
        .containsExactly(1710.0, 1710.0, 1700.0, 1620.0, 1620.0, 1530.0);
  }

  @Test
  void equalAnonymousItemsAreStillOneItemInARanking() {
    Item single = Item.of(1, 2).withCount(0, 2);
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(3, List.of(single, Item.of(3, 4).withSetupCost(3), single))
            .withConditions(Conditions.none().withTop(5));
    assertThat(Solvers.auto().solve(problem).orElseThrow().ranked())
        .extracting(Solution::counts)
        .containsExactly(new long[] {2, 0, 1}, new long[] {0, 1, 0});
  }

  /** Twelve suppliers with four breaks each, of whom several are needed. */
  private static List<Item> scarcePacks() {
    return IntStream.range(0, 48)
        .mapToObj(
            i ->
                Item.of(2 + i / 4 * 2, (2 + i / 4 * 2) * (100.0 - i % 4) + Math.floor(i / 4.0))
                    .withCount(0, 9_000_000)
                    .withMinOrder(1 + 1_000L * (i % 4))
                    .withSetupCost(40)
                    .withGroup("supplier " + i / 4))
        .toList();
  }

  @Test
  void anOddTotalOfEvenPacksIsInfeasibleAtOnce() {
    assertThat(
            Solvers.auto()
                .solve(IntegerPartitionProblem.of(999_999_999, scarcePacks()), BRIEF)
                .status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aLimitOnDistinctSizesEndsTheBranching() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(300_000_002, scarcePacks())
            .withConditions(Conditions.none().withMaxDistinctSizes(2));
    SolveResult result = Solvers.auto().solve(problem, BRIEF);
    double least = Double.POSITIVE_INFINITY;
    for (int one = 0; one < 48; one += 4) {
      for (int other = 0; other < one; other += 4) {
        List<Item> two = new ArrayList<>(problem.items().subList(one, one + 4));
        two.addAll(problem.items().subList(other, other + 4));
        SolveResult pair = Solvers.auto().solve(IntegerPartitionProblem.of(problem.total(), two));
        least =
            pair.status() == Status.INFEASIBLE ? least : Math.min(least, pair.orElseThrow().cost());
      }
    }
    assertThat(result.orElseThrow().cost()).isEqualTo(least);
  }

  @Test
  void aSolveThatIsCutShortHasAnAnswerAndABound() {
    IntegerPartitionProblem problem =
        MultipleChoice.STRONGLY_CORRELATED.draw(100, 10, 10_000, new SplittableRandom(1));
    double optimum = Solvers.auto().solve(problem).orElseThrow().cost();
    SolveResult cut = Solvers.auto().solve(problem, SolveOptions.defaults().withGap(0.01));
    assertThat(cut.status()).isEqualTo(Status.WITHIN_GAP);
    assertThat(Comparison.flaw(problem, cut)).isEmpty();
    assertThat(optimum)
        .isBetween(
            cut.progress().incumbent().orElseThrow().cost(), cut.progress().bound().orElseThrow());
  }

  @Test
  void everyTotalPaysItsSetUpCostsAndRangesAreRefused() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(12, List.of(Item.of(10, 8).withSetupCost(5), Item.of(1, 1.5)));
    assertThat(Totals.of(problem, 9, Solvers.auto(), SolveOptions.defaults()).costs())
        .containsExactly(13.5, 13, 14.5, 16);
    assertThatThrownBy(
            () ->
                CostRange.of(
                    problem, Partition.of(10, 1, 1), Solvers.auto(), SolveOptions.defaults()))
        .hasMessageContaining("cannot take groups, minimum orders or set-up costs");
    assertThat(Solvers.named("branch").solve(problem).reason())
        .isEqualTo("branch does not support setup-cost");
  }
}
