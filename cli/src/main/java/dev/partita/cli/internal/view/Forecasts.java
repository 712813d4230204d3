package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Chart;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Accuracy;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The parts of a view that all plans share. */
final class Forecasts {
  private Forecasts() {}

  static Map<String, @Nullable Object> json(Partition pools, Forecast forecast) {
    Accuracy accuracy = forecast.accuracy();
    return Json.object(
        "parts",
        pools,
        "total",
        forecast.specimens(),
        "expectedTests",
        forecast.expectedTests(),
        "testsStdDev",
        forecast.testsStdDev(),
        "efficiency",
        forecast.efficiency(),
        "savedShare",
        forecast.savedShare(),
        "poolingPays",
        forecast.savedShare() > 0,
        "prevalence",
        forecast.prevalence(),
        "sensitivity",
        accuracy.sensitivity(),
        "specificity",
        accuracy.specificity(),
        "ppv",
        accuracy.ppv(),
        "npv",
        accuracy.npv());
  }

  static Object json(Plan other, Forecast forecast) {
    return json(other, gain(other, forecast));
  }

  static Object json(Plan other, Plan plan) {
    return json(other, gain(other, plan));
  }

  private static Object json(Plan other, double gain) {
    return Json.object(
        "parts", other.pools(), "expectedTests", other.expectedTests(), "gain", gain);
  }

  /** The share of the other plan's tests that this one saves. */
  static double gain(Plan other, Plan plan) {
    return other.testsOver(plan) / other.expectedTests();
  }

  /** The same for a plan by risk or by groups, whose tests are summed with rounding. */
  static double gain(Plan other, Forecast forecast) {
    double gain = 1 - forecast.expectedTests() / other.expectedTests();
    return Math.abs(gain) < PartitionSolver.TOLERANCE ? 0 : gain;
  }

  /** Starts a document with what to do, and returns its table of figures. */
  static Document.Table begin(Document document, String pools, Forecast forecast, Assay assay) {
    String specimens = Text.count(forecast.specimens(), "specimen");
    if (forecast.savedShare() > 0) {
      document.lead("For " + specimens + ", run " + pools + ".");
    } else {
      document.lead(
          "Pooling does not pay here: test each of the "
              + specimens
              + " alone."
              + (forecast.savedShare() < 0
                  ? " The best that the limits allow is " + pools + ", which takes more tests."
                  : ""));
    }
    Document.Table figures = document.table("", "");
    figures.row(
        "expected tests",
        Text.fixed(forecast.expectedTests(), 2)
            + (forecast.testsStdDev().isPresent()
                ? ", standard deviation " + Text.fixed(forecast.testsStdDev(), 2)
                : " (standard deviation not computed)"));
    figures.row("efficiency", Text.fixed(forecast.efficiency(), 2) + " specimens a test");
    figures.row("tests saved", Text.percent(forecast.savedShare()) + " against testing each alone");
    figures.row("prevalence", Text.percent(forecast.prevalence()));
    if (!assay.equals(Assay.PERFECT)) {
      Accuracy accuracy = forecast.accuracy();
      figures.row(
          "sensitivity",
          Text.percent(accuracy.sensitivity())
              + " overall; the assay alone has "
              + Text.percent(assay.sensitivity()));
      figures.row(
          "specificity",
          Text.percent(accuracy.specificity())
              + " overall; the assay alone has "
              + Text.percent(assay.specificity()));
      figures.row("PPV, NPV", Text.percent(accuracy.ppv()) + ", " + Text.percent(accuracy.npv()));
    }
    return figures;
  }

  static void compare(Document document, ToDoubleFunction<Plan> gain, Map<String, Plan> others) {
    if (!others.isEmpty()) {
      Document.Table table =
          document
              .heading("Against other plans")
              .table("", "pools", ">expected tests", ">this plan saves");
      others.forEach(
          (name, other) ->
              table.row(
                  name,
                  other.pools(),
                  Text.fixed(other.expectedTests(), 2),
                  Text.percent(gain.applyAsDouble(other))));
    }
  }

  static Chart bars(Forecast forecast, Map<String, Plan> others) {
    List<List<Object>> points =
        new ArrayList<>(List.of(List.of("this plan", forecast.expectedTests())));
    others.forEach((name, other) -> points.add(List.of(name, other.expectedTests())));
    return new Chart(
            "Plans side by side",
            "",
            Chart.Scale.CATEGORY,
            "expected tests a batch",
            Chart.Scale.ZERO)
        .add("expected tests", Chart.Mark.BAR, points);
  }

  static Document end(Document document, Assay assay) {
    return document.paragraph(
        (assay.equals(Assay.PERFECT) ? "This assumes a perfect assay. " : "")
            + "Dilution is not modelled: keep pools within the size that the assay is validated for"
            + " (--max-size).");
  }
}
