package dev.partita.cli.internal.bench;

import dev.partita.compare.bench.Measurement;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.table.Limits;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A benchmark's stored results. Format 1 is described in docs/commands.md. */
public record Results(Fields machine, Fields settings, List<BenchRun> runs) {
  static final String FILE = "results.jsonl";
  static final int VERSION = 1;
  static final long MAX_BYTES = 200_000_000;

  public static Results read(Path folder) {
    Path file = folder.resolve(FILE);
    try {
      checkSize(file, Files.size(file));
      return parse(file, new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new InputException(
          file
              + ": "
              + (e instanceof NoSuchFileException
                  ? "no such file; name the --out folder of an earlier run"
                  : "cannot be read"));
    }
  }

  static void checkSize(Path file, long bytes) {
    if (bytes > MAX_BYTES) {
      throw Limits.past(file.toString(), MAX_BYTES, "bytes");
    }
  }

  /** A last line without its end was cut off in writing, and is left out. A later line wins. */
  static Results parse(Path file, String text) {
    List<String> lines =
        text.substring(0, text.lastIndexOf('\n') + 1).replace("\uFEFF", "").lines().toList();
    int line = 0;
    try {
      Fields head = Fields.parse(lines.isEmpty() ? "" : lines.get(0));
      head.requireVersion(VERSION);
      Settings.of(head.object("settings"));
      Map<List<String>, BenchRun> runs = new LinkedHashMap<>();
      for (line = 1; line < lines.size(); line++) {
        if (!lines.get(line).isBlank()) {
          apply(Fields.parse(lines.get(line)), runs);
        }
      }
      return new Results(
          head.object("machine"), head.object("settings"), List.copyOf(runs.values()));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file + ", line " + (line + 1) + ": not a usable benchmark result: " + e.getMessage());
    }
  }

  private static void apply(Fields line, Map<List<String>, BenchRun> runs) {
    List<String> key = List.of(line.text("instance"), line.text("backend"));
    BenchRun earlier = runs.get(key);
    if (!line.has("check")) {
      runs.put(key, BenchRun.unchecked(line));
    } else if (earlier != null) {
      runs.put(
          key,
          new BenchRun(
              earlier.fields(),
              line.text("check"),
              line.has("fault") ? Optional.of(line.text("fault")) : Optional.empty()));
    }
  }

  public List<Measurement> measurements() {
    return runs.stream().map(BenchRun::measurement).toList();
  }

  /** Only the checked runs of a backend and a problem that the other benchmark has too. */
  public List<Measurement> measurementsSharedWith(Results other) {
    Function<BenchRun, List<String>> key =
        run -> List.of(run.instance(), run.fingerprint(), run.backend());
    Set<List<String>> keys = other.runs.stream().map(key).collect(Collectors.toSet());
    return runs.stream()
        .filter(run -> keys.contains(key.apply(run)) && !run.check().equals(BenchRun.UNCHECKED))
        .map(BenchRun::measurement)
        .toList();
  }
}
