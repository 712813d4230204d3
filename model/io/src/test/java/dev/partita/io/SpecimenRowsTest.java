package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.write.HistoryFile;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecimenRowsTest {
  @ParameterizedTest
  @CsvSource({
    "Positive, Negative",
    "POS, NEG",
    "Detected, Not Detected",
    "Reactive, Non-reactive",
    "+, -",
    "true, FALSE",
    "yes, no",
    "1, 0",
    "1.0, 0.0",
    "DETECTED, not_detected"
  })
  void resultWords(String positive, String negative) {
    assertThat(
            Read.of(
                    "Plate,Test Result\nA,"
                        + negative
                        + "\nB,"
                        + positive
                        + "\nA,"
                        + positive
                        + "\n")
                .content())
        .isEqualTo("01 1");
  }

  @Test
  void rowsThatAreNoSpecimensAreLeftOutAndCounted() {
    Read read =
        Read.of(
            """
            sample id,run,result,content
            S1,1,Negative,Unkn
            S2,1,Inconclusive,Unkn
            S3,1,Invalid,Unkn
            S4,1,VOID,Unkn
            S5,1,,Unkn
            NTC,1,Negative,
            Pos Ctrl-01,1,Positive,
            PC1,1,Positive,
            X,1,Positive,Positive Control
            NC20417,1,Positive,Unkn
            S1,1,Negative,Unkn
            S1,2,Positive,Unkn
            """);
    assertThat(read.content()).isEqualTo("01 1");
    assertThat(read.notices())
        .contains(
            "specimen rows",
            "result \"result\", id \"sample id\", batch \"run\"",
            "3 specimens in 2 batches",
            "4 control wells",
            "3 inconclusive",
            "1 with an empty result",
            "1 row that repeats");
    Read.refuses("batch,result\n1,negative\n1,pending\n", "line 3, column \"result\": \"pending\"");
  }

  @Test
  void ctValuesNeedACutoff() {
    String text =
        "id;plate;Cq\n"
            + "a;1;0\n"
            + "b;1;ND\n"
            + "c;1;NaN\n"
            + "d;1;Undetermined\n"
            + "e;1;\n"
            + "f;1;24,5\n"
            + "g;1;37\n"
            + "h;1;37,01\n"
            + "i;1;>40\n"
            + ";1;\n"
            + "j;1;Invalid\n";
    Read.refuses(text, "--ct-cutoff");
    assertThat(Read.of(text, "--ct-cutoff", "37").content()).isEqualTo("000001100");
    Read.refuses("run,Ct N1,Ct RP\n1,20,25\n", "--result-column", "--ct-cutoff", "37");
    assertThat(
            Read.of("run,Ct N1,Ct RP\n1,0,25\n", "--ct-cutoff", "37", "--result-column", "ct n1")
                .content())
        .isEqualTo("0");
    Read.refuses("run,id,Ct\n1,a,20\n1,b", "line 3", "--ct-cutoff", "37");
    Read.refuses("Ct\n20\n\n30\n", "blank line", "--ct-cutoff", "37", "--batch-size", "1");
    assertThat(Read.of("Ct\n20,5\n38,5\n", "--ct-cutoff", "37", "--batch-size", "2").content())
        .isEqualTo("10");
  }

  @Test
  void aRowForEachTargetIsOneSpecimen() {
    String text = "Sample Name,Target Name,CT\na,N1,Undetermined\nb,N1,20\na,RP,25\nb,RP,26\n";
    Function<String, String[]> flags = more -> ("--ct-cutoff 37 --batch-size 1 " + more).split(" ");
    Read.refuses(text, "lines 2 and 4", flags.apply(""));
    assertThat(Read.of(text, flags.apply("--target n1")).content()).isEqualTo("0 1");
    assertThat(Read.of(text, flags.apply("--disagreeing any")).content()).isEqualTo("1 1");
    assertThat(Read.of(text, flags.apply("--disagreeing all")).content()).isEqualTo("0 1");
    assertThat(Read.of(text, flags.apply("--disagreeing drop")).content()).isEqualTo("1");
    assertThat(Read.of("id,result\na,0\na,0\nb,1\nb,1\nc,0\na,1\n", "--batch-size", "2").content())
        .isEqualTo("01 01");
  }

  @Test
  void batchesComeFromAColumnADateOrACut() {
    String text =
        "date,time,result\n"
            + "2021-03-02,09:00,1\n"
            + "2021-03-01,17:00,0\n"
            + "2021-03-01,08:00,0\n"
            + "2021-03-02,09:00,0\n"
            + "2021-03-01,17:00,1\n";
    assertThat(Read.of(text).content()).isEqualTo("0 01 10");
    Read cut = Read.of(text, "--batching", "sequential", "--batch-size", "2");
    assertThat(cut.content()).isEqualTo("00 11");
    assertThat(cut.notices()).contains("1 in a last, partial batch");
    Read.refuses("result\n0\n1\n", "--batch-size");
    assertThat(Read.of(text, "--date-column", "none", "--batch-size", "2").content())
        .isEqualTo("10 00");
    Read.refuses("batch,result\n1,0\n,1\n", "names no batch");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-03-14 15:30:00",
        "2021-03-14T15:30:00.250Z",
        "2021-03-14T16:30+01:00",
        "2021/3/14 15:30",
        "14/03/2021 15:30",
        "3/14/21 3:30 PM",
        "14.03.2021 15:30:00",
        "14-Mar-21 15:30",
        "Sunday, March 14th, 2021 at 3:30pm",
        "14. M\u00e4rz 2021 15:30",
        "14MAR2021 15:30",
        "20210314 15:30",
        "44269.6458333",
        "44269,6458333"
      })
  void dateForms(String date) {
    assertThat(
            Read.of("timestamp;result\n" + date + ";0\n").source().history().orElseThrow().time(0))
        .contains(LocalDateTime.of(2021, 3, 14, 15, 30));
  }

  @Test
  void dayAndMonthAreAskedForOnlyWhenTheyMatter() {
    String text = "date,result\n01/02/2021,0\n02/01/2021,1\n";
    Read.refuses(text, "--date-order");
    assertThat(Read.of(text, "--date-order", "dmy").content()).isEqualTo("1 0");
    assertThat(Read.of(text, "--date-order", "mdy").content()).isEqualTo("0 1");
    assertThat(Read.of(text + "13/01/2021,1\n").content()).isEqualTo("1 1 0");
    assertThat(Read.of("date,result\n02/01/2021,1\n01/01/2021,0\n").content()).isEqualTo("0 1");

    Read.refuses(text + "13/01/2021,1\n01/13/2021,1\n", "line 5");
  }

  @Test
  void positivesListedFirstAreNoticedAndDoNotChangeAFit() {
    History history = History.simulate(SymmetricDistribution.iid(30, 0.1), 40, 1);
    Function<Boolean, String> export =
        sorted ->
            "run,result\n"
                + IntStream.range(0, 40)
                    .mapToObj(
                        run -> {
                          Stream<String> results =
                              Arrays.stream(HistoryFile.results(history, run).split(" "));
                          return (sorted ? results.sorted(Comparator.reverseOrder()) : results)
                              .map(result -> run + "," + result + "\n")
                              .collect(Collectors.joining());
                        })
                    .collect(Collectors.joining());
    Read sorted = Read.of(export.apply(true));
    Read mixed = Read.of(export.apply(false));
    assertThat(sorted.source().history().orElseThrow().tallies())
        .isEqualTo(mixed.source().history().orElseThrow().tallies());
    assertThat(sorted.notices()).contains("list their positives first");
    assertThat(mixed.notices()).doesNotContain("Warning");
    assertThat(Read.of(export.apply(true), "--batch-column", "none", "--batch-size", "8").notices())
        .contains("positives first");
    assertThat(
            Read.of(export.apply(false), "--batch-column", "none", "--batch-size", "8").notices())
        .doesNotContain("Warning");
  }

  @Test
  void repeatsAreFoundHoweverFarApart() {
    String others =
        IntStream.range(0, 60_000).mapToObj(i -> "x" + i + ",1,0\n").collect(Collectors.joining());
    String text = "id,batch,result\na,1,0\n" + others + "b,2,0\na,1,0\na,1,1\n" + others;
    Read read = Read.of(text, "--disagreeing", "any");
    assertThat(read.content()).hasSize(60_003).startsWith("10").endsWith("0 0");
    assertThat(read.notices()).contains("60,002 rows that repeat");
    assertThat(Read.of(text, "--disagreeing", "drop").notices())
        .contains("1 specimen whose rows disagree", "60,001 specimens");
  }
}
