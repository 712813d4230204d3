package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.history.History;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented files, each with a fault or a form that real exports have. */
class LabFilesTest {
  private static Read read(String file, String flags) throws IOException {
    return Read.of(
        Files.readAllBytes(Path.of("src/test/resources/files", file)),
        flags.isEmpty() ? new String[0] : flags.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          running-totals.csv | --counts running | 640 | 22 | running totals
          daily-counts-misread.csv | '' | 640 | 4 | batch counts
          daily-counts.csv | '' | 640 | 22 | 12 batches
          day-without-tests.csv | '' | 522 | 21 | 2 rows with no tests
          multiline-header.csv | --size-column staff_swabbed | 18400 | 22 | positives "Staff Positive"
          cutoff-ignores-result.csv | --ct-cutoff 40 | 13 | 3 | 3 inconclusive
          unnamed-wells.csv | --ct-cutoff 37 --batch-size 6 | 12 | 3 | 12 unnamed
          lab-id.csv | '' | 24 | 2 | id "Root Specimen Ref"
          row-per-dye.csv | --ct-cutoff 37 --batch-size 6 --target FAM | 12 | 2 | 12 of other targets
          taken-for-control.csv | '' | 20 | 4 | "Positive (confirmed)" as positive
          taken-for-control-2.csv | --ct-cutoff 37 --type-column none | 12 | 2 | not used: "sample_type"
          footer-as-specimens.csv | --ct-cutoff 37 --batch-size 2 | 12 | 2 | 3 rows of units or notes
          omitted-wells.csv | --ct-cutoff 37 --batch-size 2 | 12 | 1 | 2 rows marked to be omitted
          batch-label-split.csv | '' | 20 | 2 | 4 batches of 5
          units-row.csv | '' | 40 | 3 | 1 row of units
          sections.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | section "Results"
          sections-2.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | section "Results"
          footer-refused.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | 2 comments or settings
          duplicate-column.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | "Target Name" (column 3)
          cq-tie.csv | --ct-cutoff 37 | 12 | 2 | Ct "Cq",
          empty-status.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | Ct "Cp"
          result-words.csv | '' | 12 | 3 | result "Call"
          positive-no-tests.csv | '' | 570 | 7 | 2 rows with no tests
          late-running.csv | '' | 4650 | 70 | 1 first total
          clinic-prefix.csv | --controls none | 18 | 3 | 2 batches
          iso-date-cells.xlsx | '' | 60 | 6 | date "date"
          """)
  void counts(String file, String flags, long specimens, long positives, String notice)
      throws IOException {
    Read read = read(file, flags);
    assertThat(read.totals()).isEqualTo(positives + "/" + specimens);
    assertThat(read.notices()).contains(notice);
  }

  @ParameterizedTest
  @CsvSource({"expiry-date.csv, 5, 12", "week-ending.csv, 38, 805"})
  void theLatestTwoBatchesAreFoundByTheDateOfTheRun(String file, long positives, long specimens)
      throws IOException {
    History latest = read(file, "").source().history().orElseThrow().latest(2);
    assertThat(List.of(latest.positives(), latest.specimens()))
        .containsExactly(positives, specimens);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          running-totals.csv | '' | "total" | --counts running
          row-per-dye.csv | --ct-cutoff 37 --batch-size 6 | "Dye" | --target NAME, but not an internal control, as "HEX"
          uncalculated-formulas.xlsx | --ct-cutoff 37 | "ct" | no stored value
          taken-for-control-2.csv | --ct-cutoff 37 | "sample_type" | --type-column none
          multiline-header.csv | '' | "Staff Swabbed", "Visitors Swabbed" | --size-column
          mixed-targets.csv | '' | "assay_target_code" | --target NAME
          clinic-prefix.csv | '' | "STD-70310" | --controls none
          banner-sections.csv | '' | sections under banners | [Results]
          record-blocks.csv | '' | a block of lines for each record | one row for each specimen
          record-blocks.csv | --ct-cutoff 40 --batch-size 1 | a block of lines for each record | one row for each specimen
          empty-status.txt | --batch-size 6 | column "Cp" | --ct-cutoff
          """)
  void stops(String file, String flags, String column, String advice) {
    assertThatThrownBy(() -> read(file, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(column, advice);
  }

  @ParameterizedTest
  @CsvSource({
    "shared-formula.xlsx, '', 12.5",
    "ukp-exponent.ukp, '', 144",
    "plain-knapsack.sukp, --item-order weight-profit --max-count inf, 144"
  })
  void costs(String file, String flags, double cost) throws IOException {
    CostTable table = read(file, flags).source().costs().orElseThrow();
    assertThat(
            Solvers.auto()
                .solve(table.problem(table.defaultTotal(), size -> true))
                .orElseThrow()
                .cost())
        .isEqualTo(cost);
  }

  @Test
  void poolRows() throws IOException {
    Read read = read("pool-rows.csv", "");
    assertThat(read.totals()).isEqualTo("4/16 pools of 441");
    assertThat(read.source().pools().orElseThrow().prevalence()).isCloseTo(0.0118, within(0.00005));
    assertThat(read("mixed-targets.csv", "--target VIRA").totals()).isEqualTo("3/8 pools of 150");
  }
}
