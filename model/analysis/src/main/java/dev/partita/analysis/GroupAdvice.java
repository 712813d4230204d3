package dev.partita.analysis;

import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Planners;
import dev.partita.analysis.internal.Text;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether to pool by groups. On the batches that it was fitted to, a plan by groups always seems to
 * gain, because it can follow their noise. So the history is cut into five stretches, both plans
 * are made without each in turn, and both are scored on it. The groups' fit takes the prevalence to
 * be steady, so their gain must also make up for what that costs today. Immutable.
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
  private final Optional<GroupPlan> advised;
  private final Plan ignoringGroups;

  private GroupAdvice(
      GroupPlan cheapest,
      GroupedDistribution distribution,
      GroupedHistory history,
      Fit fit,
      SymmetricDistribution ungrouped,
      Planner planner) {
    this.history = history;
    this.fit = fit;
    makeUp = distribution.sizes();
    long specimens = cheapest.forecast().specimens();
    Optional<GroupPlan> instead =
        Misses.instead(
            cheapest,
            planner,
            () ->
                GroupPlan.of(distribution, planner.withoutMisses())
                    .under(distribution, planner.assay()),
            GroupPlan::forecast);
    GroupPlan plan = instead.orElse(cheapest);
    Planner within = Planners.within(planner, ungrouped);
    Plan otherwise = Misses.toRun(within.plan(ungrouped, specimens), within);
    Plan steady = Misses.toRun(planner.plan(distribution.ignoringGroups(), specimens), planner);
    boolean claims =
        plan.forecast().expectedTests() < steady.expectedTests() * (1 - PartitionSolver.TOLERANCE);
    gain =
        claims
            ? heldOut(specimens, instead.isPresent() ? planner.withoutMisses() : planner)
            : Optional.empty();
    double behind =
        ungrouped.isExtendable()
            ? Math.max(0, 1 - otherwise.expectedTests() / steady.under(ungrouped).expectedTests())
            : 0;
    History whole = history.ignoringGroups();
    advised =
        gain.filter(interval -> interval.low() > behind && !Evidence.hasFewPositives(whole))
            .map(any -> plan);
    ignoringGroups = advised.isPresent() ? steady : otherwise;
    int leftOut = history.batches() - fit.kept(history, makeUp);
    if (Evidence.areMany(leftOut, history.batches())) {
      warnings.add(leftOut(leftOut));
    }
    if (advised.isEmpty()) {
      warnings.add(unproven(claims, whole));
    } else {
      Drift.in(whole)
          .ifPresent(
              drift ->
                  warnings.add(
                      drift.warning(whole, "and a fit by groups follows it only with --window")));
      instead.ifPresent(
          any -> warnings.add(Advice.passedOver(cheapest.sizes(), cheapest.forecast())));
    }
  }

  /**
   * For the plan that this planner made from a distribution, which was fitted to the history in
   * this way. The plan without groups is the adaptive model's. It takes up to six more plans by
   * groups.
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
        distribution,
        history,
        fit,
        AdaptiveFit.of(history.ignoringGroups()).distribution(1),
        planner);
  }

  /** The same, given the distribution to plan for without groups. */
  public static GroupAdvice of(
      GroupPlan plan,
      GroupedDistribution distribution,
      GroupedHistory history,
      Fit fit,
      SymmetricDistribution ungrouped,
      Planner planner) {
    return new GroupAdvice(plan, distribution, history, fit, ungrouped, planner);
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

  private Warning unproven(boolean claims, History whole) {
    String reason;
    if (!claims) {
      reason = "they save nothing even on the batches that they were fitted to";
    } else if (gain.isEmpty() || Evidence.hasFewPositives(whole)) {
      reason = "there are too few batches or positives to show a gain from them";
    } else {
      double middle = (gain.get().low() + gain.get().high()) / 2;
      reason =
          String.format(
              "on held-out batches they took %s %s tests, give or take %s%s",
              Text.percent(Math.abs(middle)),
              middle > 0 ? "fewer" : "more",
              Text.percent(gain.get().high() - middle),
              gain.get().low() > 0
                  ? ", which may be less than following the prevalence saves"
                  : "");
    }
    return new Warning("group-gain-unproven", "The plan ignores the groups, since " + reason + ".");
  }

  /** What to know about the groups. For a plan without them, {@link Advice} has the rest. */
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

  /** The plan by groups to run; empty if the plan to run is {@link #ignoringGroups()}. */
  public Optional<GroupPlan> advised() {
    return advised;
  }

  /**
   * The plan to run if none by groups is advised. Otherwise it is the best plan without groups
   * under the groups' own fit.
   */
  public Plan ignoringGroups() {
    return ignoringGroups;
  }
}
