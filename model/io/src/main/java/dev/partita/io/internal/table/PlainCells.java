package dev.partita.io.internal.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a sheet with values alone. The workbook library throws on ISO date cells and on some
 * shared formulas, cannot tell a formula that was never calculated from one that gave no text,
 * counts rows that have no number from 0, and joins phonetic text to an inline string.
 */
final class PlainCells {
  private final XMLStreamReader in;
  private final XMLStreamWriter out;

  private PlainCells(XMLStreamReader in, XMLStreamWriter out) {
    this.in = in;
    this.out = out;
  }

  /** Looks through a sheet's bytes for anything that needs it. A false alarm only costs time. */
  static final class Scan {
    private static final long PHONETIC = packed("rPh");
    private static final long ROW = packed("row");
    private static final long NUMBERED_ROW = packed("row r=");

    /** The last eight bytes. */
    private long recent;

    private long unnumberedRows;
    private boolean found;

    private static long packed(String text) {
      return text.chars().asLongStream().reduce(0, (bytes, c) -> bytes << Byte.SIZE | c);
    }

    void add(byte next) {
      int last = next & 0xff;
      if (last <= ' ' || last == '>' || last == '/') {
        found |= endsWithTag('f', 1) || endsWithTag(PHONETIC, 3);
        unnumberedRows += endsWithTag(ROW, 3) ? 1 : 0;
      }
      // The type of a cell with an ISO date is "d".
      found |= (last == '"' || last == '\'') && (recent & 0xffff) == (last << Byte.SIZE | 'd');
      recent = recent << Byte.SIZE | last;
      unnumberedRows -= lastBytes(6) == NUMBERED_ROW ? 1 : 0;
    }

    private long lastBytes(int count) {
      return recent & ((1L << (count * Byte.SIZE)) - 1);
    }

    private boolean endsWithTag(long name, int length) {
      long before = (recent >> (length * Byte.SIZE)) & 0xff;
      return lastBytes(length) == name && (before == '<' || before == ':');
    }

    boolean needsRewriting() {
      return found || unnumberedRows > 0;
    }
  }

  static void copy(InputStream sheet, OutputStream plain) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      Writer text = new BufferedWriter(new OutputStreamWriter(plain, StandardCharsets.UTF_8));
      new PlainCells(
              factory.createXMLStreamReader(sheet),
              XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .copyRows();
      text.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private void copyRows() throws XMLStreamException {
    out.writeStartElement("worksheet");
    out.writeStartElement("sheetData");
    long row = 0;
    while (in.hasNext() && !ends("sheetData")) {
      in.next();
      if (starts("row")) {
        out.writeStartElement("row");
        String number = in.getAttributeValue(null, "r");
        row = number == null ? row + 1 : Long.parseLong(number);
        attribute("r", String.valueOf(row));
      } else if (starts("c")) {
        copyCell();
      } else if (ends("row")) {
        out.writeEndElement();
      }
    }
    out.writeEndDocument();
    out.flush();
  }

  private void copyCell() throws XMLStreamException {
    out.writeStartElement("c");
    attribute("r", in.getAttributeValue(null, "r"));
    attribute("s", in.getAttributeValue(null, "s"));
    String type = Objects.toString(in.getAttributeValue(null, "t"), "n");
    StringBuilder value = new StringBuilder();
    boolean formula = false;
    boolean stored = false;
    boolean phonetic = false;
    for (in.next(); !ends("c"); in.next()) {
      formula |= starts("f");
      phonetic = starts("rPh") || (phonetic && !ends("rPh"));
      if (starts("v") || (starts("t") && !phonetic)) {
        stored = true;
        value.append(in.getElementText());
      }
    }
    boolean text = type.equals("str") || type.equals("inlineStr");
    boolean uncalculated = formula && (!stored || (value.isEmpty() && !text));
    attribute("t", text || uncalculated || type.equals("d") ? "str" : type);
    out.writeStartElement("v");
    out.writeCharacters(uncalculated ? Row.UNCALCULATED : value.toString());
    out.writeEndElement();
    out.writeEndElement();
  }

  private void attribute(String name, @Nullable String value) throws XMLStreamException {
    if (value != null) {
      out.writeAttribute(name, value);
    }
  }

  private boolean starts(String element) {
    return in.getEventType() == XMLStreamConstants.START_ELEMENT
        && in.getLocalName().equals(element);
  }

  private boolean ends(String element) {
    return in.getEventType() == XMLStreamConstants.END_ELEMENT && in.getLocalName().equals(element);
  }
}
