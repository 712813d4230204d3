package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectionsTest {
  private static final String RESULTS = "run,id,result\n1,a,0\n1,b,1\n";
  private static final String OTHER = "run,id,result\n2,c,1\n";

  private static String curves(int rows) {
    return Read.table("[Amplification]\nWell,Cycle,Rn", rows, i -> "1," + i + ",1.0");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 500_000})
  void theResultsAreFoundAtAnyDepth(int depth) {
    String text = "* Method = Ct\n" + curves(depth) + "\n\"[Calls]\",,\n" + RESULTS + curves(3);
    assertThat(Read.of(text).content()).isEqualTo("01");
    Read.refuses(text.replace("1,b,1", "1,b,maybe"), "line " + (depth + 8) + ",");
  }

  @Test
  void ofSeveralTablesOnlyTheResultsAreTakenUnasked() {
    Read read = Read.of("[Summary]\nsample,call\nx,0\n[Results]\n" + RESULTS);
    assertThat(read.content()).isEqualTo("01");
    assertThat(read.notices()).contains("section \"Results\"", "1 \"Summary\"");
    String two = "[Results]\n" + RESULTS + "[Retests]\n" + OTHER;
    Read.refuses(two, "1 \"Results\", 2 \"Retests\"");
    assertThat(Read.of(two, "--section", "retests").content()).isEqualTo("1");
    assertThat(Read.of(two, "--section", "[Results]").content()).isEqualTo("01");
    Read.refuses(two, "no such section", "--section", "Melt");
    String joined = "[Results]\n" + RESULTS + "[Results]\n" + OTHER;
    Read.refuses(joined, "each hold a table", "--section", "Results");
    assertThat(Read.of(joined, "--section", "2").content()).isEqualTo("1");
  }

  @Test
  void sectionsWithNoKnownTableAreListed() {
    Read.refuses(curves(3) + "[Melt]\nWell,Heat,Rn\n1,60,0.5\n", "no section has a table that");
    Read.refuses("[Setup]\nBlock 96\n" + curves(3), "The columns are \"Well\", \"Cycle\"");
    assertThat(Read.of("[Results]\nnone yet\n[Calls]\n" + RESULTS).content()).isEqualTo("01");
  }

  @Test
  void aSectionTooLongToHoldIsReadWholeAndStillChecked() {
    String text =
        Read.table(
            "[Results]\nrun,id,result", 400_000, i -> i / 1_000 + ",S" + i + "," + i / 399_999);
    assertThat(Read.of(text + curves(3)).totals()).isEqualTo("1/400000");
    Read.refuses(text + "[Retests]\n" + OTHER, "each hold a table");
    String untitled = text.substring(text.indexOf('\n') + 1) + curves(3);
    Read.refuses(untitled, "--section 1");
    assertThat(Read.of(untitled, "--section", "1").totals()).isEqualTo("1/400000");
  }

  @Test
  void settingsAndQuotedTextAreNeitherHeadersNorTitles() {
    Read.refuses(
        "Block,96\nCycle Method,Ct\nUser,kb\n\nWell,Cycle,Rn\n7,2,0.5\n",
        "The columns are \"Well\", \"Cycle\", \"Rn\"");
    assertThat(
            Read.of(Read.table("* Call Method = Ct", 150, i -> "Key " + i + " = Result") + RESULTS)
                .content())
        .isEqualTo("01");
    assertThat(Read.of("run,result,note\n1,0,\"see\n[Appendix]\nA\"\n1,1,\n").content())
        .isEqualTo("01");
    assertThat(Read.of("run,Result (1 = positive)\n1,0\n1,1\n").content()).isEqualTo("01");
  }

  @Test
  void aSheetCanHaveSectionsToo() throws IOException {
    String text = "* Method = Ct\n" + curves(300) + "[Results]\n" + RESULTS + curves(3);
    assertThat(Read.of(WorkbooksTest.of(text.replace(',', '|'))).content()).isEqualTo("01");
  }
}
