package dev.partita.io.internal.table;

import dev.partita.io.source.InputException;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A workbook in the temporary folder, within the limits and fit for the library to read. A zip is
 * read from its end, and the input may be a pipe.
 */
final class WorkbookCopy implements Closeable {
  /** Strict Open XML differs from the usual form in its namespaces, and in its cells of dates. */
  private static final Map<String, String> STRICT_NAMESPACES =
      Map.of(
          "http://purl.oclc.org/ooxml/officeDocument/relationships",
              "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
          "http://purl.oclc.org/ooxml/spreadsheetml/main",
              "http://schemas.openxmlformats.org/spreadsheetml/2006/main");

  private final String name;
  private final List<Path> files = new ArrayList<>();

  private long unpacked;
  private long shared;
  private boolean styled;

  WorkbookCopy(String name) {
    this.name = name;
  }

  Path of(InputStream bytes) throws IOException {
    try (OutputStream out = newFile()) {
      bytes.transferTo(out);
    }
    try (ZipFile zip = new ZipFile(files.get(0).toFile())) {
      List<? extends ZipEntry> parts =
          Collections.list(zip.entries()).stream()
              .filter(
                  entry -> entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels"))
              .toList();
      for (ZipEntry part : parts) {
        measure(zip, part);
      }
      styled = zip.getEntry("xl/styles.xml") != null;
      mend(zip, parts);
    }
    return files.get(files.size() - 1);
  }

  boolean hasStyles() {
    return styled;
  }

  /** Unpacks a part to count it, as a zip's own sizes can lie. */
  private void measure(ZipFile zip, ZipEntry part) throws IOException {

    byte[] buffer = new byte[1 << 16];
    int sinceTag = 0;

    try (InputStream in = zip.getInputStream(part)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        unpacked += read;
        shared += isSheet(part) ? 0 : read;

        for (int i = 0; i < read; i++) {
          sinceTag = buffer[i] == '<' ? 0 : sinceTag + 1;
        }
        check(
            unpacked,
            InputLimits.WORKBOOK_BYTES,
            "bytes in an unpacked workbook; save the sheet as CSV");
        check(
            shared,
            InputLimits.WORKBOOK_SHARED_BYTES,
            "bytes of shared text in a workbook; save the sheet as CSV");
        check(sinceTag, InputLimits.LINE_CHARACTERS, "characters in a cell");
      }
    }
  }

  private static boolean isSheet(ZipEntry part) {
    return part.getName().contains("worksheets/") && !isIndex(part);
  }

  /** The parts that say where the sheets are, which alone are read by namespace. */
  private static boolean isIndex(ZipEntry part) {
    return part.getName().endsWith(".rels") || part.getName().endsWith("workbook.xml");
  }

  /** One character stands for each byte, so that whatever is not replaced stays as it was. */
  private static byte[] withUsualNamespaces(byte[] index) {
    String text = new String(index, StandardCharsets.ISO_8859_1);
    for (Map.Entry<String, String> namespace : STRICT_NAMESPACES.entrySet()) {
      text = text.replace(namespace.getKey(), namespace.getValue());
    }
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private void check(long value, long limit, String what) {
    if (value > limit) {
      throw InputLimits.past(name, limit, what);
    }
  }

  private void mend(ZipFile zip, List<? extends ZipEntry> parts) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(newFile()))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry part : parts) {
        out.putNextEntry(new ZipEntry(part.getName()));
        try (InputStream in = zip.getInputStream(part)) {
          if (isSheet(part)) {
            PlainCells.copy(in, out);
          } else if (isIndex(part)) {
            out.write(withUsualNamespaces(in.readAllBytes()));
          } else {
            in.transferTo(out);
          }
        }
      }
    }
  }

  /** A failure to write is the folder's fault, and must not pass for a damaged workbook. */
  private OutputStream newFile() {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    try {
      Path file = Files.createTempFile(folder, "partita", ".xlsx");
      file.toFile().deleteOnExit();
      files.add(file);
      return new FilterOutputStream(Files.newOutputStream(file)) {
        @Override
        public void write(byte[] bytes, int offset, int length) {
          try {
            out.write(bytes, offset, length);
          } catch (IOException e) {
            throw unusable(folder, e);
          }
        }
      };
    } catch (IOException e) {
      throw unusable(folder, e);
    }
  }

  private InputException unusable(Path folder, IOException cause) {
    String fault =
        cause instanceof NoSuchFileException
            ? "does not exist"
            : cause instanceof AccessDeniedException
                ? "cannot be written to"
                : "is full or unusable (" + cause.getMessage() + ")";
    return new InputException(
        String.format(
            "%s: a workbook is read through the temporary folder %s, which %s; choose another with"
                + " JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
            name, folder, fault));
  }

  @Override
  public void close() throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
  }
}
