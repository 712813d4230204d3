package dev.partita.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.partita.analysis.AdaptiveFit;
import dev.partita.analysis.Difference;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.HoldOut;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.ModelScore;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.Warning;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.CostTable;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.PoolSizes;
import dev.partita.pooling.Protocol;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.context.Deadline;
import dev.partita.solvers.internal.instance.Instances;
import dev.partita.solvers.internal.presolve.Dominance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values computed elsewhere: in exact rational arithmetic, and by symgt, binGroup2 and SciPy. */
class ReferenceValuesTest {
  private final Planner planner = Planner.using(Solvers.named("dp"));

  private static void close(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-10 * Math.abs(expected)));
  }

  private static void is(SolveResult result, String parts, double cost) {
    assertThat(result.orElseThrow().partition()).hasToString(parts);
    close(result.orElseThrow().cost(), cost);
  }

  @Test
  void hadassahFits() throws IOException {
    History history = Hadassah.counts();
    SymmetricDistribution distribution = history.fitEmpirical();
    close(history.prevalence(), 0.017537593984962407);
    Map.of(
            8,
            0.8892468459051371,
            10,
            0.8685206874988214,
            40,
            0.6859360548068784,
            80,
            0.5744360902255639)
        .forEach((size, q) -> close(distribution.negative(size), q));
    close(
        planner.plan(distribution, 80).forecast().testsStdDev().orElseThrow(), 16.608609203161556);
    Plan iid = planner.plan(history.fitIid(80), 80);
    assertThat(iid.pools()).hasToString("10 x 8");
    close(iid.expectedTests(), 20.558752306699688);
    close(iid.under(distribution).expectedTests(), 18.860252327589027);
    List<ModelScore> scores = ModelScore.compare(history, 80, 1);
    assertThat(scores.get(2).model().parameters().get("a")).isCloseTo(0.31542686, within(1e-5));
    assertThat(scores.get(2).model().parameters().get("b")).isCloseTo(17.53632603, within(1e-5));
    assertThat(scores.get(2).logLikelihood()).isCloseTo(-2037.00134, within(1e-5));
    assertThat(scores.get(1).logLikelihood()).isCloseTo(-3196.00524, within(1e-5));
    assertThat(
            planner
                .fixedSize(SymmetricDistribution.iid(80, 0.01624), 80, 8)
                .forecast()
                .efficiency())
        .isCloseTo(4.04, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "graph", "ortools", "ojalgo", "mip", "auto"})
  void hadassahPlans(String backend) throws IOException {
    PartitionSolver solver = Solvers.named(backend);
    IntegerPartitionProblem problem = Hadassah.problem(80);
    is(solver.solve(problem), "8 x 10", 18.51834500009429);
    is(
        solver.solve(IntegerPartitionProblem.of(80, 5, problem::cost)),
        "16 x 5",
        22.043816437128164);
    is(
        solver.solve(IntegerPartitionProblem.of(80, 7, problem::cost)),
        "8 x 7 + 4 x 6",
        19.688576810116245);
    is(solver.solve(Hadassah.problem(37)), "10 + 3 x 9", 8.591447517040297);
    is(
        solver.solve(problem.withConditions(Conditions.none().withMaxParts(6))),
        "2 x 14 + 4 x 13",
        18.983443548203496);
    List<Solution> ranked =
        solver.solve(problem.withConditions(Conditions.none().withTop(4))).orElseThrow().ranked();
    assertThat(ranked)
        .extracting(solution -> solution.partition().toString())
        .containsExactly(
            "8 x 10", "11 + 6 x 10 + 9", "2 x 11 + 4 x 10 + 2 x 9", "12 + 5 x 10 + 2 x 9");
    close(ranked.get(1).cost(), 18.533700747675198);
    close(ranked.get(2).cost(), 18.54905649525611);
    close(ranked.get(3).cost(), 18.56347899766708);
  }

  @Test
  void dominanceLeavesFourteenOfEightySizes() throws IOException {
    IntegerPartitionProblem problem = Hadassah.problem(80);
    assertThat(
            Dominance.apply(
                    new Instances(problem).root(problem::cost),
                    new Deadline(SolveOptions.defaults()))
                .sizes())
        .hasSize(14);
  }

  @Test
  void hadassahReplays() {
    History history =
        DataFiles.readHistory(Hadassah.data("hadassah-batches.csv"), ReadOptions.defaults());
    Validation validation = Validation.of(history, planner).withCurrent(8).withShuffles(0);
    List<Validation.Score> trained = validation.withHoldOut(HoldOut.train(1_000)).run().scores();
    assertThat(trained.subList(2, 4))
        .extracting(score -> score.observedTests().orElseThrow())
        .containsExactly(23_204.0, 23_100.0);
    assertThat(trained.subList(2, 4))
        .extracting(score -> score.heldOutTests().orElseThrow())
        .containsExactly(5_284.0, 5_310.0);
    List<Validation.Score> rolling = validation.withHoldOut(HoldOut.rolling(50, 10)).run().scores();
    assertThat(rolling.get(0).heldOutTests()).hasValue(22_688);
    assertThat(rolling.get(2).heldOutTests().orElseThrow())
        .isCloseTo(21_137, withinPercentage(0.5));
    assertThat(rolling.get(3).heldOutTests().orElseThrow())
        .isCloseTo(20_955, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 80})
  void theAdaptiveModelForecastsHadassahAndSavesTests(int largest) {
    History history =
        DataFiles.readHistory(Hadassah.data("hadassah-batches.csv"), ReadOptions.defaults());
    Planner limited = planner.withSizes(PoolSizes.any().withMax(largest));
    SortedMap<Integer, AdaptiveFit> fits = AdaptiveFit.overTime(history, 133);
    double used = 0;
    double expected = 0;
    int passed = 0;
    for (int from = 50; from < history.batches(); from += 10) {
      Plan plan = limited.plan(fits.get(from - 1).distribution(80), 80);
      long quantile = plan.testDistribution().quantile(0.95);
      for (int batch = from; batch < from + 10; batch++) {
        double tests = plan.layout().tests(history.positivePlaces(batch), history.positives(batch));
        used += tests;
        expected += plan.expectedTests();
        passed += tests > (double) quantile ? 1 : 0;
      }
    }
    assertThat(used).isLessThan(21_500).isCloseTo(expected, withinPercentage(10));
    assertThat(passed).isLessThan(1_280 * 7 / 100);
    assertThat(
            Validation.of(history, limited)
                .withHoldOut(HoldOut.folds(5))
                .verdict()
                .orElseThrow()
                .tests())
        .containsEntry(Strategy.ADAPTIVE, used);
  }

  @Test
  void hadassahDriftsAndAForwardRunReversesTheFolds() {
    History history =
        DataFiles.readHistory(Hadassah.data("hadassah-batches.csv"), ReadOptions.defaults());
    assertThat(Evidence.of(history, ModelKind.EMPIRICAL, 80).warnings())
        .extracting(Warning::code)
        .containsExactly("drift");
    Validation validation =
        Validation.of(history, planner)
            .withCurrent(8)
            .withShuffles(0)
            .withHoldOut(HoldOut.folds(5));
    assertThat(validation.run().differences())
        .filteredOn(pair -> pair.strategy() == Strategy.IID && pair.against() == Strategy.CURRENT)
        .singleElement()
        .matches(pair -> pair.tests() > 0);
    Verdict verdict = validation.verdict().orElseThrow();
    assertThat(verdict.tests())
        .containsEntry(Strategy.CURRENT, 22_688.0)
        .containsEntry(Strategy.IID, 22_273.0);
    assertThat(verdict.differences())
        .filteredOn(pair -> pair.against() == Strategy.CURRENT)
        .isNotEmpty()
        .noneMatch(Difference::isDistinguishable);
  }

  static IntegerPartitionProblem knapsack(Path file) {
    CostTable costs = DataFiles.read(file, ReadOptions.defaults()).costs().orElseThrow();
    return costs.problem(costs.defaultTotal(), size -> true);
  }

  @ParameterizedTest
  @CsvSource({
    "exnsd16, 1029680",
    "exnsd18, 1112131",
    "exnsd20, 1026086",
    "exnsd26, 1027564",
    "exnsdbis10, 1028035",
    "exnsdbis18, 1037156",
    "exnsds12, 3793952",
    "corepb, 10077782"
  })
  void publishedKnapsackOptima(String name, double profit) {
    IntegerPartitionProblem problem = knapsack(Hadassah.data("ukp/" + name + ".ukp"));
    SolveResult.Optimal result = Solvers.named("dp").solve(problem).orElseThrow();
    assertThat(result.cost()).isEqualTo(profit);
    assertThat(result.partition().total()).isLessThanOrEqualTo(problem.total());
  }

  @Test
  void symgtsExample() {
    SymmetricDistribution distribution =
        SymmetricDistribution.fromAlpha(0.5, 0.2, 0, 0, 0, 0, 0.2, 0.1, 0, 0, 0);
    // Two pools of 5 cost exactly 6 as well, so only the tie-break names the pool of 10.
    close(planner.plan(distribution, 10).expectedTests(), 6);
    is(
        planner.solve(
            planner
                .withConditions(Conditions.none().withFewestParts(true))
                .problem(distribution, 10)),
        "10",
        6);
    assertThat(planner.plan(SymmetricDistribution.iid(10, distribution.prevalence()), 10).pools())
        .hasToString("4 + 2 x 3");
  }

  @Test
  void binGroup2sPlans() {
    Forecast imperfect =
        planner
            .withAssay(new Assay(0.95, 0.98))
            .fixedSize(SymmetricDistribution.iid(1, 0.01), 11, 11)
            .forecast();
    close(imperfect.expectedTests(), 2.290689658933331);
    close(imperfect.accuracy().sensitivity().orElseThrow(), 0.9025);
    close(imperfect.accuracy().specificity().orElseThrow(), 0.997821506595164);
    close(imperfect.accuracy().ppv().orElseThrow(), 0.807121740258007);
    close(imperfect.accuracy().npv().orElseThrow(), 0.999013974550883);
    Forecast perfect = planner.fixedSize(SymmetricDistribution.iid(1, 0.05), 8, 8).forecast();
    close(perfect.expectedTests(), 3.6926365496875);
    close(perfect.testsStdDev().orElseThrow(), 3.7803175539611744);

    Planner staged =
        planner
            .withAssay(new Assay(0.99, 0.99))
            .withProtocol(Protocol.THREE_STAGE)
            .withSizes(PoolSizes.any().withMin(3));
    assertThat(staged.bestSize(SymmetricDistribution.iid(1, 0.01), 40)).isEqualTo(25);
    Plan plan = staged.plan(SymmetricDistribution.iid(1, 0.01), 25);
    assertThat(plan.split(25)).contains(Partition.of(5, 5, 5, 5, 5));
    close(plan.expectedTests(), 3.3843454455668898);
  }

  @Test
  void robustPlans() {
    Map<String, SymmetricDistribution> distributions =
        Map.of(
            "low",
            SymmetricDistribution.iid(1, 0.005),
            "middle",
            SymmetricDistribution.iid(1, 0.02),
            "high",
            SymmetricDistribution.iid(1, 0.08));
    is(
        Solvers.auto().solve(planner.problem(Scenarios.Criterion.WORST, distributions, 30)),
        "2 x 5 + 5 x 4",
        16.081325568);
    is(
        Solvers.auto().solve(planner.problem(Scenarios.Criterion.REGRET, distributions, 30)),
        "5 x 6",
        1.7158937838618682);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "graph", "ortools", "ojalgo"})
  void unequalRisksAndGroups(String backend) {
    Planner by = Planner.using(Solvers.named(backend));
    RiskPlan risks =
        RiskPlan.of(
            new double[] {
              .002, .004, .005, .007, .01, .012, .015, .02, .03, .04, .05, .07, .09, .12, .15, .2,
              .25, .3, .35, .45
            },
            by.withAssay(new Assay(0.95, 0.98)));
    assertThat(risks.pools())
        .extracting(pool -> pool.specimens().size())
        .containsExactly(9, 4, 3, 3, 1);
    close(risks.forecast().expectedTests(), 10.028591799649409);

    int[][] positives =
        Stream.of(
                Collections.nCopies(12, new int[] {0, 0}),
                Collections.nCopies(3, new int[] {0, 1}),
                Collections.nCopies(2, new int[] {0, 3}),
                List.of(new int[] {1, 4}, new int[] {1, 0}, new int[] {2, 2}))
            .flatMap(List::stream)
            .toArray(int[][]::new);
    GroupPlan groups =
        GroupPlan.of(
            GroupedHistory.of(
                    Collections.nCopies(20, new int[] {6, 4}).toArray(int[][]::new), positives)
                .fitJoint(6, 4),
            by);
    assertThat(groups.pools())
        .containsExactly(
            new GroupPlan.Pool(List.of(6, 0), 1), new GroupPlan.Pool(List.of(0, 4), 1));
    close(groups.forecast().expectedTests(), 4.3);
  }
}
