package dev.partita.solvers.internal.dp.algorithm;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.search.Outcome;
import dev.partita.solvers.internal.search.Search;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cheapest answer of some searches that between them hold an optimum. They run in order. */
public final class Cases implements Search {
  private final Instance instance;
  private final Iterator<Search> rest;
  private Search current = Search.ended(Outcome.INFEASIBLE);
  private Outcome cheapest = Outcome.INFEASIBLE;

  public Cases(Instance instance, List<Search> cases) {
    this.instance = instance;
    rest = cases.iterator();
  }

  @Override
  public @Nullable Outcome advance() {
    for (Outcome outcome = current.advance(); outcome != null; outcome = current.advance()) {
      if (outcome.gaveUp()) {
        return withOtherCases(outcome);
      }
      Partition found = outcome.partition();
      Partition known = cheapest.partition();
      if (known == null || (found != null && instance.isCheaper(found, known))) {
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
    double ofEnded = known == null ? Double.POSITIVE_INFINITY : instance.boundFrom(known);
    return Outcome.givenUp(known, Outcome.NO_BOUND)
        .and(unfinished, instance::isCheaper)
        .withBound(rest.hasNext() ? Outcome.NO_BOUND : Math.min(unfinished.bound(), ofEnded));
  }
}
