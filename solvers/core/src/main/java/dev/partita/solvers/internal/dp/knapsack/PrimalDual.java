package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.dp.algorithm.Subproblem;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Scheduler;
import dev.partita.solvers.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link BoundedKnapsack} by primal-dual dynamic programming. A {@link CoreSearch} starts
 * from the plain LP. If it has not soon ended, each case of the {@link CardinalityBound} gets a
 * search too, and they take turns and share the best solution. It is optimal once the plain search
 * is over, or both cases are. The time is the states times the items in the core, and the states
 * are at most the capacity.
 */
public final class PrimalDual implements Search {
  private static final long NANOS_PER_WORK = 5;
  private static final long NANOS_PER_ITEM = 10;

  /** The cardinality bound is brought in once the search has done about the work that it takes. */
  private static final int WORK_PER_ITEM = 3;

  private static final int LEAST_WORK = 1_500;

  private static final int WORK_PER_TURN = 400;

  /** The plain search's work for each unit of a case's: if that closes all of the gap, and none. */
  private static final double LEAST_CASE_RATIO = 1.0 / 16;

  private static final double GREATEST_CASE_RATIO = 48;

  /** This search leads if the mean stock is at most this. */
  private static final int LEADING_STOCK = 5;

  /** Its share beside the searches over residues. Without stock they are nearly always quicker. */
  private static final Scheduler.Share WITH_STOCK = new Scheduler.Share(150_000, 3);

  private static final Scheduler.Share WITHOUT_STOCK = new Scheduler.Share(5_000_000, 3);

  /** The share of the memory that it may take beside the other algorithms. */
  private static final double FOLLOWING_MEMORY = 0.3;

  private final SolveContext context;
  private final BoundedKnapsack knapsack;
  private final Packing best;
  private final CoreSearch plain;
  private final ListBudget budget;
  private final Scheduler turns;

  /** The cases of the cardinality bound that are searched, and those that serve only as bounds. */
  private final List<CoreSearch> cases = new ArrayList<>();

  private final List<BreakSolution> bounds = new ArrayList<>();
  private boolean hasCases;

  private PrimalDual(BoundedKnapsack knapsack, double memory, SolveContext context) {
    budget = new ListBudget(memory, context.deadline());
    this.knapsack = knapsack;
    this.context = context;
    BreakSolution start = new BreakSolution(knapsack, 0, 0);
    best = new Packing(start);
    plain = new CoreSearch(start, best, budget);
    turns =
        new Scheduler((one, later) -> later.note().isEmpty() ? one : later, context.statistics());
    turns.add(() -> () -> turn(plain), Scheduler.Share.FULL);
    context.statistics().count(NANOS_PER_ITEM * knapsack.weights.length);
  }

  public static Scheduler.Share share(Subproblem problem) {
    return problem.instance.limits().hasStock() ? WITH_STOCK : WITHOUT_STOCK;
  }

  /**
   * Lists of states are at their best where most items come once. Where an item has many copies,
   * the searches over residues usually are, since they never list the copies.
   */
  public static boolean leads(Subproblem problem) {
    return hasMeanStockUpTo(LEADING_STOCK, problem);
  }

  /** Whether it is a knapsack whose items nearly all come once. */
  public static boolean isZeroOne(Subproblem problem) {
    return hasMeanStockUpTo(1.25, problem);
  }

  private static boolean hasMeanStockUpTo(double most, Subproblem problem) {
    if (!problem.instance.limits().hasStock() || !BoundedKnapsack.fits(problem.instance)) {
      return false;
    }
    Instance instance = problem.instance;
    long spare = (long) (most * instance.sizes().length);
    for (int i = instance.isExact() ? BoundedKnapsack.filler(instance) + 1 : 0;
        i < instance.sizes().length && spare >= 0;
        i++) {
      spare -= instance.mostUseful(i);
    }
    return spare >= 0;
  }

  public static boolean follows(Subproblem problem) {
    return BoundedKnapsack.fits(problem.instance) && !leads(problem);
  }

  public static Search solve(Subproblem problem) {
    return search(problem, leads(problem) ? 1 : FOLLOWING_MEMORY);
  }

  private static Search search(Subproblem problem, double memory) {
    BoundedKnapsack knapsack = BoundedKnapsack.of(problem);
    if (knapsack == null) {
      return Search.ended(Outcome.GAVE_UP);
    }
    return knapsack.capacity < 0
        ? Search.ended(Outcome.INFEASIBLE)
        : new PrimalDual(knapsack, memory, problem.context);
  }

  @Override
  public @Nullable Outcome advance() {
    for (long end = context.statistics().work() + Search.stepNanos(context); gap() >= 0; ) {
      if (context.statistics().work() >= end) {
        return null;
      }
      if (!hasCases && plain.work() > LEAST_WORK + WORK_PER_ITEM * (long) knapsack.weights.length) {
        addCases();
      } else {
        Outcome outcome = turns.advance();
        if (outcome != null && outcome.gaveUp() && gap() >= 0) {
          return soFar().withNote(outcome.note());
        }
      }
    }
    return knapsack.costs.proves(knapsack.costOfNothing - best.profit(), best.margin)
        ? Outcome.proven(best.partition())
        : soFar();
  }

  /** A search's turn. One that is over gives up, since {@link #gap} tells whether all are. */
  private @Nullable Outcome turn(CoreSearch search) {
    long before = search.work();
    long steps = 0;
    while (!search.isOver() && search.work() + steps - before < WORK_PER_TURN) {
      search.step();
      steps++;
    }
    context.statistics().count(NANOS_PER_WORK * (search.work() + steps - before));
    context.statistics().model(search.states(), knapsack.weights.length);
    return search.isOver() ? Outcome.GAVE_UP : null;
  }

  /**
   * A case gets more turns the narrower its gap is. The states grow as a power of the gap, so a
   * case that closes little of it is seldom worth a turn.
   */
  private Scheduler.Share share(BreakSolution base) {
    double narrowing = best.gap(base) / best.gap(plain.base);
    double cubed = narrowing * narrowing * narrowing;
    return new Scheduler.Share(0, Math.max(LEAST_CASE_RATIO, GREATEST_CASE_RATIO * cubed));
  }

  private CardinalityBound cardinalityBound(boolean byCharge) {
    BoundedKnapsack narrowed = new BoundedKnapsack(plain.base, best.gap(plain.base), byCharge);
    CardinalityBound bound =
        new CardinalityBound(new BreakSolution(narrowed, 0, 0), best, context.deadline());
    long items = knapsack.weights.length + (long) narrowed.weights.length * bound.steps;
    context.statistics().count(NANOS_PER_ITEM * items);
    return bound;
  }

  /**
   * Counting items by their charges is usually tighter, but not where only one charge is in play.
   */
  private void addCases() {
    CardinalityBound bound = cardinalityBound(true);
    if (bound.cases.get(0).knapsack.hasMultiples && bound.gap(best) >= 0) {
      CardinalityBound byNumber = cardinalityBound(false);
      bound = byNumber.gap(best) < bound.gap(best) ? byNumber : bound;
    }
    for (BreakSolution base : bound.cases) {
      if (best.gap(base) >= 0
          && base.multiplier != 0
          && !base.isFlat()
          && base.knapsack.allItems < Trail.MOST_ITEMS) {
        CoreSearch search = new CoreSearch(base, best, budget);
        cases.add(search);
        turns.add(() -> () -> turn(search), () -> share(base));
      } else {
        bounds.add(base);
      }
    }
    // A limit may end the solve before this point, and its bound must then come from the plain LP.
    hasCases = true;
  }

  /**
   * By how much a solution can pass the least profit that is worth seeking. It is negative once
   * there is none.
   */
  private double gap() {
    double widest = hasCases ? -1 : Double.POSITIVE_INFINITY;
    for (BreakSolution each : bounds) {
      widest = Math.max(widest, best.gap(each));
    }
    for (CoreSearch each : cases) {
      widest = Math.max(widest, each.isOver() ? -1 : best.gap(each.base));
    }
    return plain.isOver() ? -1 : Math.min(widest, best.gap(plain.base));
  }

  @Override
  public Outcome soFar() {
    long most = plain.base.profit + best.wanted(plain.base) + (long) Math.ceil(Math.max(0, gap()));
    return Outcome.givenUp(
        best.partition(),
        knapsack.costs.bound(Math.nextDown((double) (knapsack.costOfNothing - most))));
  }
}
