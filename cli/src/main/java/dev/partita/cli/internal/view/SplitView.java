package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.Split;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where the backends' times went, for {@code bench} and {@code compare}. */
final class SplitView {
  private final List<String> shares = new ArrayList<>();
  private final List<String> contenders = new ArrayList<>();

  static JsonObject json(Split split) {
    return Json.object("presolve", split.presolve())
        .with("build", split.build())
        .with("library", split.library());
  }

  /** Presolve, building and the library. */
  static Stream<Double> parts(Split split) {
    return Stream.of(split.presolve(), split.build(), split.library());
  }

  static String share(double seconds, Split split) {
    double share = 100 * seconds / split.total();
    return share > 0 && share < 1 ? "<1%" : Math.round(share) + "%";
  }

  /** Notes a backend whose library had under half of its time. Partita's own have no library. */
  void add(String backend, Split split) {
    List<String> words = new ArrayList<>(List.of(backend.split(":")));
    boolean hasLibrary = split.presolve() > 0 || words.contains("no-presolve");
    if (hasLibrary
        && !Set.of("auto", "dp", "branch").contains(words.get(0))
        && split.library() < split.total() / 2) {
      shares.add(share(split.library(), split) + " in " + backend);
      if (split.presolve() > 0) {
        words.remove("presolve");
        contenders.add(String.join(":", words) + ":no-presolve");
      }
    }
  }

  void addTo(Document document) {
    if (!shares.isEmpty()) {
      document.paragraph(
          "The library's own work was under half of the time: "
              + Text.list(shares)
              + ". The rest was Partita's presolve and model building, which an outside solver does"
              + " not get."
              + (contenders.isEmpty()
                  ? ""
                  : " To compare the libraries themselves, run --backends "
                      + String.join(",", contenders)
                      + "."));
    }
  }
}
