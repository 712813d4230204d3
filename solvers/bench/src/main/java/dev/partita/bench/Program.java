package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * A running program that is asked one line at a time, and is ended with its children however it
 * behaves.
 */
final class Program {
  /** Enough for a ranking of 10,000 partitions of 40 sizes each. */
  private static final int LONGEST_LINE = 20_000_000;

  private static final int KEPT_ERROR_BYTES = 600;

  /**
   * How long a program that has closed a stream is given to end by itself, and to finish what it
   * was saying.
   */
  private static final long LAST_WORDS_MILLIS = 200;

  private final Process process;
  private final ByteBuffer output = ByteBuffer.allocate(1 << 16).limit(0);
  private final Thread errorReader = daemon(this::readErrors);
  private final Thread hook = new Thread(this::kill);

  /**
   * Writing can block as well as reading, so both are done on this thread, which the caller can
   * give up on.
   */
  private final ExecutorService talker = Executors.newSingleThreadExecutor(Program::daemon);

  private byte[] errors = {};
  private boolean answered;

  /**
   * The children that were last seen. Those of a program that has ended can no longer be asked for.
   */
  private volatile List<ProcessHandle> children = List.of();

  Program(List<String> command) throws IOException {
    process = new ProcessBuilder(command).start();

    errorReader.start();
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "partita-program");
    thread.setDaemon(true);
    return thread;
  }

  /**
   * The next line that is not blank, after this one has been sent.
   *
   * @throws IOException if the program ends, or writes out of turn or without end; the message says
   *     which
   */
  String ask(String line, Optional<Duration> limit)
      throws IOException, InterruptedException, TimeoutException {
    Future<String> answer = talker.submit(() -> exchange(line));
    long start = System.nanoTime();
    long allowed = limit.map(Duration::toNanos).orElse(Long.MAX_VALUE);
    while (true) {
      try {
        return answer.get(
            Math.min(
                allowed - (System.nanoTime() - start),
                TimeUnit.MILLISECONDS.toNanos(LAST_WORDS_MILLIS)),
            TimeUnit.NANOSECONDS);
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException fault ? fault : new IOException(e.getCause());
      } catch (TimeoutException e) {
        children = process.isAlive() ? process.descendants().toList() : children;
        if (System.nanoTime() - start >= allowed) {
          throw e;
        }
      }
    }
  }

  private String exchange(String line) throws IOException, InterruptedException {
    if (answered && hasMoreToSay()) {
      throw new IOException("wrote a line that no problem asked for");
    }
    try {
      process.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      // It no longer reads. What it wrote, or how it ended, says more than the broken pipe does.
    }
    // Each byte is held as one character until the line is whole.
    StringBuilder answer = new StringBuilder();
    for (int read = 0; read < LONGEST_LINE; read++) {
      int next = nextByte();
      if (next < 0 && answer.isEmpty()) {
        throw new IOException(
            process.waitFor(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS)
                ? "ended with code " + process.exitValue()
                : "closed its standard output");
      }
      if (next < 0 || (next == '\n' && !answer.isEmpty())) {
        answered = true;
        return new String(
            answer.toString().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
      }
      if (!answer.isEmpty() || !Character.isWhitespace(next)) {
        answer.append((char) next);
      }
    }
    throw new IOException(
        "wrote more than " + Text.count(LONGEST_LINE, "byte") + " without a result");
  }

  /** A buffered stream takes a lock for each byte, which would make a flood slow to refuse. */
  private int nextByte() throws IOException {
    if (!output.hasRemaining()) {
      output.clear().limit(Math.max(0, process.getInputStream().read(output.array())));
    }
    return output.hasRemaining() ? output.get() & 0xff : -1;
  }

  private boolean hasMoreToSay() throws IOException {
    for (int waiting = output.remaining() + process.getInputStream().available();
        waiting > 0;
        waiting--) {
      if (!Character.isWhitespace(nextByte())) {
        return true;
      }
    }
    return false;
  }

  private void readErrors() {
    byte[] buffer = new byte[1 << 13];
    try (InputStream in = process.getErrorStream()) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        keep(buffer, read);
      }
    } catch (IOException e) {
      // The stream closes under the reader when the program is killed.
    }
  }

  private synchronized void keep(byte[] more, int length) {
    byte[] all = Arrays.copyOf(errors, errors.length + length);
    System.arraycopy(more, 0, all, errors.length, length);
    errors = Arrays.copyOfRange(all, Math.max(0, all.length - KEPT_ERROR_BYTES), all.length);
  }

  /** Lets a program that is waiting for a line end by itself, and then makes sure. */
  void close() {
    children = process.descendants().toList();
    try {
      process.getOutputStream().close();
      process.waitFor(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
    } catch (IOException e) {
      // It has ended already.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    stop();
  }

  /** Ends the program and its children, and returns the end of its standard error on one line. */
  String stop() {
    kill();
    talker.shutdownNow();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      errorReader.join(LAST_WORDS_MILLIS);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      return new String(errors, StandardCharsets.UTF_8).replaceAll("[\\s\\p{Cc}]+", " ").strip();
    }
  }

  /**
   * Through its handle, which unlike the process leaves the streams open for what is still in them.
   */
  private void kill() {
    List<ProcessHandle> all = Stream.concat(process.descendants(), children.stream()).toList();
    process.toHandle().destroyForcibly();
    all.forEach(ProcessHandle::destroyForcibly);
  }
}
