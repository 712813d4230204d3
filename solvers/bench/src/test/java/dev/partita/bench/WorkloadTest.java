package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.Recorder;
import dev.partita.network.ForwardingSolver;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WorkloadTest {
  @TempDir Path folder;

  /** It ends its JVM on a total of 13, never returns on 17, and is wrong on 19. */
  public static final class Moody implements PartitionSolver {
    @Override
    public String name() {
      return "moody";
    }

    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      if (problem.total() == 13) {
        Runtime.getRuntime().halt(9);
      }
      while (problem.total() == 17) {
        LockSupport.park();
      }
      return problem.total() == 19
          ? new SolveResult.Infeasible("", Effort.NONE)
          : Solvers.named("dp").solve(problem);
    }
  }

  private Benchmark replay(PartitionSolver... solvers) {
    return Benchmark.ofWorkload(BenchmarkCase.readAll(folder.resolve("in")), List.of(solvers))
        .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)))
        .withRepeats(3)
        .withWarmUp(false)
        .withHeapMegabytes(64);
  }

  private void record(String file, int from, int to) throws IOException {
    Recorder recorder =
        Recorder.of(Solvers.auto(), Files.createDirectories(folder.resolve("in")).resolve(file));
    IntStream.rangeClosed(from, to)
        .forEach(
            total ->
                recorder.solve(IntegerPartitionProblem.of(total, 9, size -> 10 + size * size)));
  }

  @Test
  void anAnswerThatFallsShortOfAStatedOptimumIsWrong() throws IOException {
    String block = "%s\nn 3\nc 10\nz %s\n1,5,5,0\n2,4,5,0\n3,8,9,0\n-----\n";
    Path in = Files.createDirectories(folder.resolve("in"));
    Files.writeString(
        in.resolve("two.csv"), block.formatted("met", 9) + block.formatted("missed", 10));
    Files.writeString(in.resolve("notes.txt"), "not a problem\n");

    assertThat(
            Benchmark.ofWorkload(in, List.of(Solvers.named("dp")))
                .withRepeats(1)
                .withWarmUp(false)
                .run(folder.resolve("out"))
                .runs())
        .extracting(run -> run.instance() + " " + run.outcome().name())
        .containsExactly("met SOLVED", "missed WRONG");
  }

  @Test
  void aHangACrashAndAWrongAnswerAreEachLaidToTheirProblem() throws IOException {
    record("a.jsonl", 11, 20);

    BenchmarkResults results =
        replay(new Moody(), Solvers.named("dp:bellman")).run(folder.resolve("out"));

    assertThat(
            results.runs().stream()
                .filter(run -> !run.isSolved())
                .map(run -> run.backend() + " " + run.instance() + " " + run.status()))
        .containsExactly(
            "moody a.jsonl:3 crashed", "moody a.jsonl:7 hung", "moody a.jsonl:9 wrong");
    assertThat(results.workload())
        .extracting(each -> each.backend() + " " + each.solved() + " " + each.wrong())
        .containsExactly("dp:bellman 10 0", "moody 7 1");
    // The hang has the time that passed, which is more than the limit. The crash came at once.
    assertThat(results.workload().get(1).worst().orElseThrow().status()).isEqualTo("hung");
    assertThat(results.workload().get(1).quantileSeconds(1).orElseThrow()).isGreaterThan(2.5);
    assertThat(results.workload().get(1).runs().get(2).seconds()).isLessThan(1);
    WorkloadSummary dp = results.workload().get(0);
    assertThat(dp.split().orElseThrow().total()).isCloseTo(dp.totalSeconds(), Offset.offset(1e-9));
    assertThat(dp.cpuSeconds().orElseThrow()).isPositive();
    assertThat(results.runs().get(1).repeatSeconds()).hasSize(3);
    assertThat(results.recommendation())
        .contains("Use dp:bellman: it solved 10 of 10 problems", "Do not use moody");
  }

  @Test
  void aResumeTimesOnlyTheNewProblemsAndWhatIsStoredOpensAgain() throws IOException {
    record("a.jsonl", 1, 600);
    List<BenchmarkRun> first = replay(Solvers.named("dp")).run(folder.resolve("out")).runs();
    record("b.jsonl", 601, 610);
    Files.writeString(folder.resolve("in/notes.txt"), "not a problem");
    List<String> started = new ArrayList<>();

    BenchmarkResults again =
        replay(Solvers.named("dp"))
            .withListener(
                (instance, backend, done, all) -> started.add(instance + " " + done + "/" + all))
            .run(folder.resolve("out"));

    assertThat(started).startsWith("b.jsonl:1 600/610");
    assertThat(again.runs().get(599).repeatSeconds()).isEqualTo(first.get(599).repeatSeconds());
    assertThat(again.runs()).hasSize(610).allMatch(run -> run.check().equals("refereed"));
    assertThat(BenchmarkResults.read(folder.resolve("out")).workload().get(0).totalSeconds())
        .isCloseTo(again.workload().get(0).totalSeconds(), Offset.offset(1e-12));
  }

  @Test
  void aRefusedProblemIsUnsupportedAndTakesNoTimeEvenOnABusyMachine() {
    IntegerPartitionProblem knapsack =
        IntegerPartitionProblem.of(
            5,
            new int[] {2, 3},
            new double[] {3, 4},
            new long[] {1, 1},
            Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
    try (BusyCores busy = new BusyCores()) {
      BenchmarkResults results =
          Benchmark.ofWorkload(
                  List.of(new BenchmarkCase("two", "", knapsack)), List.of(Solvers.named("branch")))
              .run(folder);
      assertThat(results.runs()).extracting(BenchmarkRun::status).containsExactly("unsupported");
      assertThat(results.workload().get(0).totalSeconds()).isZero();
    }
  }

  /** It never finishes loading. */
  public static final class Sleepy extends ForwardingSolver {
    public Sleepy() {
      super(Solvers.named("dp"));
      new Semaphore(0)
          .acquireUninterruptibly(
              System.getProperty("sun.java.command").contains("bench.Worker") ? 1 : 0);
    }
  }

  @Test
  void aWorkerThatDoesNotStartIsUnavailableOnEveryProblemAndHasNoTimes() throws IOException {
    record("a.jsonl", 1, 5);
    assertThat(
            replay(new Sleepy())
                .withStartLimit(Duration.ofMillis(500))
                .run(folder.resolve("out"))
                .runs())
        .hasSize(5)
        .allMatch(
            run -> run.status().equals("unavailable") && run.seconds() == 0 && run.isUnfinished());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the program is a shell script")
  void aProgramThatIsSlowToStartAndOnOneProblemLosesOnlyThatOne() {
    List<BenchmarkCase> odd =
        IntStream.of(11, 13, 15, 17, 19)
            .mapToObj(
                total ->
                    new BenchmarkCase(
                        "n" + total, "", IntegerPartitionProblem.of(total, Map.of(2, 1.0))))
            .toList();
    String script =
        "sleep 2; while read -r line; do case $line in *'\"total\":13'*) sleep 99;; esac; echo"
            + " '{\"status\": \"infeasible\"}'; done";
    List<BenchmarkRun> runs =
        Benchmark.ofWorkload(
                odd, List.of(ExternalSolver.of("slow", List.of("sh", "-c", script), 0)))
            .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)))
            .run(folder)
            .runs();
    assertThat(runs)
        .extracting(BenchmarkRun::status)
        .containsExactly("infeasible", "time-limit", "infeasible", "infeasible", "infeasible");
    assertThat(runs).allMatch(run -> run.startupSeconds().orElseThrow() >= 2 && run.seconds() < 2);
  }
}
