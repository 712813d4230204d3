package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderCommandsTest {
  private static final Map<String, String> TABLES =
      Map.of(
          "order", "name,size,price,minimum order\nA,10,80,5\nB,1,9,0\n",
          "breaks",
              "name,part,size,price,minimum order\n"
                  + "loose,r,1,0.10,1\n"
                  + "strip,r,1,0.025,10\n"
                  + "reel,r,1,0.012,100\n",
          "set-up",
              "name,size,price,stock,set-up cost\n"
                  + "north,12,30,4,25\n"
                  + "south,12,34,,0\n"
                  + "east,5,12,,40\n"
                  + "single,1,4,,0\n",
          "line-up",
              "name,group,weight,value\n"
                  + "P1,guard,15,5\n"
                  + "P2,guard,20,10\n"
                  + "P3,wing,9,7\n"
                  + "P4,wing,8,6\n"
                  + "P5,centre,14,3\n"
                  + "P6,centre,22,9\n");

  @TempDir Path folder;

  private Path table(String name) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), TABLES.get(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          order   | -n 12 --at-least                                                 | 108
          order   | -n 46 --at-least                                                 | 400
          order   | -n 52 --at-least                                                 | 418
          breaks  | -n 95 --at-least --group-column part --per-group at-most-one     | 1.2
          breaks  | -n 95 --group-column part --per-group at-most-one                | 2.375
          breaks  | -n 8 --at-least --group-column part --per-group at-most-one      | 0.25
          set-up  | -n 60                                                            | 170
          set-up  | -n 203                                                           | 532
          line-up | -n 42 --at-most --maximize --max-count 1 --per-group at-most-one | 19
          line-up | -n 40 --at-most --maximize --max-count 1 --per-group at-most-one | 17
          line-up | -n 40 --at-most --maximize --max-count 1 --per-group exactly-one | 15
          line-up | -n 36 --at-most --maximize --max-count 1 --per-group exactly-one |
          """)
  void fiveBackendsGiveTheKnownOptimum(String name, String flags, Double cost) throws IOException {
    Fields json =
        Cli.run("solve --json --backends dp,graph,ortools,ojalgo,mip " + flags, table(name)).json();
    assertThat(json.text("status")).isEqualTo(cost == null ? "infeasible" : "optimal");
    assertThat(json.optionalNumber("cost").orElse(0))
        .isCloseTo(cost == null ? 0 : cost, within(1e-12));
  }

  @Test
  void theAnswerSaysWhatEachItemPaid() throws IOException {
    Path saved = folder.resolve("bought.csv");
    assertThat(Cli.run("solve -n 203 -o", saved, table("set-up")).out())
        .containsPattern("east +5 +12 +40 +40 +520");
    assertThat(Cli.run("solve -n 203 --json -o", saved, table("set-up")).json().objects("items"))
        .extracting(item -> item.number("paid"))
        .containsExactly(520.0, 12.0);
    assertThat(Files.readString(saved))
        .endsWith("name,size,cost,count,paid\neast,5,12,40,520\nsingle,1,4,3,12\n");
  }

  @Test
  void whatCannotTakeThemSaysWhy() throws IOException {
    assertThat(Cli.run("solve -n 60 --ranges", table("set-up")).err())
        .contains("cannot take groups");
    assertThat(Cli.run("solve -n 60 --robust worst", table("order")).err())
        .contains("cannot take groups");
    assertThat(Cli.run("solve --prevalence 2% -n 9 --group-column ward").err())
        .contains("for a cost table");
  }
}
