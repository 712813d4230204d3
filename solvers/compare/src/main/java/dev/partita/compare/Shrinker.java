package dev.partita.compare;

import dev.partita.compare.internal.family.Tables;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simplifies a failing problem for as long as the backend stays wrong, or goes on crashing. Sizes
 * go in ever smaller runs and parts by halves, so thousands of sizes and a total of 10^18 take a
 * few hundred solves.
 */
final class Shrinker {
  private static final int MAX_ATTEMPTS = 2_000;
  private static final int MAX_TIMEOUTS = 5;

  /**
   * A fault that needs more runs of sizes than this needs many sizes, and finer runs gain little.
   */
  private static final int MAX_RUNS = 40;

  /** Every total up to this one is tried. */
  private static final int SMALL_TOTAL = 40;

  /** Steps that take a solve for each size wait until this few are left. */
  private static final int FEW_SIZES = 40;

  private final PartitionSolver solver;
  private final boolean crash;
  private Crosscheck.Failure failure;

  /** What the backend said, or nothing if it gave no partition. */
  private Partition wrong = Partition.of();

  private int attempts;
  private int timeouts;

  private Shrinker(Crosscheck.Failure failure, PartitionSolver solver, boolean crash) {
    this.crash = crash;
    this.failure = failure;
    this.solver = solver;
  }

  static Crosscheck.Failure shrink(
      Crosscheck.Failure failure, PartitionSolver solver, boolean crash) {
    Shrinker shrinker = new Shrinker(failure, solver, crash);
    for (boolean changed = shrinker.stillFails(failure.problem()); changed; ) {
      Crosscheck.Failure before = shrinker.failure;
      shrinker.dropConditions();
      shrinker.dropSizes();
      shrinker.dropStock();
      shrinker.dropItems();
      shrinker.dropTerms();
      shrinker.lowerTotal();
      shrinker.roundCosts();
      changed = !shrinker.failure.equals(before);
    }
    return shrinker.failure;
  }

  /** Takes the candidate in place of the problem, if the backend fails on it in the same way. */
  private boolean stillFails(IntegerPartitionProblem candidate) {
    if (attempts++ >= MAX_ATTEMPTS || timeouts >= MAX_TIMEOUTS) {
      return false;
    }
    Comparison.Entry entry =
        Comparison.briefly(candidate, List.of(solver), failure.options()).entries().get(0);
    timeouts += entry.result().status() == Status.TIME_LIMIT ? 1 : 0;
    Optional<String> fault = Trials.failure(entry).filter(any -> Trials.crashed(entry) == crash);
    if (fault.isPresent()) {
      failure =
          new Crosscheck.Failure(
              failure.backend(), fault.get(), failure.origin(), candidate, failure.options());
      wrong =
          entry.result() instanceof SolveResult.Optimal optimal
              ? optimal.partition()
              : Partition.of();
    }
    return fault.isPresent();
  }

  /** The same under other conditions, unless they leave a cover unbounded. */
  private boolean stillFails(IntegerPartitionProblem problem, Conditions conditions) {
    IntegerPartitionProblem candidate;
    try {
      candidate = problem.withConditions(conditions);
    } catch (IllegalArgumentException e) {
      return false;
    }
    boolean isSame =
        problem.equals(failure.problem()) && candidate.conditions().equals(problem.conditions());
    return !isSame && stillFails(candidate);
  }

  private void dropConditions() {
    IntegerPartitionProblem problem = failure.problem();
    Conditions conditions = problem.conditions();
    if (problem.scenarios().isPresent()
        && stillFails(IntegerPartitionProblem.of(problem.total(), problem.items()), conditions)) {
      return;
    }
    Stream<Conditions> oneCountFewer =
        conditions.counts().keySet().stream()
            .limit(problem.sizes().length <= FEW_SIZES ? FEW_SIZES : 0)
            .map(size -> conditions.withCount(size, 0, Conditions.UNLIMITED));
    for (Conditions fewer :
        Stream.concat(
                Stream.of(
                    conditions.withSense(Sense.EXACTLY),
                    conditions.withMaximize(false),
                    conditions.withTop(1),
                    conditions.withFewestParts(false),
                    conditions.withCounts(Map.of()),
                    conditions.withMinParts(0),
                    conditions.withMaxParts(Conditions.UNLIMITED),
                    conditions.withMaxDistinctSizes(Conditions.UNLIMITED)),
                oneCountFewer)
            .toList()) {
      if (stillFails(problem, fewer)) {
        return;
      }
    }
  }

  private void dropSizes() {
    for (int run = failure.problem().sizes().length / 2;
        run > 0 && failure.problem().sizes().length / run <= MAX_RUNS;
        run /= 2) {
      for (int end = failure.problem().sizes().length; end > 0; end -= run) {
        int[] sizes = failure.problem().sizes();
        int[] kept =
            IntStream.concat(
                    Arrays.stream(sizes, 0, Math.max(0, end - run)),
                    Arrays.stream(sizes, end, sizes.length))
                .toArray();
        if (kept.length > 0) {
          stillFails(rebuilt(failure.problem().total(), kept));
        }
      }
    }
  }

  private void dropStock() {
    IntegerPartitionProblem problem = failure.problem();
    ItemList items = problem.items();
    ItemList unlimited =
        items.withCounts(i -> items.sizeAt(i) == 0 ? items.rangeAt(i) : Conditions.CountRange.ANY);
    if (!unlimited.equals(items)) {
      stillFails(IntegerPartitionProblem.of(problem.total(), unlimited), problem.conditions());
    }
  }

  private void dropItems() {
    int count = failure.problem().items().size();
    for (int i = count <= FEW_SIZES ? count - 1 : -1; i >= 0; i--) {
      List<Item> fewer = new ArrayList<>(failure.problem().items());
      fewer.remove(i);
      if (!fewer.isEmpty()) {
        stillFails(failure.problem().withItems(fewer));
      }
    }
  }

  private void dropTerms() {
    List<UnaryOperator<Item>> changes =
        List.of(
            item -> item.withGroup(""),
            item -> item.withMinOrder(0),
            item -> item.withSetupCost(0));
    for (UnaryOperator<Item> change : changes) {
      List<Item> fewer = failure.problem().items().stream().map(change).toList();
      if (!fewer.equals(failure.problem().items())) {
        stillFails(failure.problem().withItems(fewer));
      }
    }
  }

  private IntegerPartitionProblem rebuilt(long total, int[] sizes) {
    return RandomProblems.rebuilt(failure.problem(), total, sizes, cost -> cost);
  }

  /** Parts that the right answer shares with the wrong one can go, if the limits go down alike. */
  private void lowerTotal() {
    int[] sizes = failure.problem().sizes();
    for (long total = 1; total < Math.min(SMALL_TOTAL, failure.problem().total()); total++) {
      stillFails(rebuilt(total, sizes));
    }
    for (int size : sizes.length <= FEW_SIZES ? sizes : new int[0]) {
      long count = wrong.total() == 0 ? failure.problem().total() / size : wrong.count(size);
      long left = 0;
      while (left < count && !stillFailsWithout(size, count - left)) {
        left = left < count / 2 ? Math.max(1, 2 * left) : count - (count - left) / 2;
      }
    }
  }

  private boolean stillFailsWithout(int size, long parts) {
    IntegerPartitionProblem problem = failure.problem();
    Conditions conditions = problem.conditions();
    Map<Integer, Conditions.CountRange> counts =
        new HashMap<>(Tables.withStockOfSizes(problem).counts());
    counts.computeIfPresent(
        size,
        (key, range) ->
            new Conditions.CountRange(less(range.min(), parts), less(range.max(), parts)));
    return stillFails(
        rebuilt(Math.max(0, problem.total() - parts * size), problem.sizes()),
        conditions
            .withMinParts(less(conditions.minParts(), parts))
            .withCounts(counts)
            .withMaxParts(Math.max(1, less(conditions.maxParts(), parts))));
  }

  private static long less(long limit, long parts) {
    return limit == Conditions.UNLIMITED ? limit : Math.max(0, limit - parts);
  }

  private void roundCosts() {
    IntegerPartitionProblem problem = failure.problem();
    for (int digits = 1; digits <= 12; digits *= 2) {
      MathContext precision = new MathContext(digits);
      IntegerPartitionProblem rounded =
          RandomProblems.rebuilt(
              problem,
              problem.total(),
              problem.sizes(),
              cost ->
                  size ->
                      BigDecimal.valueOf(cost.applyAsDouble(size)).round(precision).doubleValue());
      if (Arrays.stream(problem.sizes()).anyMatch(size -> rounded.cost(size) != problem.cost(size))
          && stillFails(rounded)) {
        return;
      }
    }
  }
}
