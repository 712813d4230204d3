package dev.partita.cli.internal.view;

import dev.partita.bench.internal.Build;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a result rests on, so that it can be made again.
 *
 * @param inputs each file's SHA-256 digest; empty for one that cannot be read a second time, such
 *     as a pipe
 */
public record Provenance(
    String version, String build, String command, long seed, Map<String, Optional<String>> inputs) {
  /**
   * Reads each input for its digest. That of {@code -} is of what has been read from standard
   * input, if anything has.
   */
  public static Provenance of(
      List<String> arguments, long seed, List<String> files, Terminal terminal) {
    Map<String, Optional<String>> inputs = new LinkedHashMap<>();
    files.forEach(
        file ->
            inputs.computeIfAbsent(
                file, name -> name.equals("-") ? terminal.digestOfInput() : digest(Path.of(name))));
    String version = Solvers.named("dp").library().replaceFirst(".* ", "");
    return new Provenance(version, Build.identity(), ProblemWords.command(arguments), seed, inputs);
  }

  private static Optional<String> digest(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), Build.sha256())) {
      in.transferTo(OutputStream.nullOutputStream());
      return Optional.of(HexFormat.of().formatHex(in.getMessageDigest().digest()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public JsonObject json() {
    return Json.object("version", version)
        .with("build", build)
        .with("command", command)
        .with("seed", seed)
        .withEach(
            "inputs",
            inputs.entrySet(),
            input -> Json.object("file", input.getKey()).with("sha256", input.getValue()));
  }

  /** Adds the last section of a page. */
  public Document addTo(Document page) {
    Document.Table table = page.heading("Provenance").table("", "");
    table.row("version", version + ", build " + build);
    table.row("command", command);
    table.row("seed", seed);
    inputs.forEach(
        (file, digest) ->
            table.row("input", file + digest.map(hex -> ", SHA-256 " + hex).orElse("")));
    return page;
  }
}
