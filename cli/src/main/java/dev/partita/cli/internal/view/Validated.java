package dev.partita.cli.internal.view;

import dev.partita.analysis.HeldOutRun;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.Warning;
import dev.partita.analysis.WindowScores;
import dev.partita.history.History;
import dev.partita.pooling.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * All that a validation found, for its text, page, JSON and table of folds.
 *
 * @param runs the hold-out's run or each window's, and then any forward run beside folds
 * @param observedOverCapacity each strategy's batches over the capacity, in sample
 */
public record Validated(
    History history,
    Validation.Result result,
    Optional<Verdict> verdict,
    List<HeldOutRun> runs,
    Optional<WindowScores> windows,
    Map<Strategy, OptionalDouble> observedOverCapacity,
    List<Warning> warnings,
    Setting setting) {
  /**
   * How the strategies were scored.
   *
   * @param current today's protocol, if today's pools are scored
   */
  public record Setting(
      int shuffles, OptionalLong capacity, Protocol protocol, Optional<Protocol> current) {}

  /** A strategy's name for people, who must not take Dorfman's size for his protocol. */
  String name(Strategy strategy) {
    return switch (strategy) {
      case CURRENT -> Forecasts.current(setting.current.orElseThrow(), setting.protocol);
      case DORFMAN -> Forecasts.DORFMANS_SIZE;
      default -> strategy.toString();
    };
  }

  List<Strategy> strategies() {
    return result.scores().stream().map(Validation.Score::strategy).toList();
  }

  /** The run that the verdict rests on. */
  Optional<HeldOutRun> judged() {
    return verdict.flatMap(
        found -> runs.stream().filter(run -> run.holdOut().equals(found.holdOut())).findFirst());
  }

  /** The run that was asked for; of several windows, the advised one. */
  Optional<HeldOutRun> asked() {
    return windows.isPresent() ? judged() : runs.stream().findFirst();
  }

  Optional<HeldOutRun> forward() {
    return judged().filter(run -> run.holdOut().isForward());
  }

  OptionalDouble observedOverCapacity(Strategy strategy) {
    return observedOverCapacity.getOrDefault(strategy, OptionalDouble.empty());
  }
}
