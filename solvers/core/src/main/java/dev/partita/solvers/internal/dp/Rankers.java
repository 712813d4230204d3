package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.core.KBestEnumeration;
import dev.partita.solvers.internal.dp.lagrangian.LagrangianCore;
import dev.partita.solvers.internal.dp.reduction.Slack;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Restarts;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The two searches by which {@code dp} finds a whole ranking. {@link KBestEnumeration} suits large
 * counts, and {@link LagrangianCore} suits little stock and limits.
 *
 * @param isOn which of the two may run, by name
 */
record Rankers(Predicate<String> isOn) implements Method.Ranker {
  /** The enumeration cannot be paused. Its first turn takes a few milliseconds. */
  private static final long FIRST_STEPS = 20;

  private static final long NANOS_PER_STEP = 400_000;

  /** The Lagrangian search waits for about as long as it takes to set up. */
  private static final Scheduler.Share WITH_LIMITS = new Scheduler.Share(200_000, 1);

  private static final Scheduler.Share WITHOUT_LIMITS = new Scheduler.Share(1_000_000, 3);

  @Override
  public void enter(
      Scheduler scheduler,
      Instance instance,
      int count,
      Function<List<Partition>, Outcome> found,
      SolveContext context) {
    if (isOn.test(KBestEnumeration.NAME)) {
      Restarts restarts = new Restarts(FIRST_STEPS, NANOS_PER_STEP);
      Function<SolveContext, Outcome> enumeration =
          turn -> {
            List<Partition> ranked = enumerated(instance, count, turn);
            return ranked == null
                ? Outcome.GAVE_UP
                : found.apply(ranked).withNote(KBestEnumeration.NAME);
          };
      scheduler.add(() -> () -> restarts.turn(enumeration, false, context), Scheduler.Share.FULL);
    }
    if (isOn.test(LagrangianCore.NAME)) {
      scheduler.add(
          () -> lagrangian(instance, count, found, context),
          instance.limits().isUnconstrained() ? WITHOUT_LIMITS : WITH_LIMITS);
    }
  }

  private static @Nullable List<Partition> enumerated(
      Instance instance, int count, SolveContext context) {
    if (instance.isExact()) {
      return KBestEnumeration.best(instance, count, context);
    }
    Instance equation = Slack.forRanking(instance, count);
    List<Partition> ranked =
        equation == null ? null : KBestEnumeration.best(equation, count, context);
    return ranked == null ? null : ranked.stream().map(Slack::withoutSlack).toList();
  }

  private static Search lagrangian(
      Instance instance,
      int count,
      Function<List<Partition>, Outcome> found,
      SolveContext context) {
    context.statistics().given(instance.sizes().length);
    LagrangianCore search = LagrangianCore.of(Slack.asKnapsack(instance), count, context);
    if (search == null) {
      return Search.ended(Outcome.GAVE_UP);
    }
    return () -> {
      Outcome outcome = search.advance();
      return outcome == null || outcome.gaveUp()
          ? outcome
          : found
              .apply(search.ranked().stream().map(each -> Slack.filled(each, instance)).toList())
              .withNote(LagrangianCore.NAME);
    };
  }
}
