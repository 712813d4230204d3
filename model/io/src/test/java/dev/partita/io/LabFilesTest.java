package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented files, each with a fault or a form that real exports have. */
class LabFilesTest {
  static final String FOLDER = "src/test/resources/files/";

  private static Cli fit(String file, String flags) {
    return Cli.run(("fit --json " + FOLDER + file + " " + flags).strip());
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
          units-row.csv | '' | 40 | 3 | 1 rows of units
          sections.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | section "Results"
          sections-2.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | section "Results"
          footer-refused.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | 2 comments or settings
          duplicate-column.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | "Target Name" (column 3)
          cq-tie.csv | --ct-cutoff 37 | 12 | 2 | Ct "Cq",
          empty-status.txt | --ct-cutoff 37 --batch-size 6 | 12 | 2 | Ct "Cp"
          result-words.csv | '' | 12 | 3 | result "Call"
          iso-date-cells.xlsx | '' | 60 | 6 | date "date"
          """)
  void counts(String file, String flags, long specimens, long positives, String notice) {
    Cli run = fit(file, flags);
    assertThat(run.json().whole("specimens")).isEqualTo(specimens);
    assertThat(run.json().whole("positives")).isEqualTo(positives);
    assertThat(run.err()).contains(notice);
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
          empty-status.txt | --batch-size 6 | column "Cp" | --ct-cutoff
          """)
  void stops(String file, String flags, String column, String advice) {
    fit(file, flags).isRefused(column, advice);
  }

  @ParameterizedTest
  @CsvSource({"shared-formula.xlsx, 12.5", "ukp-exponent.ukp, -144", "plain-knapsack.sukp, -144"})
  void costs(String file, double cost) {
    assertThat(Cli.run("solve --json " + FOLDER + file).json().number("cost")).isEqualTo(cost);
  }

  @Test
  void poolRows() {
    Fields fit = fit("pool-rows.csv", "").json();
    assertThat(fit.whole("pools")).isEqualTo(16);
    assertThat(fit.whole("specimens")).isEqualTo(441);
    assertThat(fit.whole("positivePools")).isEqualTo(4);
    assertThat(fit.optionalNumber("positives")).isEmpty();
    assertThat(fit.number("prevalence")).isCloseTo(0.0118, within(0.00005));
  }
}
