package dev.partita.bench;

import dev.partita.bench.internal.Build;
import dev.partita.compare.Comparison;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Feature;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.AutoSolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs every backend on every case that the journal lacks, and judges the answers. */
final class Runner {
  private final Journal journal;
  private final Workers workers;
  private final Benchmark.Listener listener;
  private final boolean sparing;
  private final List<BenchmarkRun> runs = new ArrayList<>();
  private final Map<String, String> builds = new HashMap<>();

  Runner(Journal journal, Workers workers, Benchmark.Listener listener, boolean sparing) {
    this.sparing = sparing;
    this.journal = journal;
    this.workers = workers;
    this.listener = listener;
  }

  BenchmarkResults run(List<BenchmarkCase> cases, List<PartitionSolver> solvers)
      throws IOException, InterruptedException {
    for (BenchmarkCase next : cases) {
      runCase(next, solvers, cases.size() * solvers.size());
    }
    return journal.earlier.withRuns(runs);
  }

  private void runCase(BenchmarkCase next, List<PartitionSolver> solvers, int all)
      throws IOException, InterruptedException {
    byte[] problem = WorkerProtocol.bytes(next.problem());
    JsonObject facts =
        Json.object("instance", next.name())
            .with("family", next.family())
            .with("total", next.problem().total())
            .with("sizes", next.problem().sizes().length)
            .with("kind", Kinds.of(Feature.neededBy(next.problem())))
            .with("fingerprint", Build.digest(problem));
    List<BenchmarkRun> own = new ArrayList<>();
    for (PartitionSolver solver : solvers) {
      Optional<Map<?, ?>> spared = spared(next, solver);
      String build = builds.computeIfAbsent(solver.name(), name -> Build.identity(solver));
      Optional<BenchmarkRun> kept =
          journal.earlier.runs().stream()
              .filter(
                  run ->
                      !run.isUnfinished()
                          && (spared.isPresent() || !run.status().equals(BenchmarkRun.SPARED))
                          && run.instance().equals(next.name())
                          && run.fingerprint().equals(facts.get("fingerprint"))
                          && run.backend().equals(solver.name())
                          && run.library().equals(solver.library())
                          && run.build().equals(Optional.of(build)))
              .findFirst();
      if (kept.isPresent()) {
        own.add(kept.get());
        listener.kept(kept.get());
        continue;
      }
      Map<Object, @Nullable Object> line = new LinkedHashMap<>(facts);
      line.putAll(
          Json.object("backend", solver.name())
              .with("library", solver.library())
              .with("build", build)
              .with("nativeCode", solver.usesNativeCode()));
      if (spared.isEmpty()) {
        listener.starting(next.name(), solver.name(), runs.size() + own.size(), all);
      }
      line.putAll(spared.isPresent() ? spared.get() : workers.run(solver, problem).values());
      journal.append(line);
      own.add(BenchmarkRun.unchecked(new Fields(line)));
    }
    judge(next, own);
  }

  /** What stands for the run, if it is spared. What auto loses must be measured, so it never is. */
  private Optional<Map<?, ?>> spared(BenchmarkCase next, PartitionSolver solver) {
    return runs.stream()
        .filter(run -> sparing && !(solver instanceof AutoSolver) && run.ranOutOfTime())
        .filter(run -> run.backend().equals(solver.name()) && run.family().equals(next.family()))
        .findFirst()
        .map(
            run ->
                Json.object("status", BenchmarkRun.SPARED)
                    .with("reason", "it ran out of time on " + run.instance())
                    .with("answers", List.of()));
  }

  /** A backend's repeats can differ, so each distinct answer is judged. */
  private void judge(BenchmarkCase next, List<BenchmarkRun> own) throws IOException {
    Map<String, SolveResult> answers = new LinkedHashMap<>();
    own.forEach(
        run ->
            run.answers()
                .forEach(answer -> answers.put(answers.size() + " " + run.backend(), answer)));
    Comparison comparison = Comparison.ofResults(next.problem(), answers);
    String check =
        comparison.refereed()
            ? "refereed"
            : own.stream().filter(run -> !run.answers().isEmpty()).count() > 1
                ? "cross-checked"
                : "feasibility only";
    for (BenchmarkRun run : own) {
      Optional<String> fault =
          comparison.entries().stream()
              .filter(entry -> entry.backend().replaceFirst("\\d+ ", "").equals(run.backend()))
              .flatMap(entry -> entry.fault().stream())
              .findFirst();
      BenchmarkRun judged = run.judged(run.answers().isEmpty() ? "no answer" : check, fault);
      if (!judged.check().equals(run.check()) || !judged.reason().equals(run.reason())) {
        journal.append(
            Json.object("instance", run.instance())
                .with("backend", run.backend())
                .with("check", judged.check())
                .with("fault", fault));
      }
      runs.add(judged);
    }
  }
}
