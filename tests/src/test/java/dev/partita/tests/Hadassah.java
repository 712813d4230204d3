package dev.partita.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.partita.history.History;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The Hadassah history: its histogram, which the repository ships, and its rows, which it does not.
 */
public final class Hadassah {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  public static final Path COUNTS = ROOT.resolve("examples/hadassah-counts.csv");

  private Hadassah() {}

  public static History counts() throws IOException {
    History.Builder history = History.builder();
    Files.readAllLines(COUNTS).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToInt(Integer::parseInt).toArray())
        .forEach(row -> history.addCounts(row[0], row[1], row[2]));
    return history.build();
  }

  public static IntegerPartitionProblem problem(long total) throws IOException {
    return Planner.using(Solvers.named("dp")).problem(counts().fitEmpirical(), total);
  }

  /** A file of public data that lies beside the checkout. The test is skipped without it. */
  public static Path data(String name) {
    Path file = ROOT.resolveSibling("shared/data").resolve(name);
    assumeTrue(Files.exists(file), "the public data file " + name + " is not beside the checkout");
    return file;
  }
}
