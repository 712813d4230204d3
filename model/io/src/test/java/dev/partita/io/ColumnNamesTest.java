package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.source.SpecimenList;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In a lab's file, a guess from a name does not win against what the other columns show. */
class ColumnNamesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Expiry Date",
        "Date of Birth",
        "DOB",
        "Use-by date",
        "Reagent date",
        "Export Date"
      })
  void anotherThingsDateNeverOrdersTheRuns(String name) {
    String rows = "\nA,1,2031-01-01,2030-03-02\nB,0,2031-02-02,2030-03-01\n";
    assertThat(Read.of("run,result," + name + ",finished" + rows).content()).isEqualTo("0 1");
    assertThat(Read.of("run,result," + name + "\nA,1,2031-02-02\nB,0,2031-01-01\n").content())
        .isEqualTo("1 0");
  }

  @Test
  void twoColumnsOfDatesMustAgreeOnTheOrderUnlessOneIsSurelyTheRuns() {
    String clash = "\nA,1,2030-01-01,2030-03-02\nB,0,2030-02-02,2030-03-01\n";
    Read.refuses("run,result,approval date,finished" + clash, "different orders");
    Read.refuses("run,result,opened,finished" + clash, "--date-column");
    Read.refuses(
        "run,result,review date,finished\nA,1,2030-05-05,2030-03-02\nB,0,2030-05-05,2030-03-01\n",
        "different orders");
    assertThat(Read.of("run,result,opened,finished" + clash, "--date-column", "finished").content())
        .isEqualTo("0 1");
    assertThat(Read.of("run,result,opened,run date" + clash).content()).isEqualTo("0 1");
    assertThat(
            Read.of(
                    "from,to,tests,positives\n"
                        + "2030-01-08,2030-01-14,9,1\n"
                        + "2030-01-01,2030-01-07,8,0\n")
                .content())
        .isEqualTo("0/8 1/9");
  }

  @Test
  void serialNumbersAreDatesOnlyUnderANameThatSpeaksOfTime() {
    String rows = ",tests,positives\n47601,9,1\n47594,8,0\n";
    assertThat(Read.of("week ending" + rows).content()).isEqualTo("0/8 1/9");
    assertThat(Read.of("postcode" + rows).content()).isEqualTo("1/9 0/8");
  }

  @Test
  void datesUnderAnUnknownNameDoNotOverruleABatchSize() {
    String text = Read.table("taken,result", 4, i -> "2030-01-0" + (1 + i / 3) + "," + i % 2);
    assertThat(Read.of(text).content()).isEqualTo("010 1");
    assertThat(Read.of(text, "--batch-size", "2").content()).isEqualTo("01 01");
  }

  @ParameterizedTest
  @CsvSource({
    "target id, A, B",
    "Virus, A, B",
    "pathogen name, A, B",
    "organism_code, A, B",
    "panel, Flu A, RSV",
    "what, SARS-CoV-2, Influenza B"
  })
  void severalTargetsAreNeverFittedAsOne(String name, String first, String second) {
    String specimens =
        Read.table(
            "id,batch," + name + ",result",
            9,
            i ->
                "S"
                    + i
                    + ",R,"
                    + (i % 2 == 0 ? first : second)
                    + ","
                    + (i == 0 ? "Positive" : "Negative"));
    Read.refuses(specimens, "--target NAME");
    assertThat(Read.of(specimens, "--target", first).totals()).isEqualTo("1/5");
    assertThat(Read.of(specimens, "--target-column", "none").totals()).isEqualTo("1/9");
    String counts = name + ",tests,positives\n" + first + ",10,1\n" + second + ",20,3\n";
    Read.refuses(counts, "--target NAME");
    assertThat(Read.of(counts, "--target", second).totals()).isEqualTo("3/20");
  }

  @Test
  void aColumnThatNamesOnlyWhatWasFoundOrHowIsWarnedOf() {
    assertThat(
            Read.of("id,batch,virus,result\n1,R,Flu A,Positive\n2,R,RSV,Positive\n3,R,,Negative\n")
                .notices())
        .contains("several targets are read together");
    assertThat(Read.of("id,batch,assay,result\n1,R,kit X,Positive\n2,R,kit Y,Negative\n").notices())
        .contains("Warning: if \"assay\" says what was tested for");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Agent Y (%)", "positivity", "cases per 100k", "pct_pos"})
  void aRateIsNoCountEvenIfAFlagNamesIt(String name) {
    Read.refuses(
        "site,total tested," + name + "\nS0,50,4\nS1,25,8\n",
        "named as a percentage",
        "--size-column",
        "total tested",
        "--positives-column",
        name);
  }

  @Test
  void standardsThatAreNotNumberedAmongTheSpecimensStayControls() {
    String specimens = Read.table("id,run,result", 8, i -> "W-" + (997 + 2 * i) + ",1,Negative");
    assertThat(
            Read.of(specimens + "STD-1,1,Positive\nSTD-1000,1,Positive\nNTC-1002,1,Negative\n")
                .totals())
        .isEqualTo("0/8");
    Read.refuses(specimens + "WATER-1002,1,Positive\nNTC,1,Negative\n", "--controls '^(NTC)$'");
  }

  @Test
  void controlsStopAWorklistUntilTheyAreSettled() {
    Function<ReadOptions, SpecimenList> read =
        options ->
            DataFiles.readSpecimens(
                new ByteArrayInputStream(
                    "id\nS100\nNTC\nPositive Control\nNTC2\nQC7\n"
                        .getBytes(StandardCharsets.UTF_8)),
                "ids",
                options);
    ReadOptions options = ReadOptions.defaults();
    assertThatThrownBy(() -> read.apply(options))
        .hasMessageContainingAll("3 ids look like controls", "--controls usual");
    assertThat(read.apply(options.withControls("usual")).ids()).containsExactly("S100", "QC7");
    assertThat(read.apply(options.withControls("none")).ids()).hasSize(5);
    SpecimenList own = read.apply(options.withControls("^(qc|ntc)"));
    assertThat(own.ids()).containsExactly("S100", "Positive Control");
    assertThat(own.notices()).anyMatch(notice -> notice.matches("Warning: .*Positive Control.*"));
  }

  @Test
  void aResultsNumberIsNoResult() {
    String text = "Result No;Run;HIV-1\n1;r0;Undetected\n2;r0;Detected\n3;r1;Undetected\n";
    Read.refuses(text, "--result-column \"HIV-1\"");
    assertThat(Read.of(text.replace("HIV-1", "HIV result")).content()).isEqualTo("01 0");
  }
}
