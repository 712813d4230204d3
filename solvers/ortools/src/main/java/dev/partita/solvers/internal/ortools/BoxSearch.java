package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves an integer program by handing CP-SAT small boxes round the LP's optimum.
 *
 * <p>CP-SAT moves bounds one step at a time, so on counts that range over the whole total it
 * creeps. Here it is asked only for partitions within a guessed gap of the LP's bound, which the
 * {@link ExactLpBound} turns into a box. The best partition under such a cutoff is the optimum. If
 * there is none, the gap is widened; so the last box is at most a fixed factor wider than the
 * optimum needs, whatever the total.
 *
 * <p>The LP knows nothing of a limit on distinct sizes. Where a size's count stays wide for that
 * reason, the search branches on whether the size is used.
 *
 * <p>Each branch takes one exact LP, and a number of boxes that is logarithmic in the gap. CP-SAT's
 * time on a box is exponential at worst, and grows with the sizes and not with the total.
 */
final class BoxSearch {
  /** The gap grows fourfold: few boxes are tried, and the last is not much too wide. */
  private static final int GROWTH_BITS = 2;

  /** CP-SAT takes a box of up to 2^this points whole sooner than it takes several smaller ones. */
  private static final double SMALL_BOX_BITS = 40;

  /**
   * Sizes that tie are free to move, so their moves are limited at first, and widen with the gap.
   */
  private static final long FIRST_REACH = 16;

  /** A linear row ties a greater count too loosely to whether its size is used. */
  private static final long MOST_UNDECIDED = 8;

  /** A partition that narrows the gap by this many bits is worth a new box and finer costs. */
  private static final int WORTH_RESTARTING = 4;

  private final IntegerProgram program;
  private final SolveContext context;
  private final Deque<Box> open = new ArrayDeque<>();
  private long @Nullable [] best;

  /** Only partitions up to this value are still of interest. */
  private BigInteger target;

  private BoxSearch(IntegerProgram program, SolveContext context) {
    this.program = program;
    this.context = context;
    Box whole = program.box();
    target = program.value(whole.high());
    open.push(whole);
  }

  /**
   * The optimal partition, or null if there is none. A search without the limit on distinct sizes
   * comes first. Its answer may meet that limit, and otherwise ends the branching as soon as it is
   * matched.
   */
  static @Nullable Partition solve(IntegerProgram program, SolveContext context) {
    Instance instance = program.instance();
    BoxSearch loose = new BoxSearch(program.withAnySizes(), context);
    Partition found = loose.searchWhile(() -> true);
    if (found == null || instance.admits(found)) {
      return found;
    }
    // A bound in one branch does not hold in the others, but the optimum without the limit is a
    // bound.
    loose.prove(loose.target);
    BoxSearch search = new BoxSearch(program, context.with(context.tracker().restricted()));
    return search.searchWhile(() -> search.target.compareTo(loose.target) > 0);
  }

  private @Nullable Partition searchWhile(BooleanSupplier canImprove) {
    while (!open.isEmpty() && (best == null || canImprove.getAsBoolean())) {
      Box box = Divisibility.tighten(open.pop(), program);
      if (box != null && program.sizesLeft(box) >= 0) {
        deepen(box);
      }
    }
    return best == null ? null : program.partition(best);
  }

  private void deepen(Box box) {
    ExactLpBound lp = new ExactLpBound(program, box, context.deadline());
    if (!lp.isFeasible()) {
      return;
    }
    BigInteger bound = lp.bound();
    prove(bound);
    boolean small = box.bits() <= SMALL_BOX_BITS;
    BigInteger gap = small ? target.subtract(bound) : lp.firstGap();
    long reach = small ? Long.MAX_VALUE : FIRST_REACH;
    while (bound.compareTo(target) <= 0) {
      context.deadline().check();
      BigInteger cutoff = target.min(bound.add(gap));
      Box sure = lp.within(cutoff, Long.MAX_VALUE);
      if (branches(box, sure, lp)) {
        return;
      }
      Box trial = lp.within(cutoff, reach);
      Box tight = Divisibility.tighten(trial, program);
      if (tight != null && !exhaust(tight, lp, cutoff)) {
        continue;
      }
      if (trial.isSame(sure) && cutoff.compareTo(target) >= 0) {
        return;
      }
      if (trial.isSame(sure)) {
        prove(cutoff.min(target));
      } else {
        reach =
            Long.numberOfLeadingZeros(reach) > GROWTH_BITS ? reach << GROWTH_BITS : Long.MAX_VALUE;
      }
      // Where the costs leave a wide range empty, skip to the next gap that changes the box.
      do {
        context.deadline().check();
        gap = gap.shiftLeft(GROWTH_BITS);
      } while (bound.add(gap).compareTo(target) < 0
          && trial.isSame(sure)
          && lp.within(bound.add(gap), Long.MAX_VALUE).isSame(sure));
    }
  }

  /** Reports a value that no partition in the box is below. */
  private void prove(BigInteger least) {
    double rounded = program.units().toDouble(least);
    context.tracker().bound(Math.nextDown(Math.nextDown(rounded)));
    context.tracker().poll();
  }

  /** Splits the box on the LP's favourite among the undecided sizes whose counts matter. */
  private boolean branches(Box box, Box sure, ExactLpBound lp) {
    int[] undecided =
        IntStream.range(0, box.low().length).filter(i -> program.isUndecided(box, i)).toArray();
    if (Arrays.stream(undecided).noneMatch(i -> sure.high()[i] > MOST_UNDECIDED)) {
      return false;
    }
    int index =
        Arrays.stream(undecided)
            .boxed()
            .max(Comparator.<Integer>comparingLong(lp::count).thenComparingLong(sure::width))
            .orElseThrow();
    open.push(box.with(index, 0, 0));
    Box used = box.with(index, 1, box.high()[index]);
    if (program.sizesLeft(used) <= 0) {
      Arrays.stream(undecided)
          .filter(i -> program.isUndecided(used, i))
          .forEach(i -> used.high()[i] = 0);
    }
    open.push(used);
    return true;
  }

  /**
   * Searches a box up to the cutoff, and lowers the target by what it finds. True if nothing is
   * left there at or below both; false if the target fell so far that a new box is better.
   */
  private boolean exhaust(Box box, ExactLpBound lp, BigInteger cutoff) {
    BoxModel model = new BoxModel(program, box);
    List<LinearFunction> costs =
        new ArrayList<>(List.of(lp.reducedCosts(box, model.leastUnusedParts)));
    if (program.costs().size() > 1) {
      program.costs().forEach(cost -> costs.add(cost.from(box.low())));
    }
    LeadingBits bits = new LeadingBits(model, costs);
    while (true) {
      LeadingBits.Round round = bits.solve(cutoff.min(target), context);
      if (round == null) {
        return true;
      }
      BigInteger value = program.value(round.counts());
      if (best == null || value.compareTo(program.value(best)) < 0) {
        best = round.counts();
        target = program.target(value);
        context.tracker().offer(program.partition(best));
        context.tracker().poll();
      }
      if (round.bound().compareTo(cutoff.min(target)) > 0) {
        return true;
      }
      if (target
              .subtract(lp.bound())
              .shiftLeft(WORTH_RESTARTING)
              .compareTo(cutoff.subtract(lp.bound()))
          < 0) {
        return false;
      }
      bits.refine(cutoff.min(target));
    }
  }
}
