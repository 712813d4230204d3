package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A child process, which is a worker or an outside program. It is spoken to in lines of UTF-8, and
 * is ended with its own children however it behaves.
 */
final class Child {
  /** Enough for a process that is waiting for a line to see that none will come. */
  static final Duration MOMENT = Duration.ofMillis(200);

  /** Enough for it to remove its files, even on a busy machine. */
  static final Duration TIDYING = Duration.ofSeconds(3);

  private static final int KEPT_ERROR_CHARACTERS = 600;

  /** The exit codes of a process that got the hang-up, interrupt or terminate signal. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  /** Any use of a pipe can block, so it is left to these threads, which a caller can give up on. */
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Child::daemon);

  final Process process;
  private final int longestLine;
  private final BufferedReader output;
  private final CompletableFuture<Void> errorsRead;
  private final Thread hook = new Thread(this::shutDown);
  private @Nullable Future<String> nextLine;
  private boolean hasSpoken;
  private volatile boolean isShuttingDown;
  private volatile String errors = "";

  /** The process and those of its descendants that have been seen. */
  private List<ProcessHandle> family;

  Child(List<String> command, int longestLine) throws IOException, InterruptedException {
    this.longestLine = longestLine;
    process = new ProcessBuilder(command).start();
    family = List.of(process.toHandle());
    output = process.inputReader(StandardCharsets.UTF_8);
    errorsRead = CompletableFuture.runAsync(this::readErrors, THREADS);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      shutDown();
      throw new InterruptedException();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "partita-child");
    thread.setDaemon(true);
    return thread;
  }

  /** Sends a line, which ends in a line feed, and starts to read the answer. */
  void ask(String line) {
    nextLine =
        THREADS.submit(
            () -> {
              while (hasSpoken && output.ready()) {
                if (!Character.isWhitespace(output.read())) {
                  throw new IOException("wrote a line that no problem asked for");
                }
              }
              try {
                process.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
                process.getOutputStream().flush();
              } catch (IOException e) {
                // What it wrote, or how it ended, says more than the broken pipe does.
              }
              return readLine();
            });
  }

  /**
   * The next line that is not blank, or null if there is none within so many nanoseconds.
   *
   * @throws IOException if the process ends, or writes out of turn or without end; the message says
   *     which
   * @throws InterruptedException also if this JVM is shutting down, which is no fault of the child
   */
  @Nullable String poll(long nanos) throws IOException, InterruptedException {
    nextLine = nextLine == null ? THREADS.submit(this::readLine) : nextLine;
    try {
      String line = nextLine.get(nanos, TimeUnit.NANOSECONDS);
      nextLine = null;
      return line;
    } catch (TimeoutException e) {
      return null;
    } catch (ExecutionException e) {
      if (!process.isAlive() && SIGNALLED.contains(process.exitValue())) {
        // Ctrl-C reaches the child too, and may do so first.
        Thread.sleep(2 * MOMENT.toMillis());
      }
      if (isShuttingDown) {
        throw new InterruptedException();
      }
      throw e.getCause() instanceof IOException fault ? fault : new IOException(e.getCause());
    }
  }

  private String readLine() throws IOException, InterruptedException {
    StringBuilder line = new StringBuilder();
    for (int read = 0; read < longestLine; read++) {
      int next = output.read();
      if (next < 0 && line.isEmpty()) {
        throw new IOException(
            process.waitFor(3 * MOMENT.toMillis(), TimeUnit.MILLISECONDS)
                ? "ended with code " + process.exitValue()
                : "closed its standard output");
      }
      if (next < 0 || (next == '\n' && !line.isEmpty())) {
        hasSpoken = true;
        return line.toString();
      }
      if (!line.isEmpty() || !Character.isWhitespace(next)) {
        line.append((char) next);
      }
    }
    throw new IOException(
        "wrote more than " + Text.count(longestLine, "character") + " without a result");
  }

  private void readErrors() {
    char[] buffer = new char[1 << 13];
    try (Reader in = process.errorReader(StandardCharsets.UTF_8)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        String all = errors + new String(buffer, 0, read);
        errors = all.substring(Math.max(0, all.length() - KEPT_ERROR_CHARACTERS));
      }
    } catch (IOException e) {
      // The stream closes under the reader when the process is killed.
    }
  }

  /**
   * A process and its descendants. Those of a process that has ended are matched by its id alone,
   * which a stranger may have by now, so they are not asked for.
   */
  static Stream<ProcessHandle> tree(ProcessHandle root) {
    return root.isAlive() ? Stream.concat(Stream.of(root), root.descendants()) : Stream.empty();
  }

  /** Notes the descendants, so that they can be ended even if they outlive the process. */
  synchronized void noteDescendants() {
    family =
        Stream.concat(tree(process.toHandle()), family.stream().filter(ProcessHandle::isAlive))
            .distinct()
            .toList();
  }

  /**
   * Gives the process the end of its input. If it or a descendant is still running after this
   * patience, they are asked to terminate, and at last they are killed.
   *
   * @return a sentence with the end of its standard error, to follow a reason; or empty text
   */
  synchronized String stop(Duration patience) {
    try {
      noteDescendants();
      THREADS.execute(this::closeInput);
      if (!endsWithin(patience)) {
        noteDescendants();
        family.forEach(ProcessHandle::destroy);
        if (!endsWithin(TIDYING)) {
          noteDescendants();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // A handle, unlike the process, leaves the streams open for what is still in them.
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    errorsRead.completeOnTimeout(null, MOMENT.toMillis(), TimeUnit.MILLISECONDS).join();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down.
    }
    String last = errors.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return last.isEmpty() ? "" : ". Its standard error ends: " + last;
  }

  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // It has ended already.
    }
  }

  /** An orphan that has ended is alive until something reaps it, but it has no command. */
  private boolean endsWithin(Duration patience) throws InterruptedException {
    long start = System.nanoTime();
    while (process.isAlive()
        || family.stream().anyMatch(each -> each.isAlive() && each.info().command().isPresent())) {
      if (System.nanoTime() - start > patience.toNanos()) {
        return false;
      }
      Thread.sleep(5);
    }
    return true;
  }

  private void shutDown() {
    isShuttingDown = true;
    stop(MOMENT);
  }
}
