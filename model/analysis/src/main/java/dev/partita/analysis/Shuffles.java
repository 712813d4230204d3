package dev.partita.analysis;

import dev.partita.history.History;
import dev.partita.internal.PositiveSampler;
import dev.partita.pooling.Layout;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Statistic;

/** Replays a history with each batch in random order. All strategies see the same orders. */
final class Shuffles {
  private Shuffles() {}

  static List<Validation.Shuffled> run(
      History history, List<Replay> replays, int shuffles, long seed) {
    List<History.Tally> tallies = history.tallies();
    Layout[][] layouts =
        tallies.stream()
            .map(
                tally ->
                    replays.stream()
                        .map(replay -> replay.layout(tally.size()))
                        .toArray(Layout[]::new))
            .toArray(Layout[][]::new);
    List<DoubleStatistics> efficiencies =
        Stream.generate(() -> DoubleStatistics.of(Statistic.MEAN, Statistic.STANDARD_DEVIATION))
            .limit(replays.size())
            .toList();
    double specimens = (double) history.specimens();
    PositiveSampler places = new PositiveSampler(history.largestSize(), new SplittableRandom(seed));
    for (int shuffle = 0; shuffle < shuffles; shuffle++) {
      double[] tests = new double[replays.size()];
      for (int t = 0; t < layouts.length; t++) {
        History.Tally tally = tallies.get(t);
        // Batches without a positive are all alike.
        int alike = tally.positives() == 0 ? tally.batches() : 1;
        for (int batch = 0; batch < tally.batches(); batch += alike) {
          int[] drawn = places.draw(tally.size(), tally.positives());
          for (int i = 0; i < tests.length; i++) {
            tests[i] += alike * layouts[t][i].tests(drawn, tally.positives());
          }
        }
      }
      for (int i = 0; i < tests.length; i++) {
        efficiencies.get(i).accept(specimens / tests[i]);
      }
    }
    return efficiencies.stream()
        .map(
            values ->
                new Validation.Shuffled(
                    values.getAsDouble(Statistic.MEAN),
                    values.getAsDouble(Statistic.STANDARD_DEVIATION)))
        .toList();
  }
}
