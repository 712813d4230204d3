package dev.partita.analysis;

import dev.partita.analysis.internal.Planners;
import dev.partita.analysis.internal.SortedRuns;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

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
   * @param observedTests in all, in recorded order, or the mean over all orders if the results were
   *     sorted; empty for a history of counts alone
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

  /** The batches as they are scored. The order of results that were sorted is left out. */
  private record Scored(History history, boolean wasSorted) {}

  private final Scored scored;
  private final History history;
  private final Strategies strategies;
  private final int shuffles;
  private final long seed;
  private final OptionalLong capacity;

  /** None, one, or one for each of several windows. */
  private final List<HoldOut> holdOuts;

  /**
   * Each run that has been made, by its hold-out's text. The results and the verdict may both need
   * it.
   */
  private final Map<String, HeldOutRun> made = new ConcurrentHashMap<>();

  private Validation(
      Scored scored,
      Strategies strategies,
      int shuffles,
      long seed,
      OptionalLong capacity,
      List<HoldOut> holdOuts) {
    this.scored = scored;
    history = scored.history;
    this.strategies = strategies;
    this.shuffles = shuffles;
    this.seed = seed;
    this.capacity = capacity;
    this.holdOuts = holdOuts;
  }

  /**
   * With 10,000 shuffles, seed 1, no current size and nothing held out. Batches that look sorted by
   * result are scored by their counts, since their order is not the one in which they would be
   * pooled.
   */
  public static Validation of(History history, Planner planner) {
    boolean sorted = SortedRuns.areIn(history);
    return new Validation(
        new Scored(sorted ? history.countsAlone() : history, sorted),
        new Strategies(planner),
        10_000,
        1,
        OptionalLong.empty(),
        List.of());
  }

  /** Fits this batch size, in place of the typical size of the batches being fitted. */
  public Validation withBatchSize(int other) {
    return with(strategies.withBatchSize(atLeast(1, other, "the batch size")));
  }

  /** Adds the strategy {@link Strategy#CURRENT} with this pool size. */
  public Validation withCurrent(int other) {
    return with(
        strategies.withCurrent(
            atLeast(1, other, "the current pool size"), strategies.currentProtocol()));
  }

  /** The protocol of {@link Strategy#CURRENT}. By default it is the planner's. */
  public Validation withCurrentProtocol(Protocol other) {
    return with(strategies.withCurrent(strategies.currentSize(), other));
  }

  private Validation with(Strategies other) {
    return new Validation(scored, other, shuffles, seed, capacity, holdOuts);
  }

  /** Replaces the number of shuffles; 0 skips them. Time grows as shuffles times positives. */
  public Validation withShuffles(int other) {
    int checked = atLeast(0, other, "the number of shuffles");
    return new Validation(scored, strategies, checked, seed, capacity, holdOuts);
  }

  /** Replaces the seed. */
  public Validation withSeed(long other) {
    return new Validation(scored, strategies, shuffles, other, capacity, holdOuts);
  }

  /**
   * Also counts the batches that took more than so many tests. With an imperfect assay, or a
   * history of counts alone, a count is the mean over the assay's errors and the orders of each
   * batch. It then needs a {@link Plan#testDistribution}, and is empty where there is none.
   */
  public Validation withCapacity(long tests) {
    OptionalLong checked = OptionalLong.of(atLeast(1, tests, "the capacity"));
    return new Validation(scored, strategies, shuffles, seed, checked, holdOuts);
  }

  /** Also scores out of sample, in place of any earlier hold-out or windows. */
  public Validation withHoldOut(HoldOut other) {
    return new Validation(
        scored, strategies, shuffles, seed, capacity, Stream.ofNullable(other).toList());
  }

  /**
   * Takes a {@link HoldOut#rolling rolling} hold-out for each of 1 to 20 different windows. All
   * score the batches after the longest. The results and the verdict are those of the {@link
   * WindowScores#advised() advised window}.
   */
  public Validation withWindows(List<Integer> windows, int step) {
    return new Validation(
        scored, strategies, shuffles, seed, capacity, HoldOut.rolling(windows, step));
  }

  private static <T extends Number> T atLeast(int least, T value, String name) {
    if (value.longValue() < least) {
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
    List<Strategy> all = strategies.all();
    List<double[]> unseen =
        chosenRun().map(run -> List.copyOf(run.byBatch().values())).orElse(List.of());
    SymmetricDistribution symmetric = history.fitEmpirical(strategies.batchSize(history));
    List<Replay> replays =
        all.stream().map(strategy -> strategies.learn(strategy, history)).toList();
    List<Shuffled> shuffled =
        shuffles == 0 ? List.of() : Shuffles.run(history, replays, shuffles, seed);
    List<Score> scores = new ArrayList<>();
    List<Difference> differences = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Replay replay = replays.get(i);
      Plan plan = replay.plan(symmetric.size());
      scores.add(
          new Score(
              all.get(i),
              plan.pools(),
              plan.under(symmetric).expectedTests(),
              isReplayed()
                  ? OptionalDouble.of(Arrays.stream(replay.tests(history)).sum())
                  : OptionalDouble.empty(),
              shuffled.isEmpty() ? Optional.empty() : Optional.of(shuffled.get(i)),
              unseen.isEmpty()
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(Arrays.stream(unseen.get(i)).sum())));
      for (int j = 0; j < i && !unseen.isEmpty(); j++) {
        differences.add(Difference.of(all.get(i), all.get(j), unseen.get(i), unseen.get(j)));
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
    int comparisons =
        windows().map(WindowScores::comparisons).orElse(Difference.pairs(strategies.all().size()));
    return forwardRun()
        .or(this::chosenRun)
        .map(run -> new Verdict(history, run.holdOut(), run.byBatch(), comparisons));
  }

  /**
   * The results of every fold and refit: the hold-out's run or each window's, and then any forward
   * run that the verdict takes in place of folds. It throws as {@link #run} does.
   */
  public List<HeldOutRun> runs() {
    return Stream.concat(ownRuns().stream(), forwardRun().stream()).toList();
  }

  /** The windows side by side; empty unless there are several. It throws as {@link #run} does. */
  public Optional<WindowScores> windows() {
    return holdOuts.size() > 1
        ? Optional.of(new WindowScores(history, ownRuns()))
        : Optional.empty();
  }

  /**
   * How many batches took more tests than the capacity, in recorded order, under a strategy that
   * was fitted to them all. Empty for a history of counts alone. It throws as {@link #run} does.
   */
  public OptionalDouble observedOverCapacity(Strategy strategy) {
    return capacity.isPresent() && isReplayed() && strategies.all().contains(strategy)
        ? strategies.learn(strategy, history).overCapacity(history, capacity)
        : OptionalDouble.empty();
  }

  /** The batches as they are scored. */
  public History history() {
    return history;
  }

  /**
   * Whether the results were sorted, and then what {@link Evidence} has against the symmetric
   * strategy's fit.
   */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (scored.wasSorted) {
      warnings.add(
          new Warning(
              "sorted-by-result",
              "The results look sorted within each batch, so each batch is scored by its counts, as"
                  + " the mean over all its orders."));
    }
    warnings.addAll(
        Evidence.of(history, ModelKind.EMPIRICAL, strategies.batchSize(history)).warnings());
    return List.copyOf(warnings);
  }

  private boolean isReplayed() {
    return history.hasResultOrder() || scored.wasSorted;
  }

  private List<HeldOutRun> ownRuns() {
    return holdOuts.stream().map(this::runOf).toList();
  }

  private Optional<HeldOutRun> chosenRun() {
    return windows().map(WindowScores::advisedRun).or(() -> ownRuns().stream().findFirst());
  }

  private Optional<HeldOutRun> forwardRun() {
    if (holdOuts.isEmpty() || holdOuts.get(0).isForward() || !history.isChronological()) {
      return Optional.empty();
    }
    // Early batches may be too small to describe any pools that the limits allow for later ones.
    return Planners.feasible(() -> runOf(HoldOut.forward(history.batches())));
  }

  private HeldOutRun runOf(HoldOut way) {
    return made.computeIfAbsent(
        way.toString(), name -> HeldOutRun.of(history, way, strategies, capacity, seed));
  }
}
