package dev.partita.solvers.internal.dp.lagrangian;

import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.dp.knapsack.PrimalDual;
import dev.partita.solvers.internal.dp.reduction.Slack;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.numeric.Divisors;
import dev.partita.solvers.internal.numeric.ScaledCosts;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best partition, or the best few, under any sense and any limits.
 *
 * <p>It makes passes with a rising cutoff, from the {@link Lagrangian} bound up. Each is a {@link
 * MoveTree} for each of the cases that {@link Splits} has made. A pass that finds enough partitions
 * has found the best, and one that does not raises the bound. The cutoff rises so that each pass
 * does about four times the work of the last. The time is exponential at worst, and the memory is
 * bounded.
 */
public final class LagrangianCore implements Search {
  public static final String NAME = "lagrangian-core";

  /** All the stock together must weigh less than this. */
  private static final double MOST_WEIGHT = 0x1p58;

  /** It waits for about as long as its multipliers and its first passes take. */
  private static final long DELAY_NANOS = 200_000;

  private static final long DELAY_PER_COLUMN = 2_000;

  /** On a 0/1 knapsack it is seldom the quicker, so it waits and gets less by this factor. */
  private static final int BESIDE_PRIMAL_DUAL = 4;

  /** The work of a pass that is shorter than this says nothing of the next one's. */
  private static final long SHORT_PASS_NANOS = 300_000;

  /** A search is worth trying to split once it has taken as long as so many relaxations. */
  private static final int RELAXATIONS_BEFORE_SPLIT = 20;

  private static final double WORK_GROWTH = 4;
  private static final double LEAST_WIDENING = 1.05;
  private static final double MOST_WIDENING = 3;

  private final ScaledCosts scaled;
  private final int wanted;
  private final SolveContext context;

  /** Every cost is a multiple of the step, and none is above the ceiling. */
  private long step;

  private long ceiling;

  /** Relaxations of cases that share no partition, and hold them all. */
  private final List<Lagrangian> cases = new ArrayList<>();

  /** The cases that a split has been tried on. */
  private final Set<Lagrangian> tried = new HashSet<>();

  private long nanosBeforeSplit;
  private double bound;

  /** The pass: its cutoff, its partitions, the case that it has come to, and its work. */
  private long cutoff;

  private Shortlist best;
  private int place;
  private @Nullable Search tree;
  private long work;
  private long treeWork;

  /** What the pass before it had. */
  private @Nullable Partition incumbent;

  private long lastWork;
  private double lastGap;

  private LagrangianCore(
      Instance instance, ScaledCosts scaled, long[] most, int wanted, SolveContext context) {
    this.scaled = scaled;
    this.wanted = wanted;
    this.context = context;
    long[] costs = new long[most.length];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = scaled.at(i);
      step = Divisors.greatest(step, Math.abs(costs[i]));
      ceiling += most[i] * Math.max(0, costs[i]);
    }
    step = Math.max(1, step);
    long before = context.statistics().work();
    cases.add(new Lagrangian(instance, costs, most, Partition.of(), 0, context));
    nanosBeforeSplit =
        Math.max(
            SHORT_PASS_NANOS, RELAXATIONS_BEFORE_SPLIT * (context.statistics().work() - before));
    bound = cases.get(0).bound();
    best = startPass(firstCutoff());
  }

  /** The search for so many partitions of a usable instance. Null if its numbers are too large. */
  public static @Nullable LagrangianCore of(Instance instance, int wanted, SolveContext context) {
    long[] most = new long[instance.sizes().length];
    double weight = (double) instance.total();
    double magnitude = 0;
    // A cover with more than this beyond what is useful has enough others inside it, none dearer.
    long spare = instance.sense() == Sense.AT_LEAST ? wanted - 1 : 0;
    for (int i = 0; i < most.length; i++) {
      most[i] = instance.mostUseful(i);
      most[i] += Math.min(spare, instance.limits().stockAt(i) - most[i]);
      weight += (double) most[i] * instance.sizes()[i];
      magnitude += (double) most[i] * Math.abs(instance.costs()[i]);
    }
    ScaledCosts scaled =
        weight < MOST_WEIGHT
            ? ScaledCosts.of(instance.costs(), most, instance.tolerance(), magnitude)
            : null;
    return scaled == null ? null : new LagrangianCore(instance, scaled, most, wanted, context);
  }

  /** Without any limit, the searches over residues are quicker. */
  public static boolean applies(Subproblem problem) {
    return !problem.instance.limits().isUnconstrained();
  }

  public static Scheduler.Share share(Subproblem problem) {
    long delay = DELAY_NANOS + DELAY_PER_COLUMN * problem.instance.sizes().length;
    return PrimalDual.leads(problem)
        ? new Scheduler.Share(BESIDE_PRIMAL_DUAL * delay, BESIDE_PRIMAL_DUAL)
        : new Scheduler.Share(delay, 1);
  }

  public static Search solve(Subproblem problem) {
    Search search = of(Slack.asKnapsack(problem.instance), 1, problem.context);
    return search == null
        ? Search.ended(Outcome.GAVE_UP)
        : search.map(outcome -> outcome.map(found -> Slack.filled(found, problem.instance)));
  }

  /** Partitions that tie with the bound up to rounding are all under it. */
  private long firstCutoff() {
    Lagrangian lowest = cases.get(0);
    double ties = (double) scaled.margin(lowest.bound(), lowest.bound()) / 2;
    long first = Math.floorDiv(lowest.cutoff(ties), step) * step;
    return lowest.gap(first) < 0 ? first + step : first;
  }

  private Shortlist startPass(long own) {
    cutoff = own;
    place = 0;
    tree = null;
    work = 0;
    return new Shortlist(wanted, cutoff, scaled, step);
  }

  @Override
  public @Nullable Outcome advance() {
    long before = context.statistics().work();
    Lagrangian current = cases.get(place);
    if (tree == null) {
      tree = MoveTree.of(current, best, context);
      treeWork = 0;
    }
    Outcome outcome = tree.advance();
    treeWork += context.statistics().work() - before;
    if (outcome == null) {
      if (treeWork > nanosBeforeSplit && tried.add(current)) {
        split(current);
      }
      return null;
    }
    if (outcome.gaveUp()) {
      return soFar();
    }
    tree = null;
    work += treeWork;
    return ++place < cases.size() ? null : endPass();
  }

  private void split(Lagrangian whole) {
    List<Lagrangian> parts = Splits.of(whole, whole.gap(best.cutoff()), context);
    if (!parts.contains(whole)) {
      tried.remove(cases.remove(place));
      cases.addAll(place, parts);
      tree = null;
      lastGap = 0;
      // A split discards a search, so each must wait longer than the last.
      nanosBeforeSplit *= 2;
    }
  }

  private @Nullable Outcome endPass() {
    List<Partition> found = ranked();
    incumbent = found.isEmpty() ? incumbent : found.get(0);
    if (best.isFull() || cutoff >= ceiling) {
      return best.isPrecise() ? Outcome.proven(incumbent) : soFar();
    }
    bound = found.isEmpty() ? (double) cutoff : bound;
    cases.sort(Comparator.comparingDouble(Lagrangian::bound));
    long wider = Math.floorDiv(cases.get(0).cutoff(nextGap()), step) * step;
    best = startPass(Math.max(cutoff + step, Math.max(wider, firstCutoff())));
    return null;
  }

  /** The work grows as some power of the gap, which the last two passes tell. */
  private double nextGap() {
    double gap = cases.get(0).gap(cutoff);
    double next = 2 * gap;
    if (work <= SHORT_PASS_NANOS && lastGap == 0) {
      double leastStep = cases.get(0).leastStep();
      next = Double.isFinite(leastStep) ? Math.max(next, leastStep) : next;
    } else if (work > SHORT_PASS_NANOS && lastGap > 0 && gap > lastGap) {
      double power =
          StrictMath.log((double) work / (double) lastWork) / StrictMath.log(gap / lastGap);
      double factor = StrictMath.pow(WORK_GROWTH, 1 / Math.max(1, power));
      next = gap * Math.max(LEAST_WIDENING, Math.min(MOST_WIDENING, factor));
    }
    lastWork = work;
    lastGap = gap;
    return next;
  }

  /** The partitions of this pass. They are the best once the search has ended with an answer. */
  public List<Partition> ranked() {
    return best.cheapestFirst();
  }

  @Override
  public Outcome soFar() {
    List<Partition> found = ranked();
    return Outcome.givenUp(
        found.isEmpty() ? incumbent : found.get(0), scaled.bound(Math.nextDown(bound)));
  }
}
