package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.Fields;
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

/** Reads {@code results.jsonl}. Format 1 is described in docs/commands.md. */
final class ResultsFile {
  static final String NAME = "results.jsonl";
  static final int VERSION = 1;
  private static final long MAX_BYTES = 200_000_000;

  private ResultsFile() {}

  static BenchmarkResults read(Path folder) {
    Path file = folder.resolve(NAME);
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
      throw new InputException(file + ": more than the limit of " + Text.count(MAX_BYTES, "byte"));
    }
  }

  /** A last line without its end was cut off in writing, and is left out. A later line wins. */
  static BenchmarkResults parse(Path file, String text) {
    List<String> lines =
        text.substring(0, text.lastIndexOf('\n') + 1).replace("\uFEFF", "").lines().toList();
    int line = 0;
    try {
      Fields head = Fields.parse(lines.isEmpty() ? "" : lines.get(0));
      head.requireVersion(VERSION);
      Settings.of(head.object("settings"));
      Map<List<String>, BenchmarkRun> runs = new LinkedHashMap<>();
      for (line = 1; line < lines.size(); line++) {
        if (!lines.get(line).isBlank()) {
          apply(Fields.parse(lines.get(line)), runs);
        }
      }
      return new BenchmarkResults(
          head.object("machine"), head.object("settings"), List.copyOf(runs.values()));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file + ", line " + (line + 1) + ": not a usable benchmark result: " + e.getMessage());
    }
  }

  private static void apply(Fields line, Map<List<String>, BenchmarkRun> runs) {
    List<String> key = List.of(line.text("instance"), line.text("backend"));
    BenchmarkRun earlier = runs.get(key);
    if (!line.has("check")) {
      runs.put(key, BenchmarkRun.unchecked(line));
    } else if (earlier != null) {
      runs.put(
          key,
          earlier.judged(
              line.text("check"),
              line.has("fault") ? Optional.of(line.text("fault")) : Optional.empty()));
    }
  }
}
