package dev.partita.io;

import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.network.ForwardingSolver;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A solver that also adds each problem that it is given to a file, one to a line. That file is a
 * workload for a benchmark.
 *
 * <p>A problem is written before it is solved, so one that hangs is kept too. Each line is written
 * whole and at once, so there is nothing to close, and threads may share a recorder. Recording
 * never fails a solve: if the file cannot be written, recording stops, and {@link #failure()} says
 * why.
 */
public final class Recorder extends ForwardingSolver {

  private final Path file;
  private final double share;
  private final long most;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The problems that have been chosen, of which some may not be written yet. */
  private long chosen;

  private long recorded;
  private @Nullable String failure;

  private Recorder(PartitionSolver solver, Path file, double share, long most) {
    super(solver);
    this.file = file;
    this.share = share;
    this.most = most;
  }

  /** Records every problem, after any that the file already has. */
  public static Recorder of(PartitionSolver solver, Path file) {
    return of(solver, file, 1, Long.MAX_VALUE);
  }

  /**
   * Records a random share of the problems, until it has recorded so many. The sample is the same
   * on every run.
   *
   * @throws IllegalArgumentException unless the share is above 0 and at most 1, and the limit is at
   *     least 1
   */
  public static Recorder of(PartitionSolver solver, Path file, double share, long most) {
    if (!(share > 0 && share <= 1) || most < 1) {
      throw new IllegalArgumentException(
          "the share to record is "
              + share
              + " and the limit is "
              + most
              + "; give a share above 0 and at most 1, and a limit of at least 1");
    }
    return new Recorder(solver, Objects.requireNonNull(file), share, most);
  }

  /** How many problems this recorder has written. */
  public synchronized long recorded() {
    return recorded;
  }

  /** Why recording has stopped, if the file could not be written. */
  public synchronized Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  private synchronized boolean choose() {
    boolean isChosen = failure == null && chosen < most && random.nextDouble() < share;
    chosen += isChosen ? 1 : 0;
    return isChosen;
  }

  private void keep(IntegerPartitionProblem problem) {
    if (choose()) {
      try {
        append(ProblemWriter.line(problem, null).getBytes(StandardCharsets.UTF_8));
      } catch (RuntimeException | OutOfMemoryError e) {
        // The problem is not valid, or is too large for its text to be held. The solver decides
        // what becomes of it.
        synchronized (this) {
          chosen--;
        }
      }
    }
  }

  /** It uses no channel, since an interrupt would close one in the middle of a line. */
  private synchronized void append(byte[] line) {
    long before = -1;
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      before = file.toFile().length();
      out.write(line);
      recorded++;
    } catch (IOException | RuntimeException e) {
      failure = "cannot write " + file + ": " + e.getMessage();
      cutBack(before);
    }
  }

  /** Takes away half a line, as a full disk leaves. */
  private void cutBack(long length) {
    if (length >= 0 && file.toFile().length() > length) {
      try (RandomAccessFile whole = new RandomAccessFile(file.toFile(), "rw")) {
        whole.setLength(length);
      } catch (IOException e) {
        failure += "; its last line may be cut short";
      }
    }
  }

  /** A network is no partition problem, so only this records. */
  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    keep(problem);
    return super.solve(problem, options);
  }
}
