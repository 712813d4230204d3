package dev.partita.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveResultTest {
  private static final IntegerPartitionProblem LEAST = IntegerPartitionProblem.of(2, size -> size);
  private static final IntegerPartitionProblem GREATEST =
      LEAST.withConditions(Conditions.none().withMaximize(true));

  private static Progress progress(double cost, double bound) {
    return Progress.NONE.withIncumbent(new Solution(Partition.of(2), cost)).withBound(bound);
  }

  @Test
  void twoSolvesKeepTheBetterIncumbentAndTheTighterBound() {
    assertThat(progress(10, 7).improvedBy(progress(9, 6), LEAST)).isEqualTo(progress(9, 7));
    assertThat(progress(9, 6).improvedBy(progress(10, 7), LEAST)).isEqualTo(progress(9, 7));
    assertThat(progress(6, 9).improvedBy(progress(7, 10), GREATEST)).isEqualTo(progress(7, 9));
    assertThat(Progress.NONE.improvedBy(progress(9, 7), LEAST)).isEqualTo(progress(9, 7));
    assertThat(progress(9, 7).improvedBy(Progress.NONE, LEAST))
        .isEqualTo(progress(9, 7))
        .isNotEqualTo(progress(9, 6));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 8, 0.25, true",
    "10, 8, 0.2, false",
    "-8, -10, 0.25, true",
    "8, 10, 0.2, false",
    "1, -1, 5, false",
    "0, 0, 0, true"
  })
  void aGapIsAShareOfBothTheCostAndTheBound(
      double cost, double bound, double gap, boolean isWithin) {
    assertThat(progress(cost, bound).isWithin(gap)).isEqualTo(isWithin);
  }

  @Test
  void aRelativeGapNeedsBothEndsAndACost() {
    assertThat(progress(10, 8).relativeGap()).hasValue(0.2);
    assertThat(progress(0, 0).relativeGap()).hasValue(0);
    assertThat(progress(0, -1).relativeGap()).isEmpty();
    assertThat(Progress.NONE.withBound(1).relativeGap()).isEmpty();
    assertThat(Progress.NONE.withBound(1).isWithin(1)).isFalse();
  }

  @Test
  void aResultIsWithinItsGapJustIfItsProgressShowsThat() {
    SolveResult stopped =
        new SolveResult.NoAnswer(Status.TIME_LIMIT, "late", progress(10, 8), Effort.NONE);
    SolveResult claimed = new SolveResult.WithinGap(progress(10, 8), Effort.NONE);
    SolveOptions wide = SolveOptions.defaults().withGap(0.25);
    SolveOptions narrow = SolveOptions.defaults().withGap(0.1);

    assertThat(stopped.answering(LEAST, wide).status()).isEqualTo(Status.WITHIN_GAP);
    assertThat(stopped.answering(LEAST, narrow).status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(claimed.answering(LEAST, narrow).status()).isEqualTo(Status.IMPRECISE);
    assertThat(claimed.answering(LEAST.withConditions(Conditions.none().withTop(2)), wide).status())
        .isEqualTo(Status.IMPRECISE);
    assertThat(
            new SolveResult.WithinGap(progress(8, 8), Effort.NONE)
                .answering(LEAST, SolveOptions.defaults())
                .status())
        .isEqualTo(Status.IMPRECISE);
    assertThat(claimed.isProven()).isFalse();
    assertThatThrownBy(claimed::orElseThrow).isInstanceOf(UnsolvedException.class);
    assertThatThrownBy(() -> new SolveResult.NoAnswer(Status.OPTIMAL, "", Effort.NONE))
        .hasMessageContaining("is an answer");
  }
}
