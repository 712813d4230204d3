package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.partita.compare.Referee;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.Polytope;
import dev.partita.solvers.ojalgo.OjalgoBlocks;
import dev.partita.solvers.ortools.OrToolsBlocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** The polytope as a block of the user's own model. */
class PolytopeTest {
  /** Sizes 2 and 3 are dominated, and needed once rows limit the others. */
  private static final IntegerPartitionProblem DOMINATED =
      IntegerPartitionProblem.of(12, Map.of(1, 1.0, 2, 2.5, 3, 3.5, 4, 3.0));

  @BeforeAll
  static void load() {
    Loader.loadNativeLibraries();
  }

  @Test
  void orToolsFindsTheOptimumUnderTheUsersOwnRows() {
    MPSolver model = MPSolver.createSolver("SCIP");
    Map<Integer, MPVariable> counts =
        OrToolsBlocks.add(model, "order", Polytope.of(DOMINATED).withWholeCounts());
    counts.forEach((size, count) -> model.objective().setCoefficient(count, DOMINATED.cost(size)));
    model.makeConstraint(0, 2).setCoefficient(counts.get(4), 1);
    model.makeConstraint(0, 1).setCoefficient(counts.get(1), 1);
    assertThat(model.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    assertThat(model.objective().value()).isCloseTo(10.5, within(1e-9));
  }

  @Test
  void soDoesOjalgo() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Map<Integer, Variable> counts =
        OjalgoBlocks.add(model, "order", Polytope.of(DOMINATED).withWholeCounts());
    counts.forEach((size, count) -> count.weight(DOMINATED.cost(size)));
    counts.get(4).upper(2);
    counts.get(1).upper(1);
    assertThat(model.minimise().getValue()).isCloseTo(10.5, within(1e-9));
  }

  @Test
  void twoBlocksShareARowWhichCanMakeTheLpFractional() {
    Polytope polytope = Polytope.of(IntegerPartitionProblem.of(3, Map.of(1, 0.0, 3, 0.0)));
    for (boolean whole : new boolean[] {false, true}) {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      Expression parts = model.addExpression("parts").upper(5);
      for (String block : List.of("north", "south")) {
        Map<Integer, Variable> counts =
            OjalgoBlocks.add(model, block, whole ? polytope.withWholeCounts() : polytope);
        counts.values().forEach(count -> parts.set(count, 1));
        counts.get(3).weight(1);
      }
      assertThat(model.minimise().getValue()).isCloseTo(whole ? 1 : 0.5, within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void itHoldsEveryPartitionAndNoOtherWhateverTheObjective(Sense sense) {
    SplittableRandom random = new SplittableRandom(105);
    for (int i = 0; i < 80; i++) {
      IntegerPartitionProblem drawn = SmallProblems.draw(random, sense);
      IntegerPartitionProblem problem =
          sense == Sense.AT_LEAST && drawn.conditions().maxParts() == Conditions.UNLIMITED
              ? drawn.withConditions(drawn.conditions().withMaxDistinctSizes(Conditions.UNLIMITED))
              : drawn;
      SolveOptions options =
          SolveOptions.defaults()
              .withFormulation(i % 2 == 0 ? Formulation.COMPACT : Formulation.LAYERED);
      List<Partition> all = SmallProblems.partitions(problem);
      if (all.isEmpty()) {
        assertThatThrownBy(() -> Polytope.of(problem, options))
            .isInstanceOf(UnsolvedException.class);
        continue;
      }
      Polytope polytope = Polytope.of(problem, options);
      assertThat(polytope.counts()).hasSize(problem.sizes().length);
      IntegerPartitionProblem other =
          IntegerPartitionProblem.of(
              0,
              problem.sizes(),
              size ->
                  random.nextInt(
                      SmallProblems.most(problem.conditions(), size) == Conditions.UNLIMITED
                              && sense == Sense.AT_LEAST
                          ? 0
                          : -9,
                      10));
      assertThat(least(polytope, other, "GLOP", 0, 1e3).orElseThrow())
          .as("%s", problem)
          .isCloseTo(all.stream().mapToDouble(other::costOf).min().orElseThrow(), within(1e-7));
      int parts = random.nextInt(6);
      assertThat(least(polytope.withWholeCounts(), other, "SCIP", parts, parts).orElse(1e9))
          .as("%s in %d parts", problem, parts)
          .isCloseTo(
              all.stream()
                  .filter(one -> one.partCount() == parts)
                  .mapToDouble(other::costOf)
                  .min()
                  .orElse(1e9),
              within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void theLpIsIntegralWhateverItsItemsCost(Sense sense) {
    SplittableRandom random = new SplittableRandom(106);
    int feasible = 0;
    for (int i = 0; i < 150; i++) {
      List<Item> items = new ArrayList<>();
      List<Item> repriced = new ArrayList<>();
      for (int j = random.nextInt(2, 6); j > 0; j--) {
        int size = List.of(0, 2, 2, 2, 3, 3, 5).get(random.nextInt(7));
        long least = random.nextInt(6) / 5;
        long most =
            size > 0 && random.nextInt(4) == 0 ? Conditions.UNLIMITED : least + random.nextInt(4);
        items.add(Item.of(size, random.nextInt(3)).withCount(least, most));
        repriced.add(
            Item.of(size, random.nextInt(most == Conditions.UNLIMITED ? 0 : -9, 10))
                .withCount(least, most));
      }
      Conditions conditions = Conditions.none().withSense(sense).withMinParts(random.nextInt(5));
      conditions =
          random.nextBoolean()
              ? conditions
              : conditions
                  .withMaxParts(random.nextInt(4, 7))
                  .withMaxDistinctSizes(random.nextInt(1, 4));
      long total = random.nextInt(4, 14);
      if (Referee.solve(IntegerPartitionProblem.of(total, repriced).withConditions(conditions))
              .orElseThrow()
          instanceof SolveResult.Optimal best) {
        feasible++;
        Polytope polytope =
            Polytope.of(
                IntegerPartitionProblem.of(total, items).withConditions(conditions),
                SolveOptions.defaults().withFormulation(List.of(Formulation.values()).get(i % 2)));
        MPSolver glop = MPSolver.createSolver("GLOP");
        OrToolsBlocks.add(glop, "b", polytope);
        List<MPVariable> counts = OrToolsBlocks.items(glop, "b", polytope);
        IntStream.range(0, items.size())
            .forEach(j -> glop.objective().setCoefficient(counts.get(j), repriced.get(j).cost()));

        assertThat(glop.solve()).as("%s", items).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        assertThat(glop.objective().value())
            .as("%s %s %s", total, repriced, conditions)
            .isCloseTo(best.cost(), within(1e-7));
      }
    }
    assertThat(feasible).isGreaterThan(50);
  }

  @Test
  void ojalgoHasAVariableForEachItem() {
    Polytope polytope =
        Polytope.of(
            IntegerPartitionProblem.of(6, List.of(Item.of(2, 0).withCount(0, 1), Item.of(2, 0))));
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    OjalgoBlocks.add(model, "b", polytope);
    OjalgoBlocks.items(model, "b", polytope).get(1).weight(5);

    assertThat(model.minimise().getValue()).isCloseTo(10, within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OjalgoBlocks.items(model, "other", polytope))
        .withMessageContaining("no block named other");
  }

  private static OptionalDouble least(
      Polytope polytope, IntegerPartitionProblem costs, String solver, double fewest, double most) {
    MPSolver model = MPSolver.createSolver(solver);
    MPConstraint parts = model.makeConstraint(fewest, most);
    OrToolsBlocks.add(model, "block", polytope)
        .forEach(
            (size, count) -> {
              parts.setCoefficient(count, 1);
              model.objective().setCoefficient(count, costs.cost(size));
            });
    return model.solve() == MPSolver.ResultStatus.OPTIMAL
        ? OptionalDouble.of(model.objective().value())
        : OptionalDouble.empty();
  }

  @Test
  void whatWouldGoWrongInSilenceIsRefusedBeforeAnythingIsAdded() {
    Polytope polytope = Polytope.of(DOMINATED);
    MPSolver glop = MPSolver.createSolver("GLOP");
    OrToolsBlocks.add(glop, "one", polytope);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OrToolsBlocks.add(glop, "one", polytope))
        .withMessageContaining("named one");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OrToolsBlocks.add(glop, "two", polytope.withWholeCounts()))
        .withMessageContaining("MIP solver");
    assertThat(glop.numVariables()).isEqualTo(polytope.columns().size());

    ExpressionsBasedModel model = new ExpressionsBasedModel();
    OjalgoBlocks.add(model, "one", polytope);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OjalgoBlocks.add(model, "one", polytope))
        .withMessageContaining("named one");

    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Polytope.of(
                    DOMINATED.withConditions(
                        Conditions.none().withSense(Sense.AT_LEAST).withMaxDistinctSizes(2))))
        .withMessageContaining("limit the number of parts");
  }

  @Test
  void aNameThatAVariableHasIsRefusedSinceCbcWouldAbort() {
    MPSolver cbc = MPSolver.createSolver("CBC");
    cbc.makeIntVar(0, 1, "one_count_3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OrToolsBlocks.add(cbc, "one", Polytope.of(DOMINATED)))
        .withMessageContaining("one_count_3");
    assertThat(cbc.numVariables()).isEqualTo(1);
    assertThat(cbc.numConstraints()).isZero();
  }

  /** ojAlgo 57.0.0 and 57.1.0 call 51 optimal here. */
  @Test
  void ojalgoFindsTheOptimumOfWholeCountsUnderASideRow() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(24, Map.of(3, 7.0, 4, 20.0, 6, 6.0, 7, 19.0, 9, 13.0, 10, 13.0));
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Map<Integer, Variable> counts =
        OjalgoBlocks.add(model, "b", Polytope.of(problem).withWholeCounts());
    counts.forEach((size, count) -> count.weight(problem.cost(size)));
    Expression side = model.addExpression("side").upper(9);
    Map.of(3, 6, 4, 2, 6, 6, 7, 4, 9, 6).forEach((size, use) -> side.set(counts.get(size), use));
    assertThat(model.minimise().getValue()).isCloseTo(46, within(1e-9));
  }

  @Test
  void aLimitThatTwoItemsShareLeavesBothOpenToAnotherObjective() {
    Polytope block =
        Polytope.of(
                IntegerPartitionProblem.of(12, List.of(Item.of(4, 1), Item.of(4, 2), Item.of(1, 1)))
                    .withConditions(Conditions.none().withCount(4, 1, 2)))
            .withWholeCounts();
    for (int weight : new int[] {-1, 1}) {
      MPSolver model = MPSolver.createSolver("SCIP");
      OrToolsBlocks.add(model, "order", block);
      List<MPVariable> items = OrToolsBlocks.items(model, "order", block);
      model.objective().setCoefficient(items.get(0), 2);
      model.objective().setCoefficient(items.get(1), weight);

      assertThat(model.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
      assertThat(items.get(1).solutionValue()).isCloseTo(weight < 0 ? 2 : 1, within(1e-9));
    }
  }
}
