package dev.partita.solvers.internal.dp.algorithm;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.relaxation.Greedy;
import dev.partita.solvers.internal.dp.relaxation.Incumbent;
import dev.partita.solvers.internal.dp.relaxation.LpRelaxation;
import dev.partita.solvers.internal.instance.Infeasibility;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import dev.partita.solvers.internal.search.Turns;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instance, with what the algorithms have learnt about it so far. As a {@link Search}, it tries
 * each {@link Algorithm} that applies, in order, until one does not give up.
 */
public final class Subproblem implements Search {
  /** It has no size that cannot be used, and no limit that cannot bind. */
  public final Instance instance;

  /** A further cost for each part, by which ties go to the fewest parts; or 0. */
  public final double charge;

  public final SolveContext context;

  /** Which sums the sizes can make, once an algorithm has found that out. */
  public @Nullable LongPredicate makesSum;

  private final List<Algorithm> algorithms;

  /** The place in the list after the algorithm that is running. */
  private int next;

  /**
   * A bit for each place in the list whose algorithm is at work on an instance that this one comes
   * from.
   */
  private long busy;

  private @Nullable Search running;
  private String obstacle = "";

  /** Whether the later algorithms have had their turn already, on an instance that is no harder. */
  private boolean handedOver;

  /**
   * The best partition and bound of the algorithms that gave up, and of an instance that this one
   * was narrowed from.
   */
  private Outcome earlier = Outcome.GAVE_UP;

  private @Nullable Incumbent incumbent;
  private boolean lpTried;
  private @Nullable Boolean totalBinds;

  public Subproblem(
      Instance instance, double charge, List<Algorithm> algorithms, SolveContext context) {
    this.instance = instance.usable();
    this.charge = charge;
    this.algorithms = algorithms;
    this.context = context;
  }

  @Override
  public @Nullable Outcome advance() {
    if (running == null && instance.isSettled()) {
      return Outcome.proven(instance.isMet() ? Partition.of() : null);
    }
    while (running != null || (next < algorithms.size() && !handedOver)) {
      Outcome outcome = step();
      if (outcome == null) {
        return null;
      }
      if (!outcome.gaveUp()) {
        return outcome.note().isEmpty()
            ? outcome.withNote(algorithms.get(next - 1).name())
            : outcome;
      }
      obstacle = outcome.note().isEmpty() ? obstacle : outcome.note();
      earlier = bestOf(earlier, outcome);
      running = null;
    }
    return soFar().withNote(obstacle);
  }

  @Override
  public Outcome soFar() {
    Outcome own =
        incumbent == null
            ? earlier
            : bestOf(
                earlier,
                Outcome.givenUp(
                    incumbent.exists() ? incumbent.partition() : null, incumbent.boundOnCost()));
    return running == null ? own : bestOf(own, running.soFar());
  }

  private Outcome bestOf(Outcome one, Outcome other) {
    return other.partition() == null && other.bound() <= one.bound()
        ? one
        : Outcome.givenUp(
            cheaper(one.partition(), other.partition()), Math.max(one.bound(), other.bound()));
  }

  private @Nullable Partition cheaper(@Nullable Partition best, @Nullable Partition next) {
    return best == null || (next != null && instance.isCheaper(next, best, charge)) ? next : best;
  }

  /** An algorithm that does not apply, or whose table would not fit in memory, gives up. */
  private @Nullable Outcome step() {
    try {
      if (running == null) {
        Algorithm algorithm = algorithms.get(next++);
        if ((busy >> (next - 1) & 1) != 0 || !algorithm.applies().test(this)) {
          return Outcome.GAVE_UP;
        }
        context.statistics().started(algorithm.name());
        running = algorithm.start().apply(this);
      }
      return running.advance();
    } catch (UnsolvedException e) {
      if (e.status() != Status.TOO_LARGE) {
        throw e;
      }
      return (running == null ? Outcome.GAVE_UP : running.soFar()).withNote(e.reason());
    }
  }

  /** The best partition that is known, if any. */
  public @Nullable Partition best() {
    return incumbent != null && incumbent.exists() ? incumbent.partition() : earlier.partition();
  }

  /**
   * Whether the total is what limits the parts: the largest parts can reach it, and under an
   * inequality the parts that gain most do not meet it.
   */
  public boolean totalBinds() {
    if (totalBinds == null) {
      totalBinds =
          Infeasibility.canReach(instance)
              && (instance.isExact() || Greedy.optimum(instance) == null);
    }
    return totalBinds;
  }

  /** Whether there is an LP to search from. The first call solves it. */
  public boolean hasLp() {
    if (!lpTried) {
      lpTried = true;
      Limits limits = instance.limits();
      LpRelaxation lp =
          !limits.limitsSizes() && (instance.isExact() || limits.limitsParts()) && totalBinds()
              ? LpRelaxation.of(instance, charge)
              : null;
      incumbent = lp == null ? null : new Incumbent(lp, Double.POSITIVE_INFINITY);
    }
    return incumbent != null;
  }

  /** The state of the search from the LP's optimum, for a subproblem that {@link #hasLp()}. */
  public Incumbent incumbent() {
    return Objects.requireNonNull(incumbent);
  }

  /** A search of a simpler instance by all the algorithms. */
  public Subproblem solve(Instance simpler) {
    Subproblem other = new Subproblem(simpler, charge, algorithms, context);
    other.busy = busy;
    return other;
  }

  /**
   * A search of this instance by the later algorithms, for the one that is running to try first or
   * to take turns with. It does not call on that one again. If it runs to its end, the later
   * algorithms get no further turn.
   */
  public Search others() {
    Subproblem later = withLaterAlgorithms(instance);
    later.busy |= 1L << (next - 1);
    return Search.of(
        () -> {
          Outcome outcome = later.advance();
          handedOver = outcome != null;
          return outcome;
        },
        later::soFar);
  }

  /** Two searches of this instance, which take turns. */
  public Search inTurns(Search first, Supplier<Search> second, Turns.Shares shares) {
    return new Turns(first, second, shares, this::bestOf, context.statistics());
  }

  /** Leaves the work to the later algorithms, on an instance that is no harder than this one. */
  public Subproblem handOver(Instance easier) {
    handedOver = true;
    return withLaterAlgorithms(easier);
  }

  /**
   * The same for the instance with fewer sizes that the incumbent leaves, which starts from that.
   */
  public Subproblem handOverNarrowed() {
    Subproblem later = handOver(incumbent().narrowed());
    later.earlier = Outcome.givenUp(best(), Outcome.NO_BOUND);
    return later;
  }

  /**
   * A search by the later algorithms of an instance whose LP is solved. It may be called infeasible
   * if no partition is under the cutoff.
   */
  public Subproblem solveFrom(LpRelaxation lp, double cutoff) {
    Subproblem later = withLaterAlgorithms(lp.instance);
    later.incumbent = new Incumbent(lp, cutoff);
    later.lpTried = true;
    return later;
  }

  private Subproblem withLaterAlgorithms(Instance other) {
    Subproblem later = solve(other);
    later.next = next;
    return later;
  }

  /** A search of the partitions that have these parts, by all the algorithms. */
  public Search solveWith(Partition parts) {
    Subproblem rest = solve(instance.require(parts));
    rest.makesSum = makesSum;
    return plus(parts, rest);
  }

  /** A search of the rest, as a search of this instance. */
  public Search plus(Partition parts, Search rest) {
    return rest.map(
        outcome ->
            outcome
                .map(parts::plus)
                .withBound(
                    outcome.bound() == Outcome.NO_BOUND
                        ? Outcome.NO_BOUND
                        : Math.nextDown(outcome.bound() + instance.costAtLeast(parts))));
  }

  /** The cheapest answer of some searches that between them hold an optimum. */
  public Search cheapestOf(List<Search> cases) {
    Iterator<Search> rest = cases.iterator();
    return new Search() {
      private Search current = Search.ended(Outcome.INFEASIBLE);
      private Outcome cheapest = Outcome.INFEASIBLE;

      @Override
      public @Nullable Outcome advance() {
        for (Outcome outcome = current.advance(); outcome != null; outcome = current.advance()) {
          Partition found = outcome.partition();
          Partition known = cheapest.partition();
          if (outcome.gaveUp()) {
            return withOtherCases(outcome);
          }
          if (known == null || (found != null && instance.isCheaper(found, known, charge))) {
            cheapest = outcome;
          }
          if (!rest.hasNext()) {
            return cheapest;
          }
          current = rest.next();
        }
        return null;
      }

      @Override
      public Outcome soFar() {
        return withOtherCases(current.soFar());
      }

      /** A case that has not been started may cost anything. */
      private Outcome withOtherCases(Outcome unfinished) {
        Partition known = cheapest.partition();
        double bound =
            rest.hasNext()
                ? Outcome.NO_BOUND
                : Math.min(
                    unfinished.bound(),
                    known == null ? Double.POSITIVE_INFINITY : instance.boundFrom(known));
        return Outcome.givenUp(cheaper(known, unfinished.partition()), bound)
            .withNote(unfinished.note());
      }
    };
  }
}
