package dev.partita.bench;

import dev.partita.bench.internal.Build;
import dev.partita.compare.Approximate;
import dev.partita.compare.Comparison;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.workload.StatedOptimum;
import dev.partita.io.source.InputException;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.AutoSolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs every backend on every case that the journal lacks, and judges the answers. */
final class Runner {
  /** Verdicts are written so many at a time, since each write waits for the disk. */
  private static final int VERDICTS_PER_WRITE = 1_000;

  private final Journal journal;
  private final Workers workers;
  private final Benchmark.Listener listener;
  private final boolean sparing;
  private final Map<String, Double> stated;
  private final List<BenchmarkRun> runs = new ArrayList<>();
  private final Map<List<String>, BenchmarkRun> earlier = new HashMap<>();
  private final List<Object> verdicts = new ArrayList<>();
  private final Map<String, String> builds = new HashMap<>();
  private int done;
  private int all;

  Runner(
      Journal journal,
      Workers workers,
      Benchmark.Listener listener,
      boolean sparing,
      Map<String, Double> stated) {
    this.stated = stated;
    this.sparing = sparing;
    this.journal = journal;
    this.workers = workers;
    this.listener = listener;
    journal.earlier.runs().forEach(run -> earlier.put(List.of(run.instance(), run.backend()), run));
  }

  /** Each backend gets a worker for each group of cases. */
  BenchmarkResults run(List<List<BenchmarkCase>> groups, List<PartitionSolver> solvers)
      throws IOException, InterruptedException {
    all = groups.stream().mapToInt(List::size).sum() * solvers.size();
    for (List<BenchmarkCase> group : groups) {
      List<JsonObject> facts = new ArrayList<>();
      for (BenchmarkCase next : group) {
        facts.add(facts(next));
      }
      List<BenchmarkRun[]> bySolver = new ArrayList<>();
      for (PartitionSolver solver : solvers) {
        bySolver.add(run(group, facts, solver));
      }
      for (int i = 0; i < group.size(); i++) {
        int place = i;
        listener.checking(group.get(i).name(), i, group.size());
        judge(group.get(i), bySolver.stream().map(own -> own[place]).toList(), solvers);
        if (verdicts.size() >= VERDICTS_PER_WRITE || i == group.size() - 1) {
          journal.append(verdicts);
          verdicts.clear();
        }
      }
    }
    return journal.earlier.withRuns(runs);
  }

  private static JsonObject facts(BenchmarkCase next) throws IOException {
    return Json.object("instance", next.name())
        .with("family", next.family())
        .with("total", next.problem().total())
        .with("sizes", next.problem().sizes().length)
        .with("kind", Kinds.of(next.problem()))
        .with("fingerprint", Fingerprint.of(next.problem()))
        .with("digest", Build.digest(WorkerProtocol.bytes(next.problem())));
  }

  /** A backend's run of each case: kept from the journal, spared, or made now. */
  private BenchmarkRun[] run(
      List<BenchmarkCase> group, List<JsonObject> facts, PartitionSolver solver)
      throws IOException, InterruptedException {
    JsonObject about = about(solver);
    Optional<Fields> spared = spared(group.get(0), solver);
    BenchmarkRun[] own = new BenchmarkRun[group.size()];
    List<Integer> missing = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      BenchmarkRun run = earlier.get(List.of(group.get(i).name(), solver.name()));
      if (run != null && stillHolds(run, facts.get(i), about, spared.isPresent())) {
        own[i] = run;
        done++;
        listener.kept(run);
      } else {
        missing.add(i);
      }
    }
    Workers.Reports store =
        (places, reports) -> {
          List<Map<Object, @Nullable Object>> lines = new ArrayList<>();
          for (int i = 0; i < places.size(); i++) {
            int place = missing.get(places.get(i));
            Map<Object, @Nullable Object> line = new LinkedHashMap<>(facts.get(place));
            line.putAll(about);
            line.putAll(reports.get(i).values());
            lines.add(line);
            own[place] = BenchmarkRun.unchecked(new Fields(line));
          }
          journal.append(lines);
          done += lines.size();
          missing.stream()
              .filter(place -> own[place] == null)
              .findFirst()
              .ifPresent(
                  next -> listener.starting(group.get(next).name(), solver.name(), done, all));
        };
    if (!missing.isEmpty() && spared.isPresent()) {
      store.take(List.of(0), List.of(spared.get()));
    } else if (!missing.isEmpty()) {
      listener.starting(group.get(missing.get(0)).name(), solver.name(), done, all);
      workers.run(
          solver,
          missing.stream().map(place -> group.get(place).problem()).toList(),
          !hasTrace(solver),
          store);
    }
    return own;
  }

  private JsonObject about(PartitionSolver solver) {
    return Json.object("backend", solver.name())
        .with("library", solver.library())
        .with("build", builds.computeIfAbsent(solver.name(), name -> Recipe.build(solver)))
        .with("nativeCode", solver.usesNativeCode());
  }

  /** Whether a stored run is finished, and is of this very problem, library and build. */
  private static boolean stillHolds(
      BenchmarkRun run, JsonObject facts, JsonObject about, boolean isSpared) {
    return !run.isUnfinished()
        && (isSpared || !run.status().equals(BenchmarkRun.SPARED))
        && run.hasDigest(facts.get("digest"))
        && run.library().equals(about.get("library"))
        && run.build().equals(Optional.ofNullable(about.get("build")));
  }

  /** A backend's gap over time is recorded for one problem only. */
  private boolean hasTrace(PartitionSolver solver) {
    return runs.stream()
        .anyMatch(run -> run.backend().equals(solver.name()) && !run.trace().isEmpty());
  }

  /**
   * The line to store in place of a run that is spared. {@code auto} is never spared, since its
   * worst loss must be measured.
   */
  private Optional<Fields> spared(BenchmarkCase next, PartitionSolver solver) {
    return runs.stream()
        .filter(run -> sparing && !(solver instanceof AutoSolver) && run.ranOutOfTime())
        .filter(run -> run.backend().equals(solver.name()) && run.family().equals(next.family()))
        .findFirst()
        .map(
            run ->
                Workers.without(
                    BenchmarkRun.SPARED, "it ran out of time on " + run.instance(), Double.NaN));
  }

  /** A backend's repeats can differ, so each distinct answer is judged. */
  private void judge(BenchmarkCase next, List<BenchmarkRun> own, List<PartitionSolver> solvers) {
    Map<String, SolveResult> answers = new LinkedHashMap<>();
    Map<String, PartitionSolver> givenBy = new HashMap<>();
    for (int i = 0; i < own.size(); i++) {
      for (SolveResult answer : own.get(i).claims(next.problem())) {
        givenBy.put(String.valueOf(answers.size()), solvers.get(i));
        answers.put(String.valueOf(answers.size()), answer);
      }
    }
    Function<String, PartitionSolver> solverOf = key -> Objects.requireNonNull(givenBy.get(key));
    Comparison comparison =
        Comparison.judging(next.problem(), answers, key -> Approximate.of(solverOf.apply(key)));
    String check =
        comparison.refereed()
            ? "refereed"
            : own.stream().filter(run -> !run.answers().isEmpty()).count() > 1
                ? "cross-checked"
                : "feasibility only";
    for (BenchmarkRun run : own) {
      Optional<String> fault =
          comparison.entries().stream()
              .filter(entry -> solverOf.apply(entry.backend()).name().equals(run.backend()))
              .flatMap(
                  entry ->
                      entry
                          .fault()
                          .or(
                              () ->
                                  againstFile(
                                      next, entry.result(), solverOf.apply(entry.backend())))
                          .stream())
              .findFirst();
      BenchmarkRun judged = run.judged(run.answers().isEmpty() ? "no answer" : check, fault);
      if (!judged.check().equals(run.check()) || !judged.reason().equals(run.reason())) {
        verdicts.add(
            Json.object("instance", run.instance())
                .with("backend", run.backend())
                .with("check", judged.check())
                .with("fault", fault));
      }
      runs.add(judged);
    }
  }

  /**
   * How an answer with no other fault falls short of the optimum that its file states, if it does.
   */
  private Optional<String> againstFile(
      BenchmarkCase next, SolveResult answer, PartitionSolver solver) {
    Optional<StatedOptimum> check =
        Optional.ofNullable(stated.get(next.name()))
            .map(optimum -> new StatedOptimum(optimum, answer));
    if (check.filter(StatedOptimum::isWrong).isPresent()) {
      throw new InputException(next.name() + ": " + check.get());
    }
    return check
        .filter(
            own -> own.showsAWrongAnswer() && Approximate.of(solver) == PartitionSolver.TOLERANCE)
        .map(StatedOptimum::toString);
  }
}
