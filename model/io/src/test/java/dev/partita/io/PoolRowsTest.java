package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolRowsTest {
  private static final String POOLS =
      Read.table(
          "pool,pool size,result", 24, i -> "P" + i + ",7," + (i < 3 ? "Positive" : "Negative"));

  @Test
  void fitGivesThePrevalenceWithItsIntervalAndItsLimits() {
    Fields fit = Cli.pipe(POOLS, "fit - --json").json();
    assertThat(fit.number("prevalence")).isCloseTo(.018895119427, within(1e-12));
    assertThat(fit.object("prevalenceInterval").number("low"))
        .isCloseTo(.004730088443, within(1e-12));
    assertThat(fit.object("prevalenceInterval").number("high"))
        .isCloseTo(.048317953382, within(1e-12));
    assertThat(Cli.pipe(POOLS, "fit -").prose()).contains("cannot tell prevalence from clustering");
  }

  @Test
  void aPlanIsThatForTheFittedPrevalenceAlsoFromASavedModel(@TempDir Path folder) {
    double expected =
        Cli.run("plan --prevalence 0.018895119427 -n 50 --json").json().number("expectedTests");
    Cli plan = Cli.pipe(POOLS, "plan - -n 50 --json");
    assertThat(plan.json().number("expectedTests")).isCloseTo(expected, within(1e-8));
    assertThat(plan.err()).contains("95% interval");
    Path model = folder.resolve("model.json");
    Cli fit = Cli.pipe(POOLS, "fit - --json -o", model);
    assertThat(Cli.run("fit --json", model).out()).isEqualTo(fit.out());
    assertThat(Cli.run("plan -n 50 --json", model).out()).isEqualTo(plan.out());
    assertThat(Cli.pipe(POOLS, "plan - --json").json().whole("total")).isEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "validate -",
        "fit - --model empirical",
        "fit - --model beta-binomial",
        "plan - --bootstrap 10",
        "plan - --window 5"
      })
  void whatNeedsEachSpecimenIsRefusedForThatReason(String command) {
    Cli.pipe(POOLS, command).isRefused("do not show how many were positive");
  }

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
