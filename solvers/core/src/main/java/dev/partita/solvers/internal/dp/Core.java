package dev.partita.solvers.internal.dp;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Relaxation} by ever dearer means, until one proves its answer: the filler alone,
 * the tent and {@link Seeds}, the shape of {@link Curves}, and a {@link CoreSearch}.
 */
final class Core {
  /** With room for fewer basic parts than this, a modular search seldom stands. */
  private static final int FEW_BASIC_PARTS = 16;

  /** With so few moves a search is quick under any ceiling. */
  private static final int FEW_MOVES = 8;

  /** The first ceiling is this many times nearer to the bound than the one in hand. */
  private static final int FIRST_GUESS = 256;

  private final Relaxation relaxation;
  private final Incumbent best;
  private final SolveContext context;
  private @Nullable Sums sums;
  private long budget;

  private Core(Relaxation relaxation, double ceiling, long budget, SolveContext context) {
    this.relaxation = relaxation;
    this.budget = budget;
    this.context = context;
    best = new Incumbent(relaxation, ceiling);
  }

  /** The optimum. If its moves cost the ceiling or more, this may give none. */
  static Outcome solve(Relaxation relaxation, double ceiling, long budget, SolveContext context) {
    return new Core(relaxation, ceiling, budget, context).solve();
  }

  private Outcome solve() {
    best.completeTheStart();
    Moves moves = new Moves(relaxation, best.ceiling);
    context.meter().model(1, moves.count);
    if (moves.bound() < best.ceiling) {
      best.filler = Filler.commonest(relaxation, moves, best.ceiling);
      best.completeTheStart();
      Seeds.sow(relaxation, moves, best);
    }
    boolean settled = true;
    if (moves.bound() < best.ceiling) {
      Outcome shaped = relaxation.instance.isExact() ? Curves.solve(relaxation) : Outcome.OPEN;
      if (shaped.settled()) {
        return shaped;
      }
      moves = moves.within(best.ceiling);
      if (!best.exists() && (moves.bound() > 0x1p999 || !divides())) {
        return Outcome.NONE;
      }
      long tableWork = sums == null && moves.count > 1 ? Sums.work(relaxation.instance) : 0;
      settled = tableWork > 0 && best.exists() && searchWithin(tableWork, moves);
      Outcome scarce = settled || tableWork == 0 ? Outcome.OPEN : solveBySums();
      if (scarce.settled()) {
        return scarce;
      }
      settled = settled || searchFromBelow(moves);
    }
    Partition found = best.exists() ? best.partition() : null;
    if (found == null) {
      return new Outcome(settled, null);
    }
    if (!Incumbent.isPrecise(relaxation, moves, best.price, found)) {
      return Outcome.OPEN;
    }
    return settled
        ? Outcome.optimal(found)
        : new Outcome(false, found, worthKeeping(moves.within(best.ceiling), found));
  }

  /** The instance without the sizes that no cheaper partition has. */
  private Instance worthKeeping(Moves moves, Partition found) {
    BitSet kept = new BitSet();
    for (int i = 0; i < moves.count; i++) {
      kept.set(Math.max(0, moves.points[i] + 1));
    }
    kept.set(relaxation.basis.low() + 1);
    kept.set(relaxation.basis.high() + 1);
    int[] sizes = relaxation.instance.sizes();
    return relaxation.instance.keep(
        i -> kept.get(i + 1) || relaxation.isUsedUp(i) || found.count(sizes[i]) > 0);
  }

  private boolean divides() {
    return !relaxation.instance.isExact()
        || relaxation.instance.total() % relaxation.instance.divisor() == 0;
  }

  /** A search on a budget of its own. */
  private boolean searchWithin(long work, Moves all) {
    long whole = budget;
    budget = Math.min(whole, work);
    boolean ended = searchFromBelow(all);
    budget = whole;
    return ended;
  }

  /**
   * Shows that there is no partition, or solves what each bulk of the total leaves. It leaves the
   * table of sums behind.
   */
  private Outcome solveBySums() {
    Instance instance = relaxation.instance;
    sums = new Sums(instance.sizes(), context.deadline());
    if (!sums.makes(instance.total())) {
      return Outcome.NONE;
    }
    Partition cheapest = null;
    for (Partition bulk : sums.bulks(instance.total())) {
      Partition rest = completion(instance.require(bulk).usable());
      if (rest == null) {
        return Outcome.OPEN;
      }
      if (cheapest == null || instance.isCheaper(bulk.plus(rest), cheapest, relaxation.charge)) {
        cheapest = bulk.plus(rest);
      }
    }
    return new Outcome(cheapest != null, cheapest);
  }

  /**
   * The optimum of what a bulk leaves, which has one; null if it is not found within the budget.
   */
  private @Nullable Partition completion(Instance left) {
    if (left.total() == 0) {
      return Partition.of();
    }
    Relaxation smaller = Relaxation.of(left, relaxation.charge);
    if (smaller == null) {
      return null;
    }
    Core core = new Core(smaller, Double.POSITIVE_INFINITY, budget, context);
    core.sums = sums;
    Outcome outcome = core.solve();
    budget = core.budget;
    return outcome.settled() ? outcome.partition() : null;
  }

  /**
   * The states grow as a high power of the ceiling, and the partition in hand is often poor. So
   * lower ceilings are tried first, each twice as far above the bound. One that holds a partition
   * holds the optimum.
   */
  private boolean searchFromBelow(Moves all) {
    double known = best.ceiling;
    double price = best.price;
    double least = Double.POSITIVE_INFINITY;
    double everything = 0;
    for (int i = 0; i < all.count; i++) {
      least = all.key(i) > 0 ? Math.min(least, all.key(i)) : least;
      everything +=
          all.prices[i]
              * (double)
                  Math.min(
                      all.most[i],
                      relaxation.slots + relaxation.instance.total() + relaxation.mostSlack());
    }
    double top = Math.min(known, everything) - all.bound();
    double room =
        Math.max(least, (known < Double.POSITIVE_INFINITY ? top : all.bound()) / FIRST_GUESS);
    boolean guessing = all.count > FEW_MOVES || (all.count > 1 && !best.exists());
    for (; guessing && room <= top / 2; room *= 2) {
      best.ceiling = all.bound() + room;
      boolean ended = search(all.within(best.ceiling));
      if (best.price < price) {
        return ended;
      }
      best.ceiling = known;
      if (!ended) {
        return false;
      }
    }
    return search(all.within(known));
  }

  private boolean search(Moves moves) {
    best.filler = Filler.commonest(relaxation, moves, best.ceiling);
    if (sums == null && hasRoom()) {
      best.refused = Double.POSITIVE_INFINITY;
      if (!search(moves, true)) {
        return false;
      }
      if (best.refused >= best.ceiling) {
        return true;
      }
    }
    return search(moves, false);
  }

  private boolean search(Moves moves, boolean modular) {
    if (budget <= 0) {
      return false;
    }
    CoreSearch search = new CoreSearch(relaxation, moves, best, modular, sums, context);
    boolean ended = search.run(budget);
    search.report();
    budget -= search.work;
    return ended;
  }

  private boolean hasRoom() {
    long high = relaxation.owed / relaxation.modulus;
    long low = relaxation.slots - high;
    return Math.min(high, relaxation.cap(relaxation.basis.high()) - high) >= FEW_BASIC_PARTS
        && (!relaxation.limitsParts
            || Math.min(low, relaxation.cap(relaxation.basis.low()) - low) >= FEW_BASIC_PARTS);
  }
}
