package dev.partita.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everyday problems that are easy for some other method. Each optimum was found by that one. */
class SlowCasesTest {
  private static final PartitionSolver CORE =
      Solvers.named("auto", List.of(Solvers.named("dp"), Solvers.named("branch")));

  /** A step is about 0.1 ms of counted work. */
  private static final SolveOptions BRIEF = SolveOptions.defaults().withWorkLimit(10_000);

  @ParameterizedTest
  @CsvSource({
    "two-limits.json, 63326,",
    "fewest-with-few-sizes.json, 5164.78, 101",
    "one-huge-price.json, 567486.03,",
    "fewest-coins.json, 48508266, 9",
    "invoices.json, 0,",
    "ranked-playlist.json, 629,",
    "near-frobenius.csv, 393, 393"
  })
  void itTakesLittleWork(String name, double optimum, Long parts) {
    Path file = Hadassah.ROOT.resolve("tests/src/test/resources/slow").resolve(name);
    IntegerPartitionProblem problem =
        name.endsWith(".csv")
            ? DataFiles.readProblem(file, 29_368_139, ReadOptions.defaults())
            : DataFiles.readProblem(file);

    SolveResult.Optimal best = CORE.solve(problem, BRIEF).orElseThrow();

    assertThat(best.cost()).isCloseTo(optimum, within(1e-12 * optimum));
    assertThat(best.ranked()).hasSize(problem.conditions().top());
    assertThat(problem.conditions().admits(best.partition())).isTrue();
    if (parts != null) {
      assertThat(best.partition().partCount()).isEqualTo(parts);
    }
  }
}
