package dev.partita.cli.internal.view;

import dev.partita.analysis.Difference;
import dev.partita.analysis.HeldOutRun;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.WindowScores;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A validation as JSON. */
public record ValidateJson(Validated found) {
  /** {@code checks} is what a cross-check covered, if there was one. */
  public JsonObject json(@Nullable Object checks) {
    Validation.Result result = found.result();
    return Json.object("warnings", Warnings.json(found.warnings()))
        .withEach("strategies", result.scores(), this::json)
        .with("batches", found.history().batches())
        .with("specimens", found.history().specimens())
        .with("shuffles", found.setting().shuffles())
        .with("capacity", found.setting().capacity())
        .with("holdOut", found.asked().map(run -> run.holdOut().toString()))
        .with("heldOutScheme", found.asked().map(run -> run.holdOut().scheme()))
        .with("heldOutBatches", result.heldOutBatches())
        .withEach(
            "differences",
            result.differences(),
            pair -> json(pair, basis(found.asked().orElseThrow(), 1, false)))
        .with("verdict", found.verdict().map(this::json))
        .with("window", found.windows().map(this::json))
        .with("folds", new FoldTable(found.history(), found.runs()).json())
        .with("crosscheck", checks);
  }

  private Object json(Verdict verdict) {
    JsonObject basis = basis(found.judged().orElseThrow(), verdict.comparisons(), true);
    return Json.object("best", verdict.best())
        .with("forward", verdict.isForward())
        .with("scheme", verdict.holdOut().scheme())
        .with("batches", verdict.batches())
        .withEach("differences", verdict.differences(), pair -> json(pair, basis));
  }

  private Object json(WindowScores windows) {
    return Json.object("advised", windows.advised())
        .with("enoughPositives", windows.hasEnoughPositives())
        .with("best", windows.best())
        .with("clear", windows.isClear())
        .withEach(
            "scores",
            windows.scores(),
            score ->
                Json.object("window", score.window())
                    .with("strategy", score.overBest().strategy())
                    .with("tests", score.tests())
                    .with("overBest", score.overBest().tests())
                    .with("margin", score.overBest().margin())
                    .with("distinguishable", score.overBest().isDistinguishable()));
  }

  private Object json(Validation.Score score) {
    Strategy strategy = score.strategy();
    Validated.Setting setting = found.setting();
    Optional<Object> shuffled =
        score
            .shuffled()
            .map(
                run ->
                    Json.object("meanEfficiency", run.meanEfficiency())
                        .with("stdDev", run.stdDev()));
    Function<Optional<HeldOutRun>, OptionalDouble> overCapacity =
        run -> run.map(own -> own.overCapacity(strategy)).orElse(OptionalDouble.empty());
    return Json.object("name", strategy)
        .with("protocol", strategy == Strategy.CURRENT ? setting.current() : setting.protocol())
        .with("parts", score.pools())
        .with("expectedTests", score.expectedTests())
        .with("observedTests", score.observedTests())
        .with("shuffled", shuffled)
        .with("heldOutTests", score.heldOutTests())
        .with("forwardTests", found.forward().map(run -> run.tests(strategy)))
        .with("observedOverCapacity", found.observedOverCapacity(strategy))
        .with("heldOutOverCapacity", overCapacity.apply(found.asked()))
        .with("forwardOverCapacity", overCapacity.apply(found.forward()));
  }

  /** What a difference rests on. Its margin holds for so many comparisons at once. */
  private static JsonObject basis(HeldOutRun run, int comparisons, boolean isVerdict) {
    return Json.object("scheme", run.holdOut().scheme())
        .with("forward", run.holdOut().isForward())
        .with("batches", run.batches().length)
        .with("comparisons", comparisons)
        .with("verdict", isVerdict);
  }

  private static Object json(Difference pair, JsonObject basis) {
    return Json.object("strategy", pair.strategy())
        .with("against", pair.against())
        .with("tests", pair.tests())
        .with("margin", pair.margin())
        .with("distinguishable", pair.isDistinguishable())
        .with("restsOn", basis);
  }
}
