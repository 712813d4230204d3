package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.partita.io.source.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DamagedInputTest {
  private static final String PIECES = "\0\"',;\t \n\r.-+eE%#0919{}[]:\u00ff";

  static Stream<Arguments> samples() throws IOException {
    byte[] costs =
        "size,cost,min_count,max_count\n1,4.5,0,9\n6,21,1,\n12,inf,,\n"
            .getBytes(StandardCharsets.UTF_8);
    Stream<Arguments> text =
        Stream.of(
                "batch_size,positives,batches\n8,0,5\n8,2,1\n",
                "0,0,1\n1,0,0\n0,0,0\n",
                "date,cumulative tests,cumulative positives\n"
                    + "2024-05-01,9,1\n"
                    + "2024-05-02,20,1\n"
                    + "Total,29,2\n",
                "pool,pool size,result,omit\nP1,5,Flu detected,no\nP2,8,Negative,\n",
                "* a = b\n"
                    + "[Setup]\n"
                    + "Well,Dye\n"
                    + "A1,FAM\n\n"
                    + "[Results]\n"
                    + "Run,Well,Dye,Call\n"
                    + "1,A1,FAM,+\n"
                    + "1,A2,FAM,-\n\n"
                    + "c = d\n",
                "2\n10\n4 5\n6 9e0\n",
                "date,n,sample\n2020-04-19 20:25:54,3,0 0 1\n2020-04-20 08:00:00,3,0 0 0\n",
                "id;run date;result\n"
                    + "a;14.03.2021 8:00;Positive\n"
                    + "b;14.03.2021 8:00;Negative\n"
                    + "NTC;15-Mar-21;Negative\n",
                "n: 2\nc: 10\nbegin data\n4 5\n6 9\nend data\n",
                "{\"formatVersion\":1,\"model\":\"iid\",\"batchSize\":2,\"parameters\":{\"prevalence\":0.25},\"counts\":[{\"batchSize\":2,\"positives\":1,\"batches\":3}]}")
            .map(sample -> Arguments.of((Object) sample.getBytes(StandardCharsets.UTF_8)));
    return Stream.concat(
        text,
        Stream.of(costs, TableFormsTest.gzip(costs), TableFormsTest.workbook("New"))
            .map(sample -> Arguments.of((Object) sample)));
  }

  @ParameterizedTest(name = "sample {index}")
  @MethodSource("samples")
  void damageGivesAResultOrARefusalThatNamesTheInput(byte[] sample) {
    Random random = new Random(1);
    for (int i = 0; i < Integer.getInteger("damage", 120); i++) {
      StringBuilder bytes = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
      for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
        int at = random.nextInt(bytes.length());
        switch (random.nextInt(7)) {
          case 0 -> bytes.setLength(at);
          case 1 -> bytes.deleteCharAt(at);
          case 2 -> bytes.insert(at, bytes.substring(random.nextInt(at + 1), at));
          case 3 -> bytes.setCharAt(at, (char) random.nextInt(256));
          case 4 -> bytes.setCharAt(at, PIECES.charAt(random.nextInt(PIECES.length())));
          default -> bytes.insert(at, PIECES.charAt(random.nextInt(PIECES.length())));
        }
      }
      Throwable thrown =
          catchThrowable(() -> Read.of(bytes.toString().getBytes(StandardCharsets.ISO_8859_1)));
      if (thrown != null) {
        assertThat(thrown)
            .as("%s", bytes)
            .isInstanceOf(InputException.class)
            .hasMessageContaining("standard input");
      }
    }
  }

  private static InputStream endless(String head, IntFunction<String> piece) {
    return new InputStream() {
      private InputStream current = new ByteArrayInputStream(head.getBytes(StandardCharsets.UTF_8));
      private int pieces;

      @Override
      public int read() throws IOException {
        return refilled().read();
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return refilled().read(buffer, offset, length);
      }

      private InputStream refilled() throws IOException {
        current =
            current.available() > 0
                ? current
                : new ByteArrayInputStream(piece.apply(++pieces).getBytes(StandardCharsets.UTF_8));
        return current;
      }
    };
  }

  @Test
  @Timeout(120)
  void endlessInputMeetsALimit() {
    refuses(endless("size,cost\n", i -> "1".repeat(1_000)), "characters in a line");
    refuses(endless("size,cost\n", i -> "\n".repeat(1_000)), "12,000,000 lines");
    refuses(endless("size,cost\n1,1\n", i -> "1,".repeat(200_000) + "\n"), "101000 cells");
    refuses(endless("size,cost\n1,\"", i -> "x\n".repeat(1_000)), "quotes");
    refuses(endless("size,cost\n", i -> i + ",1\n"), "2,000,000 items");
    refuses(endless("batch,result\n", i -> i + ",1\n"), "1,000,000 batches");
    refuses(endless("{", i -> " \n".repeat(10) + " ".repeat(1_000)), "characters in a model");
    Read.refuses("batch_size,positives,batches\n80,1,2000000\n80,2,1\n", "2,000,000 batches");
    Read.refuses("batch_size,positives\n100001,1\n", "100,000");
  }

  private static void refuses(InputStream input, String cause) {
    assertThatThrownBy(() -> DataFiles.read(input, "standard input", ReadOptions.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
