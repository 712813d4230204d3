package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.pooling.Accuracy;
import dev.partita.pooling.Assay;
import dev.partita.pooling.Dilution;
import dev.partita.pooling.Forecast;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Protocol;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The parts of a view that all plans share. */
final class Forecasts {
  static final String DORFMANS_SIZE = "Dorfman's size";

  private Forecasts() {}

  static JsonObject json(Partition pools, Forecast forecast) {
    Accuracy accuracy = forecast.accuracy();
    return Json.object("parts", pools)
        .with("total", forecast.specimens())
        .with("expectedTests", forecast.expectedTests())
        .with("testsStdDev", forecast.testsStdDev())
        .with("efficiency", forecast.efficiency())
        .with("savedShare", forecast.savedShare())
        .with("poolingPays", forecast.savedShare() > 0)
        .with("prevalence", forecast.prevalence())
        .with("sensitivity", accuracy.sensitivity())
        .with("missed", forecast.missed())
        .with("specificity", accuracy.specificity())
        .with("ppv", accuracy.ppv())
        .with("npv", accuracy.npv());
  }

  static JsonObject json(Plan other, Forecast forecast) {
    return json(other, gain(other, forecast));
  }

  static JsonObject json(Plan other, Plan plan) {
    return json(other, gain(other, plan));
  }

  private static JsonObject json(Plan other, double gain) {
    return Json.object("parts", other.pools())
        .with("expectedTests", other.expectedTests())
        .with("gain", gain)
        .with("sensitivity", other.forecast().accuracy().sensitivity());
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
  static Document.Table begin(
      Document document, String pools, Forecast forecast, String prevalence, Planner planner) {
    String specimens = Text.count(forecast.specimens(), "specimen");
    if (forecast.savedShare() > 0) {
      document.answer("For " + specimens + ", run " + pools + ".");
    } else {
      document.answer(
          "Pooling does not pay here: test "
              + (forecast.specimens() == 1 ? "the one specimen" : "each of the " + specimens)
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
                : ""));
    figures.row("efficiency", Text.fixed(forecast.efficiency(), 2) + " specimens per test");
    figures.row("tests saved", Text.percent(forecast.savedShare()) + " against testing each alone");
    figures.row("prevalence", prevalence);
    Assay assay = planner.assay();
    Accuracy accuracy = forecast.accuracy();
    if (planner.canMiss()) {
      figures.row(
          "missed positives",
          Text.significant(forecast.missed(), 3)
              + " a batch, of "
              + Text.significant((double) forecast.specimens() * forecast.prevalence(), 3));
    }
    if (planner.canMiss() || assay.specificity() < 1) {
      figures.row("sensitivity", Text.percent(accuracy.sensitivity()) + sensitivityAlone(planner));
    }
    if (!assay.equals(Assay.PERFECT)) {
      figures.row(
          "specificity",
          Text.percent(accuracy.specificity())
              + " overall; the assay alone has "
              + Text.percent(assay.specificity()));
      figures.row("PPV, NPV", Text.percent(accuracy.ppv()) + ", " + Text.percent(accuracy.npv()));
    }
    return figures;
  }

  private static String sensitivityAlone(Planner planner) {
    Optional<Dilution> dilution = planner.dilution();
    return dilution.filter(Dilution::isRelative).isPresent()
        ? " of what testing each alone finds"
        : " overall; the assay alone has "
            + Text.percent(
                dilution
                    .map(table -> table.sensitivity(1, 1))
                    .orElse(planner.assay().sensitivity()));
  }

  /** A further column in a comparison of plans. */
  record Extra(String header, Function<Plan, String> cell) {}

  /** Plans that would have the same row share one. */
  static void compare(
      Document document,
      ToDoubleFunction<Plan> gain,
      Map<String, Plan> others,
      Planner planner,
      List<Extra> given) {
    List<Extra> extras = new ArrayList<>(given);
    if (planner.canMiss()) {
      extras.add(
          new Extra(
              "sensitivity", other -> Text.percent(other.forecast().accuracy().sensitivity())));
    }
    Map<List<String>, List<String>> names = new LinkedHashMap<>();
    others.forEach(
        (name, other) -> {
          Stream<String> figures =
              Stream.of(
                  Text.pools(other.pools()),
                  Text.fixed(other.expectedTests(), 2),
                  Text.percent(gain.applyAsDouble(other)));
          List<String> row =
              Stream.concat(figures, extras.stream().map(extra -> extra.cell.apply(other)))
                  .toList();
          names.computeIfAbsent(row, any -> new ArrayList<>()).add(name);
        });
    if (!names.isEmpty()) {
      Document.Table table =
          document
              .heading("Against other plans")
              .table(
                  "",
                  "pools",
                  ">expected tests",
                  ">this plan saves",
                  extras.stream().map(extra -> ">" + extra.header));
      names.forEach((row, alike) -> table.row(String.join(", ", alike), row.stream()));
    }
  }

  /** Today's pools are labelled with their protocol, unless nothing but Dorfman's is in play. */
  static String current(Protocol own, Protocol planned) {
    return own == Protocol.DORFMAN && planned == Protocol.DORFMAN
        ? "current"
        : "current (" + own + ")";
  }

  static Document end(Document document, Planner planner) {
    return end(document, planner, "");
  }

  /** The hint follows the words on dilution, where that is not modelled. */
  static Document end(Document document, Planner planner, String hint) {
    Dilution dilution = planner.dilution().orElse(null);
    if (dilution == null) {
      return document.paragraph(
          (planner.assay().equals(Assay.PERFECT) ? "This assumes a perfect assay. " : "")
              + "Dilution is not modelled here: keep pools within the size that the assay is"
              + " validated for (--max-size)."
              + hint);
    }
    return document.paragraph(
        dilution.isRelative()
            ? "Dilution is worked out from Ct values, taking each cycle to double the load, without"
                + " noise. Validate the pool size before you use it."
            : "Dilution is as in the table, which allows pools of up to "
                + dilution.largestSize()
                + ".");
  }
}
