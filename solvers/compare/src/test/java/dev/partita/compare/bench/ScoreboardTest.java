package dev.partita.compare.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScoreboardTest {
  private static Measurement run(
      int total, String backend, Measurement.Outcome outcome, double seconds) {
    return new Measurement(
        "i" + total, "family", total, backend, backend.equals("native"), outcome, seconds);
  }

  private static Measurement solved(int total, String backend, double seconds) {
    return run(total, backend, Measurement.Outcome.SOLVED, seconds);
  }

  private final Scoreboard board =
      Scoreboard.of(
          List.of(
              solved(1, "native", 0.099),
              solved(2, "native", 0.009),
              solved(1, "java", 0.033),
              run(2, "java", Measurement.Outcome.UNSOLVED, 0),
              solved(1, "liar", 0.033),
              run(2, "liar", Measurement.Outcome.WRONG, 1e-6)),
          10);

  @Test
  void aWrongAnswerRanksLastHoweverFast() {
    assertThat(board.ranking())
        .extracting(Scoreboard.Standing::backend)
        .containsExactly("native", "java", "liar");
    assertThat(board.ranking().get(0).meanSeconds())
        .isCloseTo(Math.sqrt(0.1 * 0.01) - 0.001, within(1e-12));
    assertThat(board.ranking().get(1).meanSeconds())
        .isCloseTo(Math.sqrt(0.034 * 10.001) - 0.001, within(1e-12));
    assertThat(board.recommendation())
        .isEqualTo(
            "Use native: it solved 2 of 2 instances. For family at n = 1, java did better. Without"
                + " native code, use java. Do not use liar: it gave a wrong answer.");
    assertThat(board.picks().get(1).pureJava()).isEmpty();
  }

  @Test
  void profilesCountOnlyRightAnswers() {
    assertThat(board.profile("native"))
        .containsExactly(new Scoreboard.Step(1, 0.5), new Scoreboard.Step(0.099 / 0.033, 1));
    assertThat(board.profile("liar")).containsExactly(new Scoreboard.Step(1, 0.5));
  }

  @Test
  void onlyNotableChangesAreShown() {
    assertThat(
            board.changesSince(
                List.of(
                    solved(1, "native", 0.09),
                    solved(2, "native", 0.03),
                    solved(2, "java", 1),
                    solved(3, "java", 1))))
        .extracting(change -> change.after().backend() + change.after().total())
        .containsExactly("native2", "java2");
  }
}
