package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.Comparison;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.problem.IntegerPartitionProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The files under {@code released} were written by that release, and are never made again. */
class StoredBaselinesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/198f01c");

  private static void assertMatches(BenchmarkRun run, IntegerPartitionProblem problem)
      throws IOException {
    assertThat(Fingerprint.of(problem)).as(run.instance()).isEqualTo(run.fingerprint());
    assertThat(Kinds.of(problem)).as(run.instance()).isEqualTo(run.kind().orElseThrow());
    assertThat(run.answers())
        .isNotEmpty()
        .allSatisfy(answer -> assertThat(Comparison.flaw(problem, answer)).isEmpty());
  }

  @Test
  void aRecordedWorkloadMatchesItsResults() throws IOException {
    List<BenchmarkCase> cases = BenchmarkCase.readAll(RELEASED.resolve("workload.jsonl"));
    BenchmarkResults results = BenchmarkResults.read(RELEASED.resolve("workload"));

    assertThat(results.runs()).hasSize(42).hasSameSizeAs(cases);
    assertThat(results.workload().get(0).solved()).isEqualTo(42);
    for (int i = 0; i < cases.size(); i++) {
      assertMatches(results.runs().get(i), cases.get(i).problem());
    }
  }

  @Test
  void tablesWithStockNamesAndALargestSizeMatchTheirResults() throws IOException {
    Path tables = RELEASED.resolve("tables");
    List<BenchmarkRun> runs = BenchmarkResults.read(tables).runs();

    assertThat(runs).hasSize(3);
    for (BenchmarkRun run : runs) {
      assertMatches(
          run,
          DataFiles.read(tables.resolve(run.instance()), ReadOptions.defaults())
              .costs()
              .orElseThrow()
              .problem(30, size -> size <= 10));
    }
  }
}
