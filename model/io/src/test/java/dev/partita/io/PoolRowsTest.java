package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.analysis.PoolResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolRowsTest {

  @Test
  void otherLayouts() {
    String totals = "1/3 pools of 35";
    assertThat(Read.of("pool_size,positive\n10,0\n20,1\n5,0\n").totals()).isEqualTo(totals);
    assertThat(
            Read.of("NumInPool,Ct\n10,\n20,31.5\n5,Undetermined\n", "--ct-cutoff", "37").totals())
        .isEqualTo(totals);
    assertThat(
            Read.of(
                    "Pool ID,Number of mosquitoes,Result\n"
                        + "A,10,neg\n"
                        + "B,20,pos\n"
                        + "B,20,pos\n"
                        + "NTC,,neg\n"
                        + "C,5,neg\n"
                        + "D,9,invalid\n")
                .totals())
        .isEqualTo(totals);
    assertThat(Read.of("pool size,pools tested,positive pools\n10,2,0\n15,1,1\n").totals())
        .isEqualTo(totals);
    Read.refuses(
        "week,mosquitoes,pools tested,positive pools\n1,200,9,2\n", "only with the size of each");
    String bare = "pool size,n,positives\n10,2,0\n15,1,1\n";
    Read.refuses(bare, "--batches-column \"n\"");
    assertThat(Read.of(bare, "--batches-column", "n", "--pool-size-column", "pool size").totals())
        .isEqualTo(totals);
  }

  @Test
  void poolsWhosePositivesWereFoundAreBatches() {
    assertThat(Read.of("pool_size,positives\n10,0\n20,2\n").content()).isEqualTo("0/10 2/20");
    assertThat(
            Read.of("pool,pool_size,result,positives found\nA,10,Negative,\nB,20,Positive,2\n")
                .content())
        .isEqualTo("0/10 2/20");
  }

  @Test
  void aRowsSpecimensAreEachPoolsOnlyIfTheNameSaysSo() {
    String text = "num_pools,num_mosquitoes,positive_pools\n12,540,2\n4,130,0\n21,980,3\n";
    assertThatThrownBy(() -> Read.of(text))
        .hasMessageContainingAll(
            "--pool-size-column \"num_mosquitoes\"", "--pool-total-column \"num_mosquitoes\"");
    assertThat(
            Read.of(text, "--pool-total-column", "num_mosquitoes")
                .source()
                .pools()
                .orElseThrow()
                .tallies())
        .containsExactly(
            new PoolResults.Tally(32, 2, 0),
            new PoolResults.Tally(33, 2, 0),
            new PoolResults.Tally(45, 12, 2),
            new PoolResults.Tally(46, 7, 1),
            new PoolResults.Tally(47, 14, 2));
    assertThat(Read.of(text.replace("num_mosquitoes", "number per pool")).totals())
        .isEqualTo("5/37 pools of 27580");
    Read.refuses("size,pools,positives\n10,40,3\n", "may be each pool's size");
    assertThat(Read.of("size,pools,positives\n10,40,3\n", "--pool-size-column", "size").totals())
        .isEqualTo("3/40 pools of 400");
    Read.refuses("pools,num_mosquitoes,result\n1,50,positive\n3,120,positive\n", "line 3");
  }

  @ParameterizedTest
  @CsvSource({"PoolSize, Pos", "pool size, positives", "n, pos"})
  void nothingButZeroAndOneMayBeThePoolsOwnResults(String size, String mark) {
    String text = Read.table(mark + "," + size, 30, i -> (i % 3 == 0 ? "0,10" : "1,25"));
    Read.refuses(text, "--result-column \"" + mark + "\" --pool-size-column \"" + size + "\"");
    assertThat(Read.of(text, "--result-column", mark, "--pool-size-column", size).totals())
        .isEqualTo("20/30 pools of 600");
    assertThat(Read.of(text, "--positives-column", mark).totals()).isEqualTo("20/600");
    assertThat(Read.of(text + "2,25\n").totals()).isEqualTo("22/625");
  }

  /**
   * With 12 positives among 14 batches, about 4.7 pairs should share one, and with 11 about 3.9.
   */
  @Test
  void aFewOnesMayBeTrueCounts() {
    Read.refuses(Read.table("n,pos", 14, i -> i < 12 ? "10,1" : "10,0"), "only 0 and 1");
    assertThat(Read.of(Read.table("n,pos", 14, i -> i < 11 ? "10,1" : "10,0")).totals())
        .isEqualTo("11/140");
    assertThat(Read.of(Read.table("n,pos", 30, i -> i < 20 ? "1,1" : "10,0")).totals())
        .isEqualTo("20/120");
  }
}
