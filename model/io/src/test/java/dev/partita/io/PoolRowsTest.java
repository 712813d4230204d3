package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
    assertThat(Read.of("pool_size,positives\n10,0\n20,1\n").content()).isEqualTo("0/10 1/20");
    assertThat(
            Read.of("pool,pool_size,result,positives found\nA,10,Negative,\nB,20,Positive,2\n")
                .content())
        .isEqualTo("0/10 2/20");
  }
}
