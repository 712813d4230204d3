package dev.partita.cli.internal.view;

import dev.partita.analysis.Difference;
import dev.partita.analysis.WindowScores;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which window did best, and whether that is clear. */
record WindowsView(WindowScores windows, Validated found) {
  String advice() {
    List<String> close =
        windows.scores().stream()
            .filter(
                score -> score.window() != windows.best() && !score.overBest().isDistinguishable())
            .map(score -> String.valueOf(score.window()))
            .toList();
    return choice()
        + (windows.isClear()
            ? " A window of " + windows.best() + " is clearly better than the rest."
            : " No window is clearly better: "
                + windows.best()
                + " cannot be told apart from "
                + Text.list(close)
                + ".");
  }

  private String choice() {
    if (!windows.hasEnoughPositives()) {
      return String.format(
          "A window of %s used the fewest tests, but none of these windows holds enough positives"
              + " today to trust a fit. Try longer ones.",
          windows.best());
    }
    return windows.advised() == windows.best()
        ? String.format(
            "With a model other than adaptive, use --window %s, which used the fewest tests.",
            windows.best())
        : String.format(
            "With a model other than adaptive, use --window %s. A window of %s used fewer tests,"
                + " but holds too few positives today to trust a fit.",
            windows.advised(), windows.best());
  }

  void addTo(Document document) {
    Document.Table table =
        document
            .heading(
                "Forward tests by window, on the last "
                    + Text.count(found.result().heldOutBatches(), "batch"))
            .table(">window", "its best strategy", ">tests", ">over the best", ">95% margin", "");
    for (WindowScores.Score score : windows.scores()) {
      Difference gap = score.overBest();
      boolean isBest = score.window() == windows.best();
      table.row(
          score.window(),
          found.name(gap.strategy()),
          Text.fixed(score.tests(), 0),
          isBest ? "" : Text.fixed(gap.tests(), 0),
          isBest ? "" : Text.fixed(gap.margin(), 0),
          isBest ? "the best" : VerdictView.finding(gap, "uses more"));
    }
  }

  Chart chart() {
    Map<String, Difference> gaps = new LinkedHashMap<>();
    windows.scores().stream()
        .filter(score -> score.window() != windows.best())
        .forEach(score -> gaps.put("window " + score.window(), score.overBest()));
    return VerdictView.intervals("Against window " + windows.best(), gaps);
  }
}
