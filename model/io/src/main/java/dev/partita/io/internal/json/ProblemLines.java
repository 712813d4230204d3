package dev.partita.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Problems that come one to a line. A bad line spoils no other. No line is held whole, and nothing
 * past its end is waited for, so a program can send a problem and wait for the result.
 */
public final class ProblemLines {
  /** A line that is not blank, with its problem or with the reason that it has none. */
  public record Line(long number, @Nullable NamedProblem problem, String fault) {}

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private boolean atEnd;
  private long number;

  /** Reads UTF-8 from a stream, which it never closes. */
  public ProblemLines(InputStream in) {
    this.in = in;
  }

  /** The next line that is not blank, or null at the end. */
  public @Nullable Line next() throws IOException {
    while (!atEnd) {
      number++;
      InputStream line = new OneLine();
      try (JsonParser parser = ProblemParser.FACTORY.createParser(line)) {
        NamedProblem problem = ProblemParser.next(parser);
        if (problem != null) {
          return isAtEnd(parser)
              ? new Line(number, problem, "")
              : new Line(number, null, "there is more on the line after the problem");
        }
      } catch (IllegalArgumentException e) {
        return new Line(number, null, String.valueOf(e.getMessage()));
      } catch (CharConversionException e) {
        return new Line(number, null, "the line is not UTF-8 text");
      } finally {
        while (line.read() >= 0) {
          // The rest of a bad line is passed over.
        }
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

  /** The bytes up to the next line feed. */
  private final class OneLine extends InputStream {
    private boolean ended;

    @Override
    public int read() throws IOException {
      if (!ended && start == end) {
        start = 0;
        end = Math.max(0, in.read(buffer));
        atEnd = end == 0;
      }
      ended = ended || atEnd || buffer[start++] == '\n';
      return ended ? -1 : buffer[start - 1] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = 0;
      for (int next; count < length && (next = read()) >= 0; count++) {
        into[offset + count] = (byte) next;
      }
      return count == 0 && length > 0 ? -1 : count;
    }
  }
}
