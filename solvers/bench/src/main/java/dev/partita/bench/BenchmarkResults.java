package dev.partita.bench;

import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.io.source.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a benchmark found. Immutable. */
public final class BenchmarkResults {
  private final Fields machine;
  private final Fields settings;
  private final List<BenchmarkRun> runs;

  BenchmarkResults(Fields machine, Fields settings, List<BenchmarkRun> runs) {
    this.machine = machine;
    this.settings = settings;
    this.runs = List.copyOf(runs);
  }

  /**
   * The results that this or any earlier release stored in a folder.
   *
   * @throws InputException if there are none, or they are damaged
   */
  public static BenchmarkResults read(Path folder) {
    return ResultsFile.read(folder);
  }

  BenchmarkResults withRuns(List<BenchmarkRun> others) {
    return new BenchmarkResults(machine, settings, others);
  }

  /** Every run, case by case. */
  public List<BenchmarkRun> runs() {
    return runs;
  }

  /** What the benchmark ran on, by the names that it is stored under. */
  public Map<String, Object> machine() {
    return facts(machine);
  }

  /** How each run was made, by the names that it is stored under. */
  public Map<String, Object> settings() {
    return facts(settings);
  }

  private static Map<String, Object> facts(Fields fields) {
    Map<String, Object> facts = new LinkedHashMap<>();
    fields.values().forEach((name, value) -> facts.put(String.valueOf(name), value));
    return Collections.unmodifiableMap(facts);
  }

  /** The limit on each solve. */
  public Duration timeLimit() {
    return Settings.of(settings).timeLimit();
  }

  /** Whether the other benchmark ran on the same kind of machine, with the same settings. */
  public boolean isComparableWith(BenchmarkResults other) {
    return machine.equals(other.machine) && settings.equals(other.settings);
  }

  /** The ranking, the best backend for each family and total, and the performance profiles. */
  public Scoreboard scoreboard() {
    return advice().board(runs);
  }

  private BackendAdvice advice() {
    return new BackendAdvice(runs, Settings.of(settings));
  }

  /**
   * For each {@linkplain BenchmarkRun#kind() kind} of problem, the backends from best to worst. It
   * leaves out any that gave a wrong answer, and {@code auto} if that leaves two or more.
   */
  public Map<String, List<Scoreboard.Standing>> rankingByKind() {
    return advice().rankingByKind();
  }

  /** The best of those backends for each family and total. */
  public List<Scoreboard.Pick> picks() {
    return advice().picks();
  }

  /**
   * Which backend to use for each kind of problem, and the worst loss of {@code auto}. It starts
   * with a warning if it rests on runs that did not finish.
   */
  public String recommendation() {
    return advice().text();
  }

  /**
   * The checked runs of a backend and a problem that another benchmark has too. On a baseline, they
   * are what {@link Scoreboard#changesSince} takes.
   */
  public List<Measurement> sharedWith(BenchmarkResults other) {
    Function<BenchmarkRun, List<String>> key =
        run -> List.of(run.instance(), run.fingerprint(), run.backend());
    Set<List<String>> keys = other.runs.stream().map(key).collect(Collectors.toSet());
    return runs.stream()
        .filter(run -> keys.contains(key.apply(run)) && !run.check().equals(BenchmarkRun.UNCHECKED))
        .map(BenchmarkRun::measurement)
        .toList();
  }

  /**
   * Each backend's figures over all the problems, best first, if they were {@linkplain
   * Benchmark#ofWorkload replayed}; otherwise empty.
   */
  public List<WorkloadSummary> workload() {
    return advice().workload();
  }

  /**
   * The other backends that cannot be told apart from one on some of the runs: they solved as many,
   * gave no wrong answer, and their times are within the spread of the repeats.
   */
  public List<String> levelWith(String backend, Predicate<BenchmarkRun> among) {
    return advice().levelWith(backend, runs.stream().filter(among).toList());
  }

  /**
   * What has got worse since a baseline, among the problems and backends that both have: each
   * answer that is lost, and each time that has grown past a factor in every repeat. A backend's
   * total must also have grown by 1 ms, and one problem's time by 50 ms.
   *
   * @throws IllegalArgumentException if the factor is not above 1, or the baseline has no solved
   *     run in common with these
   */
  public List<Regression> regressionsSince(BenchmarkResults baseline, double factor) {
    if (!(factor > 1)) {
      throw new IllegalArgumentException("the factor is " + factor + "; it must be above 1");
    }
    return Gate.regressions(baseline, this, factor);
  }

  /**
   * Writes a row for each run: as a workbook if the name ends in {@code .xlsx}, and otherwise as
   * CSV.
   *
   * @throws IllegalArgumentException if the file cannot be written
   */
  public void writeTable(Path file) {
    List<String> header = runs.isEmpty() ? List.of() : List.copyOf(runs.get(0).cells().keySet());
    Spreadsheet.write(
        file,
        header,
        runs.stream()
            .map(
                run ->
                    run.cells().values().stream().map(cell -> cell == null ? "" : cell).toList()));
  }
}
