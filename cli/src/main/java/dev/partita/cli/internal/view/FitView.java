package dev.partita.cli.internal.view;

import dev.partita.analysis.AdaptiveFit;
import dev.partita.analysis.Evidence;
import dev.partita.analysis.Model;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.ModelScore;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A history's fits, compared. */
public record FitView(History history, Model model, List<ModelScore> scores, Evidence evidence) {
  public Object json() {
    SymmetricDistribution distribution = model.distribution();
    return Json.object("batches", history.batches())
        .with("specimens", history.specimens())
        .with("positives", history.positives())
        .with("prevalence", history.prevalence())
        .with(
            "prevalenceInterval",
            model.forecast().map(fit -> Warnings.json(fit.prevalenceInterval())))
        .with("warnings", Warnings.json(evidence.warnings()))
        .with("model", model.kind())
        .with("modelPrevalence", distribution.prevalence())
        .with("steadyChance", model.forecast().map(AdaptiveFit::steadyChance))
        .with("batchSize", distribution.size())
        .with("correlation", distribution.correlation())
        .with("alpha", distribution.alpha())
        .with("q", distribution.q())
        .withEach(
            "models",
            scores,
            score ->
                Json.object("name", score.model().kind())
                    .with("parameters", score.model().parameters())
                    .with("parameterCount", score.parameters())
                    .with("logLikelihood", score.logLikelihood())
                    .with("aic", score.aic())
                    .with("heldOutScore", score.heldOutScore())
                    .with("correlation", score.model().distribution().correlation()));
  }

  public Document document() {
    Document document =
        Warnings.begin(evidence.warnings())
            .lead(
                String.format(
                    "%s, %s, %s: prevalence %s.",
                    Text.count(history.batches(), "batch"),
                    Text.count(history.specimens(), "specimen"),
                    Text.count(history.positives(), "positive"),
                    Text.percent(history.prevalence())));
    String prevalence =
        new FittedModel(model, Optional.of(history), Optional.empty())
            .prevalence(model.distribution().prevalence());
    document.paragraph(
        String.format(
            "The %s model gives the next batch a prevalence of %s.", model.kind(), prevalence));
    Document.Table table =
        document
            .heading("The models that take the prevalence to be steady")
            .table(
                "model",
                ">log-likelihood",
                ">AIC",
                ">held-out score",
                ">correlation",
                "parameters");
    for (ModelScore score : scores) {
      table.row(
          score.model().kind(),
          Text.fixed(score.logLikelihood(), 2),
          Text.fixed(score.aic(), 2),
          Text.fixed(score.heldOutScore(), 4),
          Text.fixed(score.model().distribution().correlation(), 4),
          parameters(score));
    }
    int size = scores.get(0).model().distribution().size();
    int smaller = history.batchesBelow(size);
    String heldOut =
        scores.get(0).heldOutScore().isEmpty()
            ? ""
            : " Best on held-out batches: "
                + best(score -> score.heldOutScore().orElse(Double.NaN))
                + ".";
    String without = smaller == 0 ? "" : ", without the " + Text.count(smaller, "smaller batch");
    return document.paragraph(
        String.format(
            "Best by AIC: %s.%s Scores are for the positives in %s of a batch%s; lower AIC and"
                + " held-out score are better. The correlation is between two results in one"
                + " batch.",
            best(ModelScore::aic), heldOut, Text.count(size, "specimen"), without));
  }

  private ModelKind best(ToDoubleFunction<ModelScore> measure) {
    return Collections.min(
            scores, Comparator.comparingDouble(measure).thenComparingInt(ModelScore::parameters))
        .model()
        .kind();
  }

  private static String parameters(ModelScore score) {
    Model fitted = score.model();
    if (fitted.kind() == ModelKind.BETA_BINOMIAL && fitted.distribution().isIndependent()) {
      return "the same as iid: no excess variance";
    }
    return fitted.parameters().isEmpty()
        ? Text.count(score.parameters() + 1L, "count") + " seen"
        : fitted.parameters().entrySet().stream()
            .map(entry -> entry.getKey() + " = " + Text.significant(entry.getValue(), 6))
            .collect(Collectors.joining(", "));
  }
}
