package dev.partita.bench;

import dev.partita.io.internal.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a benchmark ran on. */
final class Machine {
  private Machine() {}

  static Object json() {
    return Json.object("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
        .with("cpu", fact("/proc/cpuinfo", "model name").orElse("unknown"))
        .with("cores", Runtime.getRuntime().availableProcessors())
        .with(
            "memory",
            fact("/proc/meminfo", "MemTotal")
                .map(
                    text ->
                        Math.round(Double.parseDouble(text.replaceAll("\\D", "")) / (1 << 20))
                            + " GB")
                .orElse("unknown"))
        .with(
            "java", System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
  }

  /** A value in one of Linux's status files; empty on systems that have none. */
  static Optional<String> fact(String file, String name) {
    return line(file, name).map(line -> line.substring(line.indexOf(':') + 1).strip());
  }

  /** The first line that has this start. */
  static Optional<String> line(String file, String start) {
    try (Stream<String> lines = Files.lines(Path.of(file), StandardCharsets.ISO_8859_1)) {
      return lines.filter(line -> line.startsWith(start)).findFirst();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}
