package dev.partita.solvers.internal.window;

import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.context.Tracker;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Minimiser;
import dev.partita.solvers.internal.network.PartitionNetwork;
import dev.partita.solvers.internal.network.PathMethod;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.presolve.Presolve;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Presolve by fixing counts. The backend is given the network of a {@link Window} round the LP's
 * optimum, and then of wider ones, until its own answer rules out all that lies outside. This is
 * reduced-cost fixing for general integers, with the core growing as in Balas and Zemel (1980).
 *
 * <p>A partition outside a window has a gap of at least the window's bound. One inside has a gap of
 * at least that of the network's shortest path, because the network is a relaxation. So the lesser
 * of the two bounds every partition, and the rounds end when it passes the cutoff. If a relaxation
 * is solved and its answer breaks a limit, the rounds go on at the next {@link Stage}. They also go
 * on there if its rounded costs are too coarse for the tolerance.
 *
 * <p>Each window's network is about four times the one before, so all the rounds before the last
 * take a third of its time. The windows depend on the sizes and their costs, and do not grow with
 * the total.
 */
public final class CountFixing implements Presolve {
  /** A network of so many arcs takes each library about as long as starting it does. */
  private static final double FIRST_BUDGET = 256;

  private static final double GROWTH = 4;

  /**
   * A total of fewer parts than this leaves the basic size too few to make up whatever the moves
   * leave.
   */
  private static final int FEW_PARTS = 4;

  private final PathMethod paths;

  /**
   * For a backend that finds paths in this way. The method passed to {@link #before} gets the exact
   * stage, and the whole instance if a window is too large.
   */
  public CountFixing(PathMethod paths) {
    this.paths = paths;
  }

  @Override
  public Minimiser before(Minimiser method) {
    Minimiser byWindows = (instance, context) -> minimise(lp(instance, context), method, context);
    return (instance, context) -> {
      Vertex vertex = lp(instance, context);
      return vertex != null && LargePart.applies(vertex)
          ? new LargePart(vertex.columns).minimise(byWindows, context)
          : minimise(vertex, method, context);
    };
  }

  /** The LP's optimum, or null if that shows that there is no partition. */
  private static @Nullable Vertex lp(Instance instance, SolveContext context) {
    boolean indivisible = instance.isExact() && instance.total() % instance.divisor() != 0;
    return indivisible ? null : DualSimplex.solve(instance, context.deadline());
  }

  private @Nullable Partition minimise(
      @Nullable Vertex vertex, Minimiser method, SolveContext context) {
    if (vertex == null) {
      return null;
    }
    try {
      return new Rounds(vertex, method, context).run();
    } catch (UnsolvedException e) {
      if (e.status() != Status.TOO_LARGE) {
        throw e;
      }
      // Moves go both ways, so at a small total a window can be larger than what the later steps
      // leave of the whole.
      return method.minimise(vertex.columns.instance, context);
    }
  }

  /** The rounds for one instance. */
  private final class Rounds {
    private final Vertex vertex;
    private final Instance instance;
    private final Minimiser method;
    private final SolveContext context;
    private final Windows windows;
    private @Nullable Partition incumbent;

    /**
     * Only a partition whose gap is at most this would be worth having in the incumbent's place.
     */
    private double cutoff = Double.POSITIVE_INFINITY;

    /** Every partition whose gap is within the cutoff has at least this gap. */
    private double bound;

    private Stage stage;

    /** The least gap of any path at this stage, whether or not its partition is feasible. */
    private double relaxed = Double.POSITIVE_INFINITY;

    Rounds(Vertex vertex, Minimiser method, SolveContext context) {
      this.vertex = vertex;
      this.method = method;
      this.context = context;
      instance = vertex.columns.instance;
      windows = new Windows(vertex, context);
      stage = instance.total() / vertex.determinant < FEW_PARTS ? Stage.SUMS : Stage.RESIDUES;
    }

    @Nullable Partition run() {
      bound = windows.floor();
      context.tracker().follow(this::report);
      Window previous = null;
      for (double budget = FIRST_BUDGET; bound <= cutoff && bound < Double.POSITIVE_INFINITY; ) {
        context.tracker().poll();
        Window window = choose(budget);
        Stage before = stage;
        if (!window.equals(previous)) {
          bound =
              Math.max(
                  bound,
                  window.stage() == Stage.EXACT ? solveExactly(window) : solveRelaxed(window));
        }
        previous = window;
        budget *= stage == before ? GROWTH : 1;
      }
      return incumbent;
    }

    /** The library's paths are shortest only to the tolerance, so the bound gives that up. */
    private void report() {
      if (incumbent != null) {
        context.tracker().offer(incumbent);
      }
      double gap = Math.min(bound, cutoff) - 2 * vertex.tolerance().allowed();
      context.tracker().bound(vertex.costAtLeast(Double.isFinite(gap) ? Math.max(0, gap) : 0));
    }

    private Window choose(double budget) {
      // A window that is wider than a path which this stage has found would add nothing to it.
      Window window =
          windows.within(budget, Math.min(cutoff, relaxed * (1 + 4 * Windows.ROUNDING)), stage);
      return switch (stage) {
        case RESIDUES -> {
          // Residues may give an answer that is of no use, so they are taken only where they make
          // the network much smaller.
          Window sums = windows.within(budget, cutoff, Stage.SUMS);
          boolean isAsGood =
              sums.bound() > cutoff
                  ? windows.size(sums) <= 2 * windows.size(window)
                  : sums.bound() >= window.bound() && sums.moves().size() >= window.moves().size();
          yield isAsGood ? sums : window;
        }
        case SUMS -> window;
        // Once a window spans much of the total, each further round would take as long as the last
        // one.
        case EXACT ->
            GROWTH * window.width() < PartitionNetwork.width(instance)
                ? window
                : windows.within(Double.POSITIVE_INFINITY, cutoff, stage);
      };
    }

    /** Returns a bound on the gap of every partition that is within the cutoff. */
    private double solveRelaxed(Window window) {
      context.statistics().given(window.sizes());
      WindowNetwork network =
          new WindowNetwork(new WindowLayout(window, context.options().formulation()));
      int[] path =
          context
              .statistics()
              .<int @Nullable []>pastPresolve(
                  () -> paths.shortestPath(network, vertex.tolerance(), context));
      double least = Double.POSITIVE_INFINITY;
      if (path != null) {
        Map<Integer, Long> moves = network.moves(path);
        offer(vertex.partition(moves));
        least = vertex.gap(moves) * (1 - Windows.ROUNDING);
      }
      if (window.stage() == stage) {
        relaxed = Math.min(relaxed, least);
        least = relaxed;
      }
      if (least <= Math.min(window.bound(), cutoff) && least < Double.POSITIVE_INFINITY) {
        // The relaxation is solved, and that has not closed the gap.
        stage = window.stage() == Stage.RESIDUES ? Stage.SUMS : Stage.EXACT;
        relaxed = Double.POSITIVE_INFINITY;
      }
      return Math.min(window.bound(), least);
    }

    /**
     * The same. Nothing inside the window is better than the incumbent afterwards, so only the
     * outside is left to bound.
     */
    private double solveExactly(Window window) {
      Window.Remainder remainder = window.remainder();
      if (remainder != null) {
        Partition found =
            method.minimiseUnlessSettled(remainder.instance(), context.with(Tracker.NONE));
        offer(found == null ? null : remainder.fixed().plus(found));
      }
      return window.bound();
    }

    /**
     * A better partition is better by at least the costs' step, and is not worth a search if the
     * gain is negligible.
     */
    private void offer(@Nullable Partition found) {
      if (found != null && (incumbent == null || instance.isCheaper(found, incumbent))) {
        incumbent = found;
        Tolerance tolerance = instance.tolerance(found);
        double negligible =
            tolerance.allowed()
                * Tolerance.MINOR_SHARE
                * Tolerance.shareFor((double) found.partCount());
        double gain =
            Math.max(
                Double.MIN_VALUE,
                (double) vertex.determinant * Math.max(tolerance.step(), negligible));
        cutoff = Math.min(cutoff, vertex.gap(vertex.moves(found)) * (1 + Windows.ROUNDING) - gain);
      }
    }
  }
}
