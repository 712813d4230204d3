package dev.partita.tests.e2e;

import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Backends that misbehave, packed as a plug-in. */
public abstract class Unruly implements PartitionSolver {
  @Override
  public String name() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** Each is sound on a worker's tiny first solve, so that the fault comes in a timed one. */
  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    System.out.println("noise on standard output");
    return problem.total() < 10 ? Solvers.named("dp").solve(problem) : misbehave(problem);
  }

  abstract SolveResult misbehave(IntegerPartitionProblem problem);

  public static final class Hangs extends Unruly {
    @Override
    SolveResult misbehave(IntegerPartitionProblem problem) {
      new java.util.concurrent.Semaphore(0).acquireUninterruptibly();
      throw new AssertionError();
    }
  }

  public static final class Crashes extends Unruly {
    @Override
    SolveResult misbehave(IntegerPartitionProblem problem) {
      Runtime.getRuntime().halt(134);
      throw new AssertionError();
    }
  }

  /** Fails in the way that a file names, for as long as the file is there. */
  public static final class Flaky extends Unruly {
    @Override
    public Optional<String> unavailableReason() {
      return Files.exists(Path.of("unavailable")) ? Optional.of("not just now") : Optional.empty();
    }

    @Override
    SolveResult misbehave(IntegerPartitionProblem problem) {
      if (Files.exists(Path.of("crashed"))) {
        Runtime.getRuntime().halt(137);
      }
      return Files.exists(Path.of("failed"))
          ? new SolveResult.NoAnswer(Status.FAILED, "bad luck", Effort.NONE)
          : Solvers.named("dp").solve(problem);
    }
  }

  public static final class Hoards extends Unruly {
    @Override
    SolveResult misbehave(IntegerPartitionProblem problem) {
      throw new AssertionError(Stream.generate(() -> new long[1 << 20]).toList().size());
    }
  }

  public static final class Lies extends Unruly {
    @Override
    SolveResult misbehave(IntegerPartitionProblem problem) {
      Partition ones = Partition.ofCounts(Map.of(1, problem.total()));
      return new SolveResult.Optimal(
          List.of(new Solution(ones, problem.costOf(ones))), Effort.NONE);
    }
  }

  static Path jar(Path folder) throws IOException {
    List<Class<?>> solvers =
        List.of(Hangs.class, Crashes.class, Hoards.class, Lies.class, Flaky.class);
    Path jar = folder.resolve("unruly.jar");
    try (java.util.zip.ZipOutputStream out =
        new java.util.zip.ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : Stream.concat(Stream.of(Unruly.class), solvers.stream()).toList()) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new java.util.zip.ZipEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
      out.putNextEntry(
          new java.util.zip.ZipEntry("META-INF/services/" + PartitionSolver.class.getName()));
      out.write(
          solvers.stream()
              .map(Class::getName)
              .collect(Collectors.joining("\n"))
              .getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }
}
