package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import dev.partita.compare.Approximate;
import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Any program as a backend. It is given a problem file's line on its standard input, and writes a
 * line of JSON with the {@code status} and the {@code parts}, as {@code partita solve --each -}
 * does. A result that is no answer may have an {@code incumbent} and a {@code bound}. An answer may
 * add the {@code items} that its parts are made of. It is costed here.
 *
 * <p>The program is started with no shell when it is first needed, and gets one problem at a time.
 * If it passes the time limit, ends, or writes anything but a result, it is stopped with its
 * children, and that solve has no answer. The next solve starts it again. Close the solver to end
 * the program.
 */
public final class ExternalSolver implements Approximate, AutoCloseable {
  /**
   * Added to the limit of the solve that starts the program. It is less than a comparison waits for
   * a backend that is late.
   */
  private static final Duration START_UP = Duration.ofMillis(700);

  private final String name;
  private final List<String> command;
  private final double tolerance;
  private final ReentrantLock turn = new ReentrantLock();
  private @Nullable Program program;
  private long asked;

  private ExternalSolver(String name, List<String> command, double tolerance) {
    this.name = name;
    this.command = command;
    this.tolerance = tolerance;
  }

  /**
   * A program and its arguments, under a name.
   *
   * @param tolerance how near the optimum it must come; {@link PartitionSolver#TOLERANCE} holds it
   *     to the shipped backends' rule
   * @throws IllegalArgumentException for an empty command, a name that is not of letters, digits
   *     and {@code ._+-}, or a tolerance that is negative or not below 1
   */
  public static ExternalSolver of(String name, List<String> command, double tolerance) {
    if (!name.matches("[\\p{L}\\p{N}._+-]+")) {
      throw new IllegalArgumentException(
          "the solver's name is " + Text.quote(name) + "; use letters, digits and ._+-");
    }
    if (command.isEmpty()) {
      throw new IllegalArgumentException("the solver " + name + " has no command");
    }
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the tolerance is " + tolerance + "; it must be at least 0 and below 1, as 1e-6 is");
    }
    return new ExternalSolver(name, List.copyOf(command), tolerance);
  }

  List<String> command() {
    return command;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double tolerance() {
    return tolerance;
  }

  /** The command. */
  @Override
  public String library() {
    return String.join(" ", command);
  }

  /** True, since nothing is known of the program. */
  @Override
  public boolean usesNativeCode() {
    return true;
  }

  /** All of them. The program answers {@code unsupported} where it lacks one. */
  @Override
  public Set<Feature> features() {
    return Set.of(Feature.values());
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem given, SolveOptions options) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return none(Status.TIME_LIMIT, "the solve was interrupted", Effort.NONE);
    }
    try {
      return ask(problem, options);
    } finally {
      turn.unlock();
    }
  }

  private SolveResult ask(IntegerPartitionProblem problem, SolveOptions options) {
    long start = System.nanoTime();
    Supplier<Effort> effort =
        () -> new Effort(Duration.ZERO, Duration.ofNanos(System.nanoTime() - start), 0, 0);
    Duration extra = program == null ? START_UP : Duration.ZERO;
    try {
      program = program == null ? new Program(command) : program;
    } catch (IOException e) {
      return none(Status.UNAVAILABLE, "it could not be started: " + e.getMessage(), Effort.NONE);
    }
    String label = "problem-" + ++asked;
    String line = "";
    try {
      IntegerPartitionProblem sent = inFormatOneIfEnough(problem);
      line = program.ask(ProblemWriter.line(sent, label), options.timeLimit().map(extra::plus));
      return new ResultLine(problem, ProblemWriter.indexes(sent), options)
          .read(line, label, effort.get().withBackend(name));
    } catch (IllegalArgumentException | ArithmeticException e) {
      return stopped(
          Status.FAILED,
          "it wrote " + Text.quote(line) + ", which is no result: " + e.getMessage(),
          effort.get());
    } catch (IOException e) {
      return stopped(Status.FAILED, "it " + e.getMessage(), effort.get());
    } catch (TimeoutException e) {
      return stopped(
          Status.TIME_LIMIT,
          "it wrote and flushed no result within "
              + Text.time(options.timeLimit().orElseThrow())
              + ", and was stopped",
          effort.get());
    } catch (InterruptedException e) {
      SolveResult result = stopped(Status.TIME_LIMIT, "the solve was interrupted", effort.get());
      Thread.currentThread().interrupt();
      return result;
    }
  }

  /** For one answer, limits on sizes can become the items' own, which more programs know. */
  private static IntegerPartitionProblem inFormatOneIfEnough(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    return conditions.top() > 1 || conditions.counts().isEmpty()
        ? problem
        : problem
            .withItems(problem.items().narrowedBy(conditions))
            .withConditions(conditions.withCounts(Map.of()));
  }

  private SolveResult none(Status status, String reason, Effort effort) {
    return new SolveResult.NoAnswer(status, reason, effort.withBackend(name));
  }

  private SolveResult stopped(Status status, String reason, Effort effort) {
    String errors = Objects.requireNonNull(program).stop();
    program = null;
    return none(
        status, reason + (errors.isEmpty() ? "" : ". Its standard error ends: " + errors), effort);
  }

  /** Ends the program, if it is running. A later solve starts it again. */
  @Override
  public void close() {
    turn.lock();
    try {
      if (program != null) {
        program.close();
        program = null;
      }
    } finally {
      turn.unlock();
    }
  }
}
