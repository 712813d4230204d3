package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.PartitionSolver;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts one worker at a time, and ends it however it behaves. */
final class Workers implements AutoCloseable {
  private static final Duration START_UP = Duration.ofSeconds(60);
  private static final Duration GRACE = Duration.ofMillis(1_500);

  private static final String ENDED = "ended";

  /** The exit codes of a JVM that got the hang-up, interrupt or terminate signal. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  /** The exit code of a JVM that ExitOnOutOfMemoryError ends. */
  private static final int OUT_OF_MEMORY = 3;

  private final Path folder;
  private final String classPath;
  private final Settings settings;
  private final Thread hook = new Thread(this::shutDown);
  private @Nullable Process process;
  private boolean shuttingDown;

  /** The caller holds the lock on {@code out}. */
  Workers(Path out, String classPath, Settings settings) throws IOException {
    this.folder = Scratch.name(out);
    this.classPath = classPath;
    this.settings = settings;

    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** The worker's report, or one that says how it died. */
  Fields run(PartitionSolver backend, byte[] problem) throws IOException, InterruptedException {
    BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    try {
      Process worker = start(backend, problem);
      Thread reader = new Thread(() -> listen(worker, messages));
      reader.setDaemon(true);
      reader.start();
      String message = messages.poll(START_UP.toNanos(), TimeUnit.NANOSECONDS);
      while (message != null && (message.isEmpty() || message.equals(WorkerProtocol.LOADING))) {
        message =
            messages.poll(
                (message.isEmpty() ? settings.timeLimit() : WorkerProtocol.LOADING_LIMIT)
                    .plus(GRACE)
                    .toNanos(),
                TimeUnit.NANOSECONDS);
      }
      if (message == null) {
        return died("hung", "it ignored the time limit and was killed");
      }
      if (!message.equals(ENDED)) {
        return Fields.parse(message);
      }
      int code = worker.waitFor(GRACE.toNanos(), TimeUnit.NANOSECONDS) ? worker.exitValue() : -1;
      if (SIGNALLED.contains(code)) {
        // Ctrl-C reaches the worker too, and may do so first.
        Thread.sleep(GRACE.toMillis());
      }
      return code == OUT_OF_MEMORY
          ? died(
              "out-of-memory",
              "it needed more than the heap of " + settings.heapMegabytes() + " MB")
          : died("crashed", "its JVM ended with code " + code);
    } finally {
      stop();
    }
  }

  private synchronized Fields died(String status, String reason) throws InterruptedException {
    if (shuttingDown) {
      throw new InterruptedException();
    }
    return new Fields(
        Json.object("status", status).with("reason", reason).with("answers", List.of()));
  }

  private synchronized Process start(PartitionSolver backend, byte[] problem)
      throws IOException, InterruptedException {
    if (shuttingDown) {
      throw new InterruptedException();
    }
    Scratch.remove(folder);
    Scratch.create(folder);
    Files.write(folder.resolve("problem"), problem);
    Files.writeString(folder.resolve("settings"), Json.line(settings.json()));
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + settings.heapMegabytes() + "m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:-UsePerfData",
            "-XX:ErrorFile=" + folder.resolve("crash.log"),
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            classPath,
            Worker.class.getName(),
            backend.getClass().getName(),
            folder.toString());

    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return process;
  }

  private void listen(Process worker, BlockingQueue<String> messages) {
    try (BufferedReader lines = worker.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith(WorkerProtocol.MARK)) {
          messages.add(line.substring(WorkerProtocol.MARK.length()));
        }
      }
    } catch (IOException e) {
      // The stream closes under the reader when the worker is killed.
    }
    messages.add(ENDED);
  }

  private synchronized void stop() {
    if (process != null) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
      process = null;
    }
    Scratch.remove(folder);
  }

  private synchronized void shutDown() {
    shuttingDown = true;
    stop();
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook does the rest.
    }
  }
}
