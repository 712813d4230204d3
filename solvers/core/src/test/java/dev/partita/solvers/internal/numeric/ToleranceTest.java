package dev.partita.solvers.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ToleranceTest {
  private static Tolerance of(double... costs) {
    return Tolerance.of(costs);
  }

  @Test
  void theStepIsTheFinestBitOfAnyCost() {
    assertThat(finest(new double[] {0, -0.0})).isZero();
    assertThat(finest(new double[] {0, -96, 1e18})).isEqualTo(5);
    assertThat(finest(new double[] {Double.MIN_NORMAL})).isEqualTo(-1_022);
    assertThat(finest(new double[] {6 * Double.MIN_VALUE})).isEqualTo(-1_073);
    assertThat(of(4.5, 96).step()).isEqualTo(0.5);
  }

  @Test
  void wholeCostsAllowLessThanAStepAtAnyOrdinaryTotal() {
    assertThat(of(4.5, 96).plus(1e22, 0).allowed()).isEqualTo(0.125);
    assertThat(of(4.1, 96).plus(1e22, 0).allowed())
        .isCloseTo(1e22 * Tolerance.PRECISION, within(1.0));
  }

  @Test
  void costsThatCancelEarnNoAllowance() {
    assertThat(of(0.1, 1e40).plus(new double[] {1e40, 0.1, -1e40}).allowed())
        .isLessThan(Math.ulp(0.1));
  }

  private static int finest(double[] values) {
    return FixedPoint.finestExponent(values, 0, values.length);
  }
}
