package dev.partita.compare;

import java.util.List;

/** Thrown by a {@link CheckedSolver} when a backend gives a wrong answer. */
public final class DisagreementException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports these faults, each of which starts with its backend. */
  public DisagreementException(List<String> faults) {
    super(String.join("; ", faults));
  }
}
