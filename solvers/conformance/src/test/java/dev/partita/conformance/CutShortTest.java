package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.compare.HardFamily;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a solve gives when a limit, a gap or a listener ends it. */
class CutShortTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();
  private static final IntegerPartitionProblem HARD =
      HardFamily.POSTPONED_PERIODICITY.generate(3_000, 1);

  /** Large sizes with costs near a line, under any sense, with or without stock and limits. */
  private static IntegerPartitionProblem draw(SplittableRandom random, boolean isPlain) {
    Sense sense = List.of(Sense.values()).get(random.nextInt(3));
    boolean hasStock = !isPlain && random.nextBoolean();
    double unit = random.nextBoolean() ? 1 : 0.1;
    List<Item> items =
        new ArrayList<>(
            List.of(
                Item.of(1, sense == Sense.AT_MOST ? 0.5 : 9)
                    .withCount(0, hasStock ? 50 : Conditions.UNLIMITED)));
    for (int i = random.nextInt(3, 14); i > 0; i--) {
      int size = random.nextInt(200, 900);
      items.add(
          Item.of(size, unit * (size + random.nextInt(40)))
              .withCount(0, hasStock ? random.nextInt(1, 5) : Conditions.UNLIMITED));
    }
    Conditions conditions = Conditions.none().withSense(sense).withMaximize(sense == Sense.AT_MOST);
    if (!isPlain) {
      conditions = random.nextInt(4) == 0 ? conditions.withMaxDistinctSizes(3) : conditions;
      conditions =
          random.nextInt(4) == 0 ? conditions.withMaxParts(random.nextInt(8, 14)) : conditions;
      conditions =
          random.nextInt(5) == 0 ? conditions.withMinParts(random.nextInt(4, 9)) : conditions;
    }
    return IntegerPartitionProblem.of(random.nextInt(2_000, 6_000), items)
        .withConditions(conditions);
  }

  /** It allows no tolerance: the bound must be on the safe side of the optimum's rounded cost. */
  private static void assertSound(
      IntegerPartitionProblem problem, Progress progress, SolveResult answer) {
    double sign = problem.conditions().maximize() ? -1 : 1;
    progress
        .incumbent()
        .ifPresent(
            best -> {
              assertThat(
                      Comparison.flaw(
                          problem, new SolveResult.Optimal(List.of(best), answer.effort())))
                  .as("%s", problem)
                  .isEmpty();
              assertThat(best.cost()).as("%s", problem).isEqualTo(problem.costOf(best.partition()));
            });
    if (answer instanceof SolveResult.Optimal optimal && progress.bound().isPresent()) {
      assertThat(sign * progress.bound().getAsDouble())
          .as("%s", problem)
          .isLessThanOrEqualTo(sign * optimal.cost());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "branch", "auto", "mip", "graph"})
  void everyPartitionThatIsHeardIsFeasibleAndEveryBoundHolds(String backend) {
    SplittableRandom random = new SplittableRandom(backend.hashCode());
    PartitionSolver solver = Solvers.named(backend);
    int rounds = Integer.getInteger("rounds", Set.of("mip", "graph").contains(backend) ? 25 : 150);
    int withBoth = 0;
    for (int i = 0; i < rounds; i++) {
      IntegerPartitionProblem problem = draw(random, backend.equals("branch"));
      SolveResult answer = Solvers.auto().solve(problem);
      List<Progress> heard = new ArrayList<>();
      SolveResult report =
          solver.solve(
              problem, DEFAULTS.withWorkLimit(1L << random.nextInt(1, 9)).withListener(heard::add));

      for (int j = 0; j < heard.size(); j++) {
        assertSound(problem, heard.get(j), answer);
        Progress before = j == 0 ? Progress.NONE : heard.get(j - 1);
        assertThat(before.improvedBy(heard.get(j), problem))
            .isEqualTo(heard.get(j))
            .isNotEqualTo(before);
      }
      if (report instanceof SolveResult.NoAnswer && !heard.isEmpty()) {
        assertThat(report.progress()).isEqualTo(heard.get(heard.size() - 1));
      }
      withBoth +=
          heard.stream().anyMatch(progress -> progress.relativeGap().orElse(0) > 1e-9) ? 1 : 0;
    }
    assertThat(withBoth).isGreaterThan(backend.equals("graph") ? 0 : rounds / 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "branch", "auto", "mip"})
  void aLimitOnWorkLeavesTheSameIncumbentAndBoundOnEveryRun(String backend) {
    SolveResult report = Solvers.named(backend).solve(HARD, DEFAULTS.withWorkLimit(2));

    assertThat(report.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(report.reason()).isEqualTo("no answer within 2 steps");
    assertThat(report.progress().relativeGap()).isPresent();
    assertSound(HARD, report.progress(), Solvers.auto().solve(HARD));
    assertThat(Solvers.named(backend).solve(HARD, DEFAULTS.withWorkLimit(2)).progress())
        .isEqualTo(report.progress());
  }

  @Test
  void anInterruptBeforeTheSolveStillLeavesAnIncumbent() {
    Thread.currentThread().interrupt();
    SolveResult report = Solvers.auto().solve(HARD, DEFAULTS);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(report.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(report.progress().incumbent()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "branch", "auto", "mip"})
  void aGapEndsTheSolveWithAPartitionThatIsSoNear(String backend) {
    SolveResult report = Solvers.named(backend).solve(HARD, DEFAULTS.withGap(0.05));
    double optimum = Solvers.auto().solve(HARD).orElseThrow().cost();

    assertThat(report.status()).isEqualTo(Status.WITHIN_GAP);
    assertThat(report.progress().isWithin(0.05)).isTrue();
    assertThat(report.progress().incumbent().orElseThrow().cost())
        .isBetween(optimum, optimum + 0.05 * Math.abs(optimum));
  }

  @Test
  void aGapThatClosesGivesTheOptimum() {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(20, Map.of(5, 3.0, 3, 4.0));

    assertThat(Solvers.auto().solve(problem, DEFAULTS.withGap(0.5)).orElseThrow().cost())
        .isEqualTo(12);
  }

  @Test
  void aListenerCanStopTheSolve() {
    List<Progress> heard = new ArrayList<>();
    SolveResult report =
        Solvers.auto().solve(HARD, DEFAULTS.withListener(progress -> !heard.add(progress)));

    assertThat(report.reason()).isEqualTo("the listener stopped the solve");
    assertThat(heard).containsExactly(report.progress());
  }

  @Test
  void aRankingThatIsCutShortGivesItsFirstRankAndIgnoresAGap() {
    IntegerPartitionProblem problem =
        HardFamily.PRICE_LIST.generate(30, Set.of(Feature.TOP, Feature.MAX_DISTINCT_SIZES), 1);
    List<Solution> ranked =
        Solvers.auto().solve(problem, DEFAULTS.withGap(0.5)).orElseThrow().ranked();
    SolveResult report =
        Solvers.auto().solve(problem, DEFAULTS.withListener(progress -> !progress.isWithin(0)));

    assertThat(ranked).hasSize(10);
    assertThat(report.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(report.progress())
        .isEqualTo(Progress.NONE.withIncumbent(ranked.get(0)).withBound(ranked.get(0).cost()));
  }

  @Test
  void aMinimaxReportsItsOwnValue() {
    IntegerPartitionProblem problem = HardFamily.PRICE_LIST.generate(8, Set.of(Feature.ROBUST), 1);
    List<Progress> heard = new ArrayList<>();
    double optimum =
        Solvers.auto().solve(problem, DEFAULTS.withListener(heard::add)).orElseThrow().cost();

    assertThat(heard)
        .allMatch(progress -> progress.bound().orElse(optimum) <= optimum)
        .anyMatch(progress -> progress.bound().isPresent());
    assertThat(heard.get(heard.size() - 1).incumbent().orElseThrow().cost()).isEqualTo(optimum);
  }
}
