package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Fields;
import org.junit.jupiter.api.Test;

class GapFlagsTest {
  private static final String LOTS = "../examples/lot-sizes.csv";

  @Test
  void aSolveThatIsCutShortGivesItsIncumbentAndKeepsItsStatus() {
    Cli run = Cli.run("solve -n 1059 --work-limit 1 --json", LOTS);
    Fields json = run.json();
    double optimum = Cli.run("solve -n 1059 --json", LOTS).json().number("cost");

    assertThat(run.exit()).isEqualTo(Exit.NO_ANSWER);
    assertThat(json.text("status")).isEqualTo("time-limit");
    assertThat(json.has("cost") || json.has("parts")).isFalse();
    assertThat(json.object("incumbent").whole("used")).isEqualTo(1059);
    assertThat(optimum).isBetween(json.number("bound"), json.object("incumbent").number("cost"));
    assertThat(json.number("relativeGap")).isBetween(1e-4, 0.01);
    assertThat(Cli.run("solve -n 1059 --work-limit 1", LOTS).prose())
        .contains("best so far 1059 = 10 x 100", "which no partition beats");
  }

  @Test
  void anAnswerWithinTheGapIsDoneAndIsNotCalledOptimal() {
    Cli run = Cli.run("solve -n 1059 --gap 1% --json", LOTS);
    Fields json = run.json();

    assertThat(run.exit()).isZero();
    assertThat(json.text("status")).isEqualTo("within-gap");
    assertThat(json.number("cost")).isBetween(json.number("bound"), 1.01 * json.number("bound"));
    assertThat(json.partition("parts").total()).isEqualTo(1059);
    assertThat(Cli.run("solve -n 1059 --gap 1e-9 --json", LOTS).json().text("status"))
        .isEqualTo("optimal");
  }

  @Test
  void compareShowsEachGap() {
    Cli run = Cli.run("compare -n 1059 --gap 0.01 --backends dp,branch", LOTS);

    assertThat(run.exit()).isZero();
    assertThat(run.prose())
        .contains(
            "dp within-gap", "up to 0.", "its bound is", "hold against the exhaustive referee");
  }

  @Test
  void aGapIsForOneAnswer() {
    Cli.run("solve --gap 1% --top 2", LOTS).isRefused("--gap", "--top");
    Cli.run("solve --gap 1% --totals 1..9", LOTS).isRefused("for one total");
    Cli.run("solve --gap 5", LOTS).isRefused("a share from 0 to 1");
  }
}
