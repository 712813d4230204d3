package dev.partita.compare.bench;

/**
 * How one backend did on one instance.
 *
 * @param instance the instance's name
 * @param family the kind of instance
 * @param total its total
 * @param backend the backend's name
 * @param nativeCode whether the backend loads native code
 * @param outcome how it ended
 * @param seconds warm time to build and solve; used only if solved
 */
public record Measurement(
    String instance,
    String family,
    long total,
    String backend,
    boolean nativeCode,
    Outcome outcome,
    double seconds) {
  /** How a run counts. */
  public enum Outcome {
    /** It answered, and was not found wrong. */
    SOLVED,
    /** It gave no answer, for whatever reason. */
    UNSOLVED,
    /** It gave a wrong answer. */
    WRONG
  }

  boolean solved() {
    return outcome == Outcome.SOLVED;
  }
}
