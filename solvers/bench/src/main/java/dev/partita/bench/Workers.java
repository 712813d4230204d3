package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.AutoSolver;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Runs each backend in a child process. An outside program is one already, and any other backend
 * gets a {@link Worker}, whose death is the run of the problem that it was on.
 */
final class Workers {
  /** How far past the time limit a solve may run before its worker is killed. */
  private static final Duration GRACE = Duration.ofMillis(1_500);

  /** How long a worker may take to read or report a problem. */
  private static final Duration CHORES = Duration.ofSeconds(60);

  private static final Duration POLL = Duration.ofMillis(50);

  /** A backend that kills its worker on so many problems in a row is given no more. */
  private static final int MOST_DEATHS = 20;

  /** The exit code of a JVM that ExitOnOutOfMemoryError ends. */
  private static final int OUT_OF_MEMORY = 3;

  private final Path folder;
  private final String classPath;
  private final Settings settings;

  /** The caller holds the lock on {@code out}. */
  Workers(Path out, String classPath, Settings settings) throws IOException {
    this.folder = Scratch.name(out);
    this.classPath = classPath;
    this.settings = settings;
  }

  /** Takes the runs of some problems, by their places in the list that was given. */
  interface Reports {
    void take(List<Integer> places, List<Fields> runs) throws IOException;
  }

  /** A run that has a status and no answer, after so many seconds of solving, or NaN for none. */
  static Fields without(String status, String reason, double seconds) {
    return new Fields(
        Json.object("status", status)
            .with("reason", reason)
            .with("answers", List.of())
            .with("diedAfter", seconds));
  }

  /** Reports a run for each problem. See {@link TimingLoop#run} for the traces. */
  void run(
      PartitionSolver backend,
      List<IntegerPartitionProblem> problems,
      boolean traces,
      Reports reports)
      throws IOException, InterruptedException {
    Job job = new Job(problems, reports);
    if (backend instanceof ExternalSolver program) {
      new TimingLoop(program, problems, settings, program.meter, job.hostOf(program)).run(false);
    }
    while (!job.left.isEmpty()) {
      job.giveToAWorker(backend, traces);
    }
  }

  /** The problems of one backend, until each has its run. */
  private final class Job {
    private final List<IntegerPartitionProblem> problems;
    private final Reports reports;
    private final List<Integer> left;
    private int deaths;

    Job(List<IntegerPartitionProblem> problems, Reports reports) {
      this.problems = problems;
      this.reports = reports;
      left = new ArrayList<>(IntStream.range(0, problems.size()).boxed().toList());
    }

    private void takeNext(String line) throws IOException {
      List<Fields> runs = Fields.parse(line).objects("runs");
      reports.take(List.copyOf(left.subList(0, runs.size())), runs);
      left.subList(0, runs.size()).clear();
    }

    private void lose(List<Integer> places, Fields run) throws IOException {
      reports.take(places, Collections.nCopies(places.size(), run));
      left.removeAll(Set.copyOf(places));
    }

    TimingLoop.Host hostOf(ExternalSolver program) {
      return new TimingLoop.Host() {
        @Override
        public void turnTo(int place, boolean toSolve) throws InterruptedException {
          if (Thread.interrupted()) {
            throw new InterruptedException();
          }
        }

        @Override
        public double startupSeconds() {
          return program.startupSeconds();
        }

        @Override
        public void report(List<JsonObject> runs) throws IOException {
          takeNext(Json.line(Json.object("runs", runs)));
        }
      };
    }

    void giveToAWorker(PartitionSolver backend, boolean traces)
        throws IOException, InterruptedException {
      try {
        write(backend, left.stream().map(problems::get).toList(), traces);
        try (RandomAccessFile beats =
            new RandomAccessFile(folder.resolve(Heartbeat.FILE).toFile(), "r")) {
          Child worker = new Child(command(), Integer.MAX_VALUE);
          try {
            // Auto may load a library in the middle of a solve.
            Duration grace =
                Recipe.base(backend) instanceof AutoSolver ? settings.startLimit() : GRACE;
            watch(worker, beats, settings.timeLimit().plus(grace));
          } finally {
            worker.stop(Child.MOMENT);
          }
        }
      } finally {
        Scratch.remove(folder);
      }
    }

    /**
     * No poll counts for longer than it was meant to take, so a suspended machine causes no hang.
     */
    private void watch(Child worker, RandomAccessFile beats, Duration longestSolve)
        throws IOException, InterruptedException {
      List<Integer> given = List.copyOf(left);
      Heartbeat beat = Heartbeat.STARTING;
      long since = System.nanoTime();
      for (long waited = 0; !left.isEmpty(); ) {
        String line = null;
        String end = null;
        long start = System.nanoTime();
        try {
          line = worker.poll(POLL.toNanos());
        } catch (IOException e) {
          end = e.getMessage();
        }
        Heartbeat now = Heartbeat.read(beats);
        waited =
            now.equals(beat) ? waited + Math.min(System.nanoTime() - start, POLL.toNanos()) : 0;
        since = now.equals(beat) ? since : System.nanoTime();
        beat = now;
        boolean isStarting = beat.equals(Heartbeat.STARTING);
        Duration patience =
            isStarting ? settings.startLimit() : beat.isSolving() ? longestSolve : CHORES;
        if (line != null && line.startsWith(WorkerProtocol.MARK)) {
          takeNext(line.substring(WorkerProtocol.MARK.length()));
          deaths = 0;
        } else if (end != null || waited > patience.toNanos()) {
          double seconds = beat.isSolving() ? (System.nanoTime() - since) / 1e9 : Double.NaN;
          Fields run = end == null ? silent(beat, seconds) : dead(worker, isStarting, end, seconds);
          int place = given.get(beat.place());
          died(isStarting ? -1 : left.contains(place) ? place : left.get(0), run);
          return;
        }
      }
    }

    /** The place is -1 if the worker never started, and then another would do no better. */
    private void died(int place, Fields run) throws IOException {
      deaths = place == left.get(0) ? deaths + 1 : 1;
      lose(place < 0 ? List.copyOf(left) : List.of(place), run);
      if (deaths == MOST_DEATHS) {
        String reason = "its worker died on " + MOST_DEATHS + " problems in a row";
        lose(List.copyOf(left), without(BenchmarkRun.SPARED, reason, Double.NaN));
      }
    }
  }

  private Fields silent(Heartbeat beat, double seconds) {
    if (beat.equals(Heartbeat.STARTING)) {
      String limit = Text.time(settings.startLimit());
      return without(
          "unavailable", "it solved no tiny problem within the start limit of " + limit, seconds);
    }
    return beat.isSolving()
        ? without("hung", "it ignored the time limit and was killed", seconds)
        : without("crashed", "its JVM stalled outside a solve, and was killed", seconds);
  }

  private Fields dead(Child worker, boolean isStarting, String end, double seconds) {
    String errors = worker.stop(Child.MOMENT);
    String when = isStarting ? "while it was starting, " : "";
    return worker.process.exitValue() == OUT_OF_MEMORY
        ? without(
            "out-of-memory",
            when + "it needed more than the heap of " + settings.heapMegabytes() + " MB",
            seconds)
        : without("crashed", when + "its JVM " + end + errors, seconds);
  }

  private void write(
      PartitionSolver backend, List<IntegerPartitionProblem> problems, boolean traces)
      throws IOException {
    Scratch.create(folder);
    List<Long> ends = new ArrayList<>();
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve("problems")))) {
      long end = 0;
      for (IntegerPartitionProblem problem : problems) {
        byte[] bytes = WorkerProtocol.bytes(problem);
        out.write(bytes);
        end += bytes.length;
        ends.add(end);
      }
    }
    Object job =
        Json.object("backend", Recipe.json(backend))
            .with("settings", settings.json())
            .with("ends", ends)
            .with("traces", traces);
    Files.writeString(folder.resolve("job"), Json.line(job));
    Files.write(folder.resolve(Heartbeat.FILE), new byte[Long.BYTES]);
  }

  private List<String> command() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx" + settings.heapMegabytes() + "m",
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:-UsePerfData",
        // The meter can leave out the time of a compiler's thread only while that thread lives.
        "-XX:-UseDynamicNumberOfCompilerThreads",
        "-XX:ErrorFile=" + folder.resolve("crash.log"),
        "-Djava.io.tmpdir=" + folder,
        "-cp",
        classPath,
        Worker.class.getName(),
        folder.toString());
  }
}
