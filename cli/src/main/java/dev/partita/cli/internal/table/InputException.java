package dev.partita.cli.internal.table;

/** Input that cannot be read, or not without guessing. The message is complete. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  public InputException(String message) {
    super(message);
  }

  /** A user's text, safe to show on a terminal. */
  public static String quote(String text) {
    return "\""
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
            .replaceAll("\\p{Cc}", "?")
        + "\"";
  }
}
