package dev.partita.io.internal.read;

import dev.partita.analysis.AdaptiveFit;
import dev.partita.analysis.Interval;
import dev.partita.analysis.Model;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The saved form of a fitted model. docs/input.md describes the formats. */
public final class ModelFile {
  /** Only an adaptive model needs format 2. The others are written in format 1. */
  private static final int VERSION = 2;

  private ModelFile() {}

  public static String write(Model model, History history) {
    JsonObject fields = fields(model, history.tallies());
    model.forecast().ifPresent(forecast -> fields.put("forecast", fields(forecast)));
    return Json.pretty(fields);
  }

  public static String write(Model model, PoolResults pools) {
    JsonObject fields = fields(model, List.of());
    fields.put(
        "pools",
        pools.tallies().stream()
            .map(
                tally ->
                    Json.object("size", tally.size())
                        .with("pools", tally.pools())
                        .with("positivePools", tally.positivePools()))
            .toList());
    return Json.pretty(fields);
  }

  private static JsonObject fields(Model model, List<History.Tally> counts) {
    return Json.object("formatVersion", model.kind() == ModelKind.ADAPTIVE ? VERSION : 1)
        .with("model", model.kind())
        .with("batchSize", model.distribution().size())
        .with("parameters", model.parameters())
        .with("alpha", model.kind() == ModelKind.EMPIRICAL ? model.distribution().alpha() : null)
        .withEach(
            "counts",
            counts,
            tally ->
                Json.object("batchSize", tally.size())
                    .with("positives", tally.positives())
                    .with("batches", tally.batches()));
  }

  private static JsonObject fields(AdaptiveFit forecast) {
    Interval interval = forecast.prevalenceInterval();
    return Json.object(
            "prevalenceInterval", Json.object("low", interval.low()).with("high", interval.high()))
        .with("steadyChance", forecast.steadyChance())
        .withEach(
            "components",
            forecast.components(),
            each ->
                Json.object("weight", each.weight())
                    .with("prevalence", each.prevalence())
                    .with("correlation", each.correlation()));
  }

  static Contents read(Input input, Request request) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 16];
    for (int read = input.text().read(buffer); read >= 0; read = input.text().read(buffer)) {
      if (text.append(buffer, 0, read).length() > InputLimits.MODEL_CHARACTERS) {
        throw InputLimits.past(input.name(), InputLimits.MODEL_CHARACTERS, "characters in a model");
      }
    }
    try {
      Fields fields = Fields.parse(text.toString());
      fields.requireVersion(VERSION);
      Model model = model(fields);
      if (fields.names().contains("pools")) {
        List<PoolResults.Tally> tallies = new ArrayList<>();
        for (Fields row : fields.objects("pools")) {
          tallies.add(
              new PoolResults.Tally(
                  row.integer("size"), row.integer("pools"), row.integer("positivePools")));
        }
        PoolResults pools = PoolResults.of(tallies);
        request.report(
            String.format(
                "Read %s: a saved %s model, fitted to %s.",
                input.name(), model.kind(), Text.count(pools.pools(), "pool")));
        return Contents.of(pools).with(model);
      }
      History history = history(fields);
      request.report(
          String.format(
              Locale.ROOT,
              "Read %s: a saved %s model for batches of %d, fitted to %s.",
              input.name(),
              model.kind(),
              model.distribution().size(),
              Text.count(history.batches(), "batch")));
      return Contents.of(history).with(model);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new InputException(input.name() + ": not a usable model: " + e.getMessage());
    }
  }

  private static History history(Fields fields) {
    History.Builder history = History.builder().unordered();
    fields
        .objects("counts")
        .forEach(
            row ->
                history.addCounts(
                    row.integer("batchSize"), row.integer("positives"), row.integer("batches")));
    return history.build();
  }

  private static Model model(Fields fields) {
    ModelKind kind = fields.choice("model", ModelKind.class);
    int size = fields.integer("batchSize");
    if (kind == ModelKind.ADAPTIVE) {
      return Model.adaptive(forecast(fields.object("forecast")), size);
    }
    if (kind != ModelKind.EMPIRICAL) {
      Fields parameters = fields.object("parameters");
      return Model.parametric(
          kind,
          size,
          parameters.names().stream().collect(Collectors.toMap(name -> name, parameters::number)));
    }
    double[] alpha = fields.numbers("alpha");
    if (alpha.length != size + 1L) {
      throw new IllegalArgumentException(
          String.format(
              "alpha has %s, and a batchSize of %s needs %s",
              Text.count(alpha.length, "entry", "entries"), size, size + 1L));
    }
    return Model.empirical(SymmetricDistribution.fromAlpha(alpha));
  }

  private static AdaptiveFit forecast(Fields fields) {
    Fields interval = fields.object("prevalenceInterval");
    return new AdaptiveFit(
        fields.objects("components").stream()
            .map(
                row ->
                    new AdaptiveFit.Component(
                        row.number("weight"), row.number("prevalence"), row.number("correlation")))
            .toList(),
        new Interval(interval.number("low"), interval.number("high")),
        fields.number("steadyChance"));
  }
}
