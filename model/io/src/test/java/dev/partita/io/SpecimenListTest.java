package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.source.InputException;
import dev.partita.io.source.SpecimenList;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's specimens, with or without their risks and groups. A slash is a line end. */
class SpecimenListTest {
  private static SpecimenList read(String text, ReadOptions options) {
    return DataFiles.readSpecimens(
        new ByteArrayInputStream(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)),
        "today",
        options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S1/S2/S3/          | S1 S2 S3
          ames/bell/cole/    | ames bell cole
          ames/              | ames
          sample id/S1/S2/   | S1 S2
          ward,id/A,S1/B,S2/ | S1 S2
          """)
  void bareIdsNeedNoHeader(String text, String ids) {
    assertThat(read(text, ReadOptions.defaults()).ids()).containsExactly(ids.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          things/S1/S2/    | Give one id on each line
          S1,A/S2,B/       | Give one id on each line
          S1/S2/S1/        | is repeated from line 1
          id,ward/S1,A/,B/ | is not an id of 1 to 200 characters
          id/              | a header and no rows
          """)
  void aListInDoubtStops(String text, String cause) {
    assertThatThrownBy(() -> read(text, ReadOptions.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void risksAndGroupsMayComeFirstAndStayWithTheirIds() {
    ReadOptions risks = ReadOptions.defaults().withRiskColumn("p");
    SpecimenList selected = read("p,id/0.1,a/0.2,b/0.3,c/", risks).select(List.of("c", "a"));
    assertThat(selected.ids()).containsExactly("c", "a");
    assertThat(selected.risks()).containsExactly(0.3, 0.1);
    assertThatThrownBy(() -> selected.select(List.of("b"))).hasMessageContaining("\"b\" has no");
    assertThat(read("p/0.1/0.2/", risks).ids()).containsExactly("1", "2");

    ReadOptions groups = ReadOptions.defaults().withGroupColumn("ward");
    assertThat(read("Monday/ward,id/A,a/B,b/", groups).groups()).containsExactly("A", "B");
    assertThatThrownBy(() -> read("ward/A/B/", groups)).hasMessageContaining("no column holds ids");
  }

  @Test
  void theGivenEncodingHolds() {
    byte[] text = "id\nM\u00FCller 1\n".getBytes(StandardCharsets.ISO_8859_1);
    ReadOptions latin = ReadOptions.defaults().withEncoding(StandardCharsets.ISO_8859_1);
    assertThat(DataFiles.readSpecimens(new ByteArrayInputStream(text), "today", latin).ids())
        .containsExactly("M\u00FCller 1");
  }
}
