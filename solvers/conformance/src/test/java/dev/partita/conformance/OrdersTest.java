package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import dev.partita.compare.internal.family.PriceBreaks;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.solvers.Polytope;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.ojalgo.OjalgoBlocks;
import dev.partita.solvers.ortools.OrToolsBlocks;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** Groups, minimum orders and set-up costs in the libraries. The cross-checks draw them too. */
class OrdersTest {
  private static final List<PartitionSolver> BACKENDS =
      Stream.of("dp", "graph", "ortools", "ojalgo", "mip").map(Solvers::named).toList();

  @ParameterizedTest
  @ValueSource(longs = {1_999, 999_999_937})
  void everyBackendSolvesPriceLists(long total) {
    SplittableRandom random = new SplittableRandom(total);
    for (int i = 0; i < 8; i++) {
      Refereed.assertAllRight(PriceBreaks.draw(30, total, random), BACKENDS);
    }
  }

  @Test
  void aListenerHearsNoBoundWhereThereIsPlainlyNoAnswer() {
    List<Progress> heard = new ArrayList<>();
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(9, List.of(Item.of(2, 1).withCount(0, 3).withSetupCost(1)));
    for (PartitionSolver solver : BACKENDS) {
      assertThat(solver.solve(problem, SolveOptions.defaults().withListener(heard::add)).status())
          .isEqualTo(Status.INFEASIBLE);
    }
    assertThat(heard).isEmpty();
  }

  @Test
  void aSetUpCostThatRoundingWouldHideStillCounts() {
    List<Item> items =
        List.of(
            Item.of(1, 0x1p60).withCount(0, 1).withSetupCost(2).withGroup("a"),
            Item.of(1, 0x1p60).withCount(0, 1).withSetupCost(1).withGroup("a"),
            Item.of(2, -0x1p60).withCount(0, 1));
    for (PartitionSolver solver : BACKENDS) {
      assertThat(
              solver
                  .solve(
                      IntegerPartitionProblem.of(3, items),
                      SolveOptions.defaults().withPresolve(false))
                  .orElseThrow()
                  .counts())
          .containsExactly(0, 1, 1);
    }
  }

  @Test
  void aBlockHasAColumnForEachSetUpCost() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            35,
            List.of(
                Item.of(4, 9).withGroup("a"),
                Item.of(4, 6).withMinOrder(8).withGroup("a"),
                Item.of(3, 5).withCount(0, 4).withSetupCost(4),
                Item.of(1, 4)));
    Polytope polytope = Polytope.of(problem);
    Loader.loadNativeLibraries();
    MPSolver glop = MPSolver.createSolver("GLOP");
    OrToolsBlocks.add(glop, "order", polytope);
    ExpressionsBasedModel ojalgo = new ExpressionsBasedModel();
    OjalgoBlocks.add(ojalgo, "order", polytope);
    for (int i = 0; i < problem.items().size(); i++) {
      Item item = problem.items().get(i);
      glop.objective()
          .setCoefficient(OrToolsBlocks.items(glop, "order", polytope).get(i), item.cost());
      glop.objective()
          .setCoefficient(OrToolsBlocks.uses(glop, "order", polytope).get(i), item.setupCost());
      OjalgoBlocks.items(ojalgo, "order", polytope).get(i).weight(item.cost());
      OjalgoBlocks.uses(ojalgo, "order", polytope).get(i).weight(item.setupCost());
    }
    assertThat(glop.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    assertThat(glop.objective().value()).isCloseTo(57, within(1e-9));
    assertThat(ojalgo.minimise().getValue()).isCloseTo(57, within(1e-9));
    assertThatThrownBy(
            () -> Polytope.of(problem.withConditions(Conditions.none().withSense(Sense.AT_LEAST))))
        .hasMessageContaining("give every item stock");
  }
}
