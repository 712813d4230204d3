package dev.partita.cli.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.bench.Split;
import dev.partita.cli.internal.output.Document;
import org.junit.jupiter.api.Test;

class SplitViewTest {
  private static String note(String backend, double presolve, double build, double library) {
    SplitView view = new SplitView();
    view.add(backend, new Split(presolve, build, library));
    Document document = new Document();
    view.addTo(document);
    return document.text().replace('\n', ' ').strip();
  }

  @Test
  void aLibraryWithUnderHalfOfTheTimeIsNamedWithItsContender() {
    assertThat(note("graph:compact:presolve", 90, 6, 4))
        .contains("4% in graph:compact:presolve")
        .endsWith("--backends graph:compact:no-presolve.");
    assertThat(note("ojalgo:no-presolve", 0, 80, 20))
        .contains("20% in ojalgo:no-presolve")
        .doesNotContain("--backends");
  }

  @Test
  void nothingIsSaidOfALibraryThatHadHalfOrOfABackendWithoutOne() {
    assertThat(
            note("mip", 1, 49, 50)
                + note("dp:no-presolve", 0, 9, 1)
                + note("auto", 5, 4, 1)
                + note("glpk", 0, 9, 1))
        .isEmpty();
  }
}
