package dev.partita.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Decodes UTF-16 or UTF-32 where the start shows it, and else UTF-8 with Windows-1252 for the rest.
 */
final class Decoding extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).limit(0);
  private boolean ended;

  private Decoding(InputStream in) {
    this.in = in;
  }

  static Reader of(InputStream in) throws IOException {
    in.mark(4);
    String start = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    // Without a byte-order mark, the zero halves of the first letters show the byte order.
    String wide =
        start.equals("fffe0000")
            ? "UTF-32LE"
            : start.equals("0000feff")
                ? "UTF-32BE"
                : start.matches("fffe.*|..00..00")
                    ? "UTF-16LE"
                    : start.matches("feff.*|00..00..") ? "UTF-16BE" : null;
    return wide == null
        ? new Decoding(in)
        : new InputStreamReader(in, Charset.forName(wide).newDecoder());
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  private void fill() throws IOException {
    bytes.compact();
    int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < 0;
    bytes.position(bytes.position() + Math.max(0, read)).flip();
    chars.clear();
    while (utf8.decode(bytes, chars, ended).isError()) {
      chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
