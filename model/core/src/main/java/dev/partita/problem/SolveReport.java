package dev.partita.problem;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A result, with what is known of how it was reached. Immutable. Later releases may add methods.
 */
public final class SolveReport {
  private final String backend;
  private final SolveResult result;
  private final Optional<String> method;
  private final OptionalInt sizesLeft;
  private final OptionalInt rounds;
  private final Optional<String> chosenBecause;

  private final Progress progress;

  private SolveReport(
      Progress progress,
      String backend,
      SolveResult result,
      Optional<String> method,
      OptionalInt sizesLeft,
      OptionalInt rounds,
      Optional<String> chosenBecause) {
    this.progress = progress;
    this.rounds = rounds;
    this.backend = backend;
    this.result = result;
    this.method = method;
    this.sizesLeft = sizesLeft;
    this.chosenBecause = chosenBecause;
  }

  /** A report that says no more than which backend gave a result. */
  public static SolveReport of(String backend, SolveResult result) {
    return new SolveReport(
        Progress.NONE,
        backend,
        result,
        Optional.empty(),
        OptionalInt.empty(),
        OptionalInt.empty(),
        Optional.empty());
  }

  /** The same details for another result, or another backend. */
  public SolveReport withResult(String otherBackend, SolveResult otherResult) {
    return new SolveReport(
        progress, otherBackend, otherResult, method, sizesLeft, rounds, chosenBecause);
  }

  /** Sets {@link #method()}. */
  public SolveReport withMethod(String name) {
    return new SolveReport(
        progress, backend, result, Optional.of(name), sizesLeft, rounds, chosenBecause);
  }

  /** Sets {@link #sizesLeft()}. */
  public SolveReport withSizesLeft(int count) {
    return new SolveReport(
        progress, backend, result, method, OptionalInt.of(count), rounds, chosenBecause);
  }

  /** Sets {@link #rounds()}. */
  public SolveReport withRounds(int count) {
    return new SolveReport(
        progress, backend, result, method, sizesLeft, OptionalInt.of(count), chosenBecause);
  }

  /** Sets {@link #chosenBecause()}. */
  public SolveReport withChosenBecause(String reason) {
    return new SolveReport(
        progress, backend, result, method, sizesLeft, rounds, Optional.of(reason));
  }

  /** Sets {@link #progress()}. */
  public SolveReport withProgress(Progress reached) {
    return new SolveReport(
        Objects.requireNonNull(reached), backend, result, method, sizesLeft, rounds, chosenBecause);
  }

  /**
   * For a solve that ended without an answer: the best partition that it found, and the bound that
   * it proved. For a ranking they are those of the first rank. It is {@link Progress#NONE} for an
   * answer.
   */
  public Progress progress() {
    return result instanceof SolveResult.NoAnswer ? progress : Progress.NONE;
  }

  /** The backend that gave the result. For {@code auto}, it is the one that {@code auto} picked. */
  public String backend() {
    return backend;
  }

  /** What {@link PartitionSolver#solve} would have returned. */
  public SolveResult result() {
    return result;
  }

  /**
   * The algorithm that found the optimum or proved that there is none, such as {@code
   * expanding-core}. The names may change between releases.
   */
  public Optional<String> method() {
    return method;
  }

  /** The most sizes that presolve left to the backend's own method. */
  public OptionalInt sizesLeft() {
    return sizesLeft;
  }

  /**
   * How many models the backend's own method, or its library, was given. The result's {@link
   * Effort} has the size of the largest.
   */
  public OptionalInt rounds() {
    return rounds;
  }

  /** For people: why {@code auto} picked this backend. */
  public Optional<String> chosenBecause() {
    return chosenBecause;
  }
}
