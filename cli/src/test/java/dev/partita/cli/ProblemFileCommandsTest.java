package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.internal.json.Fields;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class ProblemFileCommandsTest {
  private static final String ORDERS = "../examples/orders.jsonl";

  @TempDir Path folder;

  private static List<Fields> lines(Cli run) {
    return run.out().lines().map(Fields::parse).toList();
  }

  private static Element junit(Path file) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }

  @Test
  void anExportedProblemIsTheSameProblemAndFlagsStillShapeIt() {
    Path file = folder.resolve("order.json");
    assertThat(
            Cli.run(
                    "export ../examples/lot-sizes.csv -n 59 --at-least --max-parts 2 --top 2 -o",
                    file)
                .exit())
        .isZero();

    Fields whole = Cli.run("solve --json", file).json();

    assertThat(whole.objects("ranked"))
        .extracting(rank -> rank.partition("parts").toString())
        .containsExactly("60", "60 + 1");
    assertThat(Cli.run("solve -n 130 --max-size 60 --json", file).json().text("reason"))
        .contains("2 parts of at most 60");
    assertThat(
            Cli.run("solve -n 130 --max-size 60 --max-parts 3 --json", file).json().whole("used"))
        .isEqualTo(132);
    assertThat(Cli.run("inspect --json", file).json().text("kind")).isEqualTo("problem");
    Cli.run("solve --robust worst", file).isRefused("this problem file has none");
    Cli.run("plan", file).isRefused("use solve");
    Cli.run("solve " + ORDERS).isRefused("use solve --each");
  }

  @Test
  void scenariosAreSavedToo() {
    Path file = folder.resolve("robust.json");
    String source = "--prevalence 0.005,0.08 -n 12 --robust regret";
    Cli.run("export " + source + " -o", file);

    assertThat(Cli.run("solve --json", file).json().values().get("scenarios"))
        .isNotNull()
        .isEqualTo(Cli.run("solve --json " + source).json().values().get("scenarios"));
  }

  @Test
  void eachLineGetsALineAndABadOneSpoilsNoOther() throws IOException {
    Cli run =
        Cli.pipe(
            "{\"total\": 1, \"items\": [{\"size\": 0}]}\n"
                + Files.readString(Path.of(ORDERS))
                + "{\"total\": 9, \"items\": [{\"size\": 1, \"cost\": 1e308}]}",
            "solve --each -");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(lines(run))
        .extracting(line -> line.whole("line") + " " + line.text("status"))
        .containsExactly("1 invalid", "2 optimal", "3 optimal", "4 optimal", "5 invalid");
    assertThat(lines(run).get(0).text("reason")).contains("items[0].size");
    assertThat(lines(run).subList(1, 4))
        .extracting(line -> line.text("name") + " " + line.number("cost"))
        .containsExactly("order-16 416.0", "order-17 186.0", "van-3 114.0");
    assertThat(Cli.run("solve --backend branch --each " + ORDERS).exit()).isEqualTo(4);
    Cli.run("solve -n 5 --each " + ORDERS).isRefused("-n does not go with --each");
    Cli.run("solve --force --each " + ORDERS).isRefused("--force does not go with --each");
  }

  @Test
  void aResultIsFlushedBeforeTheNextLineIsRead() {
    StringWriter out = new StringWriter();
    List<Long> linesOutAtEachRead = new ArrayList<>();
    InputStream in =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            byte[] line = "{\"total\": 0, \"items\": []}\n".getBytes(StandardCharsets.UTF_8);
            linesOutAtEachRead.add(out.toString().lines().count());
            System.arraycopy(line, 0, into, offset, line.length);
            return linesOutAtEachRead.size() > 2 ? -1 : line.length;
          }
        };

    Partita.run(
        new Terminal(
            in,
            new PrintWriter(new BufferedWriter(out)),
            new PrintWriter(new StringWriter()),
            Terminal.Display.LOG),
        "solve",
        "--each",
        "-");

    assertThat(linesOutAtEachRead).containsExactly(0L, 1L, 2L);
  }

  @Test
  void compareJudgesEachLineWithSettingsAsContenders() throws Exception {
    Cli run =
        Cli.run(
            "compare --each "
                + ORDERS
                + " --backends dp:bellman,graph:compact,graph:layered:no-presolve --junit",
            folder.resolve("j.xml"));

    assertThat(run.exit()).isZero();
    assertThat(lines(run))
        .hasSize(3)
        .allSatisfy(
            line -> {
              assertThat(line.text("verdict")).isEqualTo("agree");
              assertThat(line.objects("results"))
                  .extracting(result -> result.text("backend"))
                  .containsExactly("dp:bellman", "graph:compact", "graph:layered:no-presolve");
            });
    assertThat(junit(folder.resolve("j.xml")).getAttribute("tests")).isEqualTo("3");
  }

  /** The referee declines one of these two, a regret with a least number of parts. */
  @Test
  void aSmallCrosscheckCountsOnlyTheInstancesThatTheRefereeSettled() {
    String command = "crosscheck --instances 2 --seed 1042 --backends dp,mip";
    assertThat(Cli.run(command + " --json").json().integer("refereed")).isEqualTo(1);
    assertThat(Cli.run(command).prose()).contains("refereed 1; on the others");
  }

  @Test
  void aWrongProgramFailsTheCrosscheckAndItsSavedProblemRepeatsThat() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("de nies.sh"),
            "while read -r line; do echo '{\"status\": \"infeasible\"}'; done");
    String solver = "denies=sh '" + script + "'";

    Cli run =
        Cli.run(
            "crosscheck --instances 2 --backends dp --json --solver",
            solver,
            "--out",
            folder,
            "--junit",
            folder.resolve("j.xml"));

    assertThat(run.exit()).isEqualTo(1);
    Fields failure = run.json().objects("failures").get(0);
    assertThat(failure.text("command"))
        .contains(".json --backends denies", "--solver 'denies=sh '");
    assertThat(Cli.run("compare --backends denies --solver", solver, failure.text("file")).exit())
        .isEqualTo(1);
    assertThat(
            junit(folder.resolve("j.xml")).getElementsByTagName("failure").item(0).getTextContent())
        .contains("says infeasible");
    Cli.run("compare " + Cli.HADASSAH + " --solver dp=cat").isRefused("is taken");
    Cli.run("compare " + Cli.HADASSAH + " --solver", "a=sh 'x").isRefused("not closed");
    Cli.run("compare " + Cli.HADASSAH + " --tolerance 1e-6")
        .isRefused("--tolerance needs --solver");
  }

  @Test
  void provenanceHasTheCommandAndEachInputsDigest() throws Exception {
    byte[] bytes = Files.readAllBytes(Path.of(Cli.HADASSAH));
    String digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    Path page = folder.resolve("v.html");

    Fields compared =
        Cli.run("compare --json --backends dp --seed 7 " + Cli.HADASSAH)
            .json()
            .object("provenance");
    Fields validated =
        Cli.pipe(bytes, "validate - --json --shuffles 0 --report", page)
            .json()
            .object("provenance");

    assertThat(compared.text("command"))
        .isEqualTo("partita compare --json --backends dp --seed 7 " + Cli.HADASSAH);
    assertThat(compared.whole("seed")).isEqualTo(7);
    assertThat(Cli.run("--version").out())
        .contains(" " + compared.text("version") + " ", compared.text("build"));
    assertThat(List.of(compared, validated))
        .extracting(each -> each.objects("inputs").get(0).text("sha256"))
        .containsOnly(digest);
    assertThat(Files.readString(page)).contains(digest);
  }

  @Test
  void theGateFailsAgainstABaselineThatWasFaster() throws Exception {
    String bench =
        "bench --no-warm-up --workload "
            + ORDERS
            + " --backends dp:bellman --repeats 1 --json --out";
    Path before = folder.resolve("before");
    Fields first = Cli.run(bench, before).json().objects("workload").get(0);
    assertThat(List.of(first.whole("problems"), first.whole("solved"), first.whole("wrong")))
        .containsExactly(3L, 3L, 0L);
    assertThat(first.object("seconds").names()).contains("total", "median", "p99", "max", "cpu");
    assertThat(first.object("split").names()).containsExactly("presolve", "build", "library");

    // The stored runs are kept by the next two commands, so no clock decides this test.
    Path journal = before.resolve("results.jsonl");
    Path now = Files.createDirectory(folder.resolve("now"));
    BiFunction<String, Double, String> timed =
        (text, seconds) ->
            text.replaceAll(
                    "\"build\":[-\\d.E]+,\"presolve\":[^\\]]+]",
                    "\"build\":0,\"solve\":" + seconds + ",\"repeats\":[" + seconds + "]")
                .replace("yardstick", "unused");
    Files.writeString(
        now.resolve("results.jsonl"),
        timed.apply(Files.readString(journal), 0.03).replace("\"load\"", "\"other\""));
    Files.writeString(journal, timed.apply(Files.readString(journal), 0.01));

    assertThat(Cli.run(bench, now, "--baseline", before, "--fail-if-slower", "4").exit()).isZero();
    Cli slower =
        Cli.run(
            bench,
            now,
            "--baseline",
            before,
            "--fail-if-slower",
            "2",
            "--junit",
            now.resolve("j.xml"));
    assertThat(slower.exit()).isEqualTo(5);
    assertThat(slower.json().objects("regressions").get(0).text("reason"))
        .contains("wall time was 30 ms, and is now 90 ms: 3 times as long");
    assertThat(junit(now.resolve("j.xml")).getAttribute("failures")).isEqualTo("1");
    assertThat(Files.readString(now.resolve("report.html")))
        .contains("The gate fails", ">90 ms<", ">3.00<", "Provenance");
    Cli.run(bench, before, "--baseline", before, "--fail-if-slower", "2")
        .isRefused("held against themselves");
    Cli.run(bench, now, "--fail-if-slower", "2").isRefused("needs --baseline");
  }

  @Test
  void linesAreDecodedAsTablesAre() {
    String line =
        "{\"name\":\"\u0141\u00F3d\u017A\",\"total\":2,\"items\":[{\"size\":1,\"cost\":3}]}\n";
    byte[] polish = line.getBytes(Charset.forName("windows-1250"));
    String answer = "{\"name\":\"\u0141\u00F3d\u017A\",\"line\":1,\"status\":\"optimal\"";
    assertThat(Cli.pipe(polish, "solve --each - --encoding windows-1250").out()).startsWith(answer);
    assertThat(
            Cli.pipe(("\uFEFF" + line).getBytes(StandardCharsets.UTF_16LE), "solve --each -").out())
        .startsWith(answer);
    assertThat(Cli.pipe("\uFEFF" + line + "\uFEFF" + line, "solve --each -").exit()).isZero();
    assertThat(Cli.pipe(polish, "solve --each -").out())
        .contains("invalid", "--encoding windows-1252");
    Cli.pipe(polish, "solve -").isRefused("line 1", "--encoding windows-1252");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve -",
        "solve - --json",
        "solve - --top 2",
        "compare - --backends dp",
        "solve --each -",
        "inspect -"
      })
  void aNameCannotSteerTheTerminal(String command) {
    Cli run =
        Cli.pipe(
            "{\"total\":2,\"items\":[{\"size\":1,\"cost\":1,\"name\":\"a\\u001b[2J\\u0007\\u009b\\u007f\\u202e\\r"
                + "b\"}]}",
            command);
    assertThat(run.exit()).isZero();
    assertThat(run.out() + run.err())
        .contains("[2J")
        .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\n]]");
  }
}
