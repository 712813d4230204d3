package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.compare.Comparison;
import dev.partita.compare.Crosscheck;
import dev.partita.compare.HardFamily;
import dev.partita.compare.internal.family.Family;
import dev.partita.compare.internal.family.MultipleChoice;
import dev.partita.compare.internal.family.PriceBreaks;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One suite for every backend, formulation and presolve setting, against plain enumeration. */
class ConformanceTest {
  private static final double NO = Double.POSITIVE_INFINITY;

  /**
   * Each setting that changes what a backend does. The two backends of the core have no presolve,
   * and {@code branch} and {@code mip} no network.
   */
  static Stream<Arguments> settings() {
    List<Arguments> settings = new ArrayList<>();
    for (PartitionSolver solver : Solvers.installed()) {
      boolean isOfTheCore = List.of("dp", "branch").contains(solver.name());
      for (Formulation formulation : Formulation.values()) {
        if (formulation == Formulation.LAYERED
            || !List.of("branch", "mip").contains(solver.name())) {
          settings.add(Arguments.of(solver.name(), formulation, true));
          if (!isOfTheCore) {
            settings.add(Arguments.of(solver.name(), formulation, false));
          }
        }
      }
    }
    return settings.stream();
  }

  private static SolveOptions options(Formulation formulation, boolean presolve) {
    return SolveOptions.defaults().withFormulation(formulation).withPresolve(presolve);
  }

  private static IntegerPartitionProblem table(int total, double... costs) {
    return IntegerPartitionProblem.of(total, costs.length, size -> costs[size - 1]);
  }

  private static List<Partition> partitions(long left, int largest) {
    if (left == 0) {
      return List.of(Partition.of());
    }
    return IntStream.rangeClosed(1, (int) Math.min(left, largest))
        .boxed()
        .flatMap(
            size ->
                partitions(left - size, size).stream().map(rest -> rest.plus(Partition.of(size))))
        .toList();
  }

  private static void assertMatchesEnumeration(
      PartitionSolver solver, IntegerPartitionProblem problem, SolveOptions options) {
    List<Partition> feasible =
        partitions(problem.total(), Integer.MAX_VALUE).stream()
            .filter(p -> p.parts().stream().allMatch(part -> problem.cost(part.size()) < NO))
            .toList();
    SolveResult result = solver.solve(problem, options);
    if (feasible.isEmpty()) {
      assertThat(result).isInstanceOf(SolveResult.Infeasible.class);
      return;
    }
    Partition best =
        Collections.min(feasible, Comparator.comparing(p -> p.exactCost(problem::cost)));
    Partition found = result.orElseThrow().partition();
    IntToDoubleFunction absolute = size -> Math.abs(problem.cost(size));
    assertThat(feasible).contains(found);
    assertThat(found.exactCost(problem::cost).subtract(best.exactCost(problem::cost)))
        .isLessThanOrEqualTo(
            found.exactCost(absolute).max(best.exactCost(absolute)).movePointLeft(12));
    assertThat(result.orElseThrow().cost()).isEqualTo(found.exactCost(problem::cost).doubleValue());
  }

  @Test
  void findsEveryShippedBackend() {
    assertThat(Solvers.installed())
        .extracting(PartitionSolver::name)
        .containsExactly("dp", "graph", "ortools", "ojalgo", "mip", "branch");
  }

  @ParameterizedTest
  @MethodSource("settings")
  void edgeCases(String backend, Formulation formulation, boolean presolve) {
    for (IntegerPartitionProblem problem :
        List.of(
            table(0, 1),
            table(1, 7),
            table(1, NO),
            table(6, 1, 2, 3, 4, 5, 6),
            table(7, 0, 0, 0),
            table(9, -1, -3, -4, 2),
            table(7, NO, 1, NO, 1),
            table(7, NO, NO, 1, NO, 1),
            table(11, NO, NO, 1, NO, 1),
            table(8, 0, 5, -0.0, 1),
            table(9, 0.1, 0.2, 0.3, 0.4),
            // The cheapest size per unit is in no partition, or only beside one that cancels it.
            table(10, NO, NO, NO, NO, 1, NO, -1e18, NO, NO, 2.1),
            table(10, NO, NO, 3e18, NO, 1, NO, -1e18, NO, NO, 2.1),
            table(10, NO, NO, 3e200, NO, 1.1e-200, NO, -1e200, NO, NO, 2.1e-200),
            table(10, NO, NO, 0.7, NO, 0, NO, -0.3, NO, NO, 1e-30),
            table(5, Double.MIN_VALUE, 3 * Double.MIN_VALUE, 2 * Double.MIN_VALUE),
            table(5, 1e308, 1e307, 1.1e307, 1.7e308, 2.2e307))) {
      assertMatchesEnumeration(Solvers.named(backend), problem, options(formulation, presolve));
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void randomTables(String backend, Formulation formulation, boolean presolve) {
    Random random = new Random(7);
    for (int i = 0; i < 40; i++) {
      boolean whole = i % 2 == 0;
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(
              1 + random.nextInt(13),
              size ->
                  random.nextInt(4) == 0
                      ? NO
                      : whole
                          ? random.nextInt(9) - 3
                          : (random.nextDouble() - 0.3) * Math.pow(10, random.nextInt(-20, 20)));
      assertMatchesEnumeration(Solvers.named(backend), problem, options(formulation, presolve));
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void familiesThatDefaultSettingsGetWrong(
      String backend, Formulation formulation, boolean presolve) {
    Random u = new Random(11);
    List<IntToDoubleFunction> families =
        List.of(
            h -> 1e-12 * h * (1 + u.nextDouble()),
            h -> h * (1 + 1e-7 * u.nextDouble()),
            h -> h * (1 + 1e-9 * u.nextDouble()),
            h -> u.nextInt(3) == 0 ? 1e18 : h * (1 + u.nextDouble()),
            h -> h * (u.nextDouble() - 0.5));
    for (IntToDoubleFunction family : families) {
      for (double scale : new double[] {1, 1, 1e-200, 1e200}) {
        IntegerPartitionProblem problem =
            IntegerPartitionProblem.of(30, h -> scale * family.applyAsDouble(h));
        Comparison comparison =
            Comparison.of(
                problem,
                List.of(Solvers.named(backend)),
                options(formulation, presolve),
                name -> {});
        assertThat(comparison.refereed()).isTrue();
        assertThat(comparison.verdict())
            .as("%s", comparison.entries())
            .isEqualTo(Comparison.Verdict.AGREE);
      }
    }
  }

  @Test
  void generatedProblemsWithRandomConditions() {
    Crosscheck.Report report = Crosscheck.of(Solvers.installed()).withSeed(2).run(280);
    report.requireAgreement();
    assertThat(report.refereed()).isEqualTo(280);
  }

  static Stream<Family> families() {
    return Stream.<Family[]>of(HardFamily.values(), MultipleChoice.values(), PriceBreaks.values())
        .flatMap(Arrays::stream);
  }

  @ParameterizedTest
  @MethodSource("families")
  void everyHardFamily(Family family) {
    IntegerPartitionProblem problem = family.generate(family instanceof MultipleChoice ? 30 : 8, 1);
    Refereed.assertAllRight(
        problem,
        Solvers.installed().stream().filter(solver -> solver.refusal(problem).isEmpty()).toList());
  }

  @Test
  void largeProblemsAtTheEdgesOfShortcuts() {
    Crosscheck.LargeReport report = Crosscheck.of(Solvers.installed()).withSeed(2).runLarge(30);
    report.requireAgreement();
    assertThat(report.report().refereed()).isGreaterThanOrEqualTo(27);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dp", "graph", "ortools", "ojalgo", "mip", "branch"})
  void anOverflowingCostIsAnError(String backend) {
    assertThatThrownBy(() -> Solvers.named(backend).solve(table(4, 1e308)))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("overflows a double");
  }
}
