package dev.partita.analysis;

import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The strategies that a validation scores, and the rules that they plan under.
 *
 * @param batchSize the size to fit, or 0 for the typical size of the batches being fitted
 * @param currentSize today's pool size, or 0 if today's practice is not scored
 * @param currentProtocol null for the planner's
 */
record Strategies(
    Planner planner, int batchSize, int currentSize, @Nullable Protocol currentProtocol) {
  Strategies(Planner planner) {
    this(planner, 0, 0, null);
  }

  Strategies withBatchSize(int size) {
    return new Strategies(planner, size, currentSize, currentProtocol);
  }

  Strategies withCurrent(int size, @Nullable Protocol protocol) {
    return new Strategies(planner, batchSize, size, protocol);
  }

  List<Strategy> all() {
    return Arrays.stream(Strategy.values())
        .filter(strategy -> strategy != Strategy.CURRENT || currentSize > 0)
        .toList();
  }

  int batchSize(History fitted) {
    return batchSize > 0 ? batchSize : fitted.typicalSize();
  }

  Replay learn(Strategy strategy, History training) {
    return learn(strategy, training, () -> AdaptiveFit.of(training));
  }

  Replay learn(Strategy strategy, History training, Supplier<AdaptiveFit> forecast) {
    Planner own =
        strategy == Strategy.CURRENT && currentProtocol != null
            ? planner.withProtocol(currentProtocol)
            : planner;
    return new Replay(strategy.learn(training, batchSize(training), currentSize, own, forecast));
  }
}
