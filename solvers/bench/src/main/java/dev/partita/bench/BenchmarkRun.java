package dev.partita.bench;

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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One backend on one instance. A figure is empty if the worker died, or the system does not tell.
 */
public final class BenchmarkRun {
  /** How a run counts in the ranking. */
  public enum Outcome {
    /** It answered, and was not found wrong. */
    SOLVED,
    /** It gave no answer, for whatever reason. */
    UNSOLVED,
    /** It gave a wrong answer. */
    WRONG
  }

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
    BenchmarkRun run = new BenchmarkRun(fields, "unchecked", Optional.empty());
    Objects.requireNonNull(
        List.of(
            run.cells(), run.usesNativeCode(), run.fingerprint(), run.trace(), run.yardstick()));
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

  /** Whether it answered, and was not found wrong. */
  public boolean isSolved() {
    return outcome() == Outcome.SOLVED;
  }

  /** How the run counts in the ranking. */
  public Outcome outcome() {
    if (fault.isPresent()) {
      return Outcome.WRONG;
    }
    return Set.of("optimal", "infeasible").contains(status()) ? Outcome.SOLVED : Outcome.UNSOLVED;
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

  /** The time until the worker or the program had solved one tiny problem. */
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

  /**
   * That solve's time in three parts; empty also in results of a release that did not store them.
   */
  public Optional<Split> split() {
    OptionalDouble presolve = figure("seconds", "presolve");
    return presolve.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Split(
                presolve.getAsDouble(),
                buildSeconds().orElse(0) - presolve.getAsDouble(),
                solveSeconds().orElse(0)));
  }

  /**
   * The CPU time of one solve, in all threads and child processes. It is measured for a block of
   * problems, and shared among them in proportion to their times.
   */
  public OptionalDouble cpuSeconds() {
    return figure("seconds", "cpu");
  }

  /** The mean number of cores that other programs kept busy while it was timed. */
  public OptionalDouble load() {
    return fields.optionalNumber("load");
  }

  OptionalDouble yardstick() {
    return fields.optionalNumber("yardstick");
  }

  /**
   * The relative gap after so many seconds, as it closed in one more solve. Only the first problem
   * on which a backend was cut short has one.
   */
  public SortedMap<Double, Double> trace() {
    SortedMap<Double, Double> trace = new TreeMap<>();
    if (fields.has("trace")) {
      fields
          .objects("trace")
          .forEach(point -> trace.put(point.number("seconds"), point.number("gap")));
    }
    return trace;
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

  /**
   * The wall time of the median warm solve. Without an answer, it is the time that passed until the
   * backend gave up or died, and zero if it never had the problem.
   */
  public double seconds() {
    return buildSeconds().orElse(0)
        + solveSeconds().orElse(0)
        + fields.optionalNumber("diedAfter").orElse(0);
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
   * The time, between the quartiles of its repeats. The slowest repeat is often a pause of the
   * collector, which says nothing of the others.
   */
  public Spread spread() {
    double[] repeats = repeatSeconds();
    Arrays.sort(repeats);
    int quarter = (repeats.length - 1) / 4;
    return repeats.length == 0
        ? new Spread(seconds(), seconds(), seconds())
        : new Spread(repeats[quarter], seconds(), repeats[repeats.length - 1 - quarter]);
  }

  double fastest() {
    return Arrays.stream(repeatSeconds()).min().orElse(seconds());
  }

  boolean usesNativeCode() {
    return fields.flag("nativeCode");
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
        .with("low_seconds", repeatSeconds().length == 0 ? null : spread().low())
        .with("high_seconds", repeatSeconds().length == 0 ? null : spread().high())
        .with("incumbent", progress().incumbent().map(Solution::cost))
        .with("bound", progress().bound())
        .with("relative_gap", progress().relativeGap())
        .with("wall_seconds", seconds())
        .with("cpu_seconds", cpuSeconds())
        .with("presolve_seconds", split().map(Split::presolve))
        .with("load", load());
  }
}
