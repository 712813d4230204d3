package dev.partita.io.internal.table;

import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** A file or a stream, decompressed, and known to be either a workbook or text. */
public final class Input implements AutoCloseable {
  /** Stands in decoded text for bytes that are none, so that a message can name their line. */
  public static final char NO_TEXT = 0;

  public static final String ADVICE_ON_BYTES =
      "this is not text in UTF-8, or in the encoding that was named. Save it as UTF-8, or name its"
          + " encoding, as in "
          + Flag.ENCODING
          + " windows-1252 for Western Europe, windows-1250 for Central Europe, or UTF-16LE";

  private static final int BUFFER = 1 << 16;
  private static final int SAMPLE_CHARACTERS = 1 << 16;
  private static final int SAMPLE_LINES = 5;

  final String name;
  final InputStream bytes;
  final boolean workbook;
  private @Nullable PushbackReader text;
  private String sample = "";
  private @Nullable Charset encoding;
  private @Nullable BufferedReader decoded;
  private String start = "";

  private Input(String name, InputStream raw) throws IOException {
    this.name = name;
    InputStream buffered = new BufferedInputStream(raw, BUFFER);
    bytes =
        new BufferedInputStream(
            BoundedInputStream.builder()
                .setInputStream(
                    startsWith(buffered, 0x1f, 0x8b)
                        ? new GZIPInputStream(buffered, BUFFER)
                        : buffered)
                .setMaxCount(InputLimits.BYTES + 1)
                .setOnMaxCount(
                    (most, count) -> {
                      throw InputLimits.past(name, InputLimits.BYTES, "bytes after decompression");
                    })
                .get(),
            BUFFER);
    workbook = startsWith(bytes, 'P', 'K', 3, 4);
    if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException(
          name + ": this is an .xls or a password-protected workbook; save it as .xlsx or CSV");
    }
  }

  /** Reads a file. */
  public static <T> T read(Path file, Reading<T> reading) {
    return read(file.toString(), () -> open(file), reading);
  }

  /** Reads a stream and closes it. */
  public static <T> T read(InputStream stream, String name, Reading<T> reading) {
    return read(name, () -> stream, reading);
  }

  @FunctionalInterface
  private interface Opening {
    InputStream open() throws IOException;
  }

  private static <T> T read(String name, Opening opening, Reading<T> reading) {
    try (InputStream raw = opening.open();
        Input input = new Input(name, raw)) {
      return reading.from(input);
    } catch (NoSuchFileException e) {
      throw new InputException(name + ": no such file");
    } catch (AccessDeniedException e) {
      throw new InputException(name + ": no permission to read it");
    } catch (IOException | UncheckedIOException e) {
      Throwable cause =
          e instanceof UncheckedIOException ? Objects.requireNonNull(e.getCause()) : e;
      throw new InputException(
          String.format(
              "%s: cannot be read; it may be damaged or cut short (%s)",
              name, Objects.toString(cause.getMessage(), "it ends too soon")));
    }
  }

  /** What to do with an open input. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(Input input) throws IOException;
  }

  private static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder; name a file");
    }
    if (Files.size(file) > InputLimits.BYTES) {
      throw InputLimits.past(file.toString(), InputLimits.BYTES, "bytes");
    }
    // A channel's stream cannot tell how much a pipe holds, which gzip asks.
    return Files.isRegularFile(file)
        ? Files.newInputStream(file)
        : new FileInputStream(file.toFile());
  }

  private static boolean startsWith(InputStream in, int... magic) throws IOException {
    in.mark(magic.length);
    byte[] start = in.readNBytes(magic.length);
    in.reset();
    return start.length == magic.length
        && IntStream.range(0, magic.length).allMatch(i -> (start[i] & 0xff) == magic[i]);
  }

  public boolean isWorkbook() {
    return workbook;
  }

  public String name() {
    return name;
  }

  /** The text of a stream: UTF-8, unless a byte-order mark or else the caller says otherwise. */
  public static Reader decode(InputStream stream, @Nullable Charset named) throws IOException {
    InputStream in = IOUtils.buffer(stream);
    Charset charset = Objects.requireNonNullElse(named, StandardCharsets.UTF_8);
    // No mark starts as ASCII does. Looking for one waits for more bytes than a line may have.
    in.mark(1);
    boolean isAscii = (byte) in.read() > 0;
    in.reset();
    if (!isAscii) {
      BOMInputStream marked =
          BOMInputStream.builder()
              .setInputStream(in)
              .setByteOrderMarks(
                  ByteOrderMark.UTF_8,
                  ByteOrderMark.UTF_16LE,
                  ByteOrderMark.UTF_16BE,
                  ByteOrderMark.UTF_32LE,
                  ByteOrderMark.UTF_32BE)
              .get();
      charset = marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : charset;
      in = marked;
    }
    return new InputStreamReader(
        in,
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(NO_TEXT)));
  }

  /** The text as it stands, with no limit on its lines. */
  public Reader decoded() throws IOException {
    if (decoded == null) {
      decoded = new BufferedReader(decode(bytes, encoding), BUFFER);
      char[] first = new char[SAMPLE_CHARACTERS];
      decoded.mark(first.length + 1);
      start = new String(first, 0, IOUtils.read(decoded, first));
      decoded.reset();
    }
    return decoded;
  }

  /** The start of that text, which is still to be read; empty for a workbook. */
  public String start() throws IOException {
    if (!workbook) {
      decoded();
    }
    return start;
  }

  /** Names the code page, before any text is read. A byte-order mark overrules it. */
  public void decodeAs(@Nullable Charset named) {
    encoding = named;
  }

  /** The start of the text, in whole lines; empty for a workbook. It is still to be read. */
  public String sample() throws IOException {
    if (!workbook) {
      text();
    }
    return sample;
  }

  /** The start of any text, as much as {@link #sample} would give. */
  static String sampleOf(String text) {
    int end = 0;
    for (int lines = 0;
        end < text.length() && (end < SAMPLE_CHARACTERS || lines < SAMPLE_LINES);
        lines++) {
      int next = text.indexOf('\n', end);
      end = next < 0 ? text.length() : next + 1;
    }
    return text.substring(0, end);
  }

  /** The text, with every line end as a line feed. */
  public PushbackReader text() throws IOException {
    if (text == null) {
      Reader lines = new LimitedLines(decoded(), name);
      StringBuilder head = new StringBuilder();
      char[] buffer = new char[BUFFER];
      int read = 0;
      // Very wide rows need a larger sample to show a few of them.
      for (long ends = 0;
          read >= 0 && (head.length() < SAMPLE_CHARACTERS || ends < SAMPLE_LINES); ) {
        read = lines.read(buffer);
        String piece = new String(buffer, 0, Math.max(0, read));
        head.append(piece);
        ends += piece.chars().filter(c -> c == '\n').count();
      }
      text = new PushbackReader(lines, head.length() + 1);
      text.unread(head.toString().toCharArray());
      sample = head.substring(0, read < 0 ? head.length() : head.lastIndexOf("\n") + 1);
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
