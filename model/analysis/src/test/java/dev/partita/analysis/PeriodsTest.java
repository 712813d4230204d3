package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PeriodsTest {
  private final History history = History.ofCounts(8, 0, 0, 2, 2, 4, 4, 4);

  @Test
  void periodsAreConsecutiveAndAsEqualAsCanBe() {
    Map<String, SymmetricDistribution> fits = Periods.fits(history, ModelKind.IID, 8, 3);
    assertThat(fits.keySet())
        .containsExactly(
            "period 1, in batches 1 to 2",
            "period 2, in batches 3 to 4",
            "period 3, in batches 5 to 7");
    assertThat(fits.values())
        .extracting(SymmetricDistribution::prevalence)
        .containsExactlyElementsOf(
            Stream.of(0.0, 0.25, 0.5)
                .map(p -> SymmetricDistribution.iid(8, p).prevalence())
                .toList());
  }

  @Test
  void periodsThatCannotBeFittedAreRefused() {
    assertThatThrownBy(() -> Periods.fits(history, ModelKind.IID, 8, 8))
        .hasMessageContaining("at most 7");
    assertThatThrownBy(
            () -> Periods.fits(History.builder().addCounts(8, 1, 9).build(), ModelKind.IID, 8, 2))
        .hasMessageContaining("a histogram has no periods");
    History growing = History.builder().addCounts(4, 1, 1).addCounts(8, 1, 1).build();
    assertThatThrownBy(() -> Periods.fits(growing, ModelKind.EMPIRICAL, 8, 2))
        .hasMessageStartingWith("in period 1, in batch 1, no batch has 8");
  }
}
