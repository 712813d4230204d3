package dev.partita.cli.internal.view;

import dev.partita.analysis.Difference;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.Validation;
import dev.partita.analysis.Verdict;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.problem.Partition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Which strategy did best, and against which that is clear. */
record VerdictView(Verdict found, List<Validation.Score> scores, ValidateView.Setting setting) {
  void addTo(Document document) {
    Document.Table pairs =
        document
            .heading(
                "Paired differences in " + (found.isForward() ? "forward" : "held-out") + " tests")
            .table("", ">difference", ">95% margin", "");
    for (Difference pair : found.differences()) {
      pairs.row(
          setting.name(pair.strategy()) + " - " + setting.name(pair.against()),
          Text.fixed(pair.tests(), 0),
          Text.fixed(pair.margin(), 0),
          pair.isDistinguishable()
              ? setting.name(pair.tests() < 0 ? pair.strategy() : pair.against()) + " uses fewer"
              : pair.tests() == 0 && pair.margin().orElse(1) == 0
                  ? "the same tests"
                  : "cannot be told apart");
    }
    document.paragraph(
        found.differences().get(0).margin().isPresent()
            ? "The best was picked from "
                + scores.size()
                + " strategies, so each margin is widened to hold for all their pairs at once."
            : "The data are too few for a margin that can be trusted.");
  }

  String conclusion() {
    Strategy best = found.best();
    List<String> close = new ArrayList<>();
    List<String> worse = new ArrayList<>();
    for (Difference pair : found.differences()) {
      if (pair.strategy() == best || pair.against() == best) {
        (pair.isDistinguishable() ? worse : close)
            .add(setting.name(pair.strategy() == best ? pair.against() : pair.strategy()));
      }
    }
    Partition pools =
        scores.stream().filter(score -> score.strategy() == best).findFirst().orElseThrow().pools();
    return String.format(
        "%s, no strategy used fewer tests than %s (%s on the whole history).%s%s",
        found.isForward() ? "Fitting only to earlier batches" : "On held-out batches",
        setting.name(best),
        Text.pools(pools),
        worse.isEmpty() ? "" : " It is clearly better than " + Text.list(worse) + ".",
        close.isEmpty() ? "" : " It cannot be told apart from " + Text.list(close) + ".");
  }

  /** The totals are nearly equal, so bars of them would show nothing. */
  Chart excesses() {
    double least = Collections.min(found.tests().values());
    List<List<Object>> bars = new ArrayList<>();
    for (Validation.Score score : scores) {
      double excess = 100 * (ValidateView.tests(found, score) / least - 1);
      bars.add(List.of(score.strategy().toString(), excess));
    }
    return new Chart((found.isForward() ? "Forward" : "Held-out") + " tests over the best")
        .x("", Chart.Scale.CATEGORY)
        .y("more tests (%)", Chart.Scale.ZERO)
        .add("more tests", Chart.Mark.BAR, bars);
  }
}
