package dev.partita.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Several named costs for each size, and the minimax that combines them. Immutable. */
public final class Scenarios {
  /** What to make as small as possible. */
  public enum Criterion {
    /** The greatest cost over the scenarios. */
    WORST,
    /** The greatest excess over a scenario's own optimum under the same limits. */
    REGRET
  }

  private final Criterion criterion;
  private final Map<String, IntToDoubleFunction> costs;

  private Scenarios(Criterion criterion, Map<String, IntToDoubleFunction> costs) {
    this.criterion = criterion;
    this.costs = costs;
  }

  /**
   * Scenarios in the map's order.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static Scenarios of(Criterion criterion, Map<String, IntToDoubleFunction> costs) {
    if (costs.isEmpty()) {
      throw new IllegalArgumentException("a minimax needs at least one scenario");
    }
    return new Scenarios(criterion, new LinkedHashMap<>(costs));
  }

  /** The minimax in use. */
  public Criterion criterion() {
    return criterion;
  }

  /** The scenarios' names, in order. */
  public List<String> names() {
    return List.copyOf(costs.keySet());
  }

  /**
   * One scenario's cost for each size.
   *
   * @throws IllegalArgumentException if there is no such scenario
   */
  public IntToDoubleFunction costs(String name) {
    IntToDoubleFunction cost = costs.get(name);
    if (cost == null) {
      throw new IllegalArgumentException("no scenario is named " + name + "; there are " + names());
    }
    return cost;
  }

  /** For people, as in {@code the worst regret over calm, busy}. */
  @Override
  public String toString() {
    return (criterion == Criterion.WORST ? "the worst case over " : "the worst regret over ")
        + Words.firstFew(costs.keySet().stream(), costs.size());
  }
}
