package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.partita.io.internal.table.Input;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Problems that come one to a line. A bad line spoils no other. No line is held whole, and nothing
 * past its end is waited for, so a program can send a problem and wait for the result.
 */
public final class ProblemLines {
  /** A line that is not blank, with its problem or with the reason that it has none. */
  public record Line(long number, @Nullable NamedProblem problem, String fault) {}

  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private int start;
  private int end;
  private boolean atEnd;
  private long number;

  /** Reads a stream, which it never closes. */
  public ProblemLines(InputStream in, @Nullable Charset encoding) throws IOException {
    this.in = Input.decode(in, encoding);
  }

  /** The number of the line that was read last. */
  public long number() {
    return number;
  }

  /**
   * The next line that is not blank, or null at the end. Even an error leaves this at a line's end.
   */
  public @Nullable Line next() throws IOException {
    while (!atEnd) {
      number++;
      Reader line = new OneLine();
      try (JsonParser parser = ProblemParser.FACTORY.createParser(line)) {
        NamedProblem problem = ProblemParser.next(parser);
        if (problem != null) {
          return isAtEnd(parser)
              ? new Line(number, problem, "")
              : new Line(number, null, "there is more on the line after the problem");
        }
      } catch (IllegalArgumentException e) {
        return new Line(number, null, String.valueOf(e.getMessage()));
      } finally {
        IOUtils.consume(line);
      }
    }
    return null;
  }

  private static boolean isAtEnd(JsonParser parser) throws IOException {
    try {
      return parser.nextToken() == null;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  /** The text up to the next line feed. */
  private final class OneLine extends Reader {
    private boolean begun;
    private boolean ended;

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (!ended && start == end) {
        start = 0;
        end = Math.max(0, in.read(buffer));
        atEnd = end == 0;
        ended = atEnd;
      }
      int count = 0;
      for (; !ended && count < length && start < end; begun = true) {
        char c = buffer[start++];
        ended = c == '\n';
        // Files that were joined may each have begun with a byte-order mark.
        into[offset + count++] = ended || (!begun && c == '\uFEFF') ? ' ' : c;
      }
      return count == 0 && ended ? -1 : count;
    }

    @Override
    public void close() {
      // The stream goes on.
    }
  }
}
