package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.source.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyCountsTest {
  private static final int[] TESTS = {40, 55, 38, 61, 47, 52, 66, 43, 58, 49};
  private static final int[] POSITIVES = {3, 1, 2, 1, 4, 1, 2, 1, 3, 2};
  private static final String DAYS = "3/40 1/55 2/38 1/61 4/47 1/52 2/66 1/43 3/58 2/49";

  private static String date(int day) {
    return "2024-05-" + (10 + day) + ",";
  }

  private static String own(int day) {
    return TESTS[day] + "," + POSITIVES[day];
  }

  private static String sums(int day) {
    return Arrays.stream(TESTS, 0, day + 1).sum()
        + ","
        + Arrays.stream(POSITIVES, 0, day + 1).sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tests,positives",
        "Total Tests,Positive Tests",
        "new_tests,new_cases",
        "Samples tested,Positive results",
        "# Tested,# Positive",
        "numTests,numPos",
        "sample_count,positive_count",
        "Testing episodes (new),Cases (new)",
        "Tests performed,Confirmed cases",
        "PCR tests,PCR positive",
        "People tested,Number of positive results",
        "Tests (n),Positive (n)",
        "COVID-19 tests,COVID-19 detected"
      })
  void spellings(String names) {
    assertThat(
            Read.of(
                    Read.table(
                        "Date," + names + ",Positive (%),Positivity rate,Tests per 1000",
                        10,
                        day -> date(day) + own(day) + ",2,3,4"))
                .content())
        .isEqualTo(DAYS);
  }

  @Test
  void positivesAndNegatives() {
    assertThat(Read.of("week,positive,negative\nW1,1,9\nW2,0,12\n").content())
        .isEqualTo("1/10 0/12");
    Read read = Read.of("week,total,positive,negative\nW1,13,1,9\nW2,12,0,12\n");
    assertThat(read.content()).isEqualTo("1/10 0/12");
    assertThat(read.notices()).contains("3 specimens tested that are neither");
    String more = "week,total,positive,negative\nW1,8,1,9\n";
    Read.refuses(more, "--size-column none");
    assertThat(Read.of(more, "--size-column", "none").content()).isEqualTo("1/10");
    assertThat(Read.of(more, "--negatives-column", "none").content()).isEqualTo("1/8");
    assertThat(Read.of("batch,positive,negative\n1,1,0\n1,0,1\n").content()).isEqualTo("10");
  }

  @Test
  void rowsWithoutCountsAreLeftOut() {
    Read read =
        Read.of(
            "week,tests,positives\n"
                + "W1,10,1\n"
                + "W2,,\n"
                + "W3,0,0\n"
                + "W4,12,NA\n"
                + "W5,20,2\n"
                + "All weeks,30,3\n\n"
                + "Source: the ministry\n");
    assertThat(read.content()).isEqualTo("1/10 2/20");
    assertThat(read.notices())
        .contains(
            "2 rows with no tests",
            "1 row with a count missing",
            "1 row of totals",
            "1 row of units or notes");
    Read.refuses("week,tests,positives\nW1,10,<5\nW2,9,6\nW3,9,7\n", "\"<5\"");
    Read.refuses("week,tests,positives\nW1,1,2\n", "more positives");
  }

  @Test
  void runningTotalsInEitherOrder() {
    for (String text :
        List.of(
            Read.table("date,tests,positives", 10, day -> date(day) + sums(day)),
            Read.table("date,tests,positives", 10, day -> date(day * 3 % 10) + sums(day * 3 % 10)),
            Read.table("tests,positives", 10, day -> sums(9 - day)))) {
      Read.refuses(text, "--counts running");
      assertThat(Read.of(text, "--counts", "running").content()).isEqualTo(DAYS);
      assertThat(Read.of(text, "--counts", "separate").content()).contains("20/509");
    }
    assertThat(
            Read.of(
                    Read.table(
                        "date,Cumulative tests,Positives (cumulative)",
                        10,
                        day -> date(day) + sums(day)))
                .content())
        .isEqualTo(DAYS);
  }

  @Test
  void dailyColumnsAreTakenBeforeRunningOnesAndNeverMixedWithThem() {
    assertThat(
            Read.of(
                    Read.table(
                        "date,total_tests,total_cases,new_tests,new_cases",
                        10,
                        day -> date(day) + sums(day) + "," + own(day)))
                .content())
        .isEqualTo(DAYS);
    Read.refuses(
        Read.table(
            "date,tests,cases",
            10,
            day -> date(day) + TESTS[day] + sums(day).replaceFirst("\\d+", "")),
        "\"cases\" looks like a running total");
  }

  @Test
  void interleavedSeriesRunApart() {
    for (String first : List.of("date", "label")) {
      String text =
          Read.table(
              first + ",region,tests,positives",
              20,
              i ->
                  date(i / 2)
                      + (i % 2 == 0
                          ? "North," + sums(i / 2)
                          : "South," + (i + 1) * 100 + "," + (i + 1)));
      Read.refuses(text, "--counts running");
      assertThat(Read.of(text, "--counts", "running").totals()).isEqualTo("40/2509");
    }
  }

  @Test
  void laterTotalsCorrectEarlierOnes() {
    assertThat(
            Read.of("tests,positives\n10,1\n20,3\n20,3\n30,2\n45,4\n", "--counts", "running")
                .content())
        .isEqualTo("1/10 1/20 2/15");
    Read.refuses(
        "tests,positives\n100,1\n200,3\n300,3\n10,0\n20,1\n",
        "cannot be totals of one series",
        "--counts",
        "running");
  }

  @Test
  void separateCountsAreSeldomDoubted() {
    Random random = new Random(1);
    long doubted =
        IntStream.range(0, 300)
            .filter(
                file -> {
                  String text =
                      Read.table(
                          "date,tests,positives",
                          2 + file % 15,
                          day -> date(day) + (30 + random.nextInt(40)) + "," + random.nextInt(3));
                  try {
                    return Read.of(text).content().isEmpty();
                  } catch (InputException e) {
                    return true;
                  }
                })
            .count();
    assertThat(doubted).isLessThan(2);
    assertThat(
            Read.of(Read.table("date,tests,positives", 10, day -> date(day) + "80," + day / 5))
                .totals())
        .isEqualTo("5/800");
  }

  @Test
  void aSummaryAboveTheResultsIsNotTheTable() {
    assertThat(
            Read.of("Total tests,Positive tests,Site\n2,1,North\n\nrun,result\n1,0\n1,1\n")
                .content())
        .isEqualTo("01");
    assertThat(Read.of("Weekly results\nTotal tests,Positive tests\n20,1\n").content())
        .isEqualTo("1/20");
  }

  @Test
  void aRowThatCountsBatchesOrPoolsMustBeWhole() {
    String histogram = "batch_size,positives,batches\n80,1,10\n80,2,5\n";
    for (String row : List.of(",0,764", "NaN,0,764", "n/a,3,1", "80,,764", ",,14")) {
      Read.refuses(histogram + row, "line 4, column");
    }
    String pools = "pool size,pools tested,positive pools\n10,2,0\n";
    Read.refuses(pools + ",30,1\n", "an empty cell is no count");
    Read.refuses(pools + "10,30,\n", "complete the row or remove it");
    for (String row : List.of(",,15", ",3,15", "0,,4", ",0,0")) {
      assertThat(Read.of(histogram + row).totals()).isEqualTo("20/1200");
    }
    assertThat(Read.of(histogram + "80,-1,7").notices())
        .contains("Left out: 7 batches, in 1 row with a negative count");
  }

  @Test
  void emptyPositivesThatMayMeanNoneStopTheReading() {
    String days = "date,tests,positives\n2021-03-01,40,%s\n2021-03-02,45,%s\n2021-03-03,50,2\n";
    Read.refuses(
        days.formatted("1", ""), "line 3, column \"positives\": an empty cell may mean no");
    assertThat(Read.of(days.formatted("1", "NA")).content()).isEqualTo("1/40 2/50");
    assertThat(Read.of(days.formatted("0", "")).content()).isEqualTo("0/40 2/50");
    assertThat(Read.of(days.formatted("9", "")).content()).isEqualTo("9/40 2/50");
  }

  /** A data frame writes a column with an empty cell in this way. */
  @Test
  void countsWithADecimalPointMeanWhatWholeOnesDo() {
    String days = "week,tests,positives\nW1,40.0,%s\nW2,45.0,\nW3,0.0,\nW4,50.0,2.0\n";
    Read.refuses(days.formatted("1.0"), "an empty cell may mean no");
    Read read = Read.of(days.formatted("1.0") + "W5,30.0,0.0\n");
    assertThat(read.content()).isEqualTo("1/40 2/50 0/30");
    assertThat(read.notices()).contains("1 row with no tests", "left out 1 row with only some");
    assertThat(Read.of("batch_size,positives,batches\n80,1,10\n80,2,5\n0.0,,4\n").totals())
        .isEqualTo("20/1200");
    assertThat(Read.of("week,tests,positives\nW1,4000,\"1,000\"\nW2,45,\nW3,50,2\n").content())
        .isEqualTo("1000/4000 2/50");
  }

  @Test
  void aRowThatIsLeftOutForItsCountsSaysWhy() {
    Read read = Read.of("week,tests,positives\nW1,10,1\nW2,12,held\nW3,9,0\n", "--skip", "held");
    assertThat(read.content()).isEqualTo("1/10 0/9");
    assertThat(read.notices()).contains("1 with a count given to --skip").doesNotContain("Warning");
    assertThat(Read.of("week,tests,positives\nW1,10,3\nW2,12,NA\nW3,,\nW4,9,0\n").notices())
        .contains("Warning: left out 1 row with only some of");
    Read.refuses("week,tests,positives\nW1,10,1\nW2,9,0\nW3,12", "line 4");
  }

  @Test
  void ratesAreNoCounts() {
    Read.refuses(
        "date,result,count (%)\n2024-05-01,negative,58\n2024-05-01,positive,42\n",
        "is named as a percentage", "--size-column", "count (%)");
    Read.refuses(
        "pool size,pools,positive pools (%)\n10,100,4\n", "is named as a percentage",
        "--positives-column", "positive pools (%)");
  }

  @Test
  void eachSeriesThatBeganEarlierHasItsOwnBaseline() {
    String text =
        Read.table(
            "date,region,cumulative tests,cumulative positives",
            10,
            i ->
                "2030-06-1"
                    + i / 2
                    + (i % 2 == 0
                        ? ",north," + (5000 + 50 * i) + "," + (90 + i)
                        : ",south," + 50 * (i + 1) + "," + i));
    assertThat(Read.of(text).totals()).isEqualTo("17/900");
  }

  @Test
  void aDayWithANegativeCountIsLeftOutAndCounted() {
    Read read =
        Read.of(
            "date,new_tests,new_cases\n"
                + "2021-03-01,410,9\n"
                + "2021-03-02,455,-4\n"
                + "2021-03-03,-20,1\n"
                + "2021-03-04,402,11\n");
    assertThat(read.content()).isEqualTo("9/410 11/402");
    assertThat(read.notices()).contains("2 rows with a negative count");
  }
}
