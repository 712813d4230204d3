package dev.partita.analysis;

import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Text;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.Partition;
import dev.partita.problem.UnsolvedException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The plan to run, and what to know about it. It is the cheapest plan, unless that wins by missing
 * positives and the planner puts no price on them. Immutable.
 */
public final class Advice {
  private final Plan advised;
  private final List<Warning> warnings;

  private Advice(Plan cheapest, Plan advised, Evidence evidence) {
    this.advised = advised;
    warnings =
        advised.pools().equals(cheapest.pools())
            ? evidence.warnings()
            : Stream.concat(
                    evidence.warnings().stream(),
                    Stream.of(passedOver(cheapest.pools(), cheapest.forecast())))
                .toList();
  }

  /**
   * For the cheapest plan under this planner's rules. It may take one more plan.
   *
   * @throws UnsolvedException if the backend has no answer
   */
  public static Advice of(Plan plan, Evidence evidence, Planner planner) {
    return new Advice(plan, Misses.toRun(plan, planner), evidence);
  }

  /**
   * The same for a plan that was chosen in another way, as a minimax plan is.
   *
   * @param withoutMisses chooses pools in that way under {@link Planner#withoutMisses}
   */
  public static Advice of(
      Plan plan, Evidence evidence, Planner planner, Supplier<Partition> withoutMisses) {
    return new Advice(plan, Misses.toRun(plan, planner, withoutMisses), evidence);
  }

  /** Says why a cheaper plan is not the one advised. */
  static Warning passedOver(Partition pools, Forecast forecast) {
    return new Warning(
        "saving-from-misses",
        String.format(
            "For %s, %s would take only %s tests, but that plan saves by missing positives, so it"
                + " is passed over.",
            Text.count(forecast.specimens(), "specimen"),
            Text.pools(pools),
            Text.fixed(forecast.expectedTests(), 2)));
  }

  /** The evidence's warnings, and then the plan's own. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The plan to run, under the distribution of the plan that was given. */
  public Plan advised() {
    return advised;
  }
}
