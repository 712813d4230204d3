package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.history.History;
import dev.partita.io.source.Counts;
import dev.partita.io.source.FileOrder;
import dev.partita.io.source.Groups;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Source;
import dev.partita.io.source.TimeOrder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFilesTest {
  @TempDir Path folder;
  private ReadOptions options = ReadOptions.defaults();

  /** Each text is a file, with spaces between its lines and underscores for its spaces. */
  private Read read(String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      files.add(
          Files.writeString(
              folder.resolve(files.size() + 1 + ".csv"),
              text.replace(' ', '\n').replace('_', ' ') + "\n"));
    }
    Source source = DataFiles.readAll(files, options);
    return new Read(
        source, String.join("\n", source.notices()).replace(folder + File.separator, ""));
  }

  private void refuses(String cause, String... texts) {
    assertThatThrownBy(() -> read(texts))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void datedFilesAreJoinedInTheOrderOfTheirDates() throws IOException {
    Read read =
        read(
            "date,tests,positives 2024-01-09,9,3 2024-01-02,7,1",
            "date,tests,positives 2024-01-01,5,0 2024-01-03,8,2");
    assertThat(read.content()).isEqualTo("0/5 1/7 2/8 3/9");
    assertThat(read.source().history().orElseThrow().time(3))
        .contains(LocalDateTime.of(2024, 1, 9, 0, 0));
    assertThat(read.notices())
        .matches(
            "Read \\S+ and 1 more file: batch counts, .*; 29 specimens in 4 batches of 5 to 9, 6"
                + " positive, in the order of their dates.");
  }

  @Test
  void otherFilesKeepTheirOrderAndTheirResults() throws IOException {
    Read read =
        read("id,plate,result a,P2,pos b,P2,neg", "id,plate,result a,P1,neg b,P1,neg c,P1,pos");
    assertThat(read.content()).isEqualTo("10 001");
    assertThat(read.notices()).endsWith("in the order of the files as given.");
    assertThat(
            read("size,positives,batches 8,0,3", "size,positives,batches 8,1,1")
                .source()
                .history()
                .orElseThrow()
                .isChronological())
        .isFalse();
  }

  @Test
  void aBatchInTwoFilesIsAnError() {
    refuses(
        "the batch \"p 1\" is in both",
        "id,plate,result a,P1,pos b,P1,neg",
        "id,plate,result c,p_1,neg d,P2,neg");
    refuses(
        "the batch \"B\" is in both",
        "batch,size,positives A,8,1 B,8,0",
        "batch,size,positives B,8,0 C,9,2");
    refuses(
        "the batch \"B\" is in both",
        "batch,date,results A,2024-01-01,0_1 B,2024-01-02,0_0",
        "batch,date,results B,2024-01-02,1_0");
    refuses(
        "the batch of 2024-01-02 is in both",
        "date,tests,positives 2024-01-01,9,1 2024-01-02,4,0",
        "date,tests,positives 2024-01-02,8,1");
    refuses(
        "the batch of 2024-01-01 is in both",
        "id,date,result a,2024-01-01,pos b,2024-01-01,neg",
        "id,date,result c,2024-01-01,neg d,2024-01-01,neg");
    refuses("2 batches in a row", "0,0,0,1 1,0,0,0 0,1,1,0", "1,0,0,0 0,1,1,0 0,0,0,0");
    refuses("2 batches in a row", "1,0,0,0 0,1,1,0", "0,0,0,1 1,0,0,0 0,1,1,0 0,0,0,0");
    refuses(
        "are the same", "size,positives,batches 8,0,3 8,1,2", "size,positives,batches 8,0,3 8,1,2");
  }

  @Test
  void batchesThatShareATimeAreKnownByTheirResults() throws IOException {
    String first =
        "date,results 2024-01-01,0_0_1 2024-01-01,0_0_0 2024-01-02,0_0_0 2024-01-02,0_1_0";
    assertThat(read(first, "date,results 2024-01-02,1_0_0").notices()).doesNotContain("Warning");
    assertThat(read(first, "date,results 2024-01-02,0_0_0").notices())
        .contains("Warning: both 1.csv and 2.csv have a batch of 2024-01-02 with the same results");
    refuses("the batch of 2024-01-02", first, "date,results 2024-01-02,0_1_0");
    refuses("the batch of 2024-01-01", first, "date,results 2024-01-01,0_0_0 2024-01-02,0_0_0");
  }

  @Test
  void namesMayStartAgainIfDatesOrResultsShowIt() throws IOException {
    assertThat(
            read("batch,size,positives 1,8,1 2,8,0 3,8,0", "batch,size,positives 1,8,0 2,8,2 3,8,0")
                .notices())
        .contains("Their results differ");
    assertThat(
            read(
                    "id,plate,date,result a,1,2024-01-01,pos b,1,2024-01-01,neg",
                    "id,plate,date,result a,1,2024-01-08,pos b,1,2024-01-08,neg")
                .notices())
        .contains("Their dates differ");
    assertThat(read("0,0,0,1 0,0,0,0", "0,0,0,0 0,0,1,0").notices()).contains("may go unseen");
  }

  @Test
  void oneFileSettlesTheOrderOfDayAndMonthForAll() throws IOException {
    String early = "date,tests,positives 02/03/2024,9,2 01/04/2024,8,1";
    assertThat(read(early, "date,tests,positives 01/20/2024,7,0").content())
        .isEqualTo("1/8 0/7 2/9");
    assertThat(read(early, "date,tests,positives 20/01/2024,7,0").content())
        .isEqualTo("0/7 2/9 1/8");
    refuses("day first or month first", early, "date,tests,positives 05/06/2024,7,0");
    refuses(
        "one has the day first",
        "date,tests,positives 20/01/2024,7,0",
        "date,tests,positives 01/21/2024,7,0");
  }

  @Test
  void groupsAreMatchedByName() throws IOException {
    options = options.withGroupColumn("ward");
    Groups groups =
        read(
                "id,plate,ward,result a,1,b,pos b,1,c,neg",
                "id,plate,ward,result c,2,A,neg d,2,B,pos e,2,B,pos")
            .source()
            .groups()
            .orElseThrow();
    assertThat(groups.names()).containsExactly("A", "b", "c");
    assertThat(
            IntStream.range(0, 6)
                .mapToObj(
                    i ->
                        groups.history().positives(i / 3, i % 3)
                            + "/"
                            + groups.history().size(i / 3, i % 3)))
        .containsExactly("0/0", "1/1", "0/1", "0/1", "2/2", "0/0");
  }

  @Test
  void poolsAreAddedUp() throws IOException {
    assertThat(
            read(
                    "pool,pool_size,result P1,10,Positive P2,5,Negative",
                    "pool,pool_size,result P3,8,Negative")
                .totals())
        .isEqualTo("1/3 pools of 23");
    String pools = "pool,pool_size,result P1,10,Positive P2,5,Negative";
    refuses("2.csv are the same", pools, pools);
  }

  @Test
  void aWarningNamesItsFile() throws IOException {
    assertThat(read("week,tests,positives W1,9,2", "week,tests,positives W2,8,0 W3,7,NA").notices())
        .containsPattern("Warning: left out 1 row with only some .* \\(2.csv\\)");
  }

  @Test
  void theLimitOnBatchesHoldsForTheFilesTogether() {
    String half = "size,positives,batches 8,%d," + (History.MAX_BATCHES / 2 + 1);
    refuses("with the files before it", half.formatted(0), half.formatted(1));
  }

  @Test
  void whatCannotBeJoinedIsRefused() {
    refuses("give files of one kind", "size,positives 8,1", "0,0,0,1 0,0,0,0");
    refuses("it holds a cost table", "size,cost 1,2", "size,cost 2,3");
    options = options.withCounts(Counts.RUNNING);
    refuses(
        "running totals",
        "date,tests,positives 2024-01-01,9,1 2024-01-02,19,2",
        "date,tests,positives 2024-01-03,29,3");
  }

  @Test
  void anOrderThatTheNumbersInTheNamesContradictIsNotTrusted() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int week : new int[] {1, 10, 2}) {
      files.add(
          Files.writeString(
              folder.resolve("week" + week + ".csv"), "tests,positives\n50," + week + "\n"));
    }
    Function<ReadOptions, Read> read = given -> new Read(DataFiles.readAll(files, given), "");
    assertThatThrownBy(() -> read.apply(options))
        .hasMessageContainingAll("week10.csv is listed before", "--file-order numbered");
    assertThat(read.apply(options.withFileOrder(FileOrder.NUMBERED)).content())
        .isEqualTo("1/50 2/50 10/50");
    assertThat(read.apply(options.withFileOrder(FileOrder.GIVEN)).content())
        .isEqualTo("1/50 10/50 2/50");
    assertThat(
            read.apply(options.withTimeOrder(TimeOrder.OPTIONAL))
                .source()
                .history()
                .orElseThrow()
                .isChronological())
        .isFalse();
  }

  @Test
  void whatWasLeftOutIsAddedUp() throws IOException {
    assertThat(
            read(
                    "id,run,result NTC,1,neg a,1,neg b,1,pos",
                    "id,run,result NTC,2,neg NTC2,2,neg c,2,neg d,2,neg e,2,neg")
                .notices()
                .lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("Read "),
            line -> assertThat(line).startsWith("Left out: 3 "));
  }
}
