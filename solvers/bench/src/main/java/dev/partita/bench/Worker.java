package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One backend in a JVM of its own. The argument is a folder with the job and the problems. The
 * worker ends, and removes its folder, when its standard input closes, which happens however the
 * benchmark dies.
 */
final class Worker implements TimingLoop.Host {
  private final PrintStream out =
      new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
  private final ByteBuffer heartbeat;
  private final double startup = ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;

  private Worker(ByteBuffer heartbeat) {
    this.heartbeat = heartbeat;
  }

  public static void main(String[] args) throws InterruptedException {
    Path folder = Path.of(args[0]);
    InputStream parent = System.in;
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> tidy(folder)));
    new Thread(
            () -> {
              try {
                parent.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // A broken pipe says the same as a closed one.
              }
              tidy(folder);
              Runtime.getRuntime().halt(0);
            })
        .start();
    try {
      replay(folder);
    } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
      System.err.println(e.getCause() == null ? e : e + ": " + e.getCause());
      tidy(folder);
      Runtime.getRuntime().halt(1);
    }
  }

  private static void tidy(Path folder) {
    ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
    Scratch.remove(folder);
  }

  private static void replay(Path folder)
      throws IOException, ReflectiveOperationException, InterruptedException {
    Fields job = Fields.parse(Files.readString(folder.resolve("job")));
    PartitionSolver solver = Recipe.make(job.object("backend"));
    Settings settings = Settings.of(job.object("settings"));
    // Loading a library's classes on first use is starting, not solving.
    Timings tiny =
        new Timings(solver, IntegerPartitionProblem.of(7, 3, size -> 1 + size * size / 4.0), 0);
    if (!tiny.hasEnded()) {
      tiny.solve(settings.options().withTimeLimit(settings.startLimit()), false);
    }
    Meter meter = new Meter();
    meter.follow(ProcessHandle.current());
    try (RandomAccessFile beats =
            new RandomAccessFile(folder.resolve(Heartbeat.FILE).toFile(), "rw");
        RandomAccessFile problems =
            new RandomAccessFile(folder.resolve("problems").toFile(), "r")) {
      Worker worker =
          new Worker(beats.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES));
      new TimingLoop(
              solver,
              WorkerProtocol.problems(problems, job.numbers("ends")),
              settings,
              meter,
              worker)
          .run(job.flag("traces"));
    }
  }

  @Override
  public void turnTo(int place, boolean toSolve) {
    Heartbeat.write(heartbeat, place, toSolve);
  }

  @Override
  public double startupSeconds() {
    return startup;
  }

  @Override
  public void report(List<JsonObject> runs) {
    long peakHeap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    Optional<Long> peakResident =
        Machine.fact("/proc/self/status", "VmHWM")
            .map(text -> 1024 * Long.parseLong(text.replaceAll("\\D", "")));
    Object memory = Json.object("peakHeap", peakHeap).with("peakResident", peakResident);
    runs.forEach(run -> run.with("memory", memory));
    out.print("\n" + WorkerProtocol.MARK + Json.line(Json.object("runs", runs)) + "\n");
    out.flush();
  }
}
