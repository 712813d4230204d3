package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectTest {
  private static final String FOLDER = "../model/io/src/test/resources/files/";
  private static final String PLATE =
      "Sample,Plate,Result,Age\n"
          + "S1,P1,Negative,31\n"
          + "NTC,P1,Negative,\n"
          + "S2,P1,Positive,58\n"
          + "S2,P1,Positive,58\n";

  @Test
  void showsRolesRowsAndWhatWasLeftOut() {
    Fields json = Cli.pipe(PLATE, "inspect - --json").json();
    assertThat(json.text("kind")).isEqualTo("specimen-rows");
    assertThat(json.objects("columns").subList(0, 3))
        .map(column -> column.text("name") + " " + column.text("role"))
        .containsExactly("Sample id", "Plate batch", "Result result");
    assertThat(json.objects("rows"))
        .map(row -> row.text("meaning"))
        .containsExactly(
            "negative",
            "left out: control wells",
            "positive",
            "left out: rows that repeat a specimen id within its batch");
    assertThat(json.objects("leftOut")).map(rule -> rule.whole("rows")).containsExactly(1L, 1L);
    assertThat(Cli.pipe(PLATE, "inspect -").prose())
        .contains("4 Age - 31", "control wells 1 line 3: \"NTC, P1, Negative\"");
  }

  @Test
  void showsHowFarARefusedFileWasRead() {
    Cli run = Cli.pipe(PLATE + "S3,P1,maybe,\nS4,P1,Negative,\n", "inspect - --json");
    assertThat(run.exit()).isZero();
    assertThat(run.json().text("refusal")).contains("line 6", "\"maybe\"");
    assertThat(run.json().objects("rows"))
        .map(row -> row.text("meaning"))
        .startsWith("negative")
        .endsWith("not read");
    assertThat(Cli.pipe("Title\nProbe;Befund\nZ1;gut\nZ2;gut\n", "inspect -").prose())
        .contains("Refused", "1 Probe - Z1", "3 Z1 gut not read");
    Cli.run("inspect no-such-file.csv").isRefused("no such file");
  }

  @ParameterizedTest
  @CsvSource({
    "pool-rows.csv, pool-rows",
    "daily-counts.csv, batch-counts",
    "units-row.csv, batch-rows",
    "shared-formula.xlsx, cost-table",
    "plain-knapsack.sukp, knapsack"
  })
  void takesEveryKind(String file, String kind) {
    assertThat(Cli.run("inspect --json " + FOLDER + file).json().text("kind")).isEqualTo(kind);
    assertThat(Cli.run("inspect " + FOLDER + file).prose())
        .startsWith("Read ")
        .doesNotContain("not read");
  }
}
