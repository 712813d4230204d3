package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import dev.partita.solvers.internal.choice.BestCounts;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.ChoiceColumns;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Minimiser;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of the {@link Pipeline} do where an answer is a count for each item, because the
 * problem has {@link Choices}. It is that solve's tracker too.
 */
final class ChoiceSteps extends SolveTracker {
  @SuppressWarnings("ArrayRecordComponent")
  private record Solved(Choices choices, long[] counts) {}

  private final ChoiceColumns columns;
  private final Chooser cheapest;

  /** The minimiser is the method's own for instances, with its presolve. */
  ChoiceSteps(
      IntegerPartitionProblem problem, Method method, Minimiser convex, SolveContext context) {
    super(problem, problem.items().size(), context);
    columns = new ChoiceColumns(problem);
    Chooser own = Objects.requireNonNull(method.chooser, "the method takes no choices");
    cheapest =
        method.presolved(
            (choices, given) -> {
              given.statistics().given(choices.open());
              return own.choose(choices, given);
            },
            convex,
            context.options());
  }

  /** As many answers as the conditions ask for, or all there are. */
  List<Solution> ranked() {
    context.deadline().check();
    long[] optimum = cheapest.choose(columns.all.usable(), context.with(this));
    ended(
        () -> {
          if (optimum != null) {
            BestCounts proven = new BestCounts(columns.all);
            proven.offer(optimum);
            proven.reportTo(this, Double.POSITIVE_INFINITY);
          }
        });
    if (optimum == null) {
      throw Infeasibility.unexplained(problem);
    }
    if (problem.conditions().top() == 1) {
      return List.of(columns.solution(tieBroken(columns.all, optimum)));
    }
    Lawler<Solved> queue =
        new Lawler<>(problem.conditions(), solved -> columns.tieWidth(solved.counts));
    offer(queue, columns.all, optimum);
    return queue.ranked(solved -> split(solved, queue)).stream()
        .map(solved -> columns.solution(solved.counts))
        .toList();
  }

  private long @Nullable [] solve(Choices choices) {
    context.deadline().check();
    return cheapest.choose(choices.usable(), context);
  }

  private long[] tieBroken(Choices choices, long[] optimum) {
    if (!problem.conditions().fewestParts()) {
      return optimum;
    }
    BigDecimal least = columns.value(optimum);
    return FewestParts.bisect(
        optimum,
        choices.limits.minParts(),
        choices::parts,
        limit ->
            Optional.ofNullable(solve(choices.withMaxParts(limit)))
                .filter(
                    found ->
                        columns.value(found).subtract(least).compareTo(columns.tieWidth(found))
                            <= 0));
  }

  private void offer(Lawler<Solved> queue, Choices choices, long @Nullable [] optimum) {
    if (optimum != null) {
      long[] counts = tieBroken(choices, optimum);
      queue.offer(new Solved(choices, counts), columns.value(counts), choices.parts(counts));
    }
  }

  /**
   * Any other answer has another option for some group, and each part takes the first such group.
   * That is up to three solves for each group.
   */
  private void split(Solved solved, Lawler<Solved> queue) {
    Choices rest = solved.choices;
    for (int group = 0; group < rest.groups() && !queue.hasTiesForEveryRank(); group++) {
      int column =
          IntStream.range(rest.first[group], rest.first[group + 1])
              .filter(i -> solved.counts[i] > 0)
              .findFirst()
              .orElse(-1);
      long count = column < 0 ? 0 : solved.counts[column];
      List<Choices> others =
          column < 0
              ? List.of(rest.requiring(group))
              : List.of(
                  rest.without(column),
                  rest.using(group, column, rest.least[column], count - 1),
                  rest.using(group, column, count + 1, rest.most[column]));
      for (Choices other : others) {
        if (other.leastAmount(group) != Conditions.UNLIMITED) {
          offer(queue, other, solve(other));
        }
      }
      rest = column < 0 ? rest.unused(group) : rest.using(group, column, count, count);
    }
  }

  @Override
  public void offer(long[] counts) {
    improve(() -> columns.solution(counts));
  }

  @Override
  public void bound(double least) {
    if (Double.isFinite(columns.boundOnCost(least))) {
      improve(Progress.NONE.withBound(columns.boundOnCost(least)));
    }
  }
}
