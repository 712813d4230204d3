package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only evidence makes a specimen. */
class ResultRowsTest {
  private static final String[] CT = {"--ct-cutoff", "37", "--batch-size", "1"};
  private static final String PLATE =
      "Well,Sample,Task,Ct\n"
          + "A1,S1,UNKNOWN,\n"
          + "A2,S2,UNKNOWN,25.1\n"
          + "A3,S3,UNKNOWN,\n"
          + "A4,S4,UNKNOWN,Undetermined\n"
          + "A5,S5,UNKNOWN,\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\nOperator,kb,,\n",
        "Printed by kb,,,\n",
        "Run ended: 14:02\n",
        "\nPage 1 of 1\n",
        "Analysis Type = Singleplex\n",
        "Endogenous Control = ACTB, GAPDH\n",
        ",,,\nThreshold,0.2,,\nBaseline,3,15,auto\n",
        "A6,,UNKNOWN,Undetermined\n",
        "A6,,,\n",
        "A6\n",
        "A6,-,UNKNOWN,N/A\n",
        "A6,empty,UNKNOWN,0\n"
      })
  void whatFollowsThePlateIsNoNegative(String footer) {
    Read read = Read.of(PLATE + footer, CT);
    assertThat(read.content()).isEqualTo("0 1 0 0 0");
    assertThat(read.notices()).contains("Left out");
  }

  @Test
  void aNegativeAfterABlankRowOrWithAnOddIdIsKept() {
    assertThat(Read.of(PLATE + "\nB1,S6,UNKNOWN,\nB2,Jane Doe,UNKNOWN,\n", CT).totals())
        .isEqualTo("1/7");
    assertThat(
            Read.of(
                    "id,plate,ct\n101,P1,\n102,P1,22\n103,P1,\nRE 104,P1,\n\n105,P2,\n",
                    "--ct-cutoff",
                    "37")
                .content())
        .isEqualTo("0100 0");
    assertThat(Read.of("id,ct\nS1,\nS2,22\nS3,\nExported by kb,\n", CT).content())
        .isEqualTo("0 1 0");
  }

  @Test
  void unitsUnderTheHeaderAreNoRow() {
    assertThat(Read.of("id,ct\n-,(cycles)\nS1,0\nS2,22\n", CT).content()).isEqualTo("0 1");
    assertThat(Read.of("id,ct\n-,-\nS1,-\nS2,22\n", CT).content()).isEqualTo("0 1");
    assertThat(Read.of("tests,positives\n[n],[n]\n10,1\n").content()).isEqualTo("1/10");
    assertThat(Read.of("size,cost\n(pcs),(EUR)\n1,2\n").content()).isEqualTo("1=2.0");
    assertThat(Read.of("s1,s2,s3\n-,-,-\n0,1,0\n").content()).isEqualTo("010");
    assertThat(Read.of("s1,s2,s3\n-,-,-\n-,+,-\n").content()).isEqualTo("000 010");
  }

  @Test
  void aDashIsNegativeOnlyWhereNoOtherWordIs() {
    assertThat(Read.of("run,result\n1,-\n1,Positive\n").content()).isEqualTo("01");
    String text = "run,result\n1,-\n1,Positive\n1,Negative\n";
    assertThat(Read.of(text).content()).isEqualTo("10");
    assertThat(Read.of(text, "--negative", "-").content()).isEqualTo("010");
  }

  @Test
  void unnamedWellsWithASignalAreWarnedOf() {
    String text = PLATE + "A6,,UNKNOWN,30\n";
    assertThat(Read.of(text, CT).notices())
        .contains("Warning: 1 row with no id", "--id-column none");
    assertThat(Read.of("Well,Sample,Ct\nA1,,NaN\nA2,,30\n", CT).content()).isEqualTo("0 1");
    assertThat(Read.of("Well,Target,Ct\nA1,N1,NaN\nA2,N1,30\nA3,,\nA4,,\nA5,,\n", CT).content())
        .isEqualTo("0 1");
    assertThat(Read.of("id,run,result\n,1,Negative\nS2,1,Positive\n").content()).isEqualTo("01");
  }

  @Test
  void aRowWithNoIdIsAnEmptyWellOnlyOnAPlate() {
    String plate = "well,id,run,result\nA1,,1,Negative\nA2,S2,1,Positive\n";
    assertThat(Read.of(plate).content()).isEqualTo("1");
    String list = "id,run,ct,result\n,1,,Negative\nS2,1,20,Positive\n";
    assertThat(Read.of(list).content()).isEqualTo("01");
  }

  @Test
  void anotherTableBelowIsNotReadAsThisOne() {
    Read.refuses(
        PLATE + "\nWell,Target,Sample,Tm\nA1,N1,S1,25.5\n",
        "line 8: this looks like the header of another table",
        CT);
  }

  @ParameterizedTest
  @CsvSource({
    "Flu B detected, Flu B not detected",
    "Presence, Absence",
    "SARS-CoV-2 RNA DETECTED, No SARS-CoV-2 RNA detected",
    "Positive for RSV, Negative for RSV",
    "Pos*, Neg (confirmed)"
  })
  void resultsWithinOtherWords(String positive, String negative) {
    assertThat(Read.of("run,result\n1," + negative + "\n1," + positive + "\n").content())
        .isEqualTo("01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Presumptive positive",
        "False positive",
        "not positive",
        "Positive?",
        "Inhibition detected",
        "IC detected",
        "A positive B negative",
        "wasn't detected",
        "non-O157 detected",
        "Invalid - not detected"
      })
  void doubtfulResultsAreAskedAbout(String result) {
    String text = "run,result\n1,Negative\n1," + result + "\n";
    Read.refuses(text, "--positive, --negative or --skip");
    assertThat(Read.of(text, "--positive", result).content()).isEqualTo("01");
    assertThat(Read.of(text, "--negative", "x," + result).content()).isEqualTo("00");
    assertThat(Read.of(text, "--skip", result).content()).isEqualTo("0");
  }

  @Test
  void givenWordsOverruleAndMustNotClash() {
    Read.refuses("run,result\n1,Flu A detected\n1,RSV detected\n", "is about something else");
    assertThat(Read.of("run,result\n1,1\n1,2\n", "--negative", "1", "--positive", "2").content())
        .isEqualTo("01");
    assertThat(Read.of("R,NR,NR\nNR,NR,NR\n", "--negative", "nr", "--positive", "r").content())
        .isEqualTo("100 000");
    assertThat(Read.of("run,ct\n1,-1\n1,20\n", "--ct-cutoff", "37", "--negative", "-1").content())
        .isEqualTo("01");
    Read.refuses("run,result\n1,a\n", "more than one", "--negative", "a", "--positive", "A");
  }

  @Test
  void aResultIsNeverTakenForAHeader() {
    String text = "Ref,Befund\nZ1,Negative\nZ2,Positive\nZ3,Negative\n";
    Read.refuses(text, "give --result-column \"Befund\"", "--batch-size", "1");
    assertThat(Read.of(text, "--batch-size", "3", "--result-column", "Befund").content())
        .isEqualTo("010");
    assertThat(Read.of("Positive,Negative,Negative\nNegative,Negative,Positive\n").content())
        .isEqualTo("100 001");
    assertThat(Read.of("run,Detected\n1,Detected\n1,Not detected\n").content()).isEqualTo("10");
  }

  @Test
  void batchNamesAreOneWhateverTheirCaseAndSpacing() {
    assertThat(
            Read.of(
                    "plate,result\n"
                        + "Plate A,0\n"
                        + "plate  a,1\n"
                        + "PLATE\u00a0A,0\n"
                        + "PlateA,0\n"
                        + "1 12,0\n"
                        + "11 2,1\n")
                .content())
        .isEqualTo("0100 0 1");
  }

  @Test
  void aSummaryOfOtherRowsIsNoRow() {
    assertThat(Read.of(PLATE + "Mean Ct,,,25.1\n", CT).content()).isEqualTo("0 1 0 0 0");
    assertThat(Read.of("id,ct\nS1,20\nS2,30\nS3,0\nAverage,25\n", CT).content()).isEqualTo("1 1 0");
    assertThat(Read.of("week,tests,positives\nW1,10,1\nW2,20,3\nMean,15,2\n").content())
        .isEqualTo("1/10 3/20");
  }

  @Test
  void anEmptyCtColumnIsWarnedOf() {
    assertThat(Read.of("id,ct\nS1,\nS2,\n", CT).notices()).contains("no specimen has a value");
  }

  @Test
  void aSettingBelowTheTableIsNoResult() {
    assertThat(Read.of(PLATE + "\nThreshold,auto,,0.2\nCycles,,,40\n", CT).content())
        .isEqualTo("0 1 0 0 0");
    String results = Read.table("id,result", 6, i -> "S" + i + "," + i / 5);
    assertThat(Read.of(results + "\nApproved,yes\n", "--batch-size", "1").totals())
        .isEqualTo("1/6");
    assertThat(Read.of(results + "Jane Doe,1\n\nS7,0\n", "--batch-size", "1").totals())
        .isEqualTo("2/8");
    assertThat(Read.of(PLATE + "\nB1,Jane Doe,UNKNOWN,20\n", CT).totals()).isEqualTo("2/6");
  }

  @Test
  void aResultInUnknownWordsDoesNotGiveWayToAStatus() {
    Read.refuses(
        "run,result,status\n1,nachgewiesen,1\n1,nicht nachgewiesen,1\n",
        "column \"result\": \"nachgewiesen\"");
  }
}
