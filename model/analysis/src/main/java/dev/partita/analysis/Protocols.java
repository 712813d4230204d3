package dev.partita.analysis;

import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Planners;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.UnsolvedException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What each protocol would use for one batch, beside the least that any could. Immutable. */
public final class Protocols {
  /**
   * One protocol's best plan.
   *
   * @param protocol which one
   * @param plan empty if there is none
   * @param remark why there is none, or what to know about it; often empty
   */
  public record Row(Protocol protocol, Optional<Plan> plan, String remark) {}

  private final List<Row> rows;
  private final Supplier<OptionalDouble> least;

  private Protocols(List<Row> rows, Supplier<OptionalDouble> least) {
    this.rows = rows;
    this.least = least;
  }

  /**
   * Plans afresh under each protocol but the planner's, whose best plan is given. No row wins by
   * missing positives; see {@link Advice}. Three-stage pools are tried up to 500 specimens.
   */
  public static Protocols beside(Plan best, Planner planner) {
    Row own = new Row(planner.protocol(), Optional.of(Misses.toRun(best, planner)), "");
    boolean isPerfect = planner.assay().equals(Assay.PERFECT) && planner.dilution().isEmpty();
    return new Protocols(
        Arrays.stream(Protocol.values())
            .map(protocol -> protocol == own.protocol() ? own : row(protocol, best, planner))
            .toList(),
        () ->
            isPerfect
                ? entropy(best.distribution(), best.pools().total())
                : OptionalDouble.empty());
  }

  private static Row row(Protocol protocol, Plan best, Planner own) {
    long total = best.pools().total();
    Planner planner = Planners.within(own.withProtocol(protocol), best.distribution());
    String remark = "";
    if (protocol == Protocol.THREE_STAGE
        && Math.min(total, planner.sizes().max()) > Alternatives.LARGEST_COSTLY) {
      planner = Planners.upTo(planner, Alternatives.LARGEST_COSTLY);
      remark = "pools of up to " + Alternatives.LARGEST_COSTLY + " were tried";
    }
    try {
      return new Row(
          protocol,
          Optional.of(Misses.toRun(planner.plan(best.distribution(), total), planner)),
          remark);
    } catch (IllegalArgumentException | UnsolvedException e) {
      return new Row(protocol, Optional.empty(), String.valueOf(e.getMessage()));
    }
  }

  /** The sum of {@code alpha(k) log2(C(n, k) / alpha(k))}. */
  private static OptionalDouble entropy(SymmetricDistribution distribution, long total) {
    if (distribution.isIndependent()) {
      return OptionalDouble.of(
          (double) total * (bits(distribution.positive(1)) + bits(distribution.negative(1))));
    }
    if (total
        > (distribution.isExtendable() ? SymmetricDistribution.MAX_SIZE : distribution.size())) {
      return OptionalDouble.empty();
    }
    double[] alpha = distribution.resized((int) total).alpha();
    double entropy = 0;
    double logOrders = 0;
    for (int k = 0; k <= total; k++) {
      entropy += bits(alpha[k]) + alpha[k] * logOrders / Math.log(2);
      logOrders += Math.log((double) (total - k) / (k + 1));
    }
    return OptionalDouble.of(entropy);
  }

  private static double bits(double chance) {
    return chance > 0 && chance < 1 ? -chance * Math.log(chance) / Math.log(2) : 0;
  }

  /** One for each protocol, in their order. */
  public List<Row> rows() {
    return rows;
  }

  /**
   * The batch's entropy in bits. A test tells at most one bit, so no protocol that finds every
   * positive averages fewer tests. Empty if the assay errs, or the distribution describes no batch
   * so large.
   */
  public OptionalDouble leastPossibleTests() {
    return least.get();
  }
}
