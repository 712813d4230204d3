package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Starts one worker at a time, and ends it however it behaves. */
final class Workers implements AutoCloseable {
  private static final Duration START_UP = Duration.ofSeconds(60);
  private static final Duration GRACE = Duration.ofMillis(1_500);

  /**
   * A backend that kills so many workers without a result between them is given no more problems.
   */
  private static final int MOST_DEATHS = 20;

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

  /** Takes the runs of some problems, by their places in the list that was given. */
  interface Reports {
    void take(List<Integer> places, List<Fields> runs) throws IOException;
  }

  /** How a worker died, and the place of the problem that it was on; or -1 if it had not begun. */
  private record Death(int place, Fields report) {}

  /**
   * Reports a run for each problem. If a worker dies, that is the run of the problem that it was
   * on, and another worker takes the rest.
   */
  void run(PartitionSolver backend, List<IntegerPartitionProblem> problems, Reports reports)
      throws IOException, InterruptedException {
    List<Integer> left = new ArrayList<>(IntStream.range(0, problems.size()).boxed().toList());
    for (int deaths = 0; !left.isEmpty(); ) {
      int before = left.size();
      Death death = runOnce(backend, problems, left, reports);
      if (death == null) {
        return;
      }
      deaths = left.size() < before ? 1 : deaths + 1;
      List<Integer> lost = death.place < 0 ? List.copyOf(left) : List.of(death.place);
      reports.take(lost, Collections.nCopies(lost.size(), death.report));
      left.removeAll(Set.copyOf(lost));
      if (deaths == MOST_DEATHS && !left.isEmpty()) {
        reports.take(
            left,
            Collections.nCopies(
                left.size(),
                died(BenchmarkRun.SPARED, "its worker died " + MOST_DEATHS + " times in a row")));
        return;
      }
    }
  }

  /**
   * Takes each problem off the list as its run is reported. Returns null if the worker lived to
   * report them all.
   */
  private @Nullable Death runOnce(
      PartitionSolver backend,
      List<IntegerPartitionProblem> problems,
      List<Integer> left,
      Reports reports)
      throws IOException, InterruptedException {
    List<Integer> given = List.copyOf(left);
    BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    try {
      Process worker = start(backend, given.stream().map(problems::get).toList());
      Thread reader = new Thread(() -> listen(worker, messages));
      reader.setDaemon(true);
      reader.start();
      int place = -1;
      for (Duration patience = START_UP; !left.isEmpty(); ) {
        String message = messages.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        if (message == null || message.equals(ENDED)) {
          return new Death(
              place,
              message == null
                  ? died("hung", "it ignored the time limit and was killed")
                  : ended(worker));
        }
        if (message.equals(WorkerProtocol.LOADING)) {
          patience = WorkerProtocol.LOADING_LIMIT.plus(GRACE);
        } else if (message.startsWith("{")) {
          List<Fields> runs = Fields.parse(message).objects("runs");
          reports.take(List.copyOf(left.subList(0, runs.size())), runs);
          left.subList(0, runs.size()).clear();
          place = left.isEmpty() ? -1 : left.get(0);
          patience = START_UP;
        } else {
          place = given.get(Integer.parseInt(message));
          patience = settings.timeLimit().plus(GRACE);
        }
      }
      return null;
    } finally {
      stop();
    }
  }

  private Fields ended(Process worker) throws InterruptedException {
    int code = worker.waitFor(GRACE.toNanos(), TimeUnit.NANOSECONDS) ? worker.exitValue() : -1;
    if (SIGNALLED.contains(code)) {
      // Ctrl-C reaches the worker too, and may do so first.
      Thread.sleep(GRACE.toMillis());
    }
    return code == OUT_OF_MEMORY
        ? died(
            "out-of-memory", "it needed more than the heap of " + settings.heapMegabytes() + " MB")
        : died("crashed", "its JVM ended with code " + code);
  }

  private synchronized Fields died(String status, String reason) throws InterruptedException {
    if (shuttingDown) {
      throw new InterruptedException();
    }
    return new Fields(
        Json.object("status", status).with("reason", reason).with("answers", List.of()));
  }

  private synchronized Process start(
      PartitionSolver backend, List<IntegerPartitionProblem> problems)
      throws IOException, InterruptedException {
    if (shuttingDown) {
      throw new InterruptedException();
    }
    Scratch.remove(folder);
    Scratch.create(folder);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve("problems")))) {
      for (IntegerPartitionProblem problem : problems) {
        out.write(WorkerProtocol.bytes(problem));
      }
    }
    Files.writeString(folder.resolve("backend"), Json.line(Recipe.json(backend)));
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
