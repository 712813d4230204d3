package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.tests.Hadassah;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports as headless Chromium draws them. */
class PagesTest {
  private static final String HOSTILE =
      "<script>document.title='ran'<\\script><img src=x onerror=\"document.title='ran'\">";

  @TempDir Path folder;

  private String assertDrawn(String page, int charts, String... texts) throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Launched.tool("chromium", "chromium-browser", "google-chrome"),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve(page).toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    String dom = Launched.run(Launched.command(folder, command.toArray())).out();
    String shown = dom.substring(0, dom.indexOf("<noscript>"));
    assertThat(Pattern.compile("<svg ").matcher(shown).results()).hasSize(charts);
    assertThat(shown).contains(texts).doesNotContain("<title>ran", "NaN");
    assertThat(shown.replaceAll("(?s)data-chart=\"[^\"]*\"", "")).doesNotContain("<script", "<img");
    return shown;
  }

  @Test
  void theBenchmarkReportKeepsNamesAsText() throws Exception {
    List<String> names = List.of("<script>", HOSTILE, "=1+1");
    for (String name : names) {
      Files.copy(Hadassah.COUNTS, folder.resolve(name));
    }
    assertThat(
            Launched.run(
                    folder,
                    "bench --no-warm-up --backends dp --repeats 1 --out out",
                    names.toArray())
                .exit())
        .isZero();
    assertThat(Files.readString(folder.resolve("out/results.csv"))).contains("\n'=1+1,files,80,dp");
    assertDrawn(
        "out/report.html",
        7,
        "Use dp",
        "80 sizes, n = 80</text>",
        "&lt;script&gt;",
        "virtual best</text>",
        "presolve</text>",
        "class=\"scroll sortable\"",
        "Dolan-Mor\u00e9 profile</text>");
  }

  @Test
  void theOneTimeOfABenchmarkGetsAnAxis() throws Exception {
    Files.writeString(
        folder.resolve("one.json"), "{\"total\":6,\"items\":[{\"size\":2,\"cost\":3}]}");
    assertThat(
            Launched.run(
                    folder,
                    "bench --no-warm-up --workload one.json --backends dp --repeats 1 --out out")
                .exit())
        .isZero();
    String shown = assertDrawn("out/report.html", 4, "seconds</text>");
    // Whatever the solve took, the last chart's first two ticks are the ends of one decade.
    List<Double> ticks =
        Pattern.compile(">([-\\d.e]+)</text>")
            .matcher(shown.substring(shown.lastIndexOf("<svg ")))
            .results()
            .map(tick -> Double.valueOf(tick.group(1)))
            .toList();
    assertThat(ticks).hasSize(4);
    assertThat(ticks.get(1) / ticks.get(0)).isCloseTo(10, within(1e-9));
  }

  @Test
  void planAndValidatePages() throws Exception {
    Files.copy(Hadassah.ROOT.resolve("examples/simulated-groups.csv"), folder.resolve(HOSTILE));
    assertThat(Launched.run(folder, "plan --capacity 13 --report plan.html", HOSTILE).exit())
        .isZero();
    assertDrawn(
        "plan.html",
        7,
        "For 14 specimens",
        "Tests in a batch</text>",
        "over 13 tests</text>",
        "(alpha)</text>",
        "(q)</text>",
        "Prevalence over time");
    assertThat(
            Launched.run(
                    folder,
                    "validate --shuffles 50 --rolling 10,20 --report validate.html",
                    HOSTILE)
                .exit())
        .isZero();
    assertDrawn(
        "validate.html",
        7,
        "Against window ",
        "Differences, with 95% intervals</text>",
        "Running difference from");
    Path table = Hadassah.ROOT.resolve("examples/dilution-table.csv");
    assertThat(
            Launched.run(
                    folder,
                    "plan --model iid --window 9 --report diluted.html --dilution",
                    table,
                    HOSTILE)
                .exit())
        .isZero();
    assertDrawn(
        "diluted.html",
        6,
        "class=\"warning\"",
        "Tests per specimen, by pool size</text>",
        "Tests against sensitivity</text>");
  }
}
