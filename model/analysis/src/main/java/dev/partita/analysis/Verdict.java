package dev.partita.analysis;

import dev.partita.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Which strategy did best out of sample, and against which that is clear. The best is picked from
 * all strategies, so each interval is widened to hold for every pair at once. Immutable.
 */
public final class Verdict {
  private final HoldOut holdOut;
  private final int batches;
  private final Map<Strategy, Double> tests = new EnumMap<>(Strategy.class);
  private final Strategy best;
  private final int comparisons;
  private final List<Difference> differences;

  /** From each strategy's tests on each batch that was scored. */
  Verdict(History history, HoldOut holdOut, Map<Strategy, double[]> scored) {
    this(history, holdOut, scored, Difference.pairs(scored.size()));
  }

  Verdict(History history, HoldOut holdOut, Map<Strategy, double[]> scored, int comparisons) {
    this.holdOut = holdOut;
    this.comparisons = comparisons;
    scored.forEach((strategy, each) -> tests.put(strategy, Arrays.stream(each).sum()));
    best = Collections.min(tests.entrySet(), Map.Entry.comparingByValue()).getKey();
    batches = Objects.requireNonNull(scored.get(best)).length;
    List<Difference> found = new ArrayList<>();
    for (Strategy against : Stream.of(Strategy.CURRENT, best).distinct().toList()) {
      double[] other = scored.get(against);
      scored.forEach(
          (strategy, own) -> {
            if (other != null && strategy != against && strategy != Strategy.CURRENT) {
              found.add(
                  Difference.of(strategy, against, own, other, comparisons).judgedOn(history));
            }
          });
    }
    differences = List.copyOf(found);
  }

  /**
   * Whether every fit saw only earlier batches. It did unless the history has no order in time, or
   * a fit to its first batches has no plan.
   */
  public boolean isForward() {
    return holdOut.isForward();
  }

  /** How the batches were kept from the fits. */
  public HoldOut holdOut() {
    return holdOut;
  }

  /** How many batches were scored. */
  public int batches() {
    return batches;
  }

  /** How many pairs the margins hold for at once: those of every strategy in every window. */
  public int comparisons() {
    return comparisons;
  }

  /** Each strategy's tests on those batches. */
  public Map<Strategy, Double> tests() {
    return Collections.unmodifiableMap(tests);
  }

  /** The strategy with the fewest tests; of equals, the simplest. */
  public Strategy best() {
    return best;
  }

  /**
   * Each strategy against the current practice, if there is one, and then each other against the
   * best. With few positives they have no margins.
   */
  public List<Difference> differences() {
    return differences;
  }
}
