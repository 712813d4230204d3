package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TotalsFlagTest {
  private static final String TABLE = "size,cost\n3,2\n5,3\n";

  @TempDir Path folder;

  @Test
  void anInfeasibleTotalIsARowAndFailsTheRunOnlyIfAllAre() {
    Cli run = Cli.pipe(TABLE, "solve - --totals 6..8 --json");
    assertThat(run.exit()).isZero();
    List<Fields> rows = run.json().objects("totals");
    assertThat(rows)
        .extracting(row -> row.whole("total") + " " + row.text("status"))
        .containsExactly("6 optimal", "7 infeasible", "8 optimal");
    assertThat(rows.get(2).number("cost")).isEqualTo(5);
    assertThat(rows.get(2).partition("parts")).hasToString("5 + 3");
    assertThat(Cli.pipe(TABLE, "solve - --totals 1..2").exit()).isEqualTo(3);
    assertThat(Cli.pipe(TABLE, "solve - --totals 6..8 --max-parts 2 --backend branch").exit())
        .isEqualTo(4);
    assertThat(Cli.pipe(TABLE, "solve - --totals 6..8 --at-least").prose()).contains("7 8 5 5 + 3");
  }

  @Test
  void theWallTableHasEachBatchsOwnPlan() throws IOException {
    Path wall = folder.resolve("wall.csv");
    Path page = folder.resolve("wall.html");
    List<Fields> rows =
        Cli.run(
                "plan " + Cli.HADASSAH + " --max-size 80 --totals 1..96 --json -o",
                wall,
                "--report",
                page)
            .json()
            .objects("totals");
    assertThat(rows).hasSize(96);
    assertThat(rows.get(36).partition("parts")).hasToString("10 + 3 x 9");
    assertThat(rows.get(36).number("expectedTests")).isCloseTo(8.591447517040297, within(1e-12));
    assertThat(Files.readAllLines(wall))
        .hasSize(97)
        .element(80)
        .asString()
        .startsWith("80,8 pools of 10,18.518345");
    assertThat(Files.readString(page)).contains("8 pools of 10", "prevalence of 1.75%");
  }

  @Test
  void threeStagesSayHowToSplitAPositivePool() {
    assertThat(Cli.run("plan --prevalence 1% --protocol three-stage --totals 24..25").prose())
        .contains("25 1 pool of 25", "25 5 pools of 5");
  }

  @Test
  void badRangesAndFlagsForOneTotalAreRefused() {
    Cli.pipe(TABLE, "solve - --totals 8..6").isRefused("smaller total");
    Cli.pipe(TABLE, "solve - --totals 8").isRefused("1..96");
    Cli.pipe(TABLE, "solve - --totals 1..1e9").isRefused("1,000,000");
    Cli.pipe(TABLE, "solve - --totals 6..8 -n 7").isRefused("not both");
    Cli.pipe(TABLE, "solve - --totals 6..8 --top 2").isRefused("--top");
    Cli.run("plan --prevalence 2% --totals 1..9 --current 5").isRefused("one batch");
  }
}
