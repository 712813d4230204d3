package dev.partita.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SymmetricDistributionTest {
  private static double choose(int n, int k) {
    return k < 0 || k > n
        ? 0
        : IntStream.range(0, k).mapToDouble(i -> (n - i) / (i + 1.0)).reduce(1, (a, b) -> a * b);
  }

  static Stream<SymmetricDistribution> distributions() {
    return Stream.of(
        SymmetricDistribution.iid(9, 0.2),
        SymmetricDistribution.iid(4, 0),
        SymmetricDistribution.iid(4, 1),
        SymmetricDistribution.betaBinomial(12, 0.3, 4),
        SymmetricDistribution.fixedPositives(7, 3),
        SymmetricDistribution.fixedPositives(7, 0),
        SymmetricDistribution.fixedPositives(7, 7),
        SymmetricDistribution.fromAlpha(0.5, 0.2, 0, 0, 0, 0, 0.2, 0.1, 0, 0, 0),
        SymmetricDistribution.mixture(
            List.of(SymmetricDistribution.iid(6, 0.1), SymmetricDistribution.fixedPositives(6, 5)),
            0.75,
            0.25));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void theThreeFormsAgreeWithTheirDefinitions(SymmetricDistribution distribution) {
    int n = distribution.size();
    double[] alpha = distribution.alpha();
    assertThat(Arrays.stream(alpha).sum()).isCloseTo(1, within(1e-14));
    for (int i = 0; i <= n; i++) {
      int h = i;
      double q =
          IntStream.rangeClosed(0, n)
              .mapToDouble(k -> alpha[k] * choose(n - k, h) / choose(n, h))
              .sum();
      assertThat(distribution.q()[h]).isCloseTo(q, within(1e-14));
      assertThat(distribution.positive(h)).isCloseTo(1 - q, within(1e-14));
      assertThat(distribution.w()[h]).isCloseTo(alpha[h] / choose(n, h), within(1e-15));
    }
    assertThat(SymmetricDistribution.fromW(distribution.w()).alpha())
        .containsExactly(alpha, within(1e-14));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void aMarginalKeepsQ(SymmetricDistribution distribution) {
    for (int size = 1; size <= distribution.size(); size++) {
      assertThat(distribution.resized(size).q())
          .containsExactly(Arrays.copyOf(distribution.q(), size + 1), within(1e-14));
    }
  }

  @Test
  void aTinyPrevalenceKeepsItsDigits() {
    SymmetricDistribution iid = SymmetricDistribution.iid(80, 1e-12);
    for (SymmetricDistribution distribution :
        List.of(
            iid,
            SymmetricDistribution.fromAlpha(iid.alpha()),
            SymmetricDistribution.betaBinomial(80, 1e3, 1e15 - 1e3))) {
      assertThat(distribution.positive(10)).isCloseTo(1e-11 - 45e-24, within(1e-25));
    }
  }

  @Test
  void largeLawsNeitherOverflowNorUnderflow() {
    double[] alpha = SymmetricDistribution.iid(100_000, 0.5).alpha();
    assertThat(alpha[50_000]).isCloseTo(0.00252312621419674, within(1e-13));
    assertThat(SymmetricDistribution.betaBinomial(5_000, 1, 1).alpha()[1_234])
        .isCloseTo(1.0 / 5_001, within(1e-15));
    assertThat(SymmetricDistribution.fixedPositives(5_000, 2_500).resized(2_400).prevalence())
        .isCloseTo(0.5, within(1e-13));
  }

  @Test
  void qConvertsBackExactlyOrIsRefused() {
    double[] q = IntStream.rangeClosed(0, 30).mapToDouble(h -> Math.pow(0.75, h)).toArray();
    assertThat(SymmetricDistribution.fromQ(q).alpha())
        .containsExactly(SymmetricDistribution.iid(30, 0.25).alpha(), within(1e-15));
    assertThat(SymmetricDistribution.fromQ(1, 0.5, 0).alpha()).containsExactly(0, 1, 0);
    assertThatThrownBy(() -> SymmetricDistribution.fromQ(1, 0.9, 0.1))
        .hasMessageContaining("gives 2 positives the chance -0.7");
    assertThatThrownBy(() -> SymmetricDistribution.fromQ(SymmetricDistribution.iid(80, 0.02).q()))
        .hasMessageContaining("give alpha instead");
    assertThatThrownBy(() -> SymmetricDistribution.fromQ(0.9, 0.5)).hasMessageContaining("q[0]");
    assertThatThrownBy(() -> SymmetricDistribution.fromQ(1, 1.5))
        .hasMessageContaining("q[1] is 1.5");
    assertThatThrownBy(() -> SymmetricDistribution.fromQ(new double[2_002]))
        .hasMessageContaining("limit is 2000");
  }

  @Test
  void correlationAndExtension() {
    SymmetricDistribution clustered = SymmetricDistribution.correlated(10, 0.2, 0.1);
    assertThat(clustered.prevalence()).isCloseTo(0.2, within(1e-15));
    assertThat(clustered.resized(500).correlation().orElseThrow()).isCloseTo(0.1, within(1e-14));
    assertThat(SymmetricDistribution.fixedPositives(5, 2).correlation().orElseThrow())
        .isCloseTo(-0.25, within(1e-14));
    assertThat(SymmetricDistribution.correlated(5, 0.3, 0).correlation()).hasValue(0);
    assertThat(SymmetricDistribution.correlated(5, 0, 0.5).correlation()).isEmpty();
    assertThat(SymmetricDistribution.correlated(5, 1, 0.5).isIndependent()).isTrue();
    assertThat(SymmetricDistribution.iid(1, 0.3).correlation()).isEmpty();
    assertThat(SymmetricDistribution.fixedPositives(2, 1).correlation()).hasValue(-1);
    SymmetricDistribution mixture =
        SymmetricDistribution.mixture(
            List.of(SymmetricDistribution.iid(2, 0), SymmetricDistribution.iid(2, 0.5)), 0.5, 0.5);
    assertThat(mixture.resized(3).negative(3)).isCloseTo(0.5625, within(1e-15));
    assertThat(mixture.isIndependent()).isFalse();
    assertThat(
            SymmetricDistribution.mixture(List.of(SymmetricDistribution.fixedPositives(2, 1)), 1)
                .isExtendable())
        .isFalse();
    assertThatThrownBy(() -> SymmetricDistribution.fixedPositives(5, 2).resized(6))
        .hasMessageContaining("knows no pool of 6");
  }

  @Test
  void aSumNearlyOneIsMadeOne() {
    assertThat(SymmetricDistribution.fromAlpha(0.5, 0.5 + 4e-10).prevalence())
        .isCloseTo(0.5 + 2e-10, within(1e-15));
  }

  @Test
  void whatIsNoDistributionIsRefused() {
    List<Runnable> bad =
        List.of(
            () -> SymmetricDistribution.iid(5, 1.5),
            () -> SymmetricDistribution.iid(5, Double.NaN),
            () -> SymmetricDistribution.iid(0, 0.1),
            () -> SymmetricDistribution.iid(SymmetricDistribution.MAX_SIZE + 1, 0.1),
            () -> SymmetricDistribution.betaBinomial(5, 0, 1),
            () -> SymmetricDistribution.betaBinomial(5, 1, 0),
            () -> SymmetricDistribution.betaBinomial(0, 1, 1),
            () -> SymmetricDistribution.betaBinomial(5, 1e308, 1e308),
            () -> SymmetricDistribution.correlated(5, 0.1, 1),
            () -> SymmetricDistribution.correlated(5, 0.1, -0.1),
            () -> SymmetricDistribution.fixedPositives(5, 6),
            () -> SymmetricDistribution.fixedPositives(5, -1),
            () -> SymmetricDistribution.fromAlpha(0.5, 0.4),
            () -> SymmetricDistribution.fromAlpha(1.5, -0.5),
            () -> SymmetricDistribution.fromAlpha(1),
            () -> SymmetricDistribution.fromW(0.5, Double.NaN),
            () -> SymmetricDistribution.iid(5, 0.1).negative(-1),
            () -> SymmetricDistribution.fixedPositives(5, 1).resized(-3),
            () ->
                SymmetricDistribution.mixture(
                    List.of(SymmetricDistribution.iid(2, 0), SymmetricDistribution.iid(3, 0)),
                    0.5,
                    0.5),
            () -> SymmetricDistribution.mixture(List.of(SymmetricDistribution.iid(2, 0)), 0.5, 0.5),
            () -> SymmetricDistribution.ofDraws(3, new int[] {2}, new int[] {1}, new double[] {1}),
            () -> SymmetricDistribution.ofDraws(2, new int[] {2}, new int[] {3}, new double[] {1}));
    bad.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(IllegalArgumentException.class));
  }

  @Test
  void limitsAreNamedAndTheirEdgesAllowed() {
    assertThatThrownBy(() -> SymmetricDistribution.fromW(0.5, Double.NaN))
        .hasMessageContaining("w[1] is NaN");
    assertThatThrownBy(() -> SymmetricDistribution.fromQ())
        .hasMessageContaining("must have from 1");
    assertThatThrownBy(() -> SymmetricDistribution.fixedPositives(-4, 0))
        .hasMessageContaining("must have from 1");
    assertThatThrownBy(() -> SymmetricDistribution.correlated(5, 0.1, 1))
        .hasMessageContaining("correlation is 1.0");
    assertThatThrownBy(
            () -> SymmetricDistribution.ofDraws(-2, new int[0], new int[0], new double[0]))
        .hasMessageContaining("must have from 1");
    assertThat(
            SymmetricDistribution.iid(SymmetricDistribution.MAX_SIZE, 0)
                .negative(SymmetricDistribution.MAX_SIZE))
        .isEqualTo(1);
    assertThat(
            SymmetricDistribution.ofDraws(1, new int[] {2}, new int[] {2}, new double[] {1})
                .prevalence())
        .isEqualTo(1);
    assertThat(SymmetricDistribution.fromAlpha(0.25, 0.75 + 0x1p-52).alpha())
        .containsExactly(0.25, 0.75 + 0x1p-52);
  }
}
