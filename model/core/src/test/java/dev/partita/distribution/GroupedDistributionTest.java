package dev.partita.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.internal.Lattice;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupedDistributionTest {
  @Test
  void independentGroupsMultiply() {
    GroupedDistribution distribution =
        GroupedDistribution.independent(
            new int[] {3, 0, 2}, group -> SymmetricDistribution.iid(1, group == 0 ? 0.1 : 0.5));
    assertThat(distribution.positive(2, 0, 1)).isCloseTo(1 - 0.81 * 0.5, within(1e-15));
    assertThat(distribution.prevalence(2)).isEqualTo(0.5);
    assertThat(distribution.sizes()).containsExactly(3, 0, 2);
    assertThat(distribution.ignoringGroups().prevalence()).isCloseTo(1.3 / 5, within(1e-15));
    assertThatThrownBy(() -> distribution.positive(4, 0, 0))
        .hasMessageContaining("hold no pool of [4, 0, 0]");
  }

  @Test
  void drawsFromLargerBatchesAreHypergeometric() {
    GroupedDistribution distribution =
        GroupedDistribution.ofDraws(
            new int[] {2, 1},
            new int[][] {{4, 2}, {2, 1}},
            new int[][] {{1, 1}, {0, 0}},
            new double[] {6, 3});
    assertThat(distribution.positive(2, 1)).isCloseTo(2.0 / 3 * (1 - 0.5 * 0.5), within(1e-15));
    assertThat(distribution.ignoringGroups().alpha())
        .containsExactly(new double[] {0.5, 1.0 / 3, 1.0 / 6, 0}, within(1e-15));
    assertThatThrownBy(
            () ->
                GroupedDistribution.ofDraws(
                    new int[] {1}, new int[][] {{1}}, new int[][] {{0}}, new double[] {0}))
        .hasMessageContaining("positive sum");
  }

  @Test
  void tooManyStatesAreRefused() {
    assertThatThrownBy(
            () ->
                GroupedDistribution.independent(
                    new int[] {40, 40, 40}, group -> SymmetricDistribution.iid(1, 0.1)))
        .hasMessageContaining("68921 states")
        .hasMessageContaining("50000");
  }

  @Test
  void theUngroupedLawIsThatOfTheSum() {
    assertThat(
            GroupedDistribution.independent(
                    new int[] {3, 2}, group -> SymmetricDistribution.iid(1, 0.3))
                .ignoringGroups()
                .alpha())
        .containsExactly(SymmetricDistribution.iid(5, 0.3).alpha(), within(1e-15));
  }

  @Test
  void theLatticeNumbersVectorsAndTellsWhichFit() {
    Lattice lattice = new Lattice(new int[] {2, 0, 3, 1});
    for (int whole = 0; whole < lattice.states(); whole++) {
      int[] big = lattice.vector(whole);
      assertThat(lattice.state(big)).isEqualTo(whole);
      for (int part = 0; part < lattice.states(); part++) {
        int[] small = lattice.vector(part);
        assertThat(lattice.fits(part, whole))
            .isEqualTo(IntStream.range(0, 4).allMatch(group -> small[group] <= big[group]));
      }
    }
    assertThat(new Lattice(new int[] {1}).states()).isEqualTo(2);
    assertThat(new Lattice(new int[] {499, 99}).states()).isEqualTo(Lattice.MAX_STATES);
  }
}
