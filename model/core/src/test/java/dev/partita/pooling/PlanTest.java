package dev.partita.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Scoring and assigning given pools, which needs no backend. */
class PlanTest {
  /** Stands in for a backend: it takes the steps that a test gives it. */
  private record Steps(int... path) implements PathSolver {
    @Override
    public String name() {
      return "steps";
    }

    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      throw new AssertionError("scoring needs no solve");
    }

    @Override
    public int[] shortestPath(Network network, SolveOptions options) {
      return path;
    }
  }

  private static final Planner PLANNER = Planner.using(new Steps());

  private static Plan plan(double prevalence, int... pools) {
    return PLANNER.score(SymmetricDistribution.iid(20, prevalence), Partition.of(pools));
  }

  /** The figures are binGroup2's. */
  @Test
  void aPoolsTestsAndAccuracyAreTheTextbooks() {
    assertThat(plan(0.05, 8).expectedTests()).isCloseTo(3.6926365496875, within(1e-12));
    assertThat(plan(0.05, 8).forecast().testsStdDev())
        .hasValueCloseTo(3.7803175539611744, within(1e-12));
    Forecast forecast =
        PLANNER
            .withAssay(new Assay(0.95, 0.98))
            .score(SymmetricDistribution.iid(11, 0.01), Partition.of(11))
            .forecast();
    assertThat(forecast.expectedTests()).isCloseTo(2.290689658933331, within(1e-12));
    assertThat(forecast.accuracy().ppv()).hasValueCloseTo(0.807121740258007, within(1e-12));
  }

  @Test
  void aLayoutRetestsEachPositivePoolOnce() {
    Layout layout = plan(0.05, 4, 3, 1).layout();
    assertThat(layout.tests(new int[0], 0)).isEqualTo(3);
    assertThat(layout.tests(new int[] {0, 3}, 2)).isEqualTo(7);
    assertThat(layout.tests(new int[] {3, 4, 7}, 3)).isEqualTo(10);
  }

  @Test
  void aDifferenceOfTestsSurvivesAHugeTotal() {
    SymmetricDistribution distribution = SymmetricDistribution.iid(20, 0.05);
    Partition bulk = Partition.ofCounts(Map.of(5, 100_000_000_000_000_000L));
    Plan split = PLANNER.score(distribution, bulk.plus(Partition.of(5, 1)));
    Plan joined = PLANNER.score(distribution, bulk.plus(Partition.of(6)));
    assertThat(split.expectedTests()).isEqualTo(joined.expectedTests());
    assertThat(split.testsOver(joined))
        .isCloseTo(plan(0.05, 5, 1).expectedTests() - plan(0.05, 6).expectedTests(), within(1e-12));
  }

  private static List<String> pools(Worklist worklist) {
    return worklist.entries().stream().map(entry -> entry.id() + entry.pool()).toList();
  }

  @Test
  void idsFillTheLargestPoolFirst() {
    assertThat(pools(Worklist.inOrder(plan(0.05, 2, 3), List.of("a", "b", "c", "d", "e"))))
        .containsExactly("a1", "b1", "c1", "d2", "e2");
    assertThatThrownBy(() -> Worklist.inOrder(plan(0.05, 2, 3), List.of("a")))
        .hasMessage("there are 1 ids, and the plan is for 5");
  }

  @Test
  void idsFollowTheirRisks() {
    RiskPlan plan = RiskPlan.of(new double[] {0.5, 0.02, 0.01}, Planner.using(new Steps(0, 2, 3)));
    Worklist worklist = Worklist.byRisk(plan, List.of("a", "b", "c"));
    assertThat(pools(worklist)).containsExactly("c1", "b1", "a2");
    assertThat(worklist.entries().get(2).risk()).hasValue(0.5);
  }

  @Test
  void eachPoolTakesTheNextIdsOfEachGroup() {
    GroupedDistribution distribution =
        GroupedHistory.of(new int[][] {{2, 1}}, new int[][] {{0, 1}}).fitJoint(2, 1);
    // Node 4 is one specimen of each group, and node 5 is all three.
    GroupPlan plan = GroupPlan.of(distribution, Planner.using(new Steps(0, 4, 5)));
    List<String> groups = List.of("staff", "guests");
    assertThat(
            pools(
                Worklist.byGroup(
                    plan, groups, Map.of("staff", List.of("s", "t"), "guests", List.of("g")))))
        .containsExactly("s1", "g1", "t2");
    assertThatThrownBy(
            () -> Worklist.byGroup(plan, groups, Map.of("staff", List.of("s", "t", "u"))))
        .hasMessageContaining("3 ids in the group staff");
  }
}
