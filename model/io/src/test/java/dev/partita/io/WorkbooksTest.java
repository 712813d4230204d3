package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated("It changes the temporary folder.")
class WorkbooksTest {
  /** A workbook with a row for each line and a cell between bars: text, or a cell's own XML. */
  static byte[] of(String table) throws IOException {
    return of(table, xml -> xml);
  }

  /** The same, with a change to the XML of every part. */
  private static byte[] of(String table, UnaryOperator<String> change) throws IOException {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int number = 0;
    for (String line : table.lines().toList()) {
      xml.append("<row r=\"").append(++number).append("\">");
      for (String cell : line.split("\\|", -1)) {
        xml.append(
            cell.startsWith("<c") ? cell : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    xml.append("</sheetData></worksheet>");
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>",
            "xl/workbook.xml",
            "<workbook"
                + " xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets><sheet"
                + " name=\"Data\" sheetId=\"1\" r:id=\"one\"/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id=\"one\""
                + " Target=\"worksheets/sheet1.xml\"/></Relationships>",
            "xl/worksheets/sheet1.xml",
            xml.toString());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(change.apply(part.getValue()).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void isoDateCells() throws IOException {
    Read read =
        Read.of(
            of(
                "date|result\n"
                    + "<c t=\"d\"><v>2021-03-02T08:30:00</v></c>|1\n"
                    + "<c t='d'><v>2021-03-01</v></c>|0"));
    assertThat(read.content()).isEqualTo("0 1");
    assertThat(read.source().history().orElseThrow().time(1))
        .contains(LocalDateTime.of(2021, 3, 2, 8, 30));
  }

  @Test
  void aSharedFormulaGivesItsStoredValue() throws IOException {
    assertThat(
            Read.of(
                    of(
                        "size|cost\n"
                            + "1|<c><f t=\"shared\" ref=\"B2:B3\""
                            + " si=\"0\">A2*COVID19!$B$1</f><v>4.5</v></c>\n"
                            + "2|<c><f t=\"shared\" si=\"0\"/><v>8</v></c>"))
                .content())
        .isEqualTo("1=4.5 2=8.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<c><f>A1</f><v></v></c>", "<c><f>A1</f></c>", "<c t=\"str\"><f>A1</f></c>"})
  void aFormulaWithNoValueIsNoNegative(String cell) throws IOException {
    assertThatThrownBy(
            () -> Read.of(of("id|batch|ct\ns1|b1|22\ns2|b1|" + cell), "--ct-cutoff", "37"))
        .hasMessageContainingAll("line 3", "\"ct\"", "no stored value");
  }

  @Test
  void aFormulaThatGaveNoTextIsAnEmptyCell() throws IOException {
    assertThat(
            Read.of(
                    of("id|batch|ct\ns1|b1|22\ns2|b1|<c t=\"str\"><f>A1</f><v></v></c>"),
                    "--ct-cutoff",
                    "37")
                .content())
        .isEqualTo("10");
  }

  @Test
  void aMissingTemporaryFolderIsNamed(@TempDir Path folder) throws IOException {
    byte[] workbook = of("size|cost\n1|2");
    String before = System.setProperty("java.io.tmpdir", folder.resolve("gone").toString());
    try {
      assertThatThrownBy(() -> Read.of(workbook))
          .hasMessageContainingAll("temporary folder", "gone", "does not exist");
    } finally {
      System.setProperty("java.io.tmpdir", before);
    }
  }

  @Test
  void strictOpenXmlIsRead() throws IOException {
    byte[] strict =
        of(
            "size|cost\n1|2",
            xml ->
                xml.replace(
                    "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                    "http://purl.oclc.org/ooxml/officeDocument/relationships"));
    assertThat(Read.of(strict).content()).isEqualTo("1=2.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {" r=\"\\d+\"", " r=\"3\""})
  void rowsWithoutANumberFollowTheRowAbove(String removed) throws IOException {
    UnaryOperator<String> unnumber = xml -> xml.replaceAll(removed, "");
    assertThat(Read.of(of("size|cost\n1|2\n3|4", unnumber)).content()).isEqualTo("1=2.0 3=4.0");
    assertThatThrownBy(() -> Read.of(of("size|cost\n1|2\n3|x", unnumber)))
        .hasMessageContaining("line 3");
  }

  @Test
  void phoneticTextIsNoPartOfAValue() throws IOException {
    assertThat(
            Read.of(
                    of(
                        "size|cost\n"
                            + "1|<c t=\"inlineStr\"><is><t>2</t><rPh sb=\"0\""
                            + " eb=\"1\"><t>5</t></rPh></is></c>"))
                .content())
        .isEqualTo("1=2.0");
  }

  @Test
  void cellsThatAreShownAsDatesOrderTheBatchesUnderAnyName() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Partita", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Weeks");
      sheet.value(0, 0, "week ending");
      sheet.value(0, 1, "tests");
      sheet.value(0, 2, "positives");
      for (int row = 1; row <= 2; row++) {
        sheet.value(row, 0, LocalDate.of(2030, 4, 28 - 7 * row));
        sheet.style(row, 0).format("dd/mm/yyyy").set();
        sheet.value(row, 1, 10);
        sheet.value(row, 2, row);
      }
    }
    Read read = Read.of(bytes.toByteArray());
    assertThat(read.content()).isEqualTo("2/10 1/10");
    assertThat(read.source().history().orElseThrow().time(0))
        .contains(LocalDateTime.of(2030, 4, 14, 0, 0));
  }
}
