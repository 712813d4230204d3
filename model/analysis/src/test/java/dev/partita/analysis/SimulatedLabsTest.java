package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.solvers.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The adaptive model on simulated histories, none of whose scenarios its constants were chosen on.
 * With {@code -Druns}, it prints the figures of docs/pooling.md.
 */
class SimulatedLabsTest {
  private static final int RUNS = Integer.getInteger("runs", 12);
  private static final long SEED = Long.getLong("seed", 1);
  private static final int SIZE = 80;
  private static final List<Integer> LENGTHS = List.of(5, 10, 25, 100, 300, 1_000);
  private static final Planner PLANNER = Planner.using(Solvers.named("dp"));

  private static final Map<String, SymmetricDistribution> STEADY =
      Map.of(
          "independent at 1%", SymmetricDistribution.iid(SIZE, 0.01),
          "independent at 4%", SymmetricDistribution.iid(SIZE, 0.04),
          "clustered at 0.8%", SymmetricDistribution.correlated(SIZE, 0.008, 0.02),
          "clustered at 3%", SymmetricDistribution.correlated(SIZE, 0.03, 0.08),
          "clustered at 12%", SymmetricDistribution.correlated(SIZE, 0.12, 0.03),
          "rare outbreaks", twoPeaks(0.003, 0.15, 1 / 30.0),
          "two peaks", twoPeaks(0.005, 0.08, 0.25));

  /** Each gives the log-odds of the prevalence at a share of the way through the history. */
  private static final Map<String, Function<SplittableRandom, DoubleUnaryOperator>> DRIFTING =
      Map.of(
          "a step up", random -> time -> time < 0.7 ? -4.6 : -3.2,
          "a step down", random -> time -> time < 0.7 ? -3.2 : -4.6,
          "growth", random -> time -> -5.5 + 2.75 * time,
          "waves",
              random -> {
                double phase = random.nextDouble(2 * Math.PI);
                return time -> -4 + Math.sin(phase + 3 * Math.PI * time);
              },
          "a random walk",
              random -> {
                double[] walk = new double[1_001];
                Arrays.setAll(
                    walk,
                    i -> i == 0 ? -3.9 : walk[i - 1] + random.nextGaussian() / Math.sqrt(1_000));
                return time -> walk[(int) (1_000 * time)];
              });

  /**
   * The extra tests of two models' plans over the plan that knows the truth, and whether the
   * interval held it.
   */
  private record Outcome(
      String scenario, int batches, double adaptive, double empirical, boolean isHeld) {
    boolean isSteady() {
      return STEADY.containsKey(scenario);
    }
  }

  private static final List<Outcome> outcomes = new ArrayList<>();

  private static SymmetricDistribution twoPeaks(double usual, double high, double share) {
    return SymmetricDistribution.mixture(
        List.of(SymmetricDistribution.iid(SIZE, usual), SymmetricDistribution.iid(SIZE, high)),
        1 - share,
        share);
  }

  private static SymmetricDistribution at(double logOdds) {
    return SymmetricDistribution.correlated(SIZE, 1 / (1 + Math.exp(-logOdds)), 0.02);
  }

  @BeforeAll
  static void simulate() {
    SplittableRandom random = new SplittableRandom(SEED);
    PrevalenceFilter filter = new PrevalenceFilter();
    for (int batches : LENGTHS) {
      for (int run = 0; run < RUNS; run++) {
        new TreeMap<>(STEADY)
            .forEach(
                (name, truth) ->
                    outcomes.add(
                        outcome(
                            name,
                            History.simulate(truth, batches, random.nextLong()),
                            truth,
                            filter)));
        new TreeMap<>(DRIFTING)
            .forEach(
                (name, scenario) -> {
                  DoubleUnaryOperator path = scenario.apply(random);
                  int[] counts =
                      IntStream.range(0, batches)
                          .map(
                              i ->
                                  History.simulate(
                                          at(path.applyAsDouble((double) i / batches)),
                                          1,
                                          random.nextLong())
                                      .positives(0))
                          .toArray();
                  outcomes.add(
                      outcome(
                          name, History.ofCounts(SIZE, counts), at(path.applyAsDouble(1)), filter));
                });
      }
    }
    if (System.getProperty("runs") != null) {
      for (int batches : LENGTHS) {
        print("steady, " + batches, each -> each.isSteady() && each.batches == batches);
        print("drifting, " + batches, each -> !each.isSteady() && each.batches == batches);
      }
      print("all", each -> true);
    }
  }

  private static Outcome outcome(
      String scenario, History history, SymmetricDistribution truth, PrevalenceFilter filter) {
    double least = PLANNER.plan(truth, SIZE).expectedTests();
    ToDoubleFunction<SymmetricDistribution> extra =
        fit -> PLANNER.plan(fit, SIZE).under(truth).expectedTests() / least - 1;
    AdaptiveFit fit = filter.fit(history);
    Interval interval = fit.prevalenceInterval();
    return new Outcome(
        scenario,
        history.batches(),
        extra.applyAsDouble(fit.distribution(SIZE)),
        extra.applyAsDouble(history.fitEmpirical()),
        interval.low() <= truth.prevalence() && truth.prevalence() <= interval.high());
  }

  private static double mean(Predicate<Outcome> chosen, ToDoubleFunction<Outcome> measure) {
    return outcomes.stream().filter(chosen).mapToDouble(measure).average().orElseThrow();
  }

  /** The least and the greatest of the scenarios' own means. */
  private static DoubleSummaryStatistics byScenario(
      Predicate<Outcome> chosen, ToDoubleFunction<Outcome> measure) {
    return outcomes.stream()
        .filter(chosen)
        .collect(Collectors.groupingBy(Outcome::scenario, Collectors.averagingDouble(measure)))
        .values()
        .stream()
        .mapToDouble(mean -> mean)
        .summaryStatistics();
  }

  private static double held(Outcome outcome) {
    return outcome.isHeld ? 1 : 0;
  }

  private static void print(String name, Predicate<Outcome> chosen) {
    System.out.printf(
        "%s: adaptive %.2f%% (worst %.2f%%), empirical %.2f%% (%.2f%%), held in %.1f%% (%.1f%%)%n",
        name,
        100 * mean(chosen, Outcome::adaptive),
        100 * byScenario(chosen, Outcome::adaptive).getMax(),
        100 * mean(chosen, Outcome::empirical),
        100 * byScenario(chosen, Outcome::empirical).getMax(),
        100 * mean(chosen, SimulatedLabsTest::held),
        100 * byScenario(chosen, SimulatedLabsTest::held).getMin());
  }

  @Test
  void itsPlansTakeFewTestsMoreThanThoseThatKnowTheTruth() {
    assertThat(mean(each -> true, Outcome::adaptive)).isLessThan(0.035);
    Predicate<Outcome> drifting = each -> !each.isSteady() && each.batches >= 25;
    assertThat(mean(drifting, Outcome::adaptive))
        .isLessThan(mean(drifting, Outcome::empirical) / 3);
    assertThat(
            byScenario(each -> each.isSteady() && each.batches == 1_000, Outcome::adaptive)
                .getMax())
        .isLessThan(0.005);
  }

  @Test
  void itsIntervalHoldsASteadyPrevalence() {
    assertThat(byScenario(Outcome::isSteady, SimulatedLabsTest::held).getMin())
        .isGreaterThanOrEqualTo(0.9);
    assertThat(LENGTHS)
        .allMatch(
            batches ->
                mean(each -> each.isSteady() && each.batches == batches, SimulatedLabsTest::held)
                    >= 0.9);
  }
}
