package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Crosscheck;
import dev.partita.compare.Referee;
import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.backend.FlowBackend;
import dev.partita.solvers.backend.PartitionBackend;
import dev.partita.solvers.backend.PathBackend;
import dev.partita.solvers.backend.TimeLimit;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A textbook method on each public base passes the cross-check, and a careless one is caught. */
class BackendBasesTest {
  private static final IntegerPartitionProblem SMALL =
      IntegerPartitionProblem.of(12, 5, size -> 3 + size * size / 4.0);

  private static PartitionSolver plain(
      BiFunction<IntegerPartitionProblem, TimeLimit, Optional<Partition>> method) {
    return new PartitionBackend("plain") {
      @Override
      protected Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit) {
        return method.apply(problem, limit);
      }
    };
  }

  private static PathSolver paths(Function<Network, int[]> method) {
    return new PathBackend("paths") {
      @Override
      protected int[] cheapestPath(Network network, TimeLimit limit) {
        return method.apply(network);
      }
    };
  }

  private static PathSolver flows(Function<FlowBackend.FlowProblem, FlowBackend.Flow> method) {
    return new FlowBackend("flows") {
      @Override
      protected Flow cheapestFlow(FlowProblem problem, TimeLimit limit) {
        return method.apply(problem);
      }
    };
  }

  private static Optional<Partition> byReferee(IntegerPartitionProblem problem, TimeLimit limit) {
    limit.check();
    assertThat(Feature.neededBy(problem)).isEmpty();
    return Referee.solve(problem).orElseThrow() instanceof SolveResult.Optimal optimal
        ? Optional.of(optimal.partition())
        : Optional.empty();
  }

  private static int[] exactPath(Network network) {
    BigDecimal[] least = new BigDecimal[network.nodes()];
    int[] before = new int[network.nodes()];
    least[0] = BigDecimal.ZERO;
    for (int node = 0; node < network.nodes(); node++) {
      int tail = node;
      network.arcsFrom(
          tail,
          (head, cost) -> {
            BigDecimal sum = least[tail].add(new BigDecimal(cost));
            if (least[head] == null || sum.compareTo(least[head]) < 0) {
              least[head] = sum;
              before[head] = tail;
            }
          });
    }
    return IntStream.concat(
            IntStream.of(0),
            IntStream.iterate(network.nodes() - 1, node -> node > 0, node -> before[node]).sorted())
        .toArray();
  }

  /** In floats, so that the base must refine it many times. */
  private static FlowBackend.Flow coarseFlow(FlowBackend.FlowProblem lp) {
    double[] potentials = new double[lp.nodes()];
    int[] last = new int[lp.nodes()];
    Arrays.fill(potentials, 1, lp.nodes(), Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < lp.costs().length; arc++) {
      double sum = (float) (potentials[lp.tails()[arc]] + lp.costs()[arc]);
      if (sum < potentials[lp.heads()[arc]]) {
        potentials[lp.heads()[arc]] = sum;
        last[lp.heads()[arc]] = arc;
      }
    }
    double[] values = new double[lp.costs().length];
    for (int node = lp.nodes() - 1; node > 0; node = lp.tails()[last[node]]) {
      values[last[node]] = 1;
    }
    return new FlowBackend.Flow(values, potentials);
  }

  @Test
  void oneMethodGetsEveryFeatureOfItsBase() {
    List<PartitionSolver> solvers =
        List.of(
            plain(BackendBasesTest::byReferee),
            paths(BackendBasesTest::exactPath),
            flows(BackendBasesTest::coarseFlow));
    assertThat(solvers).extracting(solver -> solver.features().size()).containsExactly(2, 13, 13);
    for (PartitionSolver solver : solvers) {
      Crosscheck.of(List.of(solver)).run(150).requireAgreement();
    }
  }

  @Test
  void aPlainMethodRanksEveryPartitionOnceAndWorksAtAHugeTotal() {
    PartitionSolver solver = plain(BackendBasesTest::byReferee);
    List<Solution> all =
        solver
            .solve(
                IntegerPartitionProblem.of(10, Math::sqrt)
                    .withConditions(Conditions.none().withTop(100)))
            .orElseThrow()
            .ranked();
    assertThat(all)
        .hasSize(42)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.comparingDouble(Solution::cost));
    IntegerPartitionProblem huge =
        IntegerPartitionProblem.of(1_000_000_000_001L, 5, SMALL::cost)
            .withConditions(Conditions.none().withTop(8));
    assertThat(solver.solve(huge).orElseThrow().ranked())
        .extracting(Solution::cost)
        .isEqualTo(
            Solvers.named("dp").solve(huge).orElseThrow().ranked().stream()
                .map(Solution::cost)
                .toList());
  }

  @Test
  void anAnswerThatIsNoAnswerFails() {
    assertThat(plain((problem, limit) -> Optional.of(Partition.of(1))).solve(SMALL).reason())
        .contains("no partition of 12");
    assertThat(plain((problem, limit) -> Optional.of(Partition.of(6, 6))).solve(SMALL).status())
        .isEqualTo(Status.FAILED);
    assertThat(paths(network -> new int[] {0, 99_999, network.nodes() - 1}).solve(SMALL).reason())
        .contains("no path");
    assertThat(
            flows(lp -> new FlowBackend.Flow(new double[0], new double[0])).solve(SMALL).status())
        .isEqualTo(Status.FAILED);
    assertThat(
            flows(lp -> new FlowBackend.Flow(new double[lp.costs().length], new double[lp.nodes()]))
                .solve(SMALL, SolveOptions.defaults().withPresolve(false))
                .status())
        .isEqualTo(Status.IMPRECISE);
  }

  @Test
  @Timeout(20)
  void theTimeLimitHoldsEvenIfTheMethodNeverChecksIt() {
    PartitionSolver late =
        plain(
            (problem, limit) -> {
              while (limit.remaining().orElseThrow().toNanos() > 1) {
                Thread.onSpinWait();
              }
              return Optional.empty();
            });
    assertThat(
            late.solve(SMALL, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(50)))
                .reason())
        .isEqualTo("no answer within 0.05 s");
  }

  @ParameterizedTest
  @EnumSource(names = {"ITEMS", "COUNT_LIMITS"})
  void aMethodForItemsGetsThemOnceEachOrWithTheirStock(Feature items) {
    Set<Long> stocks = ConcurrentHashMap.newKeySet();
    PartitionSolver solver =
        new PartitionBackend("items", true, Set.of(items, Feature.AT_MOST, Feature.AT_LEAST)) {
          @Override
          protected Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit) {
            problem.items().forEach(item -> stocks.add(item.maxCount()));
            assertThat(problem.items().hasLeastCounts()).isFalse();
            assertThat(problem.conditions().withSense(Sense.EXACTLY)).isEqualTo(Conditions.none());
            return Referee.solve(problem).orElseThrow() instanceof SolveResult.Optimal optimal
                ? Optional.of(problem.items().partition(optimal.counts()))
                : Optional.empty();
          }
        };

    Crosscheck.of(List.of(solver)).run(200).requireAgreement();

    assertThat(solver.features()).contains(Feature.ITEMS, Feature.COUNT_LIMITS, Feature.MAXIMIZE);
    assertThat(stocks.equals(Set.of(1L))).isEqualTo(items == Feature.ITEMS);
  }
}
