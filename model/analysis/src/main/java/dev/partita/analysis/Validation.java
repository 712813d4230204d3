package dev.partita.analysis;

import dev.partita.analysis.internal.planner.Planners;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Landolfi and Lall's experiment on any history: each {@link Strategy} is scored by expectation, by
 * replay in recorded order, over random orders, and on batches that its fit never saw. Each batch
 * is pooled by the strategy's plan for its own size. With an imperfect assay, tests are means over
 * the assay's errors, and missed positives are not scored. Immutable.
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

  /**
   * Today's practice.
   *
   * @param size its pool size, or 0 if it is not scored
   * @param protocol null for the planner's
   */
  private record Current(int size, @Nullable Protocol protocol) {}

  private final History history;
  private final Planner planner;
  private final int size;
  private final Current current;
  private final int shuffles;
  private final long seed;
  private final @Nullable HoldOut holdOut;

  /** The hold-out's tests, which a run and a verdict may both need. */
  private volatile @Nullable Map<Strategy, double[]> heldOut;

  private Validation(
      History history,
      Planner planner,
      int size,
      Current current,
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
    return new Validation(history, planner, 0, new Current(0, null), 10_000, 1, null);
  }

  /** Fits this batch size, in place of the typical size of the batches being fitted. */
  public Validation withBatchSize(int other) {
    return new Validation(
        history, planner, atLeast(1, other, "the batch size"), current, shuffles, seed, holdOut);
  }

  /** Adds the strategy {@link Strategy#CURRENT} with this pool size. */
  public Validation withCurrent(int other) {
    return with(new Current(atLeast(1, other, "the current pool size"), current.protocol));
  }

  /** The protocol of {@link Strategy#CURRENT}. By default it is the planner's. */
  public Validation withCurrentProtocol(Protocol other) {
    return with(new Current(current.size, other));
  }

  private Validation with(Current other) {
    return new Validation(history, planner, size, other, shuffles, seed, holdOut);
  }

  /** Replaces the number of shuffles; 0 skips them. Time grows as shuffles times positives. */
  public Validation withShuffles(int other) {
    int checked = atLeast(0, other, "the number of shuffles");
    return new Validation(history, planner, size, current, checked, seed, holdOut);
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
    List<Strategy> strategies = strategies();
    List<double[]> unseen = holdOut == null ? List.of() : List.copyOf(heldOut(holdOut).values());
    SymmetricDistribution symmetric = history.fitEmpirical(size(history));
    List<Replay> replays = strategies.stream().map(strategy -> learn(strategy, history)).toList();
    List<Shuffled> shuffled =
        shuffles == 0 ? List.of() : Shuffles.run(history, replays, shuffles, seed);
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
              unseen.isEmpty()
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(Arrays.stream(unseen.get(i)).sum())));
      for (int j = 0; j < i && !unseen.isEmpty(); j++) {
        differences.add(
            Difference.of(strategies.get(i), strategies.get(j), unseen.get(i), unseen.get(j)));
      }
    }
    return new Result(
        List.copyOf(scores), unseen.isEmpty() ? 0 : unseen.get(0).length, List.copyOf(differences));
  }

  /**
   * The verdict out of sample; empty if nothing is held out. Folds fit to batches that come after
   * those they score. So where the batches have an order in time, a forward run takes their place.
   * It throws as {@link #run} does.
   */
  public Optional<Verdict> verdict() {
    if (holdOut == null) {
      return Optional.empty();
    }
    HoldOut given = holdOut;
    Optional<Verdict> forward = Optional.empty();
    if (!given.isForward() && history.isChronological()) {
      // Early batches may be too small to describe any pools that the limits allow for later ones.
      HoldOut growing = HoldOut.forward(history.batches());
      forward = Planners.feasible(() -> new Verdict(history, growing, score(growing)));
    }
    return forward.or(() -> Optional.of(new Verdict(history, given, heldOut(given))));
  }

  private List<Strategy> strategies() {
    return Arrays.stream(Strategy.values())
        .filter(strategy -> strategy != Strategy.CURRENT || current.size > 0)
        .toList();
  }

  private Map<Strategy, double[]> heldOut(HoldOut own) {
    Map<Strategy, double[]> known = heldOut;
    if (known == null) {
      known = score(own);
      heldOut = known;
    }
    return known;
  }

  /** Each strategy's tests on each batch that is held out. */
  private Map<Strategy, double[]> score(HoldOut way) {
    Map<Strategy, DoubleStream.Builder> tests = new EnumMap<>(Strategy.class);
    strategies().forEach(strategy -> tests.put(strategy, DoubleStream.builder()));
    for (HoldOut.Split split : way.splits(history, seed)) {
      History training = history.select(split.training());
      tests.forEach(
          (strategy, each) -> {
            Replay replay = learn(strategy, training);
            Arrays.stream(split.heldOut()).forEach(batch -> each.add(replay.tests(history, batch)));
          });
    }
    Map<Strategy, double[]> scored = new EnumMap<>(Strategy.class);
    tests.forEach((strategy, each) -> scored.put(strategy, each.build().toArray()));
    return scored;
  }

  private int size(History fitted) {
    return size > 0 ? size : fitted.typicalSize();
  }

  private Replay learn(Strategy strategy, History training) {
    Planner own =
        strategy == Strategy.CURRENT && current.protocol != null
            ? planner.withProtocol(current.protocol)
            : planner;
    return new Replay(strategy.learn(training, size(training), current.size, own));
  }
}
