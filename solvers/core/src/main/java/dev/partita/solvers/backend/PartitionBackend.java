package dev.partita.solvers.backend;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.presolve.Presolve;
import dev.partita.solvers.internal.presolve.Sifting;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A backend that solves problems with no limit on parts or on distinct sizes. It supports ranking
 * and maximising, and the features that it names.
 */
@SuppressWarnings("exports")
public abstract class PartitionBackend extends Backend {
  private static final Set<Feature> OFFERED =
      EnumSet.of(Feature.COUNT_LIMITS, Feature.AT_MOST, Feature.AT_LEAST, Feature.ITEMS);

  private final Method method;
  private final boolean takesZeroOne;

  /** A backend that this name selects, for an exact total and one unlimited item to a size. */
  protected PartitionBackend(String name) {
    this(name, true);
  }

  /**
   * The same, with or without presolve. A method that rules out sizes by bounds of its own is
   * faster without, since presolve sorts the sizes and compares pairs of them.
   */
  protected PartitionBackend(String name, boolean presolved) {
    this(name, presolved, Set.of());
  }

  /**
   * The same for a method that takes more.
   *
   * <ul>
   *   <li>With {@link Feature#AT_MOST} or {@link Feature#AT_LEAST}, it also gets that sense.
   *   <li>With {@link Feature#ITEMS}, it gets 0/1 problems: each item may be used once. The base
   *       splits any stock into such items.
   *   <li>With {@link Feature#COUNT_LIMITS}, it gets items with their stock, which may be {@link
   *       Conditions#UNLIMITED}.
   * </ul>
   *
   * @throws IllegalArgumentException for any other feature
   */
  protected PartitionBackend(String name, boolean presolved, Set<Feature> takes) {
    super(name);
    if (!OFFERED.containsAll(takes)) {
      throw new IllegalArgumentException(
          name + " names " + takes + ", and this base can hand its method only " + OFFERED);
    }
    takesZeroOne = takes.contains(Feature.ITEMS) && !takes.contains(Feature.COUNT_LIMITS);
    boolean takesItems = takesZeroOne || takes.contains(Feature.COUNT_LIMITS);
    Set<Feature> all = new HashSet<>(takes);
    all.addAll(takesItems ? Set.of(Feature.ITEMS, Feature.COUNT_LIMITS) : Set.of());
    // The full presolve starts by solving without the stock, which would be no 0/1 problem.
    Presolve presolve = takesItems ? Presolve.sifting(Sifting.FEW_SIZES) : Presolve.FULL;
    method = Method.of("", this::minimise, all, presolved ? presolve : Presolve.NONE);
  }

  /**
   * The cheapest partition of a problem, or empty if it has none. A method that chooses items can
   * give {@link ItemList#partition problem.items().partition(counts)}.
   *
   * <p>The problem is often a part of the user's, with fewer items or a smaller total. It has at
   * least one item, no least count, and no condition but its sense. Values come negated, to be
   * minimised, and costs are scaled to below 2^881, so that sums of them cannot overflow. An exact
   * total is positive, and the sizes have no common divisor that it lacks. Only a cover may have
   * sizes above its total.
   */
  protected abstract Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit);

  /** For Partita's own use. */
  @Override
  public final Method method() {
    return method;
  }

  private @Nullable Partition minimise(Instance instance, SolveContext context) {
    if (instance.isExact() && instance.total() % instance.divisor() != 0) {
      return null;
    }
    Lots lots = new Lots(instance, takesZeroOne);
    IntegerPartitionProblem problem = lots.problem();
    context.statistics().model(1, problem.items().size());
    Partition found = Clock.timed(limit -> cheapest(problem, limit), context).orElse(null);
    Partition parts = found == null ? null : lots.partsOf(found);
    if (found != null && parts == null) {
      throw new UnsolvedException(
          Status.FAILED,
          String.format(
              "%s gave %s, which is no partition of %s into the items that it was given",
              name(), found, problem.total()));
    }
    return parts;
  }
}
