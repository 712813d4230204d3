package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.compare.Referee;
import dev.partita.problem.Conditions;
import dev.partita.problem.CostRange;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * Holds rankings and ranges of items against a list of every answer. That list shares no argument
 * with the backends or the referee, which both rank partitions first.
 */
class RankedItemsTest {
  private static final int PROBLEMS = Integer.getInteger("runs", 250);
  private static final long SEED = Long.getLong("seed", 38);

  private record Answer(List<Long> counts, long value, long parts) {}

  private static IntegerPartitionProblem draw(SplittableRandom random) {
    Sense sense = List.of(Sense.values()).get(random.nextInt(3));
    List<Item> items = new ArrayList<>();
    for (int i = random.nextInt(2, 7); i > 0; i--) {
      int size = random.nextInt(12) == 0 ? 0 : random.nextInt(1, 4);
      long least = random.nextInt(8) == 0 ? 1 : 0;
      boolean isLimited = size == 0 || sense == Sense.AT_LEAST || random.nextInt(4) > 0;
      items.add(
          Item.of(size, random.nextInt(15) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(-1, 4))
              .withCount(least, isLimited ? least + random.nextInt(4) : Conditions.UNLIMITED)
              .withName(random.nextInt(3) == 0 ? "named" : ""));
    }
    Conditions conditions =
        Conditions.none()
            .withSense(sense)
            .withMaximize(random.nextBoolean())
            .withTop(random.nextInt(2, 30))
            .withFewestParts(random.nextInt(4) == 0)
            .withMinParts(random.nextInt(4) == 0 ? 2 : 0)
            .withMaxParts(random.nextInt(4) == 0 ? 3 : Conditions.UNLIMITED)
            .withMaxDistinctSizes(random.nextInt(4) == 0 ? 1 : Conditions.UNLIMITED);
    if (random.nextInt(3) == 0) {
      conditions =
          conditions.withCount(random.nextInt(1, 4), random.nextInt(2), random.nextInt(1, 4));
    }
    return IntegerPartitionProblem.of(random.nextInt(8), items).withConditions(conditions);
  }

  /** Null if the counts are no answer. Equal items with no names add up at the first of them. */
  private static Answer answer(IntegerPartitionProblem problem, long[] counts) {
    List<Item> items = problem.items();
    long[] merged = new long[counts.length];
    Map<Integer, Long> parts = new HashMap<>();
    long value = 0;
    for (int i = 0; i < counts.length; i++) {
      Item item = items.get(i);
      if (counts[i] < item.minCount() || counts[i] > (item.isAllowed() ? item.maxCount() : 0)) {
        return null;
      }
      int first = item.name().isEmpty() ? 0 : i;
      while (!items.get(first).withCount(0, 0).equals(item.withCount(0, 0))) {
        first++;
      }
      merged[first] += counts[i];
      parts.merge(item.size(), counts[i], Long::sum);
      value += counts[i] == 0 ? 0 : counts[i] * (long) item.cost();
    }
    parts.remove(0);
    Partition partition = Partition.ofCounts(parts);
    Conditions conditions = problem.conditions();
    return conditions.sense().admits(partition.total(), problem.total())
            && conditions.admits(partition)
        ? new Answer(
            Arrays.stream(merged).boxed().toList(),
            conditions.maximize() ? -value : value,
            conditions.fewestParts() ? partition.partCount() : 0)
        : null;
  }

  private static List<Answer> everyAnswer(IntegerPartitionProblem problem) {
    Set<Answer> all = new HashSet<>();
    long[] counts = new long[problem.items().size()];
    for (int i = 0; i < counts.length; ) {
      Optional.ofNullable(answer(problem, counts)).ifPresent(all::add);
      for (i = 0;
          i < counts.length && ++counts[i] > Math.min(7, problem.items().maxCountAt(i));
          i++) {
        counts[i] = 0;
      }
    }
    return all.stream()
        .sorted(Comparator.comparingLong(Answer::value).thenComparingLong(Answer::parts))
        .toList();
  }

  @Test
  void everyBackendAndTheRefereeRankAsTheListDoes() {
    SplittableRandom random = new SplittableRandom(SEED);
    int sharingAPartition = 0;
    for (int i = 0; i < PROBLEMS; i++) {
      IntegerPartitionProblem problem = draw(random);
      List<Answer> due = everyAnswer(problem).stream().limit(problem.conditions().top()).toList();
      PartitionSolver other = Solvers.installed().get(i % Solvers.installed().size());
      for (SolveResult result :
          List.of(
              Referee.solve(problem).orElseThrow(),
              Solvers.auto().solve(problem),
              other.solve(problem))) {
        if (result.status() == Status.UNSUPPORTED && result.backend().equals("branch")) {
          continue;
        }
        List<Solution> ranked =
            result.status() == Status.INFEASIBLE ? List.of() : result.orElseThrow().ranked();
        List<Answer> own = ranked.stream().map(each -> answer(problem, each.counts())).toList();

        assertThat(own)
            .as("%s on %s", result.backend(), problem)
            .doesNotContainNull()
            .doesNotHaveDuplicates()
            .map(each -> List.of(each.value, each.parts))
            .isEqualTo(due.stream().map(each -> List.of(each.value, each.parts)).toList());
        assertThat(ranked)
            .map(each -> ((long) each.cost()) * (problem.conditions().maximize() ? -1 : 1))
            .isEqualTo(due.stream().map(Answer::value).toList());
        sharingAPartition += ranked.stream().allMatch(Solution::hasBestItems) ? 0 : 1;
      }
    }
    assertThat(sharingAPartition).isGreaterThan(PROBLEMS / 2);
  }

  @Test
  void anItemsRangeEndsWhereAnotherAnswerDrawsLevel() {
    SplittableRandom random = new SplittableRandom(SEED + 1);
    int ranges = 0;
    for (int i = 0; i < PROBLEMS; i++) {
      IntegerPartitionProblem problem = draw(random);
      if (!(Solvers.auto().solve(problem) instanceof SolveResult.Optimal optimal)) {
        continue;
      }
      List<Answer> all = everyAnswer(problem);
      Answer best =
          answer(problem, new Solution(optimal.partition(), 0).withItemsOf(problem).counts());
      int sign = problem.conditions().maximize() ? -1 : 1;
      for (CostRange range :
          CostRange.of(problem, optimal.partition(), Solvers.auto(), SolveOptions.defaults())) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (Answer other : all) {
          long more = sign * (other.counts.get(range.index()) - best.counts.get(range.index()));
          double level =
              problem.items().costAt(range.index())
                  - (double) (other.value - best.value) / (double) more;
          low = more > 0 ? Math.max(low, level) : low;
          high = more < 0 ? Math.min(high, level) : high;
        }
        assertThat(new double[] {range.low(), range.high()})
            .as("%s of %s", range, problem)
            .containsExactly(new double[] {low, high}, within(1e-14));
        ranges++;
      }
    }
    assertThat(ranges).isGreaterThan(PROBLEMS);
  }

  @Test
  void aBackendWithoutItemsStillRanksThoseThatHaveNoStock() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(5, List.of(Item.of(5, 10), Item.of(5, 9), Item.of(4, 1)))
            .withConditions(
                Conditions.none().withSense(Sense.AT_MOST).withMaximize(true).withTop(3));

    for (PartitionSolver solver : Solvers.installed()) {
      assertThat(solver.solve(problem).orElseThrow().ranked())
          .extracting(Solution::cost)
          .containsExactly(10.0, 9.0, 1.0);
    }
  }

  @Test
  void aLimitThatTheStockCannotMeetIsInfeasible() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            30, new int[] {10, 5}, new double[] {10, 6}, new long[] {1, 9}, Conditions.none());

    assertThat(
            Solvers.auto()
                .solve(problem.withConditions(Conditions.none().withMaxParts(9)))
                .orElseThrow()
                .counts())
        .containsExactly(1, 4);
    assertThat(
            Solvers.auto()
                .solve(problem.withConditions(Conditions.none().withCount(10, 2, 3)))
                .reason())
        .isEqualTo("the conditions ask for 2 to 3 of size 10, which its items do not allow");
  }
}
