package dev.partita.cli.internal.view;

import dev.partita.analysis.AdaptiveFit;
import dev.partita.analysis.Interval;
import dev.partita.analysis.Model;
import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.Optional;

/** The model that a plan is made under, and the data behind it if there are any. */
public record FittedModel(Model model, Optional<History> history, Optional<PoolResults> pools) {
  private Optional<Interval> interval() {
    return model
        .forecast()
        .map(AdaptiveFit::prevalenceInterval)
        .or(() -> pools.map(PoolResults::prevalenceInterval));
  }

  JsonObject json() {
    return Json.object("model", model.kind())
        .with("prevalenceInterval", interval().map(Warnings::json))
        .with("prevalenceIsLowerBound", pools.isPresent());
  }

  /** A plan's prevalence for people, with how sure it is. */
  String prevalence(double share) {
    if (pools.isPresent()) {
      return Text.percent(share)
          + (pools.get().positivePools() == 0 ? ", counting half a positive" : ", a lower bound");
    }
    return Text.percent(share) + interval().map(range -> " " + Warnings.text(range)).orElse("");
  }

  /** Adds what a page says of the data. A terminal has the words on pools as a notice. */
  void addTo(Document page) {
    pools.ifPresent(
        results ->
            page.paragraph(PoolFitView.estimate(results) + " " + PoolFitView.limits(results)));
    history.ifPresent(batches -> PoolingCharts.addPrevalence(page, batches));
  }
}
