package dev.partita.io;

import static dev.partita.io.Read.refuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.source.ColumnRole;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row of data is never a header. */
class NoHeaderTest {
  private static final String[] PRICES = {"--size-column", "1", "--cost-column", "2"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Price list\n",
        "Price list,\n",
        "Gr\u00F6\u00DFe,Preis\n",
        "size,2024\n",
      })
  void whateverStandsAboveThePricesKeepsTheirFirstRow(String above) {
    assertThat(Read.of(above + "12,20\n5,11\n1,3\n", PRICES).content())
        .isEqualTo("1=3.0 5=11.0 12=20.0");
  }

  @Test
  void aCellThatEqualsAColumnsNumberOrNameDoesNotNameIt() {
    assertThat(Read.of("2;1\n5;11,5\n", PRICES).content()).isEqualTo("2=1.0 5=11.5");
    assertThat(
            Read.of("size,12,20\nbag 2,5,11\n", "--size-column", "2", "--cost-column", "3")
                .content())
        .isEqualTo("5=11.0 12=20.0");
    refuses("12,call\n5,11\n1,3\n", "line 1, column 2", PRICES);
  }

  @Test
  void labFilesKeepTheirFirstRow() {
    assertThat(
            Read.of("90,11\n92,1\n88,0\n", "--size-column", "1", "--positives-column", "2")
                .totals())
        .isEqualTo("12/270");
    String[] results = {"--result-column", "2", "--batch-size", "3"};
    assertThat(Read.of("Ames,Positive\nBell,Negative\nCole,Negative\n", results).content())
        .isEqualTo("100");
    assertThat(Read.of("Probe,Detected\nS1,yes\nS2,no\nS3,no\n", results).content())
        .isEqualTo("100");
    assertThat(
            Read.of(
                    "Ames,P\nBell,N\nCole,N\n",
                    "--result-column",
                    "2",
                    "--batch-size",
                    "3",
                    "--positive",
                    "P")
                .content())
        .isEqualTo("100");
    assertThat(
            Read.of(
                    "S1,Undetermined\nS2,31.2\nS3,28\n",
                    "--result-column",
                    "2",
                    "--batch-size",
                    "3",
                    "--ct-cutoff",
                    "37")
                .content())
        .isEqualTo("011");
    refuses("3,4\n0,1\n", "no table was recognised");
    assertThat(
            Read.of("negative\nnegative\nvoid\n", "--result-column", "1", "--batch-size", "2")
                .content())
        .isEqualTo("00");
    assertThat(Read.of("7,8,9\n0,0,1\n").content()).isEqualTo("001");
    assertThat(Read.of("1,NA,NA,NA\n0,0,1,0\n0,0,0,0\n").content()).isEqualTo("1 0010 0000");
  }

  @Test
  void aListOfSpecimensKeepsItsFirst() {
    ReadOptions options = ReadOptions.defaults().withColumn(ColumnRole.ID, "1");
    for (ReadOptions each : List.of(options, options.withRiskColumn("2"))) {
      byte[] text = "S1,0.1\nS2,0.3\n".getBytes(StandardCharsets.UTF_8);
      assertThat(DataFiles.readSpecimens(new ByteArrayInputStream(text), "today", each).ids())
          .containsExactly("S1", "S2");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ames,Ida,1970-03-04,S1,Positive\nBell,Tom,1981-01-09,S2,Negative\n",
        "Ames,Ida,reaktiv\nBell,Tom,nicht reaktiv\n",
        "Bell,Tom,S1,Positive\nAmes,Ida,S2,No result\nCole,Eva,S3,Negative\n",
        "Bell,Tom,S1,Positive\nAmes,Ida,S2,Result pending\nCole,Eva,S3,Negative\n",
        "Ames,98,0,7\nBell,0,1,0\n",
        "Ames,34,2\nBell,no,1\n",
        "Ames;Not detected\nBell;Not detected\nCole;Not detected\n",
        "Ames Ida 4471\n"
      })
  void aRefusalQuotesNobody(String text) {
    assertThatThrownBy(() -> Read.of(text, "--batch-size", "1"))
        .hasMessageContaining("--result-column")
        .hasMessageNotContaining("Ames")
        .hasMessageNotContaining("Bell");
  }
}
