package dev.partita.io.internal.write;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/** Writes a file beside its place and moves it in, so that it is there whole or not at all. */
public final class WholeFile {
  /** What to write. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private WholeFile() {}

  /** Refuses, before any work is done, a place that cannot be written or that is an input. */
  public static void check(Path file, List<String> inputs) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file) || !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "cannot write "
              + file
              + ": "
              + (Files.isDirectory(file) ? "it is a folder" : "there is no folder " + folder));
    }
    for (String input : inputs) {
      try {
        if (Files.exists(file)
            && Files.exists(Path.of(input))
            && Files.isSameFile(file, Path.of(input))) {
          throw new IllegalArgumentException(
              "cannot write " + file + ": it is also an input; choose another name");
        }
      } catch (IOException e) {
        throw failure(file, e);
      }
    }
  }

  public static void write(Path file, Content<Writer> content) {
    writeBytes(
        file,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }

  static void writeBytes(Path file, Content<OutputStream> content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced.
        stream(file, content);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path draft =
          target.resolveSibling(
              String.format(
                  ".partita-%s-%s.tmp",
                  ProcessHandle.current().pid(), Long.toHexString(System.nanoTime())));
      draft.toFile().deleteOnExit();
      try {
        if (Files.exists(target)) {
          // The copy has the permissions and the owner before it has any of the new content.
          Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
        }
        stream(draft, content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private static void stream(Path file, Content<OutputStream> content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    }
  }

  public static IllegalArgumentException failure(Path file, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "no permission"
            : cause instanceof FileAlreadyExistsException
                ? "a file is in the way"
                : cause.getMessage();
    return new IllegalArgumentException("cannot write " + file + ": " + reason, cause);
  }
}
