package dev.partita.problem;

/** Thrown where an optimum is needed and the backend gave none. The message is its reason. */
public final class UnsolvedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** How the solve ended. */
  private final Status status;

  /** Reports a solve that ended with this status. */
  public UnsolvedException(Status status, String reason) {
    super(reason);
    this.status = status;
  }

  /** How the solve ended. */
  public Status status() {
    return status;
  }

  /** The backend's reason. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
