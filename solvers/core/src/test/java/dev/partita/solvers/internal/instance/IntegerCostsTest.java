package dev.partita.solvers.internal.instance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import org.junit.jupiter.api.Test;

class IntegerCostsTest {
  private static Instance instance(long total, double... costs) {
    return Instances.of(IntegerPartitionProblem.of(total, costs.length, size -> costs[size - 1]))
        .usable();
  }

  @Test
  void costsAreWholeOnlyWithSixDecimalsAndASumThatADoubleHolds() {
    assertThat(IntegerCosts.of(instance(10, 19.99, 0.000001)).instance().costs())
        .containsExactly(19_990_000, 1);
    assertThat(IntegerCosts.of(instance(10, 19.99, 0.0000001))).isNull();
    assertThat(IntegerCosts.of(instance(100_000_000_000L, 19.99))).isNotNull();
    assertThat(IntegerCosts.of(instance(1_000_000_000_000L, 19.99))).isNull();
  }

  @Test
  void anAnswerInWholeCostsDoesNotHoldWhereTheCostsCancel() {
    assertThat(IntegerCosts.holds(instance(3, 1_000.01, 1_000.03), Partition.of(1, 2))).isTrue();
    assertThat(IntegerCosts.holds(instance(3, -1_000.01, 1_000.03), Partition.of(1, 2))).isFalse();
    // The answer's own costs do not cancel here, but another answer's could.
    assertThat(IntegerCosts.holds(instance(3, -1_000.01, 2_000.03, 0.01), Partition.of(3)))
        .isFalse();
  }

  @Test
  void aBoundInCentsBecomesOneThatIsJustBelow() {
    assertThat(IntegerCosts.of(instance(10, 19.99)).bound(19_990))
        .isStrictlyBetween(199.9 - 1e-9, 199.9);
  }

  @Test
  void partsAreCountedInTheCostsOnlyIfADoubleHoldsThem() {
    IntegerCosts whole = IntegerCosts.of(instance(2, 3, 1L << 40));
    assertThat(whole.countingParts(10).costs()).containsExactly(31, 10 * 0x1p40 + 1);
    assertThat(whole.countingParts(1 << 13)).isNull();
  }
}
