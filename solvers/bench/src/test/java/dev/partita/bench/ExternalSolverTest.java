package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.compare.Comparison;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the programs are shell scripts")
@Timeout(60)
class ExternalSolverTest {
  private static final IntegerPartitionProblem SIX =
      IntegerPartitionProblem.of(6, Map.of(2, 1.0, 3, 1.5000001));
  private static final String TWO_THREES =
      "echo '{\"status\": \"optimal\", \"cost\": 99, \"parts\": [{\"size\": 3, \"count\": 2}]}'";

  private static final String STARTS = "read -r line; echo '{\"status\": \"unsupported\"}'; ";
  private static final SolveOptions ONE_SECOND =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1));

  @TempDir Path folder;

  /** It answers the tiny problem that starts it, and then runs the script. */
  private static ExternalSolver script(String script, double tolerance) {
    return program(STARTS + script, tolerance);
  }

  private static ExternalSolver program(String script, double tolerance) {
    return ExternalSolver.of("script", List.of("sh", "-c", script), tolerance);
  }

  private static Comparison.Entry judged(ExternalSolver solver, IntegerPartitionProblem problem) {
    return Comparison.of(problem, List.of(solver)).entries().get(0);
  }

  @Test
  void oneProcessAnswersManyProblemsAndItsPartsAreCostedHere() throws IOException {
    try (ExternalSolver solver =
        script(
            "echo started >> '"
                + folder
                + "/log'; while read -r line; do echo; "
                + TWO_THREES
                + "; done",
            0)) {
      for (int i = 0; i < 3; i++) {
        assertThat(solver.solve(SIX).orElseThrow().cost()).isEqualTo(3.0000002);
      }
      assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(1);
    }
  }

  @Test
  void limitsOnSizesBecomeTheItemsOwnUnlessTheAnswersAreRanked() throws Exception {
    IntegerPartitionProblem twins =
        IntegerPartitionProblem.of(6, List.of(Item.of(2, 1), Item.of(2, 2), Item.of(3, 2)));
    Conditions limited = Conditions.none().withCount(2, 0, 1);
    Path log = folder.resolve("log");
    try (ExternalSolver solver =
        script(
            "while read -r line; do echo \"$line\" >> '" + log + "'; " + TWO_THREES + "; done",
            0)) {
      solver.solve(twins.withConditions(limited));
      // Another thread gets its turn once the first solve is over.
      CompletableFuture.runAsync(() -> solver.solve(twins.withConditions(limited.withTop(2))))
          .get();
    }
    assertThat(Files.readAllLines(log))
        .satisfiesExactly(
            one -> assertThat(one).contains("\"formatVersion\":1", "\"maxCount\":1"),
            ranked -> assertThat(ranked).contains("\"formatVersion\":2"));
  }

  @Test
  void withChoicesAProgramMustGiveItsItems() {
    IntegerPartitionProblem order =
        IntegerPartitionProblem.of(6, List.of(Item.of(3, 1).withSetupCost(5), Item.of(3, 2)));
    String withItems = TWO_THREES.replace("]}'", "], \"items\": [{\"index\": 0, \"count\": 2}]}'");
    try (ExternalSolver solver =
        script("read -r line; " + withItems + "; read -r line; " + TWO_THREES + "; cat", 0)) {
      assertThat(solver.solve(order).orElseThrow().cost()).isEqualTo(7);
      assertThat(solver.solve(order).reason()).contains("an answer needs the field items");
    }
  }

  @Test
  void aToleranceExcusesANearMissButNeverAnInfeasiblePartition() {
    String script = "while read -r line; do " + TWO_THREES + "; done";
    try (ExternalSolver strict = script(script, 0);
        ExternalSolver fair = script(script, 1e-6)) {
      assertThat(judged(strict, SIX).fault())
          .hasValueSatisfying(fault -> assertThat(fault).contains("more than 3 x 2"));
      assertThat(judged(fair, SIX).fault()).isEmpty();
      assertThat(judged(fair, SIX.withTotal(8)).fault()).hasValue("2 x 3 adds up to 6, not 8");
      assertThat(judged(fair, IntegerPartitionProblem.of(6, 2, size -> 1)).fault())
          .hasValue("2 x 3 uses a forbidden size");
      assertThat(judged(fair, SIX.withConditions(Conditions.none().withTop(2))).result().status())
          .isEqualTo(Status.UNSUPPORTED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          exit 7                                       | ended with code 7
          echo Welcome; cat                            | it wrote "Welcome", which is no result
          echo '{"status": "optimal"}'; cat            | the field parts is missing
          echo '{"status": "fine"}'; cat               | it must be one of optimal
          echo '{"status": "infeasible", "name": "x"}' | it names another problem
          cat /dev/zero                                | without a result
          """)
  void whateverElseItDoesIsItsFailureWithTheEndOfItsStandardError(String script, String reason) {
    try (ExternalSolver solver =
        script("read -r line; head -c 100000 /dev/zero >&2; echo last words >&2; " + script, 0)) {
      SolveResult result = solver.solve(SIX);

      assertThat(result.status()).isEqualTo(Status.FAILED);
      assertThat(result.reason()).contains(reason).endsWith("Its standard error ends: last words");
    }
  }

  @Test
  void aSecondLineIsNotTakenForTheNextAnswer() {
    try (ExternalSolver solver =
        script(
            "read -r line; printf '%s\\n"
                + "' '{\"status\": \"infeasible\"}' '{\"status\": \"infeasible\"}' | cat; cat"
                + " >/dev/null",
            0)) {
      assertThat(solver.solve(SIX).status()).isEqualTo(Status.INFEASIBLE);
      assertThat(solver.solve(SIX).reason()).contains("a line that no problem asked for");
    }
  }

  @Test
  void aSilentProgramIsKilledWithItsChildEvenIfItNeitherReadsNorHeedsASignal() throws Exception {
    try (ExternalSolver solver =
        program(
            "trap '' TERM; sleep 300 & echo $! > '" + folder + "/child'; " + STARTS + "wait", 0)) {
      SolveResult result =
          solver.solve(
              IntegerPartitionProblem.of(50_000, size -> size),
              SolveOptions.defaults().withTimeLimit(Duration.ofMillis(300)));

      assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
      long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
      // A killed process that nothing has reaped still has its number, but no command.
      while (ProcessHandle.of(child).flatMap(handle -> handle.info().command()).isPresent()) {
        Thread.sleep(10);
      }
    }
  }

  @Test
  void aProgramThatIsNotThereIsUnavailable() {
    assertThat(ExternalSolver.of("none", List.of(folder + "/none"), 0).solve(SIX).status())
        .isEqualTo(Status.UNAVAILABLE);
    assertThatThrownBy(() -> ExternalSolver.of("a:b", List.of("x"), 0))
        .hasMessageContaining("use letters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5 5 4       | optimal | [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1] |
          5:0 5:1 4:2 | optimal | [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1] |
          5:1 5:0 4:2 | optimal | [0, 0, 1, 0], [1, 0, 0, 0], [0, 0, 0, 1] | 1.0 worse than 5
          5 4 4       | optimal | [1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 1] | repeats an answer
          5:0 5:2 4:2 | failed  |                                          |
          5:0 5:7 4:2 | failed  |                                          |
          """)
  void aRankingMayBeInPartsOrNameTheItemsThatTheProgramWasGiven(
      String ranks, String status, String counts, String fault) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            5,
            new int[] {5, 3, 5, 4},
            new double[] {10, Double.POSITIVE_INFINITY, 9, 1},
            new long[] {1, Conditions.UNLIMITED, 1, 1},
            Conditions.none().withSense(Sense.AT_MOST).withMaximize(true).withTop(3));
    String ranked =
        ranks
            .replaceAll("(\\d)(:\\d)?", "{'parts':[{'size':$1,'count':1}]$2}")
            .replaceAll("]:(\\d)", "],'items':[{'index':$1,'count':1}]")
            .replace(' ', ',');
    String line = ("{'status':'optimal','ranked':[" + ranked + "]}").replace('\'', '"');
    try (ExternalSolver solver = script("read -r line; echo '" + line + "'; cat", 0)) {
      Comparison.Entry entry = judged(solver, problem);

      assertThat(entry.result().status()).hasToString(status);
      assertThat(entry.fault().orElse("none")).contains(fault == null ? "none" : fault);
      if (counts != null) {
        assertThat(
                entry.result().orElseThrow().ranked().stream()
                    .map(each -> Arrays.toString(each.counts()))
                    .toList())
            .hasToString("[" + counts + "]");
      }
    }
  }

  @Test
  void noStartIsChargedToASolveEvenOnABusyMachine() {
    String script =
        "sleep 2; while read -r line; do case $line in *'\"total\":12'*) sleep 99;; esac; "
            + TWO_THREES
            + "; done";
    try (BusyCores busy = new BusyCores();
        ExternalSolver solver = program(script, 0)) {
      assertThat(Stream.of(6, 12, 6))
          .extracting(
              total ->
                  Comparison.of(SIX.withTotal(total), List.of(solver), ONE_SECOND, name -> {})
                      .entries()
                      .get(0)
                      .result()
                      .status())
          .containsExactly(Status.OPTIMAL, Status.TIME_LIMIT, Status.OPTIMAL);
    }
  }

  @Test
  void aProgramThatDoesNotStartInTimeIsUnavailableAndIsTriedOnlyTwice() throws IOException {
    try (ExternalSolver solver =
        program("echo started >> '" + folder + "/log'; cat >/dev/null", 0)
            .withStartLimit(Duration.ofMillis(200))) {
      for (int i = 0; i < 4; i++) {
        SolveResult result = solver.solve(SIX);
        assertThat(result.status()).isEqualTo(Status.UNAVAILABLE);
        assertThat(result.reason()).endsWith("within the start limit of 200 ms");
        assertThat(result.effort().time()).isZero();
      }
    }
    assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(2);
    assertThat(program("echo no licence >&2; exit 7", 0).solve(SIX).reason())
        .isEqualTo(
            "on the tiny problem that starts it, it ended with code 7. Its standard error ends: no"
                + " licence");
  }

  @Test
  void aProgramMayRemoveItsFilesAtTheEndOfItsInputAndAtATimeLimit() throws IOException {
    Path file = folder.resolve("temporary");
    String remove = "sleep 0.5; rm '" + file + "'";
    try (BusyCores busy = new BusyCores()) {
      Files.createFile(file);
      try (ExternalSolver solver = script("cat >/dev/null; " + remove, 0)) {
        assertThat(solver.refusal(SIX)).isEmpty();
      }
      assertThat(file).doesNotExist();

      Files.createFile(file);
      try (ExternalSolver solver =
          program("trap \"" + remove + "; exit\" TERM; " + STARTS + "sleep 99 & wait", 0)) {
        assertThat(solver.solve(SIX, ONE_SECOND).status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(file).doesNotExist();
      }
    }
  }

  @Test
  void linesAreUtf8BothWays() {
    String echo =
        "sed -u 's/.*\"name\":\"\\([^\"]*\\)\".*/{\"status\":\"unsupported\",\"reason\":\"\\1\"}/'";
    String name = "Gr\u00f6\u00dfe \u5927 \ud83d\udce6";
    try (ExternalSolver solver = script(echo, 0)) {
      assertThat(
              solver
                  .solve(IntegerPartitionProblem.of(2, List.of(Item.of(2, 1).withName(name))))
                  .reason())
          .isEqualTo(name);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theCpuTimeOfAProgramIncludesChildrenThatHaveEnded() {
    // The child spins until the system has counted 20 ticks for it.
    String child =
        "sh -c 'until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat; [ $((user +"
            + " system)) -ge 20 ]; do :; done'";
    try (ExternalSolver solver =
        script("read -r line; " + child + "; " + TWO_THREES + "; cat", 0)) {
      solver.solve(SIX).orElseThrow();
      assertThat(solver.meter.take().cpu()).isGreaterThan(0.15);
      assertThat(solver.meter.take().cpu()).as("none is counted twice").isLessThan(0.15);
    }
  }
}
