package dev.partita.io.internal.table;

import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file or a stream, decompressed, and known to be either a workbook or text. */
public final class Input implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int SAMPLE_CHARACTERS = 1 << 16;

  final String name;
  final InputStream bytes;
  final boolean workbook;
  private @Nullable PushbackReader text;
  private String sample = "";
  private @Nullable Charset encoding;
  private volatile boolean guessedEncoding;

  private Input(String name, InputStream raw) throws IOException {
    this.name = name;
    InputStream buffered = new BufferedInputStream(raw, BUFFER);
    bytes =
        new BufferedInputStream(
            new Counted(
                startsWith(buffered, 0x1f, 0x8b)
                    ? new GZIPInputStream(buffered, BUFFER)
                    : buffered),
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
      if (cause instanceof CharacterCodingException) {
        throw new InputException(
            name
                + ": it has bytes that are no text in its encoding; it may be cut short, or "
                + Flag.ENCODING
                + " may name the wrong one");
      }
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

  public String name() {
    return name;
  }

  /**
   * The first bytes as UTF-8, without a byte-order mark. They are still to be read. It is empty
   * once text has been read.
   */
  public String start() throws IOException {
    if (text != null) {
      return "";
    }
    bytes.mark(BUFFER);
    String start = new String(bytes.readNBytes(BUFFER), StandardCharsets.UTF_8);
    bytes.reset();
    return start.startsWith("\uFEFF") ? start.substring(1) : start;
  }

  /** The bytes, after any decompression. */
  public InputStream bytes() {
    return bytes;
  }

  /** Names the code page, before any text is read. A byte-order mark overrules it. */
  public void decodeAs(@Nullable Charset named) {
    encoding = named;
  }

  /** For the user, if any text so far was not UTF-8 and no code page was named; else empty. */
  String encodingNote() {
    return guessedEncoding
        ? ", in Windows-1252 (" + Flag.ENCODING + " names another code page)"
        : "";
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
    for (int lines = 0; end < text.length() && (end < SAMPLE_CHARACTERS || lines < 5); lines++) {
      int next = text.indexOf('\n', end);
      end = next < 0 ? text.length() : next + 1;
    }
    return text.substring(0, end);
  }

  /** The text, with every line end as a line feed. */
  public PushbackReader text() throws IOException {
    if (text == null) {
      Reader decoded = new Lines(Decoding.of(bytes, encoding, () -> guessedEncoding = true), name);
      StringBuilder start = new StringBuilder();
      char[] buffer = new char[BUFFER];
      int read = 0;
      // Very wide rows need a larger sample to show a few of them.
      while (read >= 0
          && (start.length() < SAMPLE_CHARACTERS
              || start.toString().lines().limit(5).count() < 5)) {
        read = decoded.read(buffer);
        start.append(buffer, 0, Math.max(0, read));
      }
      text = new PushbackReader(decoded, start.length() + 1);
      text.unread(start.toString().toCharArray());
      sample = start.substring(0, read < 0 ? start.length() : start.lastIndexOf("\n") + 1);
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private final class Counted extends FilterInputStream {
    private long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      count += Math.max(0, read);
      if (count > InputLimits.BYTES) {
        throw InputLimits.past(name, InputLimits.BYTES, "bytes after decompression");
      }
      return read;
    }
  }
}
