package dev.partita.analysis;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Landolfi and Lall's experiment on any history: each {@link Strategy} is scored by expectation, by
 * replay in recorded order, over random orders, and on batches that its fit never saw. Each batch
 * is pooled by the strategy's plan for its own size. With an imperfect assay, tests are means over
 * the assay's errors. Immutable.
 */
public final class Validation {
  /** The mean and standard deviation, over shuffles, of the whole history's efficiency. */
  public record Shuffled(double meanEfficiency, double stdDev) {}

  /**
   * One strategy's results.
   *
   * @param strategy which one
   * @param pools its pools for a typical batch, from the whole history
   * @param expectedTests for such a batch, under the empirical fit
   * @param observedTests in all, in recorded order; empty for a history of counts alone
   * @param shuffled over random orders within each batch; empty without shuffles
   * @param heldOutTests in all, on held-out batches; for counts alone, the mean over their orders
   */
  public record Score(
      Strategy strategy,
      Partition pools,
      double expectedTests,
      OptionalDouble observedTests,
      Optional<Shuffled> shuffled,
      OptionalDouble heldOutTests) {}

  /** All results. {@code differences} has each pair of strategies, on the held-out batches. */
  public record Result(List<Score> scores, int heldOutBatches, List<Difference> differences) {}

  private final History history;
  private final Planner planner;
  private final int size;
  private final int current;
  private final int shuffles;
  private final long seed;
  private final @Nullable HoldOut holdOut;

  private Validation(
      History history,
      Planner planner,
      int size,
      int current,
      int shuffles,
      long seed,
      @Nullable HoldOut holdOut) {
    this.history = history;
    this.planner = planner;
    this.size = size;
    this.current = current;
    this.shuffles = shuffles;
    this.seed = seed;
    this.holdOut = holdOut;
  }

  /** With 10,000 shuffles, seed 1, no current size and nothing held out. */
  public static Validation of(History history, Planner planner) {
    return new Validation(history, planner, 0, 0, 10_000, 1, null);
  }

  /** Fits this batch size, in place of the typical size of the batches being fitted. */
  public Validation withBatchSize(int other) {
    return new Validation(
        history, planner, atLeast(1, other, "the batch size"), current, shuffles, seed, holdOut);
  }

  /** Adds the strategy {@link Strategy#CURRENT} with this pool size. */
  public Validation withCurrent(int other) {
    return new Validation(
        history,
        planner,
        size,
        atLeast(1, other, "the current pool size"),
        shuffles,
        seed,
        holdOut);
  }

  /** Replaces the number of shuffles; 0 skips them. Time grows as shuffles times positives. */
  public Validation withShuffles(int other) {
    return new Validation(
        history,
        planner,
        size,
        current,
        atLeast(0, other, "the number of shuffles"),
        seed,
        holdOut);
  }

  /** Replaces the seed. */
  public Validation withSeed(long other) {
    return new Validation(history, planner, size, current, shuffles, other, holdOut);
  }

  /** Also scores out of sample. */
  public Validation withHoldOut(HoldOut other) {
    return new Validation(history, planner, size, current, shuffles, seed, other);
  }

  private static int atLeast(int least, int value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be at least " + least);
    }
    return value;
  }

  /**
   * Runs the experiment.
   *
   * @throws IllegalArgumentException if the hold-out or the batch size does not suit the history
   * @throws UnsolvedException if some batch size has no plan
   */
  public Result run() {
    List<HoldOut.Split> splits = holdOut == null ? List.of() : holdOut.splits(history, seed);
    List<Strategy> strategies =
        Arrays.stream(Strategy.values())
            .filter(strategy -> strategy != Strategy.CURRENT || current > 0)
            .toList();
    SymmetricDistribution symmetric = history.fitEmpirical(size(history));
    List<Replay> replays = strategies.stream().map(strategy -> learn(strategy, history)).toList();
    List<Shuffled> shuffled =
        shuffles == 0 ? List.of() : Shuffles.run(history, replays, shuffles, seed);
    List<double[]> heldOut =
        strategies.stream()
            .map(
                strategy ->
                    splits.stream()
                        .flatMapToDouble(
                            split -> {
                              Replay replay = learn(strategy, history.select(split.training()));
                              return Arrays.stream(split.heldOut())
                                  .mapToDouble(batch -> replay.tests(history, batch));
                            })
                        .toArray())
            .toList();

    List<Score> scores = new ArrayList<>();
    List<Difference> differences = new ArrayList<>();
    for (int i = 0; i < strategies.size(); i++) {
      Replay replay = replays.get(i);
      Plan plan = replay.plan(symmetric.size());
      scores.add(
          new Score(
              strategies.get(i),
              plan.pools(),
              plan.under(symmetric).expectedTests(),
              history.hasResultOrder()
                  ? OptionalDouble.of(
                      IntStream.range(0, history.batches())
                          .mapToDouble(batch -> replay.tests(history, batch))
                          .sum())
                  : OptionalDouble.empty(),
              shuffled.isEmpty() ? Optional.empty() : Optional.of(shuffled.get(i)),
              splits.isEmpty()
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(Arrays.stream(heldOut.get(i)).sum())));
      for (int j = 0; j < i && !splits.isEmpty(); j++) {
        differences.add(
            Difference.of(strategies.get(i), strategies.get(j), heldOut.get(i), heldOut.get(j)));
      }
    }
    return new Result(List.copyOf(scores), heldOut.get(0).length, List.copyOf(differences));
  }

  private int size(History fitted) {
    return size > 0 ? size : fitted.typicalSize();
  }

  private Replay learn(Strategy strategy, History training) {
    return new Replay(strategy.learn(training, size(training), current, planner));
  }
}
