package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.IntegerCosts;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Restarts;
import dev.partita.solvers.internal.search.Scheduler;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a method's searches for a whole ranking take turns with the solves of a {@link Ranking}.
 * Those searches know nothing of a tie-break, so it is put into the costs, as {@link FewestParts}
 * does. Where the costs do not allow that, they look for one more rank, and their ranking stands if
 * it has no tie.
 */
final class DirectRanking {
  /** The first turn of the solves is enough for a few ranks of a small problem. */
  private static final long FIRST_STEPS = 50;

  private static final long NANOS_PER_STEP = 20_000;

  private final Instance root;
  private final Objective objective;
  private final Conditions conditions;
  private final List<Optional<Partition>> solved = new ArrayList<>();
  private List<Partition> ranked = List.of();

  DirectRanking(Instance root, Objective objective, Conditions conditions) {
    this.root = root.usable();
    this.objective = objective;
    this.conditions = conditions;
  }

  /** The ranking, from whichever ends first. */
  List<Partition> beside(
      BiFunction<Minimiser, SolveContext, List<Partition>> bySolves,
      Minimiser best,
      Method.Ranker ranker,
      SolveContext context) {
    if (root.sizes().length == 0) {
      return bySolves.apply(best, context);
    }
    IntegerCosts units = IntegerCosts.of(root);
    Instance counting =
        units != null && conditions.fewestParts() ? units.countingParts(mostParts() + 1) : null;
    Instance searched = counting != null ? counting : units != null ? units.instance() : root;
    boolean mustNotTie = conditions.fewestParts() && counting == null;
    Scheduler all = new Scheduler((one, later) -> later, context.statistics());
    ranker.enter(
        all,
        searched,
        conditions.top() + (mustNotTie ? 1 : 0),
        found -> {
          List<Partition> whole = inOrder(found, counting);
          if ((units != null && !holds(found, searched)) || (mustNotTie && hasTie(whole))) {
            return Outcome.GAVE_UP;
          }
          ranked = whole.subList(0, Math.min(whole.size(), conditions.top()));
          return Outcome.proven(Partition.of());
        },
        context);
    Restarts restarts = new Restarts(FIRST_STEPS, NANOS_PER_STEP);
    Function<SolveContext, Outcome> solves =
        turn -> {
          ranked = context.statistics().apart(() -> bySolves.apply(remembering(best), turn));
          return Outcome.proven(Partition.of());
        };
    all.add(
        () -> () -> restarts.turn(solves, all.searchesLeft() == 1, context), Scheduler.Share.FULL);
    context.solving(() -> all.finish(context)).answer(context);
    return ranked;
  }

  /** Each turn asks for the same solves in the same order, so it repeats none that has ended. */
  private Minimiser remembering(Minimiser best) {
    Iterator<Optional<Partition>> known = List.copyOf(solved).iterator();
    return (instance, context) -> {
      if (known.hasNext()) {
        return known.next().orElse(null);
      }
      Partition optimum = best.minimise(instance, context);
      solved.add(Optional.ofNullable(optimum));
      return optimum;
    };
  }

  /** A number of parts that no ranked partition passes. */
  private long mostParts() {
    double parts = 0;
    for (int i = 0; i < root.sizes().length; i++) {
      parts +=
          (double) root.mostUseful(i) + (root.sense() == Sense.AT_LEAST ? conditions.top() : 0);
    }
    if (root.sense() != Sense.AT_LEAST) {
      parts = Math.min(parts, (double) root.total() / root.sizes()[0]);
    }
    return (long) Math.min(0x1p53, Math.min(parts, (double) root.limits().maxParts()));
  }

  /** Whether a ranking in whole units is one in the given costs. */
  private boolean holds(List<Partition> found, Instance searched) {
    return found.stream()
        .allMatch(each -> searched.tolerance(each).isExact() && IntegerCosts.holds(root, each));
  }

  private boolean hasTie(List<Partition> whole) {
    return IntStream.range(1, whole.size())
        .anyMatch(i -> objective.ties(whole.get(i), whole.get(i - 1)));
  }

  /** The whole partitions, by their exact values or by the costs that count their parts. */
  private List<Partition> inOrder(List<Partition> found, @Nullable Instance counting) {
    Function<Partition, BigDecimal> value =
        counting != null
            ? rest -> counting.columns().exactSum(rest, cost -> cost)
            : rest -> objective.value(root.fixed().plus(rest));
    return found.stream()
        .map(rest -> Map.entry(root.fixed().plus(rest), value.apply(rest)))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }
}
