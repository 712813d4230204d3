package dev.partita.solvers.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static final long STEP = 10_000;
  private static final Outcome ANSWER = Outcome.proven(Partition.of(1));

  private final SolveContext context = SolveContext.start(SolveOptions.defaults());
  private final Scheduler scheduler =
      new Scheduler(
          (one, later) -> one.and(later, (a, b) -> a.partCount() < b.partCount()),
          context.statistics());
  private final StringBuilder turns = new StringBuilder();

  /** A search that writes its name at each step, and ends at the last. */
  private void add(char name, int steps, long work, Scheduler.Share share, Outcome end) {
    int[] done = {0};
    Search search =
        () -> {
          turns.append(name);
          context.statistics().count(work);
          return ++done[0] < steps ? null : end;
        };
    scheduler.add(() -> search, share);
  }

  @Test
  void theEarliestClockStepsAndATieGoesToTheFirst() {
    add('a', 8, STEP, Scheduler.Share.FULL, ANSWER);
    add('b', 99, STEP, new Scheduler.Share(2 * STEP, 3), ANSWER);
    add('c', 99, 99 * STEP, Scheduler.Share.LEADING, ANSWER);

    assertThat(scheduler.finish(context)).isEqualTo(ANSWER);
    assertThat(turns).hasToString("caaabaaabaa");
  }

  @Test
  void aSearchThatCountsNoWorkCannotStarveAnother() {
    add('a', 99, 0, Scheduler.Share.FULL, Outcome.GAVE_UP);
    add('b', 2, STEP, Scheduler.Share.FULL, ANSWER);

    assertThat(scheduler.finish(context)).isEqualTo(ANSWER);
    assertThat(turns).hasToString("ab" + "a".repeat(10) + "b");
  }

  @Test
  void workOfKnownLengthWaitsForAQuarterAsMuch() {
    add('a', 99, STEP, Scheduler.Share.FULL, ANSWER);
    add('t', 1, 0, Scheduler.Share.ofKnownWork(12 * STEP), ANSWER);

    scheduler.finish(context);
    assertThat(turns).hasToString("aaaat");
  }

  @Test
  void whenAllGiveUpItHasTheirBestPartitionAndTheirBestBound() {
    add('a', 2, STEP, Scheduler.Share.FULL, Outcome.givenUp(Partition.of(1, 1), 5));
    add('b', 1, STEP, Scheduler.Share.FULL, Outcome.givenUp(Partition.of(2), 3).withNote("full"));

    assertThat(scheduler.advance()).isNull();
    assertThat(scheduler.advance()).isNull();
    assertThat(scheduler.searchesLeft()).isEqualTo(1);
    assertThat(scheduler.hasFirstGivenUp()).isFalse();
    assertThat(scheduler.soFar().partition()).isEqualTo(Partition.of(2));
    assertThat(scheduler.advance()).isEqualTo(Outcome.givenUp(Partition.of(2), 5).withNote("full"));
    assertThat(scheduler.hasFirstGivenUp()).isTrue();
  }

  @Test
  void aSearchThatIsTooLargeLeavesTheThreadToTheOthers() {
    scheduler.add(
        () -> {
          throw new UnsolvedException(Status.TOO_LARGE, "no room");
        },
        Scheduler.Share.FULL);
    add('b', 3, STEP, Scheduler.Share.FULL, Outcome.INFEASIBLE);

    assertThat(scheduler.finish(context)).isEqualTo(Outcome.INFEASIBLE);
  }
}
