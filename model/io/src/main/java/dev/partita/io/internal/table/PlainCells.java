package dev.partita.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.apache.commons.io.output.CloseShieldOutputStream;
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

  static void copy(InputStream sheet, OutputStream plain) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      new PlainCells(
              factory.createXMLStreamReader(sheet),
              XMLOutputFactory.newFactory()
                  .createXMLStreamWriter(CloseShieldOutputStream.wrap(plain), "UTF-8"))
          .copyRows();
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
