package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One cost table, saved in every way that people save tables. */
class TableFormsTest {
  private static final String CLEAN = "size,cost\n1,-0.5\n2,1234.25\n1500,3\n";
  private static final String CONTENT = "1=-0.5 2=1234.25 1500=3.0";

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "size;cost\n1;-0,5\n2;1234,25\n1500;3",
        "size\tcost\r\n1\t-0.5\r\n2\t1234.25\r\n1500\t3\r\n",
        "size,cost\r1,-0.5\r2,1234.25\r1500,3\r",
        "  size   cost\n 1 -0.5\n 2  1234.25\n1500 3\n",
        "size,cost\n1,\"-0,5\"\n2,\"1.234,25\"\n1.500,3\n",
        "size,cost\n1,-0.5\n2,\"1,234.25\"\n\"1,500\",3\n",
        "size;cost\n1;\u22120,5\n2;1\u202f234,25\n1\u00a0500;3\n",
        "size;cost\n1;-50%\n2;1'234.25\n1500;300 %\n",
        "sep=;\nPrice list; 2024\n\nsize;cost;;\n1;-0.5;;\n;;;\n\n2;1234.25;;\n1500;3;;\n",
        "Lot \"A\" prices\n"
            + "size and cost\n"
            + " COST (EUR) , Lot Size ,note\n"
            + "-0.5,1,\"a, \"\"b\"\"\n"
            + "c\"\n"
            + "1234.25,2,\n"
            + "3,1500,x\n",
        ",size,cost\n0,1,-0.5\n1,2,1234.25\n2,1500,3.0\n",
        "\"\",\"size\",\"cost\"\n\"1\",1,-0.5\n\"2\",2,1234.25\n\"3\",1500,3\n",
        "\"size\" \"cost\"\n\"1\" 1 -0.5\n\"2\" 2 1234.25\n\"3\" 1500 3\n",
        "# size cost\n1.000e+00 -5.000e-01\n2.000e+00 1.23425e+03\n1.500e+03 3.000e+00\n",
        "S\u0130ZE,Price\n1.0,-$0.5\n2.0,\"$1,234.25\"\n1500.0,$3\nTotal,1236.75\n",
        "\"size\", \"cost\"\n\"1\", \"-0.5\"\n\"2\", \"1234.25\"\n\"1500\", \"3\"\n",
        "size|cost\n\uff11|-0.5\n# a comment\n2|1234.25\nsize|cost\n1500|3\n"
      })
  void textForms(String text) {
    assertThat(Read.of(text).content()).isEqualTo(CONTENT);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodings(String charset, boolean marked) {
    Read read =
        Read.of(
            ((marked ? "\ufeff" : "")
                    + "size;Gr\u00f6\u00dfe;cost\n1;;\u20130,5\n2;;1\u00a0234,25 \u20ac\n1500;;3\n")
                .getBytes(Charset.forName(charset)),
            marked || charset.equals("UTF-8")
                ? new String[0]
                : new String[] {"--encoding", charset});
    assertThat(read.content()).isEqualTo(CONTENT);
    assertThat(read.notices()).contains("not used: \"Gr\u00f6\u00dfe\"");
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] workbook(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "Nothing here");
      for (String name : sheets) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Prices");
        sheet.value(2, 1, "size");
        sheet.value(2, 2, "cost");
        sheet.value(3, 1, 1);
        sheet.value(3, 2, -0.5);
        sheet.value(5, 1, "2");
        sheet.value(5, 2, "1.234,25");
        sheet.value(6, 1, 1500);
        sheet.value(6, 2, name.equals("New") ? 3 : 3.125);
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void containers(@TempDir Path folder) throws IOException {
    assertThat(Read.of(gzip(CLEAN.getBytes(StandardCharsets.UTF_8))).content()).isEqualTo(CONTENT);
    assertThat(Read.of(gzip(workbook("New"))).content()).isEqualTo(CONTENT);
    Path misnamed = Files.write(folder.resolve("really-a-workbook.csv"), workbook("New"));
    assertThat(new Read(DataFiles.read(misnamed, ReadOptions.defaults()), "").content())
        .isEqualTo(CONTENT);
    byte[] two = workbook("Old", "New");
    assertThatThrownBy(() -> Read.of(two))
        .hasMessageContaining("\"Old\", \"New\"")
        .hasMessageContaining("--sheet");
    assertThat(Read.of(two, "--sheet", "new").content()).isEqualTo(CONTENT);
    assertThat(Read.of(two, "--sheet", "2").content()).endsWith("1500=3.125");
  }

  @Test
  void whatIsAmbiguousIsNeverGuessed() {
    Read.refuses("size;cost\n1;950\n2;1.200\n", "could be 1.2 or 1200");
    Read.refuses("size,cost\n1,\"1,200\"\n", "--decimal");
    assertThat(Read.of("size;cost\n1;950\n2;1.200\n", "--decimal", "comma").content())
        .isEqualTo("1=950.0 2=1200.0");
    assertThat(Read.of("size,cost\n1,950\n2,1.200\n").content()).isEqualTo("1=950.0 2=1.2");
    Read.refuses("size;cost\n1;1,5\n2;2.5\n", "does not fit the decimal mark");
    Read.refuses("size,cost\n1,1,5\n2,2,5\n", "put quotes around");
    Read.refuses("size,cost,note\n1,1,\"open\n2,2,\n", "line 2: a quote opens here");
    Read.refuses("size,cost,size\n1,1,1\n", "could each be the one meant");
    Read.refuses("1,4.5\n2,7\n", "Give a header");
    Read.refuses("size,cost\n-1,4\n", "is negative");
    Read.refuses("size,cost\n1,1e999\n", "range of a double");
    Read.refuses("id,covid,flu\na,0,1\nb,1,0\n", "--result-column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0,1\n1,0,0\n0,0,0\n",
        "0 0 1\n1 0 0\n0 0 0\n",
        "s1;s2;s3\n0;0;1\n1;0;0\n0;0;0\n",
        ",0,1,2\n0,0,0,1\n1,1,0,0\n2,0,0,0\n",
        "0,1,2\n0,0,1\n1,0,0\n0,0,0\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,0,1\n\"2\",1,0,0\n\"3\",0,0,0\n",
        "0.000e+00 0.000e+00 1.000e+00\n1.000e+00 0.000e+00 0.000e+00\n0.0 0.0 0.0\n",
        "0,0;0,0;1,0\n1,0;0,0;0,0\n0,0;0,0;0,0\n",
        "Results\nbatch,s1,s2,s3,site\n1,0,0,1,1\n2,1,0,0,1\n3,0,0,0,1\n",
        "Results\n0,0,1\n1,0,0\n0,0,0\n",
        "sample\n0 0 1\n1 0 0\n0 0 0\n",
        "FALSE,FALSE,TRUE\nTRUE,FALSE,FALSE\nFALSE,FALSE,FALSE\n",
        "pcr_timestamp,num_samples,sample\n"
            + "2020-05-03 08:00:00,3,0 0 0\n"
            + "2020-04-19 20:25:54,3,0 0 1\n"
            + "2020-04-19 20:25:54,3,1 0 0\n"
      })
  void batchRows(String text) {
    assertThat(Read.of(text).content()).isEqualTo("001 100 000");
  }

  @Test
  void batchRowsMayDifferInSizeButNotHaveHoles() {
    assertThat(Read.of("0,0,1,\n1,0,NA,NA\n0,0,0,1\n").content()).isEqualTo("001 10 0001");
    Read.refuses("0,0,1\n1,,0\n", "line 2, column 2");
    Read.refuses("0,2,1,0\n1,0,0,0\n", "line 1, column 2");
    Read.refuses("num_samples,sample\n3,0 0 1\n3,0 1\n", "not the row's number of results");
  }

  @Test
  void batchCountsAndKnapsacks() {
    assertThat(Read.of("Positives;N;Date\n2;1.200;14.03.2021\n0;80;01.03.2021\n").content())
        .isEqualTo("0/80 2/1200");
    assertThat(Read.of("batch_size,positives,frequency\n5,1,2\n5,4,0\n").content())
        .isEqualTo("1/5 1/5");
    String knapsack =
        "## made up\r\nn: 3\r\nc: 10  \r\nbegin data \r\n4\t5\r\n4 7\r\n6 9\r\nend data \r\nnotes";
    assertThat(Read.of(knapsack).content()).isEqualTo("4=7.0 6=9.0");
    Read.refuses(knapsack.replace("n: 3", "n: 4"), "declares 4 items and lists 3");
    Read.refuses(knapsack.substring(0, knapsack.indexOf("end")), "cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, \u0418\u0442\u043e\u0433",
    "Shift_JIS, \u7d50\u679c\u8868",
    "IBM852, \u0141\u00f3d\u017a"
  })
  void aCodePageCanBeNamed(String charset, String name) {
    String text = "size;" + name + "\n1;2\n";
    byte[] bytes = text.getBytes(Charset.forName(charset));
    assertThat(Read.of(bytes, "--encoding", charset, "--cost-column", name).content())
        .isEqualTo("1=2.0");
    assertThat(Read.of("\ufeff" + text, "--encoding", charset, "--cost-column", name).content())
        .isEqualTo("1=2.0");
    assertThatThrownBy(() -> Read.of(bytes, "--encoding", "utf-8"))
        .hasMessageContaining("--encoding");
    assertThatThrownBy(
            () -> Read.of(("size,cost,name\n1,2," + name).getBytes(Charset.forName(charset))))
        .hasMessageContainingAll("line 2", "--encoding windows-1252");
  }

  @Test
  void knapsacksWithExponentsOrInThePlainLayout() {
    String content = "4=5.0 60=0.9";
    assertThat(Read.of("n: 2\nc: 1e2\nbegin data\n4 0.5e1\n6E+1 9e-1\nend data\n").content())
        .isEqualTo(content);
    String[] plain = {"--item-order", "weight-profit", "--max-count", "inf"};
    assertThat(Read.of("2\n\n100\n4\t5\n60 .9\n", plain).content()).isEqualTo(content);
    Read.refuses("3\n100\n4 5\n60 9\n", "declares 3 items and lists 2", plain);
    Read.refuses("2\n100\n4 5\n-6 9\n", "line 4", plain);
    Read.refuses("1\n100\n4 1e999\n", "line 3", plain);
    Read.refuses("c: -10\nbegin data\n4 5\nend data\n", "the capacity -10 is negative");
  }

  @Test
  void aFormatThatIsNotReadIsNamed() {
    for (String program :
        List.of(
            "\\ note\nMaximize\n gain: 9 p\nSubject To\n room: 4 p <= 13\nEnd\n",
            "/* lp_solve */\nmax: 3x + 2y;\n",
            "NAME test\nROWS\n N cost\n")) {
      Read.refuses(program, "an LP or MPS file");
    }
    assertThat(Read.of("name,size,cost\nrows,1,2\n").content()).isEqualTo("1=2.0");
    String problem = "{\"total\": 2, \"items\": [{\"size\": 1, \"cost\": 2}]}\n";
    for (String json :
        List.of(
            "// order\n" + problem,
            "```json\n" + problem + "```\n",
            "/* a */ " + problem,
            problem.replace("2, ", "2, // two\n"))) {
      Read.refuses(json, "JSON has no comments");
    }
  }
}
