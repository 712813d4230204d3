package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.internal.workload.Workloads;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final PartitionSolver DP = Solvers.named("dp");

  @TempDir Path folder;

  private static IntegerPartitionProblem problem(int total) {
    return IntegerPartitionProblem.of(total, 9, size -> 10 + size * size);
  }

  private static List<Long> totals(Path file) {
    return Workloads.read(file, null).values().stream()
        .map(each -> each.problem().total())
        .toList();
  }

  @Test
  void threadsShareARecorderAndEachProblemHasAWholeLine() {
    Path file = folder.resolve("w.jsonl");
    Recorder recorder = Recorder.of(DP, file);

    IntStream.rangeClosed(1, 400)
        .parallel()
        .forEach(
            total ->
                assertThat(recorder.solve(problem(total)).orElseThrow().partition().total())
                    .isEqualTo(total));

    assertThat(totals(file))
        .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, 400).boxed().toList());
    assertThat(recorder.recorded()).isEqualTo(400);
  }

  @Test
  void aSampleIsCappedAndAddsToTheFile() {
    Path file = folder.resolve("w.jsonl");
    Recorder.of(DP, file).solve(problem(5_000), SolveOptions.defaults());
    Recorder recorder = Recorder.of(DP, file, 0.1, 50);

    IntStream.rangeClosed(1, 1_000).forEach(total -> recorder.solve(problem(total)));

    assertThat(totals(file)).hasSize(51).startsWith(5_000L);
    assertThat(totals(file).get(50)).isBetween(300L, 800L);
    assertThatThrownBy(() -> Recorder.of(DP, file, 0, 1)).hasMessageContaining("share");
  }

  @Test
  void aFileThatCannotBeWrittenFailsNoSolve() {
    Recorder recorder = Recorder.of(DP, folder.resolve("absent/w.jsonl"));

    assertThat(recorder.solve(problem(9)).orElseThrow().cost()).isEqualTo(57);
    assertThat(recorder.failure())
        .hasValueSatisfying(reason -> assertThat(reason).contains("cannot write", "absent"));
    assertThat(recorder.recorded()).isZero();
  }

  @Test
  void anInterruptedSolveIsRecordedAndSoIsTheNext() {
    Path file = folder.resolve("w.jsonl");
    Recorder recorder = Recorder.of(DP, file);

    Thread.currentThread().interrupt();
    assertThat(recorder.solve(problem(8)).status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(Thread.interrupted()).isTrue();
    recorder.solve(problem(9));

    assertThat(totals(file)).containsExactly(8L, 9L);
  }
}
