package dev.partita.cli.internal.view;

import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Interval;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import java.util.List;

/** How a plan fares over refits. People are shown no interval that cannot be trusted. */
public record BootstrapView(Bootstrap bootstrap, Evidence evidence) {
  private static final int WINS_SHOWN = 6;

  Object json() {
    return Json.object("resamples", bootstrap.resamples())
        .with("trusted", evidence.supportsBootstrap())
        .with(
            "efficiency",
            Warnings.json(new Interval(bootstrap.lowEfficiency(), bootstrap.highEfficiency())))
        .withEach(
            "wins",
            bootstrap.wins(),
            win -> Json.object("parts", win.pools()).with("share", win.share()));
  }

  void addTo(Document document) {
    if (!evidence.supportsBootstrap()) {
      document.paragraph(
          "No bootstrap interval is shown: "
              + (evidence.drifts()
                  ? "resampling takes the batches to be alike, and these drift."
                  : "too few batches hold a positive for it to be trusted."));
      return;
    }
    String interval =
        String.format(
            "Over %s of the batches, 95%% of efficiencies are from %s to %s",
            Text.count(bootstrap.resamples(), "resample"),
            Text.fixed(bootstrap.lowEfficiency(), 2),
            Text.fixed(bootstrap.highEfficiency(), 2));
    List<Bootstrap.Win> wins = bootstrap.wins();
    if (wins.size() == 1) {
      document.paragraph(
          interval + ". The best plan in each is " + Text.pools(wins.get(0).pools()) + ".");
      return;
    }
    Document.Table table = document.heading(interval).table("pools", ">best in");
    wins.stream()
        .limit(WINS_SHOWN)
        .forEach(win -> table.row(Text.pools(win.pools()), Text.percent(win.share())));
    if (wins.size() > WINS_SHOWN) {
      table.row(
          Text.count(wins.size() - WINS_SHOWN, "other"),
          Text.percent(wins.stream().skip(WINS_SHOWN).mapToDouble(Bootstrap.Win::share).sum()));
    }
  }
}
