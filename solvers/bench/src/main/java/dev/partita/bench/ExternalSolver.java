package dev.partita.bench;

import dev.partita.analysis.internal.Text;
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
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Any program as a backend. It is given a problem file's line on its standard input, and writes a
 * line of JSON with the {@code status} and the {@code parts}, as {@code partita solve --each -}
 * does. A result that is no answer may have an {@code incumbent} and a {@code bound}. An answer may
 * add the {@code items} that its parts are made of. It is costed here.
 *
 * <p>The program is started with no shell when it is first needed. It has started once it has
 * answered a tiny problem, and no solve is charged for that time. It then gets one problem at a
 * time. If it passes the time limit, ends, or writes anything but a result, it is stopped with its
 * children, and that solve has no answer. The next solve starts it again. Close the solver to end
 * the program.
 */
public final class ExternalSolver implements Approximate, AutoCloseable {
  /** Enough for a ranking of 10,000 partitions of 40 sizes each. */
  private static final int LONGEST_LINE = 20_000_000;

  /**
   * After so many starts in a row have passed their limit, no more are tried until it is closed.
   */
  private static final int MOST_LATE_STARTS = 2;

  /** It follows the program while that is ready for problems. */
  final Meter meter = new Meter();

  private final String name;
  private final List<String> command;
  private final double tolerance;
  private final Duration startLimit;
  private final ReentrantLock turn = new ReentrantLock();
  private @Nullable Child program;
  private long asked;
  private int lateStarts;
  private double startupSeconds = Double.NaN;

  private ExternalSolver(String name, List<String> command, double tolerance, Duration startLimit) {
    this.name = name;
    this.command = command;
    this.tolerance = tolerance;
    this.startLimit = startLimit;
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
    return new ExternalSolver(name, List.copyOf(command), tolerance, Settings.START_LIMIT);
  }

  /**
   * The same program, with a limit on each start in place of 30 seconds.
   *
   * @throws IllegalArgumentException unless the limit is positive and at most 100 years
   */
  public ExternalSolver withStartLimit(Duration limit) {
    return new ExternalSolver(name, command, tolerance, Settings.checkedStartLimit(limit));
  }

  /** How long the last start took. */
  double startupSeconds() {
    return startupSeconds;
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

  /** Starts the program if it is not running, and says why it could not be started. */
  @Override
  public Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return inTurn(() -> start(problem.conditions()));
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem given, SolveOptions options) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    return inTurn(
            () ->
                start(problem.conditions())
                    .or(() -> Optional.of(ask(problem, "problem-" + ++asked, options))))
        .orElseThrow();
  }

  private Optional<SolveResult> inTurn(Supplier<Optional<SolveResult>> work) {
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      return Optional.of(interrupted(Effort.NONE));
    }
    try {
      return work.get();
    } finally {
      turn.unlock();
    }
  }

  /** The tiny problem has the sense of the real one, since a program may know no other. */
  private Optional<SolveResult> start(Conditions real) {
    if (program == null && lateStarts < MOST_LATE_STARTS) {
      long start = System.nanoTime();
      try {
        program = new Child(command, LONGEST_LINE);
      } catch (IOException e) {
        return Optional.of(
            none(Status.UNAVAILABLE, "it could not be started: " + e.getMessage(), Effort.NONE));
      } catch (InterruptedException e) {
        return Optional.of(interrupted(Effort.NONE));
      }
      IntegerPartitionProblem tiny =
          IntegerPartitionProblem.of(
              7,
              new int[] {1, 2, 4},
              new double[] {2, 3, 5},
              new long[] {1, 1, 1},
              Conditions.none().withSense(real.sense()).withMaximize(real.maximize()));
      SolveResult first = ask(tiny, "start", SolveOptions.defaults().withTimeLimit(startLimit));
      if (program != null) {
        startupSeconds = (System.nanoTime() - start) / 1e9;
        lateStarts = 0;
        program.noteDescendants();
        meter.follow(program.process.toHandle());
      } else if (first.status() == Status.FAILED || Thread.currentThread().isInterrupted()) {
        return Optional.of(
            none(
                first.status(),
                "on the tiny problem that starts it, " + first.reason(),
                Effort.NONE));
      } else {
        lateStarts++;
      }
    }
    return program != null
        ? Optional.empty()
        : Optional.of(
            none(
                Status.UNAVAILABLE,
                "it wrote and flushed no result for a tiny problem within the start limit of "
                    + Text.time(startLimit),
                Effort.NONE));
  }

  /** Writing the problem's line counts as building, and waiting for the answer as solving. */
  private SolveResult ask(IntegerPartitionProblem problem, String label, SolveOptions options) {
    Child child = Objects.requireNonNull(program);
    long start = System.nanoTime();
    long allowed = options.timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    IntegerPartitionProblem sent = inFormatOneIfEnough(problem);
    String question = ProblemWriter.line(sent, label);
    long built = System.nanoTime();
    Supplier<Effort> effort =
        () ->
            new Effort(
                Duration.ofNanos(built - start), Duration.ofNanos(System.nanoTime() - built), 0, 0);
    child.ask(question);
    String line = null;
    try {
      for (long left = allowed; left > 0; left = allowed - (System.nanoTime() - start)) {
        line = child.poll(Math.min(left, Child.MOMENT.toNanos()));
        if (line != null) {
          Effort taken = effort.get().withBackend(name);
          return new ResultLine(problem, ProblemWriter.indexes(sent), options)
              .read(line, label, taken);
        }
        child.noteDescendants();
      }
      return stopped(
          Status.TIME_LIMIT,
          "it wrote and flushed no result within "
              + Text.time(Duration.ofNanos(allowed))
              + ", and was stopped",
          effort.get());
    } catch (IllegalArgumentException | ArithmeticException e) {
      return stopped(
          Status.FAILED,
          "it wrote "
              + Text.quote(String.valueOf(line))
              + ", which is no result: "
              + e.getMessage(),
          effort.get());
    } catch (IOException e) {
      return stopped(Status.FAILED, "it " + e.getMessage(), effort.get());
    } catch (InterruptedException e) {
      Effort taken = effort.get();
      stop(Child.MOMENT);
      return interrupted(taken);
    }
  }

  /** For one answer, limits on sizes can become the items' own, which more programs know. */
  private static IntegerPartitionProblem inFormatOneIfEnough(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    return conditions.top() > 1 || problem.hasChoices() || conditions.counts().isEmpty()
        ? problem
        : problem
            .withItems(problem.items().narrowedBy(conditions))
            .withConditions(conditions.withCounts(Map.of()));
  }

  private SolveResult none(Status status, String reason, Effort effort) {
    return new SolveResult.NoAnswer(status, reason, effort.withBackend(name));
  }

  private SolveResult interrupted(Effort effort) {
    Thread.currentThread().interrupt();
    return none(Status.TIME_LIMIT, "the solve was interrupted", effort);
  }

  private SolveResult stopped(Status status, String reason, Effort effort) {
    return none(status, reason + stop(Child.MOMENT), effort);
  }

  private String stop(Duration patience) {
    meter.follow(null);
    String errors = program == null ? "" : program.stop(patience);
    program = null;
    return errors;
  }

  /** Ends the program, if it is running. A later solve starts it again. */
  @Override
  public void close() {
    turn.lock();
    try {
      lateStarts = 0;
      stop(Child.TIDYING);
    } finally {
      turn.unlock();
    }
  }
}
