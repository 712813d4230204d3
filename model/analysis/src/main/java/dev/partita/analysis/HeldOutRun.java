package dev.partita.analysis;

import dev.partita.history.History;
import dev.partita.problem.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each strategy's results under one {@link HoldOut}, fold by fold. Immutable. */
public final class HeldOutRun {
  /**
   * One strategy's results on one fold, or on the batches between two refits.
   *
   * @param number the fold's or refit's number, from 1
   * @param strategy which one
   * @param pools its plan for a typical batch of the fold. A batch of another size has its own
   * @param fittedBatches how many batches the fit saw
   * @param batches how many it was scored on
   * @param specimens the specimens in those
   * @param tests the tests that they took
   * @param overCapacity how many of them took more tests than the capacity, as {@link
   *     Validation#withCapacity} describes
   */
  public record Fold(
      int number,
      Strategy strategy,
      Partition pools,
      int fittedBatches,
      int batches,
      long specimens,
      double tests,
      OptionalDouble overCapacity) {}

  private final HoldOut holdOut;
  private final int[] batches;
  private final List<Fold> folds;

  /** Each strategy's tests on each batch that was scored. */
  private final Map<Strategy, double[]> tests;

  private HeldOutRun(
      HoldOut holdOut, int[] batches, List<Fold> folds, Map<Strategy, double[]> tests) {
    this.holdOut = holdOut;
    this.batches = batches;
    this.folds = folds;
    this.tests = tests;
  }

  static HeldOutRun of(
      History history, HoldOut holdOut, Strategies strategies, OptionalLong capacity, long seed) {
    // One filter goes on from each refit to the next, so a forward run weighs each batch once.
    PrevalenceFilter filter = new PrevalenceFilter();
    Map<Strategy, DoubleStream.Builder> each = new EnumMap<>(Strategy.class);
    strategies.all().forEach(strategy -> each.put(strategy, DoubleStream.builder()));
    IntStream.Builder batches = IntStream.builder();
    List<Fold> folds = new ArrayList<>();
    for (HoldOut.Split split : holdOut.splits(history, seed)) {
      int number = folds.size() / each.size() + 1;
      History training = history.select(split.training());
      int earlier = holdOut.isForward() ? split.heldOut()[0] : training.batches();
      // A fold may come before the batches that it is fitted to, so their order says nothing of it.
      Supplier<AdaptiveFit> forecast =
          () ->
              holdOut.isForward() ? filter.fit(history, earlier) : filter.fit(training.unordered());
      History heldOut = history.select(split.heldOut());
      Arrays.stream(split.heldOut()).forEach(batches);
      each.forEach(
          (strategy, all) -> {
            Replay replay = strategies.learn(strategy, training, forecast);
            double[] own = replay.tests(heldOut);
            Arrays.stream(own).forEach(all);
            folds.add(
                new Fold(
                    number,
                    strategy,
                    replay.plan(heldOut.typicalSize()).pools(),
                    strategy == Strategy.ADAPTIVE ? earlier : training.batches(),
                    heldOut.batches(),
                    heldOut.specimens(),
                    Arrays.stream(own).sum(),
                    replay.overCapacity(heldOut, capacity)));
          });
    }
    Map<Strategy, double[]> tests = new EnumMap<>(Strategy.class);
    each.forEach((strategy, all) -> tests.put(strategy, all.build().toArray()));
    return new HeldOutRun(holdOut, batches.build().toArray(), List.copyOf(folds), tests);
  }

  /** How the batches were kept from the fits. */
  public HoldOut holdOut() {
    return holdOut;
  }

  /** The places in the history of the batches that were scored, from 0, fold after fold. */
  public int[] batches() {
    return batches.clone();
  }

  /** A row for each fold and strategy, in that order. */
  public List<Fold> folds() {
    return folds;
  }

  /**
   * A strategy's tests on all the folds.
   *
   * @throws IllegalArgumentException if it was not scored
   */
  public double tests(Strategy strategy) {
    return Arrays.stream(byBatch(strategy)).sum();
  }

  /** The sum of a strategy's {@link Fold#overCapacity}; empty if any fold has none. */
  public OptionalDouble overCapacity(Strategy strategy) {
    double sum =
        folds.stream()
            .filter(fold -> fold.strategy == strategy)
            .mapToDouble(fold -> fold.overCapacity.orElse(Double.NaN))
            .sum();
    return tests.containsKey(strategy) && !Double.isNaN(sum)
        ? OptionalDouble.of(sum)
        : OptionalDouble.empty();
  }

  /**
   * How many more tests one strategy has used than another, after each of the {@link #batches()}.
   *
   * @throws IllegalArgumentException if either was not scored
   */
  public double[] runningDifference(Strategy strategy, Strategy against) {
    double[] running = byBatch(strategy).clone();
    double[] other = byBatch(against);
    for (int i = 0; i < running.length; i++) {
      running[i] = running[i] - other[i] + (i == 0 ? 0 : running[i - 1]);
    }
    return running;
  }

  Map<Strategy, double[]> byBatch() {
    return tests;
  }

  double[] byBatch(Strategy strategy) {
    double[] each = tests.get(strategy);
    if (each == null) {
      throw new IllegalArgumentException("the strategy " + strategy + " was not scored");
    }
    return each;
  }
}
