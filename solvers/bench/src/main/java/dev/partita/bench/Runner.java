package dev.partita.bench;

import dev.partita.compare.Comparison;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveResult;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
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
  private final List<BenchmarkRun> runs = new ArrayList<>();

  Runner(Journal journal, Workers workers, Benchmark.Listener listener) {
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
    String fingerprint = fingerprint(problem);
    List<BenchmarkRun> own = new ArrayList<>();
    for (PartitionSolver solver : solvers) {
      Optional<BenchmarkRun> kept =
          journal.earlier.runs().stream()
              .filter(
                  run ->
                      !run.isUnfinished()
                          && run.instance().equals(next.name())
                          && run.fingerprint().equals(fingerprint)
                          && run.backend().equals(solver.name())
                          && run.library().equals(solver.library()))
              .findFirst();
      if (kept.isPresent()) {
        own.add(kept.get());
        listener.kept(kept.get());
        continue;
      }
      listener.starting(next.name(), solver.name(), runs.size() + own.size(), all);
      Map<Object, @Nullable Object> line =
          new LinkedHashMap<>(
              Json.object(
                  "instance",
                  next.name(),
                  "family",
                  next.family(),
                  "total",
                  next.problem().total(),
                  "fingerprint",
                  fingerprint,
                  "backend",
                  solver.name(),
                  "library",
                  solver.library(),
                  "nativeCode",
                  solver.usesNativeCode()));
      line.putAll(workers.run(solver, problem).values());
      journal.append(line);
      own.add(BenchmarkRun.unchecked(new Fields(line)));
    }
    judge(next, own);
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
            Json.object(
                "instance",
                run.instance(),
                "backend",
                run.backend(),
                "check",
                judged.check(),
                "fault",
                fault));
      }
      runs.add(judged);
    }
  }

  private static String fingerprint(byte[] problem) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(problem), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
