package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Layout;
import dev.partita.pooling.Plan;
import dev.partita.problem.UnsolvedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  /** Each batch's tests: in recorded order if that is known, or else the mean over all orders. */
  double[] tests(History history) {
    return IntStream.range(0, history.batches())
        .mapToDouble(batch -> tests(history, batch))
        .toArray();
  }

  private double tests(History history, int batch) {
    int size = history.size(batch);
    int positives = history.positives(batch);
    return history.hasResultOrder()
        ? layout(size).tests(history.positivePlaces(batch), positives)
        : means.computeIfAbsent(
            List.of(size, positives), key -> inAnyOrder(size, positives).expectedTests());
  }

  private Plan inAnyOrder(int size, int positives) {
    return plan(size).under(SymmetricDistribution.fixedPositives(size, positives));
  }

  /** How many batches take more tests than a capacity. Empty without one, or if it is not known. */
  OptionalDouble overCapacity(History history, OptionalLong capacity) {
    if (capacity.isEmpty()) {
      return OptionalDouble.empty();
    }
    long most = capacity.getAsLong();
    DoubleStream batches =
        history.hasResultOrder()
            ? IntStream.range(0, history.batches())
                .mapToDouble(
                    batch ->
                        layout(history.size(batch))
                            .chanceAbove(
                                history.positivePlaces(batch), history.positives(batch), most))
            : history.tallies().stream()
                .mapToDouble(
                    alike ->
                        alike.batches()
                            * inAnyOrder(alike.size(), alike.positives())
                                .testDistribution()
                                .above(most));
    try {
      return OptionalDouble.of(batches.sum());
    } catch (IllegalArgumentException e) {
      // The tests of these plans have no distribution that can be worked out.
      return OptionalDouble.empty();
    }
  }
}
