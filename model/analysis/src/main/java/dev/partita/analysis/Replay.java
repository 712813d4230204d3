package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Layout;
import dev.partita.pooling.Plan;
import dev.partita.problem.UnsolvedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Counts the tests that one strategy's plans use on real batches. */
final class Replay {
  private final IntFunction<Plan> plans;
  private final Map<Integer, Layout> layouts = new HashMap<>();
  private final Map<List<Integer>, Double> means = new HashMap<>();

  Replay(IntFunction<Plan> plans) {
    this.plans = plans;
  }

  Plan plan(int size) {
    try {
      return plans.apply(size);
    } catch (UnsolvedException e) {
      throw new UnsolvedException(e.status(), "for a batch of " + size + ", " + e.reason());
    }
  }

  Layout layout(int size) {
    return layouts.computeIfAbsent(size, total -> plan(total).layout());
  }

  /** In recorded order if that is known, and otherwise the mean over all orders. */
  double tests(History history, int batch) {
    int size = history.size(batch);
    int positives = history.positives(batch);
    return history.hasResultOrder()
        ? layout(size).tests(history.positivePlaces(batch), positives)
        : means.computeIfAbsent(
            List.of(size, positives),
            key ->
                plan(size)
                    .under(SymmetricDistribution.fixedPositives(size, positives))
                    .expectedTests());
  }
}
