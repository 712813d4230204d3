package dev.partita.cli.internal.table;

import java.io.IOException;
import java.io.Reader;

/**
 * Makes every line end a line feed, drops marks that are no text, and holds the limits on lines.
 */
final class Lines extends Reader {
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
        char c = buffer[i];
        if (c == '\r' || (c == '\n' && !afterReturn)) {
          buffer[end++] = '\n';
          length = 0;
          if (line++ > Limits.LINES) {
            throw Limits.past(name, Limits.LINES, "lines");
          }
        } else if (c == 0) {
          throw new InputException(
              name
                  + ", line "
                  + line
                  + ": this is not text (it holds a zero byte); give CSV, .xlsx or gzip");
        } else if (c != '\n' && c != '\uFEFF' && c != '\u200B' && c != '\u001A') {
          buffer[end++] = c;
          if (++length > Limits.LINE_CHARACTERS) {
            throw Limits.past(
                name + ", line " + line, Limits.LINE_CHARACTERS, "characters in a line");
          }
        }
        afterReturn = c == '\r';
      }
    }
    return end - offset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
