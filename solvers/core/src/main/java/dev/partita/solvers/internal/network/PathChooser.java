package dev.partita.solvers.internal.network;

import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.Limits;
import dev.partita.solvers.internal.numeric.Tolerance;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves choices as a shortest path through their {@link ChoiceNetwork}. Where the rounding of its
 * arcs could have misled the search, it is run again on a network with no rounding.
 */
public record PathChooser(PathMethod paths) implements Chooser {
  /** Each of the libraries takes a network of about so many nodes within a second. */
  private static final int FEW_NODES = 2_000;

  @Override
  public long @Nullable [] choose(Choices choices, SolveContext context) {
    for (boolean isRounded = true; ; isRounded = false) {
      ChoiceNetwork network = new ChoiceNetwork(choices, isRounded, context);
      int[] path = paths.shortestPath(network, choices.tolerance(0), context);
      long[] counts = path == null ? null : network.counts(path);
      if (counts == null
          || network.rounding()
              <= Tolerance.MINOR_SHARE
                  * choices.tolerance(choices.cost(counts).rounded()).allowed()) {
        return counts;
      }
    }
  }

  /**
   * A network has a node for each column and each sum of the groups before the widest, and one for
   * each sum at its end. A limit on parts multiplies them.
   */
  @Override
  public boolean takesWhole(Choices choices) {
    DoubleSummaryStatistics spans =
        IntStream.range(0, choices.groups())
            .mapToDouble(
                group -> (double) (choices.greatestAmount(group) - choices.leastAmount(group)))
            .summaryStatistics();
    double total = (double) choices.total();
    double nodes =
        choices.open() * Math.min(total, spans.getSum() - spans.getMax())
            + Math.min(spans.getSum(), (double) (choices.sums.max() - choices.sums.min()));
    Limits limits = choices.limits;
    return choices.total() <= ChoiceNetwork.GREATEST_SUM / 2
        && nodes
                * (limits.limitsParts()
                    ? Math.min(
                        spans.getSum() + 1,
                        (double) (limits.hasMaxParts() ? limits.maxParts() : limits.minParts()))
                    : 1)
            <= FEW_NODES;
  }
}
