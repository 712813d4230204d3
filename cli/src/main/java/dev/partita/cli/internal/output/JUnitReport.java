package dev.partita.cli.internal.output;

import dev.partita.io.internal.write.WholeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Results in the XML format that CI servers read. A test is a backend and something that is asked
 * of it.
 */
public final class JUnitReport {
  /** A test keeps so many of its failures, and counts the rest. */
  private static final int MOST_SHOWN = 20;

  private static final class Test {
    final List<String> failures = new ArrayList<>();
    long failed;
    boolean ran;
    String skipped = "";
  }

  private final String suite;
  private final Map<List<String>, Test> tests = new LinkedHashMap<>();

  public JUnitReport(String command) {
    suite = "partita." + command;
  }

  private Test test(String backend, String name) {
    return tests.computeIfAbsent(List.of(backend, name), key -> new Test());
  }

  /** The test passes unless it also fails. */
  public void pass(String backend, String name) {
    test(backend, name).ran = true;
  }

  /** The test is skipped unless it also passes or fails. */
  public void skip(String backend, String name, String reason) {
    test(backend, name).skipped = reason;
  }

  public void fail(String backend, String name, String reason) {
    Test test = test(backend, name);
    test.ran = true;
    if (test.failed++ < MOST_SHOWN) {
      test.failures.add(reason);
    }
  }

  /** Does nothing if no file is named. */
  public void write(@Nullable Path file) {
    if (file != null) {
      WholeFile.write(
          file,
          out -> {
            try {
              write(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out));
            } catch (XMLStreamException e) {
              throw new IOException(e.getMessage(), e);
            }
          });
    }
  }

  private void write(XMLStreamWriter xml) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", suite);
    xml.writeAttribute("tests", String.valueOf(tests.size()));
    xml.writeAttribute(
        "failures",
        String.valueOf(tests.values().stream().filter(test -> test.failed > 0).count()));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute(
        "skipped", String.valueOf(tests.values().stream().filter(test -> !test.ran).count()));
    for (Map.Entry<List<String>, Test> entry : tests.entrySet()) {
      Test test = entry.getValue();
      xml.writeCharacters("\n  ");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", suite);
      xml.writeAttribute("name", legal(String.join(": ", entry.getKey())));
      if (test.failed > 0) {
        xml.writeStartElement("failure");
        xml.writeAttribute("message", legal(test.failures.get(0)));
        xml.writeCharacters(
            test.failures.stream().map(JUnitReport::legal).collect(Collectors.joining("\n"))
                + (test.failed > MOST_SHOWN
                    ? "\nand " + (test.failed - MOST_SHOWN) + " more"
                    : ""));
        xml.writeEndElement();
      } else if (!test.ran) {
        xml.writeEmptyElement("skipped");
        xml.writeAttribute("message", legal(test.skipped));
      }
      xml.writeEndElement();
    }
    xml.writeCharacters("\n");
    xml.writeEndElement();
    xml.writeCharacters("\n");
    xml.flush();
  }

  /** XML has no way to write some characters, even escaped. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }
}
