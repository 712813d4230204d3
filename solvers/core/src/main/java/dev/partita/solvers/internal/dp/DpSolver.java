package dev.partita.solvers.internal.dp;

import dev.partita.network.Network;
import dev.partita.problem.Formulation;
import dev.partita.problem.Partition;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.limits.MemoryGuard;
import dev.partita.solvers.internal.limits.SolveContext;
import dev.partita.solvers.internal.numeric.Tolerance;
import dev.partita.solvers.internal.pipeline.NetworkBackend;
import dev.partita.solvers.internal.presolve.Sifting;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming. Without limits it searches residues, in work that does not grow with the
 * total; with limits it fills a table over the network's states.
 */
public final class DpSolver extends NetworkBackend {
  /** The share of the cost that the charge for parts may add up to. Below a tie's width. */
  private static final double PART_CHARGE = 2e-13;

  public DpSolver() {}

  @Override
  public String name() {
    return "dp";
  }

  @Override
  public String library() {
    return builtWith();
  }

  @Override
  protected boolean presolves(SolveOptions options) {
    return true;
  }

  @Override
  protected @Nullable Partition minimisePresolved(Instance instance, SolveContext context) {
    return instance.isFree()
        ? minimise(instance, context)
        : Sifting.solve(instance, part -> minimise(part, context));
  }

  @Override
  protected @Nullable Partition minimise(Instance instance, SolveContext context) {
    if (!instance.isFree()) {
      Partition sure = Proximity.surelyUsed(instance);
      Partition rest = minimise(instance.require(sure).usable(), Formulation.COMPACT, context);
      return rest == null ? null : rest.plus(sure);
    }
    Periodicity.Answer answer =
        context.meter().solving(() -> Periodicity.solve(instance, 0, context));
    Partition found = answer.partition();
    boolean proven = found == null || answer.error() <= instance.tolerance(found).allowed();
    // Costs that cancel by more than 17 digits defeat the shift, but not the plain recursion.
    return proven ? found : minimise(instance, Formulation.COMPACT, context);
  }

  @Override
  protected @Nullable Partition minimiseWithFewestParts(
      Instance instance, Partition optimum, SolveContext context) {
    double parts = (double) optimum.partCount();
    // With whole costs the charges must differ by less than the least step in cost. Two optima
    // differ by fewer parts than the square of the largest size, whatever the total.
    Tolerance tolerance = instance.tolerance(optimum);
    double charge =
        tolerance.isExact()
            ? tolerance.allowed() / Math.min(parts, Math.pow(instance.largest(), 2))
            : PART_CHARGE * instance.magnitude(optimum) / parts;
    Periodicity.Answer answer =
        context.meter().solving(() -> Periodicity.solve(instance, charge, context));
    return charge > 0 && answer.error() <= charge / 4 ? answer.partition() : null;
  }

  @Override
  protected int @Nullable [] path(Network network, Tolerance tolerance, SolveContext context) {
    MemoryGuard.reserve(Bellman.BYTES_PER_NODE * network.nodes(), "the table");
    Bellman table = new Bellman(network);
    int[] path = context.meter().solving(() -> table.shortestPath(context));
    return path == null || table.error() <= tolerance.plus(table.length(), table.error()).allowed()
        ? path
        : context.meter().solving(() -> ExactBellman.shortestPath(network, context.deadline()));
  }
}
