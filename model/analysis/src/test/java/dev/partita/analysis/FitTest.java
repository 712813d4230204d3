package dev.partita.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FitTest {
  @Test
  void aLongSimulatedHistoryGivesBackItsParameters() {
    History.Builder unequal = History.builder();
    for (int size : new int[] {1, 15, 80, 369}) {
      History.simulate(SymmetricDistribution.betaBinomial(size, 0.5, 20), 15_000, size)
          .tallies()
          .forEach(tally -> unequal.addCounts(tally.size(), tally.positives(), tally.batches()));
    }
    Map<String, Double> fitted = ModelKind.BETA_BINOMIAL.fit(unequal.build(), 80).parameters();
    assertThat(fitted.get("a")).isCloseTo(0.5, withinPercentage(3));
    assertThat(fitted.get("b")).isCloseTo(20, withinPercentage(4));
    SymmetricDistribution distribution = SymmetricDistribution.fromAlpha(0.5, 0.2, 0, 0.3);
    assertThat(
            ModelKind.EMPIRICAL
                .fit(History.simulate(distribution, 50_000, 1), 3)
                .distribution()
                .alpha())
        .containsExactly(distribution.alpha(), within(0.01));
  }

  @Test
  void theBetaBinomialIsSoundAtItsEdges() {
    for (History flat :
        List.of(
            History.ofCounts(10, 0, 0, 0),
            History.ofCounts(10, 10, 10),
            History.ofCounts(10, 2, 2, 2, 3),
            History.ofCounts(1, 0, 1, 0))) {
      assertThat(ModelKind.BETA_BINOMIAL.fit(flat, 10).parameters())
          .containsExactly(Map.entry("prevalence", flat.prevalence()));
    }
    SymmetricDistribution allOrNothing =
        ModelKind.BETA_BINOMIAL.fit(History.ofCounts(10, 0, 0, 0, 10), 10).distribution();
    assertThat(allOrNothing.negative(10)).isCloseTo(0.75, within(1e-6));
    assertThat(allOrNothing.prevalence()).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void scoresPreferTheFamilyThatMadeTheData() {
    List<ModelScore> clustered =
        ModelScore.compare(
            History.simulate(SymmetricDistribution.correlated(40, 0.05, 0.1), 600, 1), 40, 1);
    assertThat(
            Collections.min(clustered, Comparator.comparingDouble(ModelScore::aic)).model().kind())
        .isEqualTo(ModelKind.BETA_BINOMIAL);
    assertThat(
            Collections.max(
                    clustered,
                    Comparator.comparingDouble(score -> score.heldOutScore().orElseThrow()))
                .model()
                .kind())
        .isEqualTo(ModelKind.IID);
    assertThat(
            Collections.max(clustered, Comparator.comparingDouble(ModelScore::logLikelihood))
                .model()
                .kind())
        .isEqualTo(ModelKind.EMPIRICAL);
    // Four folds predict a quarter and see none; the fifth predicts none and sees one.
    assertThat(
            ModelScore.compare(History.ofCounts(1, 0, 0, 0, 0, 1), 1, 1)
                .get(0)
                .heldOutScore()
                .orElseThrow())
        .isCloseTo((4 / 16.0 + 1) / 5, within(1e-15));
  }
}
