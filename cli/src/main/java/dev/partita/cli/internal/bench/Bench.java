package dev.partita.cli.internal.bench;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.compare.Comparison;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.text.Text;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.io.IOException;
import java.nio.file.Path;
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
public final class Bench {
  private final Journal journal;
  private final Workers workers;
  private final Terminal terminal;
  private final int all;
  private final long start = System.nanoTime();
  private final List<BenchRun> runs = new ArrayList<>();
  private int timed;

  private Bench(Journal journal, Workers workers, Terminal terminal, int all) {
    this.journal = journal;
    this.workers = workers;
    this.terminal = terminal;
    this.all = all;
  }

  public static Results run(
      List<Case> cases,
      List<PartitionSolver> solvers,
      List<Path> plugins,
      Settings settings,
      Path out,
      Terminal terminal) {
    try (Journal journal = Journal.open(out, settings);
        Workers workers = new Workers(out, plugins, settings)) {
      Bench bench = new Bench(journal, workers, terminal, cases.size() * solvers.size());
      for (Case next : cases) {
        bench.runCase(next, solvers);
      }
      if (bench.timed < bench.all) {
        terminal.notice(
            "Kept "
                + Text.count(bench.all - bench.timed, "finished run")
                + " from "
                + out
                + "; choose another --out to measure afresh.");
      }
      return new Results(
          journal.earlier.machine(), journal.earlier.settings(), List.copyOf(bench.runs));
    } catch (IOException e) {
      throw WholeFile.failure(out, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnsolvedException(
          Status.TIME_LIMIT, "the benchmark was interrupted; the same command resumes it");
    }
  }

  private void runCase(Case next, List<PartitionSolver> solvers)
      throws IOException, InterruptedException {
    byte[] problem = Wire.bytes(next.problem());
    String fingerprint = fingerprint(problem);
    List<BenchRun> own = new ArrayList<>();
    for (PartitionSolver solver : solvers) {
      Optional<BenchRun> kept =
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
        continue;
      }
      terminal.progress(
          runs.size() + own.size(),
          all,
          timed++,
          start,
          solver.name() + " on " + Text.quote(next.name()));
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
      line.putAll(workers.run(solver.name(), problem).values());
      journal.append(line);
      own.add(BenchRun.unchecked(new Fields(line)));
    }
    judge(next, own);
  }

  /** A backend's repeats can differ, so each distinct answer is judged. */
  private void judge(Case next, List<BenchRun> own) throws IOException {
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
    for (BenchRun run : own) {
      Optional<String> fault =
          comparison.entries().stream()
              .filter(entry -> entry.backend().replaceFirst("\\d+ ", "").equals(run.backend()))
              .flatMap(entry -> entry.fault().stream())
              .findFirst();
      BenchRun judged =
          new BenchRun(run.fields(), run.answers().isEmpty() ? "no answer" : check, fault);
      if (!judged.equals(run)) {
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
