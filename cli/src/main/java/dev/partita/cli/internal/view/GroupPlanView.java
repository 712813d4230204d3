package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.io.internal.json.Json;
import dev.partita.pooling.Assay;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan for a batch of several groups. {@code blind} is the best plan that ignores them. */
public record GroupPlanView(
    GroupPlan plan, List<String> names, GroupedDistribution law, Plan blind, Assay assay)
    implements PlanView {
  private Map<String, Integer> byName(IntUnaryOperator count) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(group -> counts.put(names.get(group), count.applyAsInt(group)));
    return counts;
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> json = Forecasts.json(plan.sizes(), plan.forecast());
    json.putAll(
        Json.object(
            "groups",
            byName(group -> law.sizes()[group]),
            "ignoringGroups",
            Forecasts.json(blind, plan.forecast()),
            "pools",
            plan.pools().stream()
                .map(
                    pool ->
                        Json.object(
                            "size",
                            pool.size(),
                            "count",
                            pool.count(),
                            "groups",
                            byName(pool.specimens()::get)))
                .toList()));
    return json;
  }

  @Override
  public Document document() {
    Document document = new Document();
    Document.Table figures =
        Forecasts.begin(
            document, Text.pools(plan.sizes()) + ", made up as below", plan.forecast(), assay);
    int[] sizes = law.sizes();
    IntStream.range(0, sizes.length)
        .forEach(
            group ->
                figures.row(
                    "group " + names.get(group),
                    Text.count(sizes[group], "specimen")
                        + (sizes[group] == 0
                            ? ""
                            : ", prevalence " + Text.percent(law.prevalence(group)))));
    Document.Table table =
        document.table(
            Stream.concat(Stream.of("pools", "size"), names.stream())
                .map(title -> ">" + title)
                .toArray(String[]::new));
    plan.pools()
        .forEach(
            pool ->
                table.row(
                    Stream.concat(Stream.of(pool.count(), pool.size()), pool.specimens().stream())
                        .toArray()));
    Forecasts.compare(
        document,
        other -> Forecasts.gain(other, plan.forecast()),
        Map.of("ignoring groups", blind));
    return Forecasts.end(document, assay);
  }

  @Override
  public Document page() {
    return document().chart(Forecasts.bars(plan.forecast(), Map.of("ignoring groups", blind)));
  }
}
