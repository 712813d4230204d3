package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Fields;
import dev.partita.tests.Hadassah;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchTest {
  @TempDir Path folder;

  @Test
  void hangsCrashesAndWrongAnswersAreOutcomes() throws Exception {
    Launched run =
        Launched.run(
            folder,
            "bench --no-warm-up --backends hangs,crashes,hoards,lies,dp --time-limit 0.5 --heap 64"
                + " --out out --json",
            Hadassah.COUNTS,
            "--plugin",
            Unruly.jar(folder));
    assertThat(run.exit()).isEqualTo(1);
    Fields json = run.json();
    assertThat(json.objects("runs"))
        .extracting(each -> each.text("status"))
        .containsExactly("hung", "crashed", "out-of-memory", "wrong", "optimal");
    assertThat(json.objects("ranking"))
        .extracting(each -> each.text("backend"))
        .startsWith("dp")
        .endsWith("lies");
    assertThat(json.text("recommendation")).contains("Use dp", "Do not use lies");
    assertThat(json.objects("runs").get(4).text("check")).isEqualTo("refereed");
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("results.jsonl", "results.csv", "report.html");
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "TERM"})
  @Timeout(120)
  void aKilledRunLeavesNothingBehindAndResumes(String signal) throws Exception {
    String bench = "bench --no-warm-up --backends dp,ortools --repeats 100 --out out --json";
    Path out = folder.resolve("out");
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    ProcessBuilder builder = Launched.partita(folder, bench, Hadassah.COUNTS);
    builder.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
    Process process =
        builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    while (!hasUnpackedNativeCode(temporary)) {
      assertThat(process.waitFor(10, TimeUnit.MILLISECONDS)).isFalse();
    }
    assertThat(out.toFile().list()).containsExactly("results.jsonl");
    List<ProcessHandle> workers = process.descendants().toList();
    Launched.run(Launched.command(folder, "sh", "-c", "kill -" + signal + " " + process.pid()));
    process.waitFor();
    assertThat(workers).hasSize(1);
    // An orphan may stay a zombie, which has no command.
    while (workers.get(0).isAlive() && workers.get(0).info().command().isPresent()) {
      Thread.sleep(20);
    }
    assertThat(temporary).isEmptyDirectory();
    Path journal = out.resolve("results.jsonl");
    List<String> before = Files.readAllLines(journal);
    assertThat(before).hasSize(2);
    Files.writeString(journal, "{\"instance\":\"cut o", StandardOpenOption.APPEND);
    Launched resumed = Launched.run(folder, bench, Hadassah.COUNTS);
    assertThat(resumed.err()).contains("Kept 1 finished run");
    assertThat(resumed.json().objects("runs"))
        .extracting(each -> each.text("status") + " " + each.text("check"))
        .containsExactly("optimal refereed", "optimal refereed");
    assertThat(Files.readAllLines(journal)).startsWith(before.toArray(String[]::new));
  }

  private static boolean hasUnpackedNativeCode(Path out) throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files.anyMatch(file -> file.getFileName().toString().startsWith("libortools"));
    } catch (NoSuchFileException | UncheckedIOException e) {
      return false;
    }
  }

  /** Lines as format 1 was first written. They must open for good. */
  @Test
  void aBaselineInFormatOneShowsWhatChanged() throws Exception {
    Files.writeString(folder.resolve("c.csv"), "size,cost\n1,2\n2,3\n");
    Path baseline = Files.createDirectory(folder.resolve("old")).resolve("results.jsonl");
    String stored =
        """
        {"formatVersion":1,"machine":{"os":"Linux amd64","cpu":"unknown","cores":2,"memory":"8 GB","java":"17"},"settings":{"timeLimit":10.0,"repeats":5,"heapMegabytes":1024,"formulation":"layered","presolve":true}}
        {"instance":"c.csv","family":"files","total":2,"fingerprint":"3842ba311a97fc26","backend":"dp","library":"Partita 1.0.0","nativeCode":false,"status":"optimal","reason":"","answers":[{"ranked":[{"cost":3.0,"parts":[{"size":2,"count":1}]}]}],"seconds":{"startup":0.4,"build":4.0,"solve":5.0},"model":{"rows":1,"columns":2},"memory":{"peakHeap":1000,"peakResident":null}}
        {"instance":"c.csv","backend":"dp","check":"refereed","fault":null}
        """;
    Files.writeString(baseline, stored);
    List<Fields> changes =
        Launched.run(folder, "bench --no-warm-up c.csv --backends dp --baseline old --json")
            .json()
            .objects("changes");
    assertThat(changes)
        .extracting(change -> change.object("before").number("seconds"))
        .containsExactly(9.0);
    assertThat(Launched.run(folder, "bench --no-warm-up c.csv --backends dp --repeats 2").err())
        .contains("other settings");
    Files.writeString(baseline, stored.replace("\"formatVersion\":1", "\"formatVersion\":2"));
    assertThat(Launched.run(folder, "bench --no-warm-up c.csv --baseline old").err())
        .contains("formatVersion is 2");
  }

  @Test
  void aResumeTriesUnfinishedRunsAgainAndTheAdviceOwnsUpToThem() throws Exception {
    String bench =
        "bench --no-warm-up --backends flaky,dp --time-limit 0.5 --repeats 1 --out out --json";
    Path jar = Unruly.jar(folder);
    for (String status : List.of("crashed", "unavailable", "failed")) {
      Files.createFile(folder.resolve(status));
      Fields json = Launched.run(folder, bench, Hadassah.COUNTS, "--plugin", jar).json();
      assertThat(json.objects("runs").get(0).text("status")).isEqualTo(status);
      assertThat(json.text("recommendation"))
          .startsWith("This comparison is incomplete: flaky")
          .contains(status + " on 1 problem");
      assertThat(json.objects("picks").get(0).values().get("unfinished"))
          .isEqualTo(List.of("flaky"));
      Files.delete(folder.resolve(status));
    }
    Launched last = Launched.run(folder, bench, Hadassah.COUNTS, "--plugin", jar);
    assertThat(last.err()).contains("Kept 1 finished run");
    assertThat(last.json().text("recommendation")).startsWith("Use ");
    assertThat(last.json().objects("runs"))
        .extracting(run -> run.text("status") + " " + run.text("check"))
        .containsOnly("optimal refereed");
  }
}
