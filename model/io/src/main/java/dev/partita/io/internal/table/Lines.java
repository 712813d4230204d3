package dev.partita.io.internal.table;

import dev.partita.io.source.InputException;
import java.io.IOException;
import java.io.Reader;

/**
 * Makes every line end a line feed, drops marks that are no text, and holds the limits on lines.
 */
final class Lines extends Reader {
  private static final char ZERO_WIDTH_SPACE = '\u200B';

  private final Reader in;
  private final String name;
  private int line = 1;
  private int length;
  private boolean afterReturn;

  Lines(Reader in, String name) {
    this.in = in;
    this.name = name;
  }

  @Override
  public int read(char[] buffer, int offset, int most) throws IOException {
    int end = offset;
    while (end == offset) {
      int read = in.read(buffer, offset, most);
      if (read < 0) {
        return -1;
      }
      for (int i = offset; i < offset + read; i++) {
        int from = i;
        while (i < offset + read && buffer[i] >= ' ' && buffer[i] < ZERO_WIDTH_SPACE) {
          i++;
        }
        if (i > from) {
          System.arraycopy(buffer, from, buffer, end, i - from);
          end += lengthen(i - from);
          afterReturn = false;
        }
        if (i < offset + read) {
          end = special(buffer[i], buffer, end);
        }
      }
    }
    return end - offset;
  }

  /** Writes what a character that is no ordinary text becomes, and returns the new end. */
  private int special(char c, char[] buffer, int end) {
    boolean lineEnd = c == '\r' || (c == '\n' && !afterReturn);
    afterReturn = c == '\r';
    if (c == 0) {
      throw new InputException(
          name
              + ", line "
              + line
              + ": this is not text (it holds a zero byte); give CSV, .xlsx or gzip");
    }
    if (lineEnd) {
      buffer[end] = '\n';
      length = 0;
      if (line++ > InputLimits.LINES) {
        throw InputLimits.past(name, InputLimits.LINES, "lines");
      }
      return end + 1;
    }
    buffer[end] = c;
    return c == '\n' || c == '\uFEFF' || c == ZERO_WIDTH_SPACE || c == '\u001A'
        ? end
        : end + lengthen(1);
  }

  private int lengthen(int characters) {
    length += characters;
    if (length > InputLimits.LINE_CHARACTERS) {
      throw InputLimits.past(
          name + ", line " + line, InputLimits.LINE_CHARACTERS, "characters in a line");
    }
    return characters;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
