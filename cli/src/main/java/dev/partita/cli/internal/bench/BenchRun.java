package dev.partita.cli.internal.bench;

import dev.partita.compare.bench.Measurement;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One backend on one instance, as stored.
 *
 * @param fields what was run, and the worker's report
 * @param check how its answer was checked
 * @param fault what is wrong with its answer, if anything
 */
public record BenchRun(Fields fields, String check, Optional<String> fault) {
  static final String UNCHECKED = "unchecked";

  /** Reads every field once, so that a damaged line is refused where it stands. */
  static BenchRun unchecked(Fields fields) {
    BenchRun run = new BenchRun(fields, UNCHECKED, Optional.empty());
    Objects.requireNonNull(List.of(run.json(), run.measurement(), run.fingerprint()));
    return run;
  }

  public String instance() {
    return fields.text("instance");
  }

  public String family() {
    return fields.text("family");
  }

  public long total() {
    return fields.whole("total");
  }

  public String backend() {
    return fields.text("backend");
  }

  public String library() {
    return fields.text("library");
  }

  String fingerprint() {
    return fields.text("fingerprint");
  }

  List<SolveResult> answers() {
    return fields.objects("answers").stream().map(Wire::answer).toList();
  }

  /** A solve's status, or wrong, hung, crashed or out-of-memory. */
  public String status() {
    return fault.isPresent() ? "wrong" : fields.text("status");
  }

  public String reason() {
    return fault.orElse(fields.text("reason"));
  }

  public Measurement.Outcome outcome() {
    return fault.isPresent()
        ? Measurement.Outcome.WRONG
        : Set.of("optimal", "infeasible").contains(status())
            ? Measurement.Outcome.SOLVED
            : Measurement.Outcome.UNSOLVED;
  }

  /**
   * Whether the run failed in a way that may pass, and so says nothing about the backend's speed.
   */
  public boolean isUnfinished() {
    return Set.of("crashed", "unavailable", "failed").contains(status());
  }

  public OptionalDouble cost() {
    return answers().stream()
        .limit(1)
        .filter(SolveResult.Optimal.class::isInstance)
        .mapToDouble(answer -> answer.orElseThrow().cost())
        .findFirst();
  }

  /** Empty where the worker died, or the system does not tell. */
  public OptionalDouble figure(String group, String name) {
    return fields.has(group) ? fields.object(group).optionalNumber(name) : OptionalDouble.empty();
  }

  public double seconds() {
    return figure("seconds", "build").orElse(0) + figure("seconds", "solve").orElse(0);
  }

  Measurement measurement() {
    return new Measurement(
        instance(), family(), total(), backend(), fields.flag("nativeCode"), outcome(), seconds());
  }

  public Object json() {
    Map<String, @Nullable Object> json =
        Json.object(
            "instance",
            instance(),
            "family",
            family(),
            "total",
            total(),
            "backend",
            backend(),
            "library",
            library(),
            "status",
            status(),
            "reason",
            reason().isEmpty() ? null : reason(),
            "check",
            check,
            "cost",
            cost());
    Stream.of("seconds", "model", "memory")
        .forEach(group -> json.put(group, fields.values().get(group)));
    return json;
  }
}
