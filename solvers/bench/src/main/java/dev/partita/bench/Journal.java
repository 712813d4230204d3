package dev.partita.bench;

import dev.partita.io.internal.json.Json;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Appends results so that a finished run survives any crash, and keeps other runs out meanwhile.
 */
final class Journal implements AutoCloseable {
  /**
   * A file's lock belongs to the whole process, so the journals of this JVM are told apart here.
   */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  final BenchmarkResults earlier;
  private final FileChannel channel;
  private final Path realFolder;

  private Journal(FileChannel channel, Path file, Path realFolder, Settings settings)
      throws IOException {
    this.channel = channel;
    this.realFolder = realFolder;
    if (channel.tryLock() == null) {
      throw inUse(file);
    }
    ResultsFile.checkSize(file, channel.size());
    // Through the locked channel: closing any other handle on the file would release the lock.
    byte[] bytes = Channels.newInputStream(channel).readAllBytes();
    String text = new String(bytes, StandardCharsets.UTF_8);
    String head =
        Json.line(
                Json.object("formatVersion", ResultsFile.VERSION)
                    .with("machine", Machine.json())
                    .with("settings", settings.json()))
            + "\n";
    BenchmarkResults now = ResultsFile.parse(file, head);
    boolean fresh = head.startsWith(text);
    earlier = fresh ? now : ResultsFile.parse(file, text);
    if (!earlier.isComparableWith(now)) {
      throw new InputException(
          file
              + ": it holds a run from another machine or with other settings, "
              + earlier.settings()
              + "; choose another --out, and compare with --baseline");
    }
    int whole = fresh ? 0 : bytes.length;
    while (whole > 0 && bytes[whole - 1] != '\n') {
      whole--;
    }
    channel.truncate(whole);
    write(fresh ? head : "");
  }

  static Journal open(Path folder, Settings settings) throws IOException {
    Path file = Files.createDirectories(folder).resolve(ResultsFile.NAME);
    Path real = folder.toRealPath();
    if (!OPEN.add(real)) {
      throw inUse(file);
    }
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      return new Journal(channel, file, real, settings);
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      OPEN.remove(real);
      throw e;
    }
  }

  private static InputException inUse(Path file) {
    return new InputException(file + ": another benchmark is writing it; choose another --out");
  }

  void append(List<?> lines) throws IOException {
    if (!lines.isEmpty()) {
      write(lines.stream().map(line -> Json.line(line) + "\n").collect(Collectors.joining()));
    }
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      OPEN.remove(realFolder);
    }
  }
}
