package dev.partita.analysis;

import static dev.partita.analysis.PrevalenceGrid.CELLS;
import static dev.partita.analysis.PrevalenceGrid.CORRELATIONS;
import static dev.partita.analysis.PrevalenceGrid.LEVELS;

import dev.partita.history.History;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a prevalence through a history by Bayes' rule. It is the forward recursion of a hidden
 * Markov model (Rabiner, 1989), whose state is a cell of the {@link PrevalenceGrid} and a hazard
 * rate, which is the chance that the prevalence changes after a batch. That rate is 0 in the steady
 * states, and low or high in the others. Each batch multiplies each state's weight by the batch's
 * chance in that state. Then some weight moves to other levels, since the prevalence may change
 * before the next batch.
 *
 * <p>The size of a change has Laplace's distribution in the log-odds. Its weights fall by one
 * factor from level to level, so all the moves take one pass up the grid and one down, and a batch
 * takes time linear in the cells. Nothing is random. Not safe to share between threads.
 */
final class PrevalenceFilter {
  /** The low and the high hazard rate. */
  private static final double SELDOM = 0.02;

  private static final double OFTEN = 0.25;

  /** The prior probability of the steady states. The two other rates share the rest equally. */
  private static final double STEADY = 0.4;

  /**
   * A prevalence that has been steady for t batches starts to change with the chance {@code ONSET /
   * (t + PRIOR_BATCHES)}. Without that, the longer a prevalence had been steady, the longer a
   * change would go unnoticed.
   */
  private static final double ONSET = 0.1;

  private static final double PRIOR_BATCHES = 50;

  /**
   * The steady states also allow for an outbreak in a single batch, at the rate seen so far.
   * Otherwise a change and its return would explain such batches better, and the forecast would
   * follow each of them. The prior for that rate is this many outbreaks in {@link #PRIOR_BATCHES}.
   */
  private static final double PRIOR_OUTBREAKS = 0.25;

  /**
   * The mean size of a change is 1 in the log-odds, so its chance falls by this factor with each
   * level.
   */
  private static final double DECAY = Math.exp(-PrevalenceGrid.STEP);

  /** For each level, the sum of those factors over the levels that it can change to. */
  private static final double[] REACH =
      IntStream.range(0, LEVELS)
          .mapToDouble(
              from ->
                  IntStream.range(0, LEVELS)
                      .mapToDouble(to -> Math.pow(DECAY, Math.abs(from - to)))
                      .sum())
          .toArray();

  /** Added to each weight, since arithmetic on the subnormal numbers far below it is slow. */
  private static final double LEAST_WEIGHT = 1e-200;

  private final PrevalenceGrid grid = new PrevalenceGrid();
  private final double[] prior = PrevalenceGrid.prior();
  private final double[] steady = new double[CELLS];
  private final double[] seldom = new double[CELLS];
  private final double[] often = new double[CELLS];
  private final double[] upward = new double[CELLS];
  private final double[] downward = new double[CELLS];

  /**
   * The history whose first batches the weights are for, how many those are, and their histogram.
   */
  private @Nullable History followed;

  private int weighed;
  private double outbreaks;
  private final Map<List<Integer>, History.Tally> tallies = new LinkedHashMap<>();

  /** The forecast for the batch after a history. */
  AdaptiveFit fit(History history) {
    if (history.isChronological()) {
      return fit(history, history.batches());
    }
    weighAsSteady(history);
    followed = null;
    return new Posterior(steady, seldom, often, history.tallies()).forecast();
  }

  /**
   * The forecast after so many of the first batches. A later call for more of the same history
   * weighs only the new ones.
   */
  @SuppressWarnings("ReferenceEquality")
  AdaptiveFit fit(History history, int batches) {
    if (history != followed || batches < weighed) {
      restart();
      followed = history;
    }
    for (; weighed < batches; weighed++) {
      int size = history.size(weighed);
      int positives = history.positives(weighed);
      add(grid.likelihood(size, positives));
      tallies.compute(
          List.of(size, positives),
          (key, old) -> new History.Tally(size, positives, old == null ? 1 : old.batches() + 1));
    }
    return new Posterior(steady, seldom, often, tallies.values()).forecast();
  }

  private void restart() {
    weighed = 0;
    outbreaks = PRIOR_OUTBREAKS;
    tallies.clear();
    Arrays.setAll(steady, cell -> prior[cell] * STEADY);
    Arrays.setAll(seldom, cell -> prior[cell] * (1 - STEADY) / 2);
    Arrays.setAll(often, cell -> seldom[cell]);
  }

  /**
   * A histogram shows no changes. Its batches come sorted, so their product is taken in logarithms.
   */
  private void weighAsSteady(History history) {
    Arrays.setAll(steady, cell -> Math.log(prior[cell]));
    for (History.Tally tally : history.tallies()) {
      double[] likelihood = grid.likelihood(tally.size(), tally.positives());
      Arrays.setAll(steady, cell -> steady[cell] + tally.batches() * Math.log(likelihood[cell]));
    }
    double greatest = Arrays.stream(steady).max().orElseThrow();
    Arrays.setAll(steady, cell -> Math.exp(steady[cell] - greatest));
    double sum = Arrays.stream(steady).sum();
    Arrays.setAll(steady, cell -> steady[cell] / sum);
    Arrays.fill(seldom, 0);
    Arrays.fill(often, 0);
  }

  private void add(double[] likelihood) {
    double rate = outbreaks / (weighed + PRIOR_BATCHES);
    double ofOutbreak = rate * likelihood[PrevalenceGrid.OUTBREAK];
    double steadyBefore = 0;
    double steadyAfter = 0;
    double changing = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      steadyBefore += steady[cell];
      steady[cell] = steady[cell] * ((1 - rate) * likelihood[cell] + ofOutbreak) + LEAST_WEIGHT;
      seldom[cell] = seldom[cell] * likelihood[cell] + LEAST_WEIGHT;
      often[cell] = often[cell] * likelihood[cell] + LEAST_WEIGHT;
      steadyAfter += steady[cell];
      changing += seldom[cell] + often[cell];
    }
    outbreaks += steadyBefore * ofOutbreak / steadyAfter;
    double scale = 1 / (steadyAfter + changing);
    double onset = ONSET / (weighed + PRIOR_BATCHES);
    change(seldom, scale * SELDOM, scale * (1 - SELDOM), scale * onset / 2);
    change(often, scale * OFTEN, scale * (1 - OFTEN), scale * onset / 2);
    for (int cell = 0; cell < CELLS; cell++) {
      steady[cell] *= scale * (1 - onset);
    }
  }

  /**
   * Applies one hazard rate. Of its weights, the share {@code stays} keeps its level, and the share
   * {@code moves} is spread over the levels, as is the share {@code joins} of the steady weights.
   */
  private void change(double[] weights, double moves, double stays, double joins) {
    for (int level = 0, cell = 0; level < LEVELS; level++) {
      double spread = 1 / REACH[level];
      for (int end = cell + CORRELATIONS; cell < end; cell++) {
        downward[cell] = (weights[cell] * moves + steady[cell] * joins) * spread;
        upward[cell] = downward[cell] + (level == 0 ? 0 : DECAY * upward[cell - CORRELATIONS]);
      }
    }
    for (int cell = CELLS - 1; cell >= 0; cell--) {
      double fromAbove = cell < CELLS - CORRELATIONS ? DECAY * downward[cell + CORRELATIONS] : 0;
      downward[cell] += fromAbove;
      weights[cell] = weights[cell] * stays + upward[cell] + fromAbove;
    }
  }
}
