package dev.partita.io.internal.table;

import dev.partita.io.source.InputException;
import java.io.IOException;
import java.io.Reader;

/**
 * Holds text to the limits on lines before any of it is kept. It makes every line end a line feed,
 * and drops the invisible marks that pasting and joining files leave behind.
 */
final class LimitedLines extends Reader {
  private final Reader in;
  private final String name;
  private int line = 1;
  private int length;
  private boolean afterReturn;

  LimitedLines(Reader in, String name) {
    this.in = in;
    this.name = name;
  }

  @Override
  public int read(char[] buffer, int offset, int most) throws IOException {
    int kept = 0;
    while (kept == 0 && most > 0) {
      int read = in.read(buffer, offset, most);
      kept = read < 0 ? -1 : clean(buffer, offset, read);
    }
    return kept;
  }

  /** Returns how many of the characters are left. */
  private int clean(char[] buffer, int offset, int read) {
    int end = offset;
    int lineStart = offset - length;
    for (int i = offset; i < offset + read; i++) {
      char c = buffer[i];
      if (c == '\r' || c == '\n') {
        if (c == '\r' || !afterReturn || end > lineStart) {
          check(end - lineStart);
          buffer[end++] = '\n';
          lineStart = end;
          line++;
        }
        afterReturn = c == '\r';
      } else if (c == Input.NO_TEXT) {
        throw new InputException(name + ", line " + line + ": " + Input.ADVICE_ON_BYTES);
      } else if (c != '\uFEFF' && c != '\u200B' && c != '\u001A') {
        buffer[end++] = c;
      }
    }
    length = end - lineStart;
    if (length > 0) {
      check(length);
    }
    return end - offset;
  }

  private void check(int characters) {
    if (line > InputLimits.LINES) {
      throw InputLimits.past(name, InputLimits.LINES, "lines");
    }
    if (characters > InputLimits.LINE_CHARACTERS) {
      throw InputLimits.past(
          name + ", line " + line, InputLimits.LINE_CHARACTERS, "characters in a line");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
