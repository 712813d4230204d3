package dev.partita.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.distribution.SymmetricDistribution;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  @Test
  void unequalBatchesAreDrawnFromOrLeftOut() {
    History history =
        History.of(new int[] {1}, new int[] {0, 0}, new int[] {0, 1}, new int[] {1, 0, 0, 1});
    assertThat(history.typicalSize()).isEqualTo(2);
    assertThat(history.batchesBelow(2)).isEqualTo(1);
    // Weights 2, 2 and 4; two draws from the last batch hold 0, 1 and 2 positives as 1 : 4 : 1.
    assertThat(history.fitEmpirical().alpha())
        .containsExactly(new double[] {1 / 3.0, 7 / 12.0, 1 / 12.0}, within(1e-15));
    assertThat(history.select(3, 1, 0, 2).fitEmpirical().alpha())
        .containsExactly(history.fitEmpirical().alpha());
    assertThat(history.fitIid(7).prevalence()).isCloseTo(4.0 / 9, within(1e-15));
    assertThat(history.latest(2).positivePlaces(1)).containsExactly(0, 3);
    assertThatThrownBy(() -> history.fitEmpirical(5)).hasMessageContaining("no batch has 5");
  }

  @Test
  void aHistogramHasNoOrder() {
    History history = History.builder().addCounts(5, 0, 3).addCounts(5, 2, 1).build();
    assertThat(history.tallies())
        .containsExactly(new History.Tally(5, 0, 3), new History.Tally(5, 2, 1));
    assertThat(history.hasResultOrder()).isFalse();
    assertThatThrownBy(() -> history.latest(2)).hasMessageContaining("histogram");
    assertThatThrownBy(() -> History.ofCounts(5, 6)).hasMessageContaining("cannot number 6");
    assertThatThrownBy(() -> History.builder().addCounts(5, 0, Integer.MAX_VALUE))
        .hasMessageContaining("2000000");
  }

  @Test
  void simulationIsSeededAndPlacesPositivesUniformly() {
    SymmetricDistribution distribution = SymmetricDistribution.fixedPositives(70, 7);
    History history = History.simulate(distribution, 20_000, 5);
    int[] hits = new int[70];
    IntStream.range(0, history.batches())
        .flatMap(batch -> Arrays.stream(history.positivePlaces(batch)))
        .forEach(place -> hits[place]++);
    assertThat(Arrays.stream(hits).boxed().toList())
        .allSatisfy(count -> assertThat(count).isBetween(1_830, 2_170));
    assertThat(History.simulate(distribution, 3, 5).positivePlaces(2))
        .containsExactly(history.positivePlaces(2));
  }
}
