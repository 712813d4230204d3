package dev.partita.cli.internal.bench;

import dev.partita.io.internal.json.Json;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Appends results so that a finished run survives any crash, and keeps other runs out meanwhile.
 */
final class Journal implements AutoCloseable {
  final Results earlier;
  private final FileChannel channel;

  private Journal(FileChannel channel, Path file, Settings settings) throws IOException {
    this.channel = channel;
    if (channel.tryLock() == null) {
      throw new InputException(file + ": another benchmark is writing it; choose another --out");
    }
    Results.checkSize(file, channel.size());
    // Through the locked channel: closing any other handle on the file would release the lock.
    byte[] bytes = java.nio.channels.Channels.newInputStream(channel).readAllBytes();
    String text = new String(bytes, StandardCharsets.UTF_8);
    String head =
        Json.line(
                Json.object(
                    "formatVersion",
                    Results.VERSION,
                    "machine",
                    Machine.json(),
                    "settings",
                    settings.json()))
            + "\n";
    Results now = Results.parse(file, head);
    boolean fresh = head.startsWith(text);
    earlier = fresh ? now : Results.parse(file, text);
    if (!earlier.settings().equals(now.settings()) || !earlier.machine().equals(now.machine())) {
      throw new InputException(
          file
              + ": it holds a run from another machine or with other settings, "
              + earlier.settings().values()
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
    Path file = Files.createDirectories(folder).resolve(Results.FILE);
    FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      return new Journal(channel, file, settings);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  void append(Object line) throws IOException {
    write(Json.line(line) + "\n");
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
    channel.close();
  }
}
