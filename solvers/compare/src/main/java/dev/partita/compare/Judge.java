package dev.partita.compare;

import dev.partita.compare.internal.referee.Ruling;
import dev.partita.compare.internal.referee.value.Valuation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Progress;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveReport;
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
import org.jspecify.annotations.Nullable;

/**
 * Holds answers against the referee's or, failing that, against the best that any backend found.
 */
final class Judge {
  private final IntegerPartitionProblem problem;
  private final @Nullable Valuation valuation;
  private final List<Partition> best;
  final Optional<Referee.Method> refereedBy;

  Judge(
      IntegerPartitionProblem problem, Collection<SolveReport> reports, Ruling.Patience patience) {
    this.problem = problem;
    Ruling referee = new Ruling(problem, patience);
    Optional<Valuation> exact = referee.valuation;
    List<Partition> found =
        reports.stream()
            .flatMap(
                report ->
                    Stream.concat(
                        solutions(report.result()), report.progress().incumbent().stream()))
            .map(Solution::partition)
            .distinct()
            .filter(partition -> invalid(problem, partition).isEmpty())
            .toList();
    Optional<List<Partition>> ruling = referee.ranked(found, problem.conditions().fewestParts());
    valuation = exact.orElse(null);
    refereedBy =
        ruling.map(
            ranked -> referee.usedBounds() ? Referee.Method.BOUNDED : Referee.Method.EXHAUSTIVE);
    best =
        ruling.orElseGet(
            () ->
                found.stream()
                    .sorted(exact.orElse(Valuation.ignoringRegret(problem)).order())
                    .limit(problem.conditions().top())
                    .toList());
  }

  private static Stream<Solution> solutions(SolveResult result) {
    return result instanceof SolveResult.Optimal optimal
        ? optimal.ranked().stream()
        : Stream.empty();
  }

  /** Whether values could be compared at all. */
  boolean comparesValues() {
    return valuation != null;
  }

  /** By how much a valid best partition is worse than the best known, exactly. */
  OptionalDouble gap(SolveResult result) {
    if (valuation == null
        || !(result instanceof SolveResult.Optimal optimal)
        || best.isEmpty()
        || invalid(problem, optimal.partition()).isPresent()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        valuation.value(optimal.partition()).subtract(valuation.value(best.get(0))).doubleValue());
  }

  /**
   * What is wrong with an answer that must be within a relative tolerance of the optimum, or with
   * what a solve without one reached.
   */
  Optional<String> fault(SolveReport report, double relative) {
    Progress progress = report.progress();
    Valuation values = valuation;
    return fault(report.result(), relative)
        .or(() -> flaw(problem, progress))
        .or(() -> values == null ? Optional.empty() : fault(progress, values, relative));
  }

  private Optional<String> fault(Progress progress, Valuation values, double relative) {
    Optional<String> cost =
        progress
            .incumbent()
            .flatMap(
                own ->
                    wrongCost(
                        own,
                        values,
                        tolerance(values, own.partition(), own.partition(), relative)));
    if (cost.isPresent() || progress.bound().isEmpty() || best.isEmpty()) {
      return cost;
    }
    Partition known = best.get(0);
    double bound = progress.bound().getAsDouble();
    return values
                .ofReported(new BigDecimal(bound))
                .subtract(values.value(known))
                .compareTo(tolerance(values, known, known, relative))
            > 0
        ? Optional.of(
            "gives a bound of "
                + bound
                + ", but "
                + known
                + " reaches "
                + values.reported(known).doubleValue())
        : Optional.empty();
  }

  private static BigDecimal tolerance(
      Valuation values, Partition one, Partition other, double relative) {
    return values.magnitude(one, other).multiply(BigDecimal.valueOf(relative));
  }

  private Optional<String> fault(SolveResult result, double relative) {
    if (result instanceof SolveResult.Infeasible) {
      return best.stream()
          .findFirst()
          .map(partition -> "says infeasible, but " + partition + " is feasible");
    }
    if (!(result instanceof SolveResult.Optimal optimal)) {
      return Optional.empty();
    }
    List<Solution> ranked = optimal.ranked();
    Optional<String> flaw = flaw(problem, result);
    if (flaw.isPresent()) {
      return flaw;
    }
    if (ranked.stream().map(Solution::partition).distinct().count() < ranked.size()) {
      return Optional.of("repeats a partition in its ranking");
    }
    if (ranked.size() != best.size()) {
      return Optional.of(
          "its ranking has the length " + ranked.size() + ", and the right one has " + best.size());
    }
    Valuation values = valuation;
    return values == null
        ? Optional.empty()
        : IntStream.range(0, ranked.size())
            .mapToObj(rank -> faultAt(rank, ranked.get(rank), values, relative))
            .flatMap(Optional::stream)
            .findFirst()
            .or(() -> problem.conditions().fewestParts() ? excessParts(ranked) : Optional.empty());
  }

  /**
   * Each rank must have no more parts than the exact best of the partitions not ranked before it.
   * That one is the first in {@code best} that the earlier ranks left out.
   */
  private Optional<String> excessParts(List<Solution> ranked) {
    Set<Partition> left = new LinkedHashSet<>(best);
    for (int rank = 0; rank < ranked.size(); rank++) {
      Partition own = ranked.get(rank).partition();
      Partition due = left.iterator().next();
      if (own.partCount() > due.partCount()) {
        return Optional.of(
            where(rank) + own + " has more parts than " + due + ", which costs no more");
      }
      left.remove(own);
    }
    return Optional.empty();
  }

  private static String where(int rank) {
    return rank == 0 ? "" : "at rank " + (rank + 1) + ", ";
  }

  static Optional<String> flaw(IntegerPartitionProblem problem, SolveResult result) {
    return solutions(result)
        .map(Solution::partition)
        .flatMap(
            partition ->
                invalid(problem, partition).map(reason -> partition + " " + reason).stream())
        .findFirst();
  }

  static Optional<String> flaw(IntegerPartitionProblem problem, Progress progress) {
    return progress
        .incumbent()
        .map(Solution::partition)
        .flatMap(
            partition ->
                invalid(problem, partition)
                    .map(reason -> "its incumbent " + partition + " " + reason));
  }

  private Optional<String> faultAt(int rank, Solution solution, Valuation values, double relative) {
    Partition own = solution.partition();
    Partition due = best.get(rank);

    BigDecimal excess = values.value(own).subtract(values.value(due));
    BigDecimal tolerance = tolerance(values, own, due, relative);
    String where = where(rank);
    if (excess.compareTo(tolerance) > 0) {
      return Optional.of(
          where
              + own
              + (problem.conditions().maximize() ? " is " : " costs ")
              + excess.round(new MathContext(3)).doubleValue()
              + (problem.conditions().maximize() ? " worse than " : " more than ")
              + due);
    }
    return wrongCost(solution, values, tolerance).map(where::concat);
  }

  private static Optional<String> wrongCost(
      Solution solution, Valuation values, BigDecimal tolerance) {
    BigDecimal value = values.reported(solution.partition());
    if (!Double.isFinite(solution.cost())
        || (solution.cost() != value.doubleValue()
            && new BigDecimal(solution.cost()).subtract(value).abs().compareTo(tolerance) > 0)) {
      return Optional.of(
          String.format(
              "reports a cost of %s for %s, which costs %s",
              solution.cost(), solution.partition(), value.doubleValue()));
    }

    return Optional.empty();
  }

  private static Optional<String> invalid(IntegerPartitionProblem problem, Partition partition) {
    Sense sense = problem.conditions().sense();
    if (!sense.admits(partition.total(), problem.total())) {
      String bound = sense == Sense.EXACTLY ? "" : sense == Sense.AT_MOST ? " or less" : " or more";
      return Optional.of("adds up to " + partition.total() + ", not " + problem.total() + bound);
    }
    if (partition.parts().stream().anyMatch(part -> !Double.isFinite(problem.cost(part.size())))) {
      return Optional.of("uses a forbidden size");
    }
    return problem.conditions().admits(partition)
        ? Optional.empty()
        : Optional.of("breaks a limit");
  }
}
