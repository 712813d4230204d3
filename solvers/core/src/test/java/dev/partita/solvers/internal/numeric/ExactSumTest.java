package dev.partita.solvers.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  @Test
  void itRoundsOnceAsADecimalDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5_000; i++) {
      ExactSum sum = new ExactSum();
      BigDecimal exact = BigDecimal.ZERO;
      for (int terms = random.nextInt(1, 7); terms > 0; terms--) {
        // Short mantissas at nearby scales make ties and cancellation common.
        long count = random.nextLong() >> random.nextInt(64);
        double value =
            Math.scalb(
                i % 2 == 0 ? random.nextInt(-3, 4) : random.nextDouble(-1, 1),
                random.nextInt(-60, 60));
        sum.add(count, value);
        exact = exact.add(new BigDecimal(value).multiply(BigDecimal.valueOf(count)));
      }
      assertThat(sum.rounded()).isEqualTo(exact.doubleValue());
    }
  }

  @Test
  void aTieIsBrokenByTheSmallestTerm() {
    assertThat(new ExactSum().add(1, 1).add(1, 0x1p-53).rounded()).isEqualTo(1);
    assertThat(new ExactSum().add(1, 1).add(1, 0x1p-53).add(1, 0x1p-200).rounded())
        .isEqualTo(Math.nextUp(1.0));
  }

  @Test
  void anOverflowIsNeverAFiniteSum() {
    assertThat(new ExactSum().add(1, 0.1).add(4, 1e308).add(-4, 1e308).rounded()).isNotFinite();
  }
}
