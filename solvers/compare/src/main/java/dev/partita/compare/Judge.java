package dev.partita.compare;

import dev.partita.compare.internal.referee.Ruling;
import dev.partita.compare.internal.referee.value.Answers;
import dev.partita.compare.internal.referee.value.Answers.Answer;
import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Progress;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds answers against the referee's or, failing that, against the best that any backend found.
 */
final class Judge {
  private final IntegerPartitionProblem problem;
  private final Valuation valuation;
  private final Answers answers;
  private final List<Answer> best;

  /** False for a regret whose scenarios' own optima are not known. */
  final boolean comparesValues;

  final Optional<Referee.Method> refereedBy;

  Judge(
      IntegerPartitionProblem problem, Collection<SolveResult> results, Ruling.Patience patience) {
    this.problem = problem;
    Ruling referee = new Ruling(problem, patience);
    comparesValues = referee.valuation.isPresent();
    valuation = referee.valuation.orElseGet(() -> Valuation.ignoringRegret(problem));
    answers = new Answers(problem, valuation);
    List<Answer> found =
        results.stream()
            .flatMap(Judge::solutions)
            .distinct()
            .filter(solution -> invalid(problem, solution).isEmpty())
            .map(answers::of)
            .distinct()
            .toList();
    Optional<List<Answer>> ruling =
        referee.answers(answers, found, problem.conditions().fewestParts());
    refereedBy =
        ruling.map(
            ranked -> referee.usedBounds() ? Referee.Method.BOUNDED : Referee.Method.EXHAUSTIVE);
    best = ruling.orElseGet(() -> answers.bestFrom(found));
  }

  /** An optimal result's ranks, or any other's incumbent. */
  private static Stream<Solution> solutions(SolveResult result) {
    return result instanceof SolveResult.Optimal optimal
        ? optimal.ranked().stream()
        : result.progress().incumbent().stream();
  }

  /** By how much a valid best answer is worse than the best known, exactly. */
  OptionalDouble gap(SolveResult result) {
    if (!comparesValues
        || !(result instanceof SolveResult.Optimal optimal)
        || best.isEmpty()
        || invalid(problem, optimal.ranked().get(0)).isPresent()) {
      return OptionalDouble.empty();
    }
    BigDecimal own = answers.of(optimal.ranked().get(0)).value();
    return OptionalDouble.of(own.subtract(best.get(0).value()).doubleValue());
  }

  /**
   * What is wrong with an answer that must be within a relative tolerance of the optimum, or with
   * what a solve without one reached.
   */
  Optional<String> fault(SolveResult result, double relative) {
    if (result instanceof SolveResult.Infeasible) {
      return best.stream()
          .findFirst()
          .map(answer -> "says infeasible, but " + words(answer) + " is feasible");
    }
    return flaw(problem, result)
        .or(
            () ->
                result instanceof SolveResult.Optimal optimal
                    ? fault(optimal.ranked(), relative)
                    : comparesValues ? fault(result.progress(), relative) : Optional.empty());
  }

  private Optional<String> fault(Progress progress, double relative) {
    Optional<String> cost =
        progress
            .incumbent()
            .flatMap(
                solution -> {
                  Answer own = answers.of(solution);
                  return wrongCost(solution, own, tolerance(own, own, relative));
                });
    if (cost.isPresent() || progress.bound().isEmpty() || best.isEmpty()) {
      return cost;
    }
    Answer known = best.get(0);
    double bound = progress.bound().getAsDouble();
    BigDecimal excess = valuation.ofReported(new BigDecimal(bound)).subtract(known.value());
    return excess.compareTo(tolerance(known, known, relative)) > 0
        ? Optional.of(
            String.format(
                "gives a bound of %s, but %s reaches %s",
                bound, words(known), answers.reported(known).doubleValue()))
        : Optional.empty();
  }

  private BigDecimal tolerance(Answer one, Answer other, double relative) {
    return answers.magnitude(one, other).multiply(BigDecimal.valueOf(relative));
  }

  private Optional<String> fault(List<Solution> solutions, double relative) {
    List<Answer> ranked = solutions.stream().map(answers::of).toList();
    if (ranked.stream().distinct().count() < ranked.size()) {
      return Optional.of("repeats an answer in its ranking");
    }
    if (ranked.size() != best.size()) {
      return Optional.of(
          "its ranking has the length " + ranked.size() + ", and the right one has " + best.size());
    }
    return !comparesValues
        ? Optional.empty()
        : IntStream.range(0, ranked.size())
            .mapToObj(rank -> faultAt(rank, solutions.get(rank), ranked.get(rank), relative))
            .flatMap(Optional::stream)
            .findFirst()
            .or(() -> problem.conditions().fewestParts() ? excessParts(ranked) : Optional.empty());
  }

  /**
   * Each rank must have no more parts than the exact best of the answers not ranked before it. That
   * one is the first in {@code best} that the earlier ranks left out.
   */
  private Optional<String> excessParts(List<Answer> ranked) {
    Set<Answer> left = new LinkedHashSet<>(best);
    for (int rank = 0; rank < ranked.size(); rank++) {
      Answer own = ranked.get(rank);
      Answer due = left.iterator().next();
      if (own.partition().partCount() > due.partition().partCount()) {
        return Optional.of(
            where(rank)
                + words(own)
                + " has more parts than "
                + words(due)
                + ", which costs no more");
      }
      left.remove(own);
    }
    return Optional.empty();
  }

  private static String where(int rank) {
    return rank == 0 ? "" : "at rank " + (rank + 1) + ", ";
  }

  /** The partition, with the indexes of its items where it does not tell them. */
  private String words(Answer answer) {
    return !problem.hasChoices() && answer.equals(answers.of(new Solution(answer.partition(), 0)))
        ? answer.partition().toString()
        : answer.partition() + " from the items " + answer.counts();
  }

  private Optional<String> faultAt(int rank, Solution solution, Answer own, double relative) {
    Answer due = best.get(rank);
    BigDecimal excess = own.value().subtract(due.value());
    BigDecimal tolerance = tolerance(own, due, relative);
    if (excess.compareTo(tolerance) > 0) {
      return Optional.of(
          where(rank)
              + words(own)
              + (problem.conditions().maximize() ? " is " : " costs ")
              + excess.round(new MathContext(3)).doubleValue()
              + (problem.conditions().maximize() ? " worse than " : " more than ")
              + words(due));
    }
    return wrongCost(solution, own, tolerance).map(where(rank)::concat);
  }

  private Optional<String> wrongCost(Solution solution, Answer answer, BigDecimal tolerance) {
    BigDecimal value = answers.reported(answer);
    if (!Double.isFinite(solution.cost())
        || (solution.cost() != value.doubleValue()
            && new BigDecimal(solution.cost()).subtract(value).abs().compareTo(tolerance) > 0)) {
      return Optional.of(
          String.format(
              "reports a cost of %s for %s, which costs %s",
              solution.cost(), words(answer), value.doubleValue()));
    }
    return Optional.empty();
  }

  static Optional<String> flaw(IntegerPartitionProblem problem, SolveResult result) {
    String whose = result instanceof SolveResult.Optimal ? "" : "its incumbent ";
    return solutions(result)
        .flatMap(
            solution ->
                invalid(problem, solution)
                    .map(why -> whose + solution.partition() + " " + why)
                    .stream())
        .findFirst();
  }

  private static Optional<String> invalid(IntegerPartitionProblem problem, Solution solution) {
    Partition partition = solution.partition();
    Sense sense = problem.conditions().sense();
    if (!sense.admits(partition.total(), problem.total())) {
      String bound = sense == Sense.EXACTLY ? "" : sense == Sense.AT_MOST ? " or less" : " or more";
      return Optional.of("adds up to " + partition.total() + ", not " + problem.total() + bound);
    }
    if (partition.parts().stream().anyMatch(part -> !Double.isFinite(problem.cost(part.size())))) {
      return Optional.of("uses a forbidden size");
    }
    if (problem.hasChoices() && solution.hasBestItems()) {
      return Optional.of("does not give the count of each item");
    }
    ItemList items = problem.items();
    long[] counts = solution.withItemsOf(problem).counts();
    if (!solution.hasBestItems()
        && (counts.length != items.size()
            || !solution.uses().stream()
                .allMatch(
                    use ->
                        use.item().size() == items.sizeAt(use.index())
                            && Double.isFinite(items.costAt(use.index()))))) {
      return Optional.of("counts the items of another problem");
    }
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] < items.minCountAt(i)
          || counts[i] > items.maxCountAt(i)
          || (counts[i] > 0 && counts[i] < items.minOrderAt(i))) {
        return Optional.of("breaks a limit: it has " + counts[i] + " of the item " + items.get(i));
      }
    }
    return problem.conditions().admits(partition)
        ? brokenGroup(problem, counts)
        : Optional.of("breaks a limit");
  }

  private static Optional<String> brokenGroup(IntegerPartitionProblem problem, long[] counts) {
    ItemList items = problem.items();
    PerGroup perGroup = problem.conditions().perGroup();
    int[] used = new int[perGroup == PerGroup.ANY ? 0 : items.groups().size()];
    for (int i = 0; i < counts.length && used.length > 0; i++) {
      if (counts[i] > 0 && items.groupAt(i) >= 0) {
        used[items.groupAt(i)]++;
      }
    }
    return IntStream.range(0, used.length)
        .filter(group -> used[group] > 1 || (used[group] == 0 && perGroup == PerGroup.EXACTLY_ONE))
        .mapToObj(
            group -> "uses " + used[group] + " items of the group " + items.groups().get(group))
        .findFirst();
  }
}
