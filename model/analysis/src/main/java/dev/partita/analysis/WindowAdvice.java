package dev.partita.analysis;

import dev.partita.analysis.internal.planner.Planners;
import dev.partita.analysis.internal.text.Text;
import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Conditions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * The window to fit to when the prevalence drifts. Each candidate is scored by the tests that it
 * would have used so far, refitting as it goes, beside a fit to all earlier batches.
 */
final class WindowAdvice {
  private static final List<Integer> CANDIDATES = List.of(10, 25, 50, 100, 200, 400, 800);

  /** A window is at most this share of the batches, so that most of them are left to score. */
  private static final double LONGEST_SHARE = 1.0 / 4;

  /** Only the latest batches are scored, so that the advice takes a few seconds at most. */
  private static final int MOST_SCORED = 2_000;

  private static final long MOST_SPECIMENS_SCORED = 300_000;

  /** Fewer scored batches are too few to choose by. */
  private static final int FEWEST_SCORED = 20;

  /** A fit to all earlier batches goes through them all, so a long history has fewer refits. */
  private static final long MOST_BATCHES_FITTED = 1_000_000;

  private final List<Integer> candidates;
  private final WindowScores windows;

  private WindowAdvice(List<Integer> candidates, WindowScores windows) {
    this.candidates = candidates;
    this.windows = windows;
  }

  /**
   * Empty if no candidate holds enough positives today, too few batches can be scored, or some
   * batch has no plan. The plans are Dorfman's under the planner's limits on sizes, since other
   * rules can make each one slow.
   */
  static Optional<WindowAdvice> of(History history, ModelKind kind, Planner planner) {
    int batches = history.batches();
    int affordable = affordable(history);
    List<Integer> candidates =
        CANDIDATES.stream()
            .filter(window -> window <= LONGEST_SHARE * batches)
            .filter(window -> !Evidence.hasFewPositives(history.latest(window)))
            .toList();
    if (candidates.isEmpty() || affordable < FEWEST_SCORED) {
      return Optional.empty();
    }
    Strategy strategy =
        switch (kind) {
          case EMPIRICAL -> Strategy.SYMMETRIC;
          case IID -> Strategy.IID;
          case BETA_BINOMIAL, ADAPTIVE -> Strategy.BETA_BINOMIAL;
        };
    Strategies plain =
        new Strategies(
            planner
                .withoutMisses()
                .withProtocol(Protocol.DORFMAN)
                .withConditions(Conditions.none()));
    var scoring = new HeldOutRun.Scoring(List.of(strategy), plain::learn, OptionalLong.empty(), 0);
    int start = Math.max(Collections.max(candidates), batches - affordable);
    int step = HoldOut.forwardStep(affordable);
    List<HoldOut> ways = new ArrayList<>();
    candidates.forEach(window -> ways.add(HoldOut.rollingFrom(start, window, step)));
    long longStep = (long) (batches - start) * batches / MOST_BATCHES_FITTED;
    ways.add(HoldOut.growingFrom(start, (int) Math.max(step, longStep)));
    return Planners.feasible(
        () ->
            new WindowAdvice(
                candidates,
                new WindowScores(
                    history,
                    ways.stream().map(way -> HeldOutRun.of(history, way, scoring)).toList())));
  }

  /** How many of the latest batches may be scored. */
  private static int affordable(History history) {
    int count = 0;
    for (long specimens = 0;
        count < Math.min(MOST_SCORED, history.batches()) && specimens < MOST_SPECIMENS_SCORED; ) {
      specimens += history.size(history.batches() - ++count);
    }
    return count;
  }

  /** Empty if a fit to all earlier batches did as well as any window. */
  OptionalInt window() {
    return candidates.contains(windows.best())
        ? OptionalInt.of(windows.best())
        : OptionalInt.empty();
  }

  /** For people: the advice, and how sure it is. */
  String sentences() {
    String tried = Text.list(candidates.stream().map(String::valueOf).toList());
    if (window().isEmpty()) {
      return "Yet no window would have saved tests so far, of those tried: " + tried + ".";
    }
    WindowScores.Score all = windows.scores().get(candidates.size());
    return String.format(
        "Of the windows tried (%s), --window %s would have used the fewest tests so far: %s fewer"
            + " than no window. %s",
        tried,
        windows.best(),
        Text.percent(all.overBest().tests() / all.tests()),
        windows.isClear()
            ? "That gain is clear."
            : all.overBest().isDistinguishable()
                ? "That gain is clear, but no one window is clearly the best."
                : "That gain is within its margin, so no window is clearly better.");
  }
}
