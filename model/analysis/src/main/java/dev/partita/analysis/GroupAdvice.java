package dev.partita.analysis;

import dev.partita.analysis.internal.text.Text;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.UnsolvedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a plan by groups really gains over one that ignores them. On the batches that it was
 * fitted to it always seems to, because it can follow their noise. So the history is cut into five
 * stretches, both plans are made without each in turn, and both are scored on it. Immutable.
 */
public final class GroupAdvice {
  private static final int FOLDS = 5;

  /** How the groups' distribution is fitted. */
  public enum Fit {
    /** By {@link GroupedHistory#fitJoint}. */
    JOINT,
    /** By {@link GroupedHistory#fitIndependent}. */
    INDEPENDENT;

    /** The distribution of a batch with so many specimens in each group. */
    public GroupedDistribution to(GroupedHistory history, int... makeUp) {
      return this == JOINT ? history.fitJoint(makeUp) : history.fitIndependent(makeUp);
    }

    /** The batches in the fit; for independent groups, in the fit that has the fewest. */
    int kept(GroupedHistory history, int[] makeUp) {
      IntFunction<int[]> alone =
          group -> IntStream.range(0, makeUp.length).map(g -> g == group ? makeUp[g] : 0).toArray();
      Stream<int[]> needs =
          this == JOINT ? Stream.of(makeUp) : IntStream.range(0, makeUp.length).mapToObj(alone);
      return needs.mapToInt(history::batchesCovering).min().orElseThrow();
    }
  }

  private final GroupedHistory history;
  private final Fit fit;
  private final int[] makeUp;
  private final List<Warning> warnings = new ArrayList<>();
  private final Optional<Interval> gain;
  private final boolean doubtful;
  private final Optional<GroupPlan> withoutMisses;

  private GroupAdvice(
      GroupPlan plan,
      Plan baseline,
      GroupedDistribution distribution,
      GroupedHistory history,
      Fit fit,
      Planner planner) {
    this.history = history;
    this.fit = fit;
    makeUp = distribution.sizes();
    int leftOut = history.batches() - fit.kept(history, makeUp);
    if (Evidence.areMany(leftOut, history.batches())) {
      warnings.add(leftOut(leftOut));
    }
    Forecast forecast = plan.forecast();
    boolean claims =
        forecast.expectedTests() < baseline.expectedTests() * (1 - PartitionSolver.TOLERANCE);
    gain = claims ? heldOut(forecast.specimens(), planner) : Optional.empty();
    doubtful = claims && gain.filter(interval -> interval.low() > 0).isEmpty();
    if (doubtful) {
      warnings.add(unproven());
    }
    Supplier<GroupPlan> other =
        () ->
            GroupPlan.of(distribution, planner.withoutMisses())
                .under(distribution, planner.assay());
    Misses<GroupPlan> misses =
        doubtful ? Misses.none() : Misses.of(forecast, planner, other, GroupPlan::forecast);
    warnings.addAll(misses.warnings());
    withoutMisses = misses.alternative();
  }

  /**
   * For the plan that this planner made from a distribution, which was fitted to the history in
   * this way. It takes up to six more such plans.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static GroupAdvice of(
      GroupPlan plan,
      GroupedDistribution distribution,
      GroupedHistory history,
      Fit fit,
      Planner planner) {
    return of(
        plan,
        planner.plan(distribution.ignoringGroups(), plan.forecast().specimens()),
        distribution,
        history,
        fit,
        planner);
  }

  /** The same, given the best plan that ignores the groups. */
  public static GroupAdvice of(
      GroupPlan plan,
      Plan baseline,
      GroupedDistribution distribution,
      GroupedHistory history,
      Fit fit,
      Planner planner) {
    return new GroupAdvice(plan, baseline, distribution, history, fit, planner);
  }

  /** Each stretch is scored in up to four blocks, and the interval is Student's over the blocks. */
  private Optional<Interval> heldOut(long specimens, Planner planner) {
    int batches = history.batches();
    int blocks = Math.min(Difference.BLOCKS, batches);
    IntUnaryOperator blockOf = batch -> (int) ((long) batch * blocks / batches);
    DoubleStream.Builder savings = DoubleStream.builder();
    double baselineTests = 0;
    for (int fold = 0; fold < FOLDS && blocks >= FOLDS; fold++) {
      int first = fold * blocks / FOLDS;
      int end = (fold + 1) * blocks / FOLDS;
      GroupedDistribution trained =
          fitTo(batch -> blockOf.applyAsInt(batch) < first || blockOf.applyAsInt(batch) >= end);
      if (trained == null) {
        continue;
      }
      GroupPlan plan = GroupPlan.of(trained, planner);
      Plan baseline = planner.plan(trained.ignoringGroups(), specimens);
      for (int block : IntStream.range(first, end).toArray()) {
        GroupedDistribution unseen = fitTo(batch -> blockOf.applyAsInt(batch) == block);
        if (unseen != null) {
          double tests = baseline.under(unseen.ignoringGroups()).expectedTests();
          savings.add(tests - plan.under(unseen, planner.assay()).forecast().expectedTests());
          baselineTests += tests;
        }
      }
    }
    double[] saved = savings.build().toArray();
    if (saved.length < FOLDS) {
      return Optional.empty();
    }
    double share = Arrays.stream(saved).sum() / baselineTests;
    double margin = Difference.marginOfSum(saved, 1).orElseThrow() / baselineTests;
    return Optional.of(new Interval(share - margin, share + margin));
  }

  /** Null if none of those batches has enough specimens. */
  private @Nullable GroupedDistribution fitTo(IntPredicate chosen) {
    GroupedHistory some =
        history.select(IntStream.range(0, history.batches()).filter(chosen).toArray());
    return fit.kept(some, makeUp) == 0 ? null : fit.to(some, makeUp);
  }

  private Warning leftOut(int count) {
    return new Warning(
        "batches-left-out",
        String.format(
            "The fit leaves out %s of %s for having fewer of some group than the batch planned for."
                + " Smaller --group-sizes keep more%s",
            Text.fixed(count, 0),
            Text.count(history.batches(), "batch"),
            fit == Fit.JOINT ? ", and so may --independent-groups." : "."));
  }

  private Warning unproven() {
    return new Warning(
        "group-gain-unproven",
        "Pooling by groups shows no gain that can be trusted. "
            + gain.map(
                    interval -> {
                      double middle = (interval.low() + interval.high()) / 2;
                      return "On batches that its fit had not seen, it took "
                          + Text.percent(Math.abs(middle))
                          + (middle > 0 ? " fewer" : " more")
                          + " tests than a plan that ignores the groups, give or take "
                          + Text.percent(interval.high() - middle)
                          + ".";
                    })
                .orElse("There are too few batches to score it on any that its fit has not seen."));
  }

  /**
   * What is doubtful about the groups. {@link Evidence} has what is doubtful about the batches as a
   * whole.
   */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * The 95% interval for the share of tests that the groups save on unseen batches, with the
   * estimate at its middle. Empty if the plan claims no gain, or there are too few batches.
   */
  public Optional<Interval> heldOutGain() {
    return gain;
  }

  /** Whether the plan claims a gain that unseen batches do not bear out. */
  public boolean isUnproven() {
    return doubtful;
  }

  /**
   * The best plan by groups that gains nothing from missing positives, where the cheapest wins that
   * way.
   */
  public Optional<GroupPlan> withoutMisses() {
    return withoutMisses;
  }
}
