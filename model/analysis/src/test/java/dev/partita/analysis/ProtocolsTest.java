package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.solvers.Solvers;
import org.junit.jupiter.api.Test;

class ProtocolsTest {
  private final Planner planner = Planner.using(Solvers.named("dp"));

  private Protocols protocols(SymmetricDistribution distribution, long total) {
    return Protocols.beside(planner.plan(distribution, total), planner);
  }

  @Test
  void theEntropyIsThatOfEveryOutcome() {
    // One positive in any of 8 places takes 3 bits. A fair coin for each specimen takes one each.
    assertThat(protocols(SymmetricDistribution.fixedPositives(8, 1), 8).leastPossibleTests())
        .hasValueCloseTo(3.0, within(1e-12));
    assertThat(protocols(SymmetricDistribution.iid(1, 0.5), 70).leastPossibleTests())
        .hasValueCloseTo(70.0, within(1e-12));
    SymmetricDistribution iid = SymmetricDistribution.iid(40, 0.03);
    assertThat(protocols(SymmetricDistribution.fromAlpha(iid.alpha()), 25).leastPossibleTests())
        .hasValueCloseTo(protocols(iid, 25).leastPossibleTests().orElseThrow(), within(1e-12));
    assertThat(protocols(SymmetricDistribution.fixedPositives(8, 1), 9).leastPossibleTests())
        .isEmpty();
  }

  @Test
  void eachRowIsThatProtocolsOwnPlanAndNoneBeatsTheEntropy() {
    SymmetricDistribution distribution = SymmetricDistribution.correlated(60, 0.02, 0.05);
    Protocols protocols = protocols(distribution, 60);
    assertThat(protocols.rows())
        .hasSameSizeAs(Protocol.values())
        .allSatisfy(
            row ->
                assertThat(row.plan().orElseThrow().expectedTests())
                    .isEqualTo(
                        planner.withProtocol(row.protocol()).plan(distribution, 60).expectedTests())
                    .isGreaterThan(protocols.leastPossibleTests().orElseThrow()));
  }

  @Test
  void anAssayThatErrsHasNoBoundAndNoSterrettPlan() {
    Planner erring = planner.withAssay(new Assay(0.95, 1));
    Protocols protocols =
        Protocols.beside(erring.plan(SymmetricDistribution.iid(1, 0.02), 30), erring);
    assertThat(protocols.leastPossibleTests()).isEmpty();
    assertThat(protocols.rows())
        .filteredOn(row -> row.plan().isEmpty())
        .singleElement()
        .extracting(Protocols.Row::remark)
        .asString()
        .contains("sterrett", "perfect assay");
  }
}
