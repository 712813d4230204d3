package dev.partita.cli.internal.output;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.internal.Build;
import dev.partita.io.internal.json.Json;
import java.io.InputStream;
import java.io.PrintWriter;
import java.security.DigestInputStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The process's streams: results go out, and notices and progress go to the error stream. */
public final class Terminal {
  /** Where the error stream goes. Only a screen can have a line replaced. */
  public enum Display {
    SCREEN,
    LOG
  }

  /** How far a task is. The time left is judged from the {@code timed} steps since it started. */
  public record Progress(int done, int all, int timed, long startNanos) {}

  private static final Duration QUIET = Duration.ofSeconds(5);

  private final InputStream raw;
  private @Nullable DigestInputStream digested;
  private @Nullable String digest;
  public final PrintWriter out;
  public final PrintWriter err;
  private final boolean interactive;
  private int statusLength;
  private long lastStatus = System.nanoTime();

  public Terminal(InputStream in, PrintWriter out, PrintWriter err, Display display) {
    raw = in;
    this.out = out;
    this.err = err;
    interactive = display == Display.SCREEN;
  }

  /** Standard input. The digest is set up on first use, since that takes a short command's time. */
  public InputStream in() {
    if (digested == null) {
      digested = new DigestInputStream(raw, Build.sha256());
    }
    return digested;
  }

  /**
   * The digest of standard input, which must have been read to its end if it has been read at all.
   */
  public Optional<String> digestOfInput() {
    if (digest == null && digested != null) {
      digest = HexFormat.of().formatHex(digested.getMessageDigest().digest());
    }
    return Optional.ofNullable(digest);
  }

  public boolean isScreen() {
    return interactive;
  }

  /** One line, in which a name from a file cannot steer the terminal. */
  public void notice(String text) {
    clearStatus();
    err.println(Text.printable(text));
    err.flush();
  }

  /** One line that the next replaces on a terminal; elsewhere, a line every few seconds. */
  public void status(String text) {
    if (interactive) {
      clearStatus();
      String line = Text.printable(text.substring(0, Math.min(78, text.length())));
      statusLength = line.length();
      err.print(line);
      err.flush();
    } else if (System.nanoTime() - lastStatus > QUIET.toNanos()) {
      lastStatus = System.nanoTime();
      notice(text);
    }
  }

  /** A count with the time left. */
  public void progress(Progress progress, String what) {
    int done = progress.done;
    int all = progress.all;
    int timed = progress.timed;
    double left = (System.nanoTime() - progress.startNanos) / 1e9 / timed * (all - done);
    String bar =
        interactive
            ? "["
                + "#".repeat((int) (20L * done / all))
                + ".".repeat(20 - (int) (20L * done / all))
                + "] "
            : "";
    String time = left < 100 ? Math.round(left) + " s" : Math.round(left / 60) + " min";
    status(bar + done + "/" + all + (timed == 0 ? "" : ", about " + time + " left") + ": " + what);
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

  public void printJson(Object value) {
    clearStatus();
    Json.pretty(value, out);
    out.flush();
  }
}
