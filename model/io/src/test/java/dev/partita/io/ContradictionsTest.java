package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A reading that the rest of the file speaks against is stopped, and the advice given settles it.
 */
class ContradictionsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "count",
        "n",
        "Number tested",
        "No. of specimens",
        "size",
        "Individuals in pool",
        "pool size approx"
      })
  void aCountBesideAResult(String name) {
    String text =
        "date,result,"
            + name
            + "\n2024-05-01,Negative,40\n2024-05-01,Positive,3\n2024-05-02,Negative,25\n";
    Read.refuses(text, "--pool-size-column \"" + name + "\"");
    assertThat(Read.of(text, "--pool-size-column", name).totals()).isEqualTo("1/3 pools of 68");
    assertThat(Read.of(text, "--size-column", name).content()).isEqualTo("3/43 0/25");
    assertThat(Read.of(text, "--pool-size-column", "none").totals()).isEqualTo("1/3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "age",
        "Well Number",
        "household size",
        "Run Number",
        "Number of doses",
        "Quantity",
        "tube no",
        "batch size",
        "Test number",
        "Group",
        "No",
        "valid until",
        "Lab",
        "Assay"
      })
  void ordinaryColumnsRaiseNoQuestion(String name) {
    Read read =
        Read.of(
            Read.table(
                "id,batch,result," + name,
                24,
                i -> "S" + i + "," + i / 8 + "," + (i == 5 ? 1 : 0) + "," + (2 + i * 7 % 5)));
    assertThat(read.totals()).isEqualTo("1/24");
    assertThat(read.notices()).doesNotContain("Warning");
  }

  @Test
  void aCountThatOnlyDescribesTheRowsRaisesNone() {
    assertThat(Read.of(Read.table("N,run,result", 12, i -> i + 1 + ",1," + i / 11)).totals())
        .isEqualTo("1/12");
    assertThat(Read.of(Read.table("run,total,result", 12, i -> i / 4 + ",4," + i / 11)).totals())
        .isEqualTo("1/12");
    assertThat(
            Read.of(Read.table("run,pool size,result", 12, i -> i / 5 + ",1," + i / 11)).totals())
        .isEqualTo("1/12");
    assertThat(
            Read.of(
                    Read.table(
                        "id,run,pool,pool size,result",
                        12,
                        i -> i + ",1," + i / 4 + ",4," + i / 11))
                .totals())
        .isEqualTo("1/12");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".0"})
  void aColumnOfZerosAndOnesCountsNoPool(String decimals) {
    String text =
        Read.table("id,run,n,result", 4, i -> "S" + i + ",1," + i % 2 + decimals + "," + i / 3);
    assertThat(Read.of(text).content()).isEqualTo("0001");
  }

  @Test
  void membersThatShareTheirPoolsResult() {
    String text =
        Read.table("id,run,pool,pool size,result", 12, i -> i + ",1," + i / 4 + ",4," + i / 8);
    Read.refuses(text, "--pool-size-column \"pool size\" --id-column \"pool\"");
    assertThat(Read.of(text, "--pool-size-column", "pool size", "--id-column", "pool").totals())
        .isEqualTo("1/3 pools of 12");
    Read.refuses("pool id,run,result\nP1,1,0\nP2,1,1\n", "results may be of whole pools");
  }

  @Test
  void marksToOmitOrInclude() {
    assertThat(Read.of("run,result,Include\n1,1,False\n1,0,True\n1,0,\n").content())
        .isEqualTo("00");
    assertThat(Read.of("run,result,Include\n1,1,\n1,0,x\n").content()).isEqualTo("0");
    assertThat(Read.of("run,result,Exclude\n1,1,x\n1,0,\n").content()).isEqualTo("0");
    assertThat(Read.of("run,result,Exclude\n1,1,x\n1,0,\n", "--omit-column", "none").content())
        .isEqualTo("10");
    assertThat(Read.of("tests,positives,omit\n10,1,0\n12,9,1\n").content()).isEqualTo("1/10");
    String remarks = "run,result,Exclude\n1,1,bubble\n1,0,\n";
    Read.refuses(remarks, "--omit-column \"Exclude\"");
    assertThat(Read.of(remarks, "--omit-column", "Exclude").content()).isEqualTo("0");
    String valid = "run,result,QC valid\n1,1,no\n1,0,yes\n";
    Read.refuses(valid, "--include-column \"QC valid\"");
    assertThat(Read.of(valid, "--include-column", "QC valid").content()).isEqualTo("0");
    assertThat(Read.of(valid.replace("1,1,no", "1,Invalid,no")).content()).isEqualTo("0");
  }

  @Test
  void aRowForEachDyeUnderAnyName() {
    IntFunction<String> row =
        i -> "1,A" + i / 2 + (i % 2 == 0 ? ",FAM," + (i == 2 ? 25 : 0) : ",VIC,24");
    Read.refuses(Read.table("run,well,Farbe,ct", 12, row), "\"VIC\" may be", "--ct-cutoff", "37");
    String text =
        Read.table("run,well,Farbe,ct", 12, row).replace("FAM", "gruen").replace("VIC", "gelb");
    Read.refuses(text, "--target-column \"Farbe\"", "--ct-cutoff", "37");
    assertThat(
            Read.of(text, "--ct-cutoff", "37", "--target-column", "Farbe", "--target", "gruen")
                .totals())
        .isEqualTo("1/6");
    Read.refuses(
        text,
        "has the targets \"gruen\", \"gelb\"",
        "--ct-cutoff",
        "37",
        "--target-column",
        "Farbe",
        "--target",
        "blau");
    Read.refuses(
        Read.table("run,gene,result", 6_000, i -> "1," + (i < 3_000 ? "E,0" : "RP,1")),
        "--target NAME");
    assertThat(
            Read.of(
                    Read.table("well,target,result", 12, i -> "A" + i % 4 + ",E,0"),
                    "--batch-size",
                    "4")
                .totals())
        .isEqualTo("0/12");
  }

  @Test
  void aResultThatDisagreesWithTheCt() {
    String agreed = "run,result,ct\n1,Negative,\n1,Positive,24\n1,Positive,36\n1,Invalid,\n";
    assertThat(Read.of(agreed, "--ct-cutoff", "37").content()).isEqualTo("011");
    Read stricter = Read.of(agreed, "--ct-cutoff", "30");
    assertThat(stricter.content()).isEqualTo("010");
    assertThat(stricter.notices()).contains("overrules the result in \"result\" on 1 row");
    for (String row :
        List.of("1,Negative,22\n", "1,Positive,Undetermined\n", "1,Negative,45\n1,Positive,45\n")) {
      Read.refuses(agreed + row, "--result-column \"ct\"", "--ct-cutoff", "37");
    }
    assertThat(
            Read.of(agreed + "1,Negative,22\n", "--ct-cutoff", "37", "--result-column", "ct")
                .content())
        .isEqualTo("0111");
    assertThat(Read.of(agreed + "1,Negative,22\n").content()).isEqualTo("0110");
    assertThat(Read.of(agreed + "1,,\n", "--ct-cutoff", "37").content()).isEqualTo("011");
    Read.refuses(agreed + "1,pending,\n", "\"pending\"", "--ct-cutoff", "37");
    assertThat(Read.of("run,status,ct\n1,true,\n1,true,24\n", "--ct-cutoff", "37").content())
        .isEqualTo("01");
    Read.refuses("run,result\n1,Negative\n", "leave out --ct-cutoff", "--ct-cutoff", "37");
  }

  @Test
  void aCtThatStandsForNoSignal() {
    String text = Read.table("run,ct", 10, i -> i == 0 ? "1,24.5" : "1,40.0");
    Read.refuses(text, "may stand for no signal", "--ct-cutoff", "40");
    assertThat(Read.of(text, "--ct-cutoff", "39.9").totals()).isEqualTo("1/10");
  }

  @Test
  void anIdWithAHandfulOfValues() {
    String text =
        Read.table(
            "sample,barcode,run,result",
            24,
            i -> (i % 2 == 0 ? "swab," : "saliva,") + i + "," + i / 12 + "," + i / 23);
    Read.refuses(text, "give --id-column \"barcode\"");
    Read.refuses(text, "has only 2 values", "--disagreeing", "any");
    assertThat(Read.of(text, "--id-column", "barcode").totals()).isEqualTo("1/24");
    assertThat(Read.of(Read.table("id,run,result", 24, i -> i / 3 + ",1," + i / 21)).totals())
        .isEqualTo("1/8");
    assertThat(
            Read.of(Read.table("tube,run,result", 24, i -> i % 3 + "," + i / 3 + "," + i / 23))
                .totals())
        .isEqualTo("1/24");
    assertThat(Read.of(Read.table("lab id,run,result", 24, i -> i / 2 + ",1," + i / 22)).totals())
        .isEqualTo("1/12");
  }

  @Test
  void mostRowsTakenForControls() {
    String text =
        Read.table("id,run,result", 12, i -> (i == 0 ? "NTC" : "Water-" + i) + ",1," + i / 11);
    Read.refuses(text, "--controls '^(NTC)$'");
    assertThat(Read.of(text, "--controls", "^(NTC)$").totals()).isEqualTo("1/11");
    assertThat(Read.of(text, "--controls", "none").totals()).isEqualTo("1/12");
    assertThat(Read.of(text, "--controls", "^qc").notices()).contains("matches no id");
    Read.refuses(text, "not a regular expression", "--controls", "(");
    assertThat(
            Read.of(Read.table("run,task,result", 12, i -> i < 9 ? "1,STANDARD,1" : "1,UNKNOWN,0"))
                .totals())
        .isEqualTo("0/3");
  }

  @Test
  void twinColumnsMustStayAlike() {
    Read.refuses("run,result,result\n1,0,1\n", "\"result\" (column 2), \"result\" (column 3)");
    assertThat(Read.of("run,result,result\n1,0,1\n", "--result-column", "3").content())
        .isEqualTo("1");
    assertThat(Read.of("run,result,result\n1,,1\n").content()).isEqualTo("1");
    Read.refuses(Read.table("run,result,result", 2_500, i -> "1,0," + i / 2_499), "line 2501");
  }

  @Test
  void aFlagWithNoMeaningOrNoColumnIsRefused() {
    Read.refuses(
        "size,cost\n1,2\n", "--counts has no meaning for a cost table", "--counts", "running");
    Read.refuses(
        "tests,positives,kind\n5,2,a\n",
        "--type-column is for specimen rows",
        "--type-column",
        "kind");
    Read.refuses(
        "run,result\n1,0\n", "The columns are \"run\", \"result\"", "--result-column", "call");
    Read.refuses(
        "run,result\n1,0\n",
        "The columns are \"run\" [batch], \"result\" [result]",
        "--id-column",
        "tube");
    assertThat(Read.of("size,cost,max\n1,2,0.5\n", "--max-count-column", "none").content())
        .isEqualTo("1=2.0");
    assertThat(
            Read.of("Menge,Preis\n1,2\n", "--size-column", "Menge", "--cost-column", "Preis")
                .content())
        .isEqualTo("1=2.0");
  }

  @Test
  void aCountUnderAnyNameThatRaisesTheChanceOfAPositive() {
    Random random = new Random(1);
    String text =
        Read.table(
            "run,Larvae count,result",
            400,
            i -> {
              int size = 1 + random.nextInt(50);
              return "1," + size + "," + (random.nextDouble() < Math.pow(0.98, size) ? 0 : 1);
            });
    Read.refuses(text, "--pool-size-column \"Larvae count\"");
  }

  @Test
  void repeatedIdsLeadToTheirTargetColumnAndNotPastIt() {
    IntFunction<String> row =
        i -> "S" + i / 2 + ",1," + (i % 2 == 0 ? "Flu," + i / 10 : "RNaseP,1");
    Read.refuses(Read.table("id,run,assay,result", 12, row), "--target-column \"assay\"");
    assertThatThrownBy(() -> Read.of(Read.table("id,run,gene,result", 12, row)))
        .hasMessageContaining("\"RNaseP\" may be")
        .hasMessageNotContaining("--disagreeing");
    assertThat(
            Read.of(Read.table("run,reporter,result", 12, i -> i % 2 == 0 ? "1,Ned,0" : "1,Ann,0"))
                .notices())
        .doesNotContain("Warning");
  }

  @Test
  void aDailyCountThatNeverPassesOne() {
    String text =
        Read.table(
            "date,participants,positive",
            9,
            i -> "2024-05-1" + i + "," + (40 + i * 7 % 5) + "," + i / 8);
    Read.refuses(text, "--size-column \"participants\" --positives-column \"positive\"");
    assertThat(
            Read.of(text, "--size-column", "participants", "--positives-column", "positive")
                .totals())
        .isEqualTo("1/377");
    assertThat(
            Read.of(
                    Read.table(
                        "date,pool size,result", 20, i -> "2024-05-1" + i / 5 + ",5," + i / 19))
                .totals())
        .isEqualTo("1/20 pools of 100");
    assertThat(
            Read.of(
                    Read.table(
                        "date,tests,positives",
                        4,
                        i -> "2024-05-1" + i + "," + 40 * (i + 1) + "," + i))
                .notices())
        .contains("--counts running");
  }

  @ParameterizedTest
  @CsvSource({"QC, PASS, FAIL, omit", "Anything, ok, Omit, omit", "Use, yes, no, include"})
  void aVerdictInAnUnusedColumn(String name, String good, String bad, String role) {
    String text = "run,result," + name + "\n1,1," + good + "\n1,0," + bad + "\n";
    Read.refuses(text, "--" + role + "-column \"" + name + "\"");
    assertThat(Read.of(text, "--" + role + "-column", name).content()).isEqualTo("1");
    assertThat(Read.of(text, "--" + role + "-column", "none").content()).isEqualTo("10");
    assertThat(Read.of("run,result,SMS,mask use\n1,1,failed,no\n").content()).isEqualTo("1");
  }
}
