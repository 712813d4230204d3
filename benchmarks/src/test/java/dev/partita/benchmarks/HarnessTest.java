package dev.partita.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HarnessTest {
  private static final Line KNAPSACKS =
      Line.published(
              "knapsacks",
              seed ->
                  new Input(
                      IntegerPartitionProblem.of(
                          10 + seed,
                          new int[] {4, 5, 7},
                          new double[] {5, 6, 9},
                          new long[] {1, 1, 1},
                          Conditions.none().withSense(Sense.AT_MOST).withMaximize(true)),
                      Double.NaN))
          .within(Duration.ofSeconds(5));

  @TempDir Path folder;

  private Peer peer(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("peer"), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return new Peer(file.toString());
  }

  @Test
  void aPeerThatEndsEarlyIsStartedAgainOnTheNextKnapsack() throws IOException {
    Peer peer = peer("read count capacity; [ $capacity = 10 ] || echo \"$capacity 0.25\"");
    List<Input> inputs = List.of(KNAPSACKS.input().apply(0), KNAPSACKS.input().apply(1));

    assertThat(peer.pass(inputs, KNAPSACKS.limit()))
        .containsExactly(new Contender.Run(Double.NaN, 5), new Contender.Run(11, 0.25));
  }

  @Test
  void aPeerWithAnotherProfitStopsTheTable() throws IOException {
    List<Peer> peers = List.of(peer("echo 12 0.25"));

    assertThatThrownBy(() -> Harness.time(KNAPSACKS, 0, 1, peers))
        .hasMessage(
            "knapsacks, seed 0 should have 11.0, and the answers, ours first, are [11.0, 12.0]");
  }

  @Test
  void aRatioIsAgainstTheFastestRivalOfEachProblem() {
    Tally tally = new Tally();
    tally.add("one", KNAPSACKS.input().apply(0), run(3, 1), List.of(run(3, 8), run(3, 9)));
    tally.add(
        "other", KNAPSACKS.input().apply(1), run(4, 4), List.of(run(Double.NaN, 9), run(4, 2)));

    assertThat(tally.row("both"))
        .isEqualTo("| both | 2 | 2000 | 4000 | 0 | 4000 | 0 | 2.0 | 0.5 | 8 |");
  }

  private static Contender.Run run(double cost, double seconds) {
    return new Contender.Run(cost, seconds);
  }

  @Test
  void theTextbookTablesFindWhatAutoDoes() {
    for (String table : List.of("pricing", "totals")) {
      for (Line line : Catalogue.table(table, List.of()).subList(0, 2)) {
        List<Input> inputs = LongStream.range(0, 14).mapToObj(line.input()).toList();
        List<Contender.Run> own = line.own().pass(inputs, line.limit());
        List<Contender.Run> textbook = line.rivals().get(0).pass(inputs, line.limit());
        for (int i = 0; i < inputs.size(); i++) {
          assertThat(textbook.get(i).cost())
              .isCloseTo(own.get(i).cost(), within(1e-12 * Math.abs(own.get(i).cost())));
        }
      }
    }
  }
}
