package dev.partita.cli.internal.view;

import dev.partita.analysis.Evidence;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import java.util.List;
import java.util.Locale;

/** The prevalence that the results of whole pools give. */
public record PoolFitView(PoolResults pools) {
  private static final int SIZES_SHOWN = 12;

  public Object json() {
    return Json.object("batches", null)
        .with("specimens", pools.specimens())
        .with("positives", null)
        .with("pools", pools.pools())
        .with("positivePools", pools.positivePools())
        .with("prevalence", pools.prevalence())
        .with("prevalenceIsLowerBound", true)
        .with("prevalenceInterval", Warnings.json(pools.prevalenceInterval()))
        .with("warnings", Warnings.json(Evidence.of(pools).warnings()))
        .with("model", ModelKind.IID)
        .with("batchSize", null)
        .with("correlation", null)
        .with("alpha", null)
        .with("q", null)
        .with("models", List.of());
  }

  public Document document() {
    Document document = Warnings.begin(Evidence.of(pools).warnings()).lead(estimate(pools));
    if (pools.tallies().size() <= SIZES_SHOWN) {
      Document.Table table = document.table(">pool size", ">pools", ">positive", ">expected");
      for (PoolResults.Tally tally : pools.tallies()) {
        double expected =
            0 - tally.pools() * Math.expm1(tally.size() * Math.log1p(-pools.prevalence()));
        table.row(tally.size(), tally.pools(), tally.positivePools(), Text.fixed(expected, 1));
      }
    }
    return document.paragraph(limits(pools));
  }

  public static String estimate(PoolResults pools) {

    return String.format(
        "%s of %s in all, %s positive: prevalence at least %s %s.",
        Text.count(pools.pools(), "pool"),
        Text.count(pools.specimens(), "specimen"),
        String.format(Locale.ROOT, "%,d", pools.positivePools()),
        Text.percent(pools.prevalence()),
        Warnings.text(pools.prevalenceInterval()));
  }

  /** What such data cannot tell. */
  public static String limits(PoolResults pools) {
    return "That is a lower bound, from the iid model and a perfect assay. Pool results cannot show"
        + " whether positives cluster; if they do, the true prevalence is higher, and can"
        + " lie above the interval."
        + (pools.positivePools() == pools.pools()
            ? " Every pool was positive, so test smaller ones."
            : "");
  }
}
