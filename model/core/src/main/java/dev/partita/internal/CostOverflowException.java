package dev.partita.internal;

/** A total cost beyond a double. It is the problem's fault, unlike a backend's own overflow. */
public final class CostOverflowException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  public CostOverflowException(String message) {
    super(message);
  }
}
