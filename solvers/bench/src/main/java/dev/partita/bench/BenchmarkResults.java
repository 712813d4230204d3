package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.io.source.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

  /** Whether the problems were a {@linkplain Benchmark#ofWorkload workload}. */
  public boolean isWorkload() {
    return Settings.of(settings).isWorkload();
  }

  /** The number of cores that the benchmark could use. */
  public int cores() {
    return machine.integer("cores");
  }

  /** The ranking, and all that follows from it. */
  public Standings standings() {
    return new Standings(this);
  }

  /** Each backend's figures over all the problems, best first. */
  public List<WorkloadSummary> workload() {
    return standings().ranking();
  }

  /**
   * Which backend to use, where another does better, and the worst loss of {@code auto}. It starts
   * with a warning if it rests on runs that did not finish.
   */
  public String recommendation() {
    return Recommendation.of(standings());
  }

  /** These results beside a baseline's. */
  public Gate against(BenchmarkResults baseline) {
    return new Gate(baseline, this);
  }

  /**
   * What has got worse since a baseline, among the problems and backends that both have: each
   * answer that is lost, and each {@linkplain Gate.Measure time} that has grown past a factor. One
   * problem's time must also have grown by 50 ms, and outside a workload a backend's total by 1 ms.
   *
   * @throws IllegalArgumentException if the factor is not above 1, or the baseline has no solved
   *     run in common with these
   */
  public List<Regression> regressionsSince(BenchmarkResults baseline, double factor) {
    return against(baseline).regressions(factor);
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
