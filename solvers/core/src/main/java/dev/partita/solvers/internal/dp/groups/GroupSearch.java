package dev.partita.solvers.internal.dp.groups;

import dev.partita.solvers.internal.choice.BestCounts;
import dev.partita.solvers.internal.choice.GroupBound;
import dev.partita.solvers.internal.choice.UseBranching;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How {@code dp} solves {@link Choices}. {@link GroupLists} suit many groups with small counts, and
 * {@link UseBranching} few groups with large ones. The likelier of them starts, and if it does not
 * end soon, they take turns and share their best answer.
 *
 * @param isOn which of the two may run, by name
 * @param solver makes the search of an instance
 */
public record GroupSearch(Predicate<String> isOn, Method.Pausable solver) implements Chooser {
  /** The lists start if the open columns have up to so many counts on average. */
  private static final int FEW_COUNTS = 4;

  /** The share of the one that does not start. */
  private static final Scheduler.Share AFTER_LISTS = new Scheduler.Share(20_000_000, 8);

  private static final Scheduler.Share AFTER_BRANCHING = new Scheduler.Share(2_000_000, 1);

  /** Whether either algorithm may run. */
  public boolean isAnyOn() {
    return isOn.test(GroupLists.NAME) || isOn.test(UseBranching.NAME);
  }

  @Override
  public long @Nullable [] choose(Choices choices, SolveContext context) {
    BestCounts best = new BestCounts(choices);
    Supplier<Search> lists =
        () ->
            isOn.test(GroupLists.NAME)
                ? lists(choices, best, context)
                : Search.ended(Outcome.GAVE_UP);
    Supplier<Search> branching =
        () ->
            isOn.test(UseBranching.NAME)
                ? new UseBranching(
                    choices,
                    best,
                    instance -> solver.start(instance, context.with(Tracker.NONE)),
                    context)
                : Search.ended(Outcome.GAVE_UP);
    long counts = 0;
    for (int i = 0; i < choices.most.length; i++) {
      counts =
          choices.most[i] > choices.least[i]
              ? Choices.plus(counts, choices.most[i] - choices.least[i])
              : counts;
    }
    boolean isSmall = counts <= (long) FEW_COUNTS * choices.most.length;
    context.statistics().started(isSmall ? GroupLists.NAME : UseBranching.NAME);
    context
        .solving(
            () -> {
              Search both =
                  new Scheduler(
                          (one, later) -> one.and(later, (a, b) -> false), context.statistics())
                      .add(isSmall ? lists : branching, Scheduler.Share.FULL)
                      .add(isSmall ? branching : lists, isSmall ? AFTER_LISTS : AFTER_BRANCHING);
              context
                  .tracker()
                  .follow(() -> best.reportTo(context.tracker(), both.soFar().bound()));
              return both.finish(context);
            })
        .answer(context);
    return best.counts();
  }

  /** The lists need only look for what beats the best answer so far. */
  private static Search lists(Choices choices, BestCounts best, SolveContext context) {
    Choices narrowed =
        best.counts() == null ? choices : GroupBound.of(choices).within(best.cutoff()).choices();
    return narrowed == null
        ? Search.ended(BestCounts.proven(GroupLists.NAME))
        : new GroupLists(GroupBound.withAnyParts(narrowed), best, context);
  }
}
