package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table with decimal sizes is asked and answered in its own units. */
class DecimalSizesTest {
  private static final String BOARDS = "length,price\n2.4,5.10\n3.0,6.20\n3.6,7.35\n4.8,9.90\n";

  @TempDir Path folder;

  @Test
  void textAndJsonHaveTheTablesUnits() {
    assertThat(Cli.pipe(BOARDS, "solve - -n 12").prose())
        .contains("12 = 4.8 + 2 x 3.6", "cost 24.6");
    Fields cover =
        Cli.pipe(BOARDS, "compare - -n 12.05 --at-least --backends dp,graph --json")
            .json()
            .objects("results")
            .get(1);
    assertThat(cover.number("total")).isEqualTo(12.05);
    assertThat(cover.number("used")).isEqualTo(12.6);
    assertThat(cover.objects("items"))
        .extracting(item -> item.number("size"))
        .containsExactly(3.6, 3.0);
    assertThat(cover.objects("ranked").get(0).objects("parts"))
        .extracting(part -> part.number("size"))
        .containsExactly(3.6, 3.0);
    assertThat(Cli.pipe(BOARDS, "solve - -n 12 --max-size 3.59").prose()).contains("12 = 4 x 3");
    assertThat(Cli.pipe(BOARDS, "solve - --totals 5.9..6 --json").json().objects("totals"))
        .extracting(row -> row.number("total"), row -> row.text("status"))
        .containsExactly(tuple(5.9, "infeasible"), tuple(6.0, "optimal"));
  }

  @Test
  void soDoTheFilesThatAreWritten() throws IOException {
    for (String name : List.of("boards.csv", "boards.json")) {
      Cli.pipe(BOARDS, "export - -n 12 -o", folder.resolve(name));
      assertThat(Cli.run("solve -n 8.4", folder.resolve(name)).prose()).contains("8.4 = 4.8 + 3.6");
    }
    assertThat(
            Cli.pipe(
                    Files.readString(folder.resolve("boards.json")).replace("\n", ""),
                    "solve --each -")
                .out())
        .contains("\"total\":12,", "\"size\":4.8,");
    Cli.pipe(BOARDS, "solve - -n 12 -o", folder.resolve("order.csv"));
    assertThat(folder.resolve("order.csv"))
        .hasContent("name,size,cost,count\n,4.8,9.9,1\n,3.6,7.35,2");
  }

  @Test
  void aTotalMayHaveDecimalsWhereItNeedNotBeMet() {
    String whole = "size,cost\n2,3\n";
    assertThat(Cli.pipe(whole, "solve - -n 4.5 --at-least").prose())
        .contains("6 = 3 x 2", "with 1.5 over");
    Cli.pipe(whole, "solve - -n 4.5").isRefused("every size is a whole number");
    Cli.run("plan --prevalence 2% -n 4.5").isRefused("-n: 4.5 is not a whole number");
  }

  @Test
  void aKnapsackFileMayHaveDecimalsAndNoFirstLine() {
    String flags = "solve - --item-order weight-profit --max-count 1";
    assertThat(Cli.pipe("3 0.3\n0.1 4\n0.2 5\n0.25 8\n", flags).prose())
        .contains("0.3 = 0.2 + 0.1", "value 9");
    String pairs = "40 71\n55 90\n23 48\n61 117\n";
    assertThat(Cli.pipe(pairs, flags + " -n 125 --json").json().number("cost")).isEqualTo(236);
    Cli.pipe(pairs, flags).isRefused("cut short", "-n");

    Cli.pipe("10 269\n95 55\n4 10\n", flags + " -n 100").isRefused("cut short", "--size-column");
    Cli.pipe("10 100\n95 55\n4 10\n", flags + " -n 100").isRefused("cut short", "--size-column");
    assertThat(
            Cli.pipe("61 117\n40 71\n55 90\n23 48\n", flags + " -n 125 --json")
                .json()
                .number("cost"))
        .isEqualTo(236);

    // The 3 in the first line also counts the other lines.
    String textbook = "2 3\n3 4\n4 5\n5 6\n";
    Cli.pipe(textbook, flags + " -n 5").isRefused("or an item", "--size-column");
    assertThat(
            Cli.pipe(
                    textbook,
                    "solve - -n 5 --size-column 1 --cost-column 2 --max-count 1 --at-most"
                        + " --maximize")
                .prose())
        .contains("value 7");
    assertThat(Cli.pipe("2 9\n3 4\n4 5\n", flags + " -n 5").prose()).contains("value 5");
  }
}
