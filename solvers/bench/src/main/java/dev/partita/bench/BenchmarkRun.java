package dev.partita.bench;

import dev.partita.compare.bench.Measurement;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Progress;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One backend on one instance. A figure is empty if the worker died, or the system does not tell.
 */
public final class BenchmarkRun {
  static final String UNCHECKED = "unchecked";
  static final String SPARED = "spared";

  /** What was run, and the worker's report, as stored. */
  private final Fields fields;

  private final String check;
  private final Optional<String> fault;

  private BenchmarkRun(Fields fields, String check, Optional<String> fault) {
    this.fields = fields;
    this.check = check;
    this.fault = fault;
  }

  /** Reads every field once, so that a damaged line is refused where it stands. */
  static BenchmarkRun unchecked(Fields fields) {
    BenchmarkRun run = new BenchmarkRun(fields, UNCHECKED, Optional.empty());
    Objects.requireNonNull(List.of(run.cells(), run.measurement(), run.fingerprint()));
    return run;
  }

  BenchmarkRun judged(String how, Optional<String> found) {
    return new BenchmarkRun(fields, how, found);
  }

  /** The case's name. */
  public String instance() {
    return fields.text("instance");
  }

  /** The case's family. */
  public String family() {
    return fields.text("family");
  }

  /** The backend's name. */
  public String backend() {
    return fields.text("backend");
  }

  /** The backend's library, with its version. */
  public String library() {
    return fields.text("library");
  }

  /**
   * The identity of the code that was timed, as {@code partita --version} prints it. For a plug-in,
   * that of its jar follows a plus sign. It is empty in results of a release that did not store it.
   */
  public Optional<String> build() {
    return fields.has("build") ? Optional.of(fields.text("build")) : Optional.empty();
  }

  /** The problem's total. */
  public long total() {
    return fields.whole("total");
  }

  /**
   * The problem's conditions, in words such as "stock limits" or "no conditions"; empty in results
   * of a release that did not store them.
   */
  public Optional<String> kind() {
    return fields.has("kind") ? Optional.of(fields.text("kind")) : Optional.empty();
  }

  /** The number of sizes that the problem has; empty likewise. */
  public OptionalLong sizes() {
    return count("sizes");
  }

  /**
   * The most sizes that presolve left the backend's own method; empty also for a backend that does
   * without Partita's presolve.
   */
  public OptionalLong sizesLeft() {
    return count("sizesLeft");
  }

  String fingerprint() {
    return fields.text("fingerprint");
  }

  /** Whether it is a run of exactly this problem, with the same items in the same order. */
  boolean hasDigest(@Nullable Object digest) {
    return fields.has("digest") && fields.text("digest").equals(digest);
  }

  /** Each distinct answer, in parts alone. */
  List<SolveResult> answers() {
    return answers(Fields::solution);
  }

  private List<SolveResult> answers(Function<Fields, Solution> reader) {
    return fields.objects("answers").stream()
        .map(each -> WorkerProtocol.answer(each, reader))
        .toList();
  }

  /** All that there is to judge: each distinct answer, and what a solve without one reached. */
  List<SolveResult> claims(IntegerPartitionProblem problem) {
    int[] indexes = IntStream.range(0, problem.items().size()).toArray();
    Function<Fields, Solution> reader = each -> each.solution(problem, indexes);
    List<SolveResult> claims = new ArrayList<>(answers(reader));
    Progress reached = fields.progress(reader);
    if (!reached.equals(Progress.NONE)) {
      claims.add(new SolveResult.NoAnswer(Status.TIME_LIMIT, "", reached, Effort.NONE));
    }
    return claims;
  }

  /** A solve's {@link Status} as text, or wrong, hung, crashed, out-of-memory or spared. */
  public String status() {
    return fault.isPresent() ? "wrong" : fields.text("status");
  }

  /** Why there is no right answer; empty text if there is one. */
  public String reason() {
    return fault.orElse(fields.text("reason"));
  }

  /**
   * How the answer was checked: refereed, cross-checked, feasibility only, no answer or unchecked.
   */
  public String check() {
    return check;
  }

  /** How the run counts in the ranking. */
  public Measurement.Outcome outcome() {
    if (fault.isPresent()) {
      return Measurement.Outcome.WRONG;
    }
    return Set.of("optimal", "infeasible").contains(status())
        ? Measurement.Outcome.SOLVED
        : Measurement.Outcome.UNSOLVED;
  }

  /**
   * Whether the run failed in a way that may pass, and so says nothing about the backend's speed.
   */
  public boolean isUnfinished() {
    return Set.of("crashed", "unavailable", "failed").contains(status());
  }

  boolean ranOutOfTime() {
    return Set.of("time-limit", "hung").contains(status());
  }

  /** The cost that the backend gave, if it gave a partition. */
  public OptionalDouble cost() {
    return answers().stream()
        .limit(1)
        .filter(SolveResult.Optimal.class::isInstance)
        .mapToDouble(answer -> answer.orElseThrow().cost())
        .findFirst();
  }

  /**
   * For a run without an answer: the best partition, in parts alone, and the bound that the backend
   * reached.
   */
  public Progress progress() {
    return fields.progress(Fields::solution);
  }

  /** The time until the worker had solved one tiny problem. */
  public OptionalDouble startupSeconds() {
    return figure("seconds", "startup");
  }

  /** The time outside the solving algorithm, in the median warm solve. */
  public OptionalDouble buildSeconds() {
    return figure("seconds", "build");
  }

  /** The time in the solving algorithm, in that solve. */
  public OptionalDouble solveSeconds() {
    return figure("seconds", "solve");
  }

  /** The nodes, states or constraints of the largest model. */
  public OptionalLong rows() {
    return count("model", "rows");
  }

  /** The arcs, sizes or variables of that model. */
  public OptionalLong columns() {
    return count("model", "columns");
  }

  /** The worker's greatest use of its heap, garbage included. */
  public OptionalLong peakHeapBytes() {
    return count("memory", "peakHeap");
  }

  /** The worker's greatest use of memory, native code included. */
  public OptionalLong peakResidentBytes() {
    return count("memory", "peakResident");
  }

  private OptionalDouble figure(String group, String name) {
    return fields.has(group) ? fields.object(group).optionalNumber(name) : OptionalDouble.empty();
  }

  private OptionalLong count(String name) {
    return fields.has(name) ? OptionalLong.of(fields.whole(name)) : OptionalLong.empty();
  }

  private OptionalLong count(String group, String name) {
    return figure(group, name).isPresent()
        ? OptionalLong.of(fields.object(group).whole(name))
        : OptionalLong.empty();
  }

  /** The warm time to build and solve; zero if the worker died. */
  public double seconds() {
    return buildSeconds().orElse(0) + solveSeconds().orElse(0);
  }

  /**
   * The time of each timed solve, in order. It is empty without an answer, and in results of a
   * release that did not store them.
   */
  public double[] repeatSeconds() {
    return fields.has("seconds") && fields.object("seconds").has("repeats")
        ? fields.object("seconds").numbers("repeats")
        : new double[0];
  }

  /**
   * The low end of the spread: the lower quartile of the repeats, or {@link #seconds()} if there
   * are none.
   */
  public double lowSeconds() {
    return repeatAt(count -> (count - 1) / 4);
  }

  /**
   * The high end: the upper quartile. The slowest repeat is often a pause of the collector, which
   * says nothing of the others.
   */
  public double highSeconds() {
    return repeatAt(count -> count - 1 - (count - 1) / 4);
  }

  double fastest() {
    return repeatAt(count -> 0);
  }

  private double repeatAt(IntUnaryOperator rank) {
    double[] repeats = repeatSeconds();
    Arrays.sort(repeats);
    return repeats.length == 0 ? seconds() : repeats[rank.applyAsInt(repeats.length)];
  }

  boolean isSolved() {
    return outcome() == Measurement.Outcome.SOLVED;
  }

  Measurement measurement() {
    return new Measurement(
        instance(), family(), total(), backend(), fields.flag("nativeCode"), outcome(), seconds());
  }

  /** The run as a row of a table, by column; null where there is no figure. */
  JsonObject cells() {
    return Json.object("instance", instance())
        .with("family", family())
        .with("total", total())
        .with("backend", backend())
        .with("library", library())
        .with("status", status())
        .with("check", check)
        .with("cost", cost())
        .with("startup_seconds", startupSeconds())
        .with("build_seconds", buildSeconds())
        .with("solve_seconds", solveSeconds())
        .with("rows", rows())
        .with("columns", columns())
        .with("peak_heap_bytes", peakHeapBytes())
        .with("peak_resident_bytes", peakResidentBytes())
        .with("reason", reason())
        .with("kind", kind().orElse(null))
        .with("sizes", sizes())
        .with("sizes_left", sizesLeft())
        .with("build", build().orElse(null))
        .with("low_seconds", repeatSeconds().length == 0 ? null : lowSeconds())
        .with("high_seconds", repeatSeconds().length == 0 ? null : highSeconds())
        .with("incumbent", progress().incumbent().map(Solution::cost))
        .with("bound", progress().bound())
        .with("relative_gap", progress().relativeGap());
  }
}
