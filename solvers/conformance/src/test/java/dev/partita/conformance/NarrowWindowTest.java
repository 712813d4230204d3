package dev.partita.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Crosscheck;
import dev.partita.network.Network;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.dp.table.Bellman;
import dev.partita.solvers.internal.network.ForwardingNetwork;
import dev.partita.solvers.internal.network.ImplicitNetwork;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.window.CountFixing;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Three backends share presolve, so a fault in it would make them agree on a wrong answer. The
 * cross-check must see that.
 */
class NarrowWindowTest {
  /** A network backend that is shown only the arcs within a share of each window's radius. */
  private static PartitionSolver seeing(double share) {
    PathMethod paths =
        (network, tolerance, context) ->
            Bellman.PATHS.shortestPath(
                narrowed((ImplicitNetwork) network, share), tolerance, context);
    // The network of a problem with choices has no window.
    Method method =
        Method.of(
            "",
            Method.of("", paths).cheapest(),
            Method.EVERY_INSTANCE,
            new CountFixing(paths).then(Presolve.FULL));
    return new Backend("narrow") {
      @Override
      public Method method() {
        return method;
      }
    };
  }

  private static Network narrowed(ImplicitNetwork network, double share) {
    double radius = share * network.radii()[network.radii().length - 1];
    return new ForwardingNetwork(network) {
      @Override
      public void arcsFrom(int node, ArcVisitor visitor) {
        network.arcsWithin(node, radius, visitor);
      }
    };
  }

  @Test
  void aWindowThatIsAFifthTooNarrowIsCaughtWithPresolveOnly() {
    Crosscheck.Report narrow = Crosscheck.of(List.of(seeing(0.8))).run(1_000);

    assertThat(narrow.failures()).isNotEmpty().allMatch(failure -> failure.options().presolve());
    Crosscheck.of(List.of(seeing(1))).run(1_000).requireAgreement();
  }
}
