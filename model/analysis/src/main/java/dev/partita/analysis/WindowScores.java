package dev.partita.analysis;

import dev.partita.history.History;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Which of several rolling windows did best on the same batches. A window's score is the tests of
 * its best strategy, other than today's practice and the adaptive one, which use no window. The
 * winner is picked from every strategy in every window, so each margin is widened to hold for all
 * their pairs at once. Immutable.
 */
public final class WindowScores {
  /**
   * One window's score.
   *
   * @param window the batches that each fit saw
   * @param tests those of its best strategy
   * @param overBest that strategy, against the best one in the best window
   */
  public record Score(int window, double tests, Difference overBest) {}

  private final HeldOutRun best;
  private final int comparisons;
  private final List<Score> scores;
  private final HeldOutRun advised;
  private final boolean hasEnoughPositives;

  /** The runs are in the order of their windows. */
  WindowScores(History history, List<HeldOutRun> runs) {
    best = runs.stream().reduce(WindowScores::better).orElseThrow();
    Set<Strategy> strategies = best.byBatch().keySet();
    int windowed = (int) strategies.stream().filter(Strategy::usesAWindow).count();
    comparisons = Difference.pairs(runs.size() * windowed + strategies.size() - windowed);
    Strategy winner = bestStrategy(best);
    scores =
        runs.stream()
            .map(
                run -> {
                  Strategy own = bestStrategy(run);
                  Difference overBest =
                      Difference.of(
                          own, winner, run.byBatch(own), best.byBatch(winner), comparisons);
                  return new Score(run.holdOut().window(), score(run), overBest.judgedOn(history));
                })
            .toList();
    Optional<HeldOutRun> trusted =
        runs.stream()
            .filter(run -> !Evidence.hasFewPositives(history.latest(run.holdOut().window())))
            .reduce(WindowScores::better);
    advised = trusted.orElse(best);
    hasEnoughPositives = trusted.isPresent();
  }

  private static HeldOutRun better(HeldOutRun shorter, HeldOutRun longer) {
    return score(longer) <= score(shorter) ? longer : shorter;
  }

  private static Strategy bestStrategy(HeldOutRun run) {
    return run.byBatch().keySet().stream()
        .filter(Strategy::usesAWindow)
        .min(Comparator.comparingDouble(run::tests))
        .orElseThrow();
  }

  private static double score(HeldOutRun run) {
    return run.tests(bestStrategy(run));
  }

  /** The window with the fewest tests; of equals, the longest. */
  public int best() {
    return best.holdOut().window();
  }

  /**
   * The window to fit to now. It is the best of those whose latest batches hold enough positives to
   * trust a fit, or the {@link #best()} if none does.
   */
  public int advised() {
    return advised.holdOut().window();
  }

  /** Whether the latest batches of the {@link #advised()} window hold enough to trust a fit. */
  public boolean hasEnoughPositives() {
    return hasEnoughPositives;
  }

  /** Whether the best window can be told apart from every other. */
  public boolean isClear() {
    return scores.stream()
        .allMatch(score -> score.window == best() || score.overBest.isDistinguishable());
  }

  /** Each window's score, from the shortest. With few positives they have no margins. */
  public List<Score> scores() {
    return scores;
  }

  HeldOutRun advisedRun() {
    return advised;
  }

  int comparisons() {
    return comparisons;
  }
}
