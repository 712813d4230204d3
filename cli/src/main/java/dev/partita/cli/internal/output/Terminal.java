package dev.partita.cli.internal.output;

import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;

/** The process's streams: results go out, and notices and progress go to the error stream. */
public final class Terminal {
  private static final Duration QUIET = Duration.ofSeconds(5);

  public final InputStream in;
  public final PrintWriter out;
  public final PrintWriter err;
  private final boolean interactive;
  private int statusLength;
  private long lastStatus = System.nanoTime();

  public Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  public void notice(String text) {
    clearStatus();
    err.println(text);
    err.flush();
  }

  /** One line that the next replaces on a terminal; elsewhere, a line every few seconds. */
  public void status(String text) {
    if (interactive) {
      clearStatus();
      String line = text.substring(0, Math.min(78, text.length()));
      statusLength = line.length();
      err.print(line);
      err.flush();
    } else if (System.nanoTime() - lastStatus > QUIET.toNanos()) {
      lastStatus = System.nanoTime();
      notice(text);
    }
  }

  /** A count with the time left, judged from the {@code timed} steps since {@code startNanos}. */
  public void progress(int done, int all, int timed, long startNanos, String what) {
    double left = (System.nanoTime() - startNanos) / 1e9 / timed * (all - done);
    String bar =
        interactive
            ? "["
                + "#".repeat((int) (20L * done / all))
                + ".".repeat(20 - (int) (20L * done / all))
                + "] "
            : "";
    status(
        bar
            + done
            + "/"
            + all
            + (timed == 0
                ? ""
                : ", about "
                    + (left < 100 ? Math.round(left) + " s" : Math.round(left / 60) + " min")
                    + " left")
            + ": "
            + what);
  }

  public void clearStatus() {
    if (statusLength > 0) {
      err.print("\r" + " ".repeat(statusLength) + "\r");
      err.flush();
      statusLength = 0;
    }
  }

  public void print(String text) {
    clearStatus();
    out.print(text);
    out.flush();
  }
}
