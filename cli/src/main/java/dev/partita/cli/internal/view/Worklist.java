package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Spreadsheet;
import dev.partita.cli.internal.output.Text;
import dev.partita.cli.internal.source.Source;
import dev.partita.cli.internal.source.SpecimenList;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Layout;
import dev.partita.pooling.Plan;
import dev.partita.pooling.RiskPlan;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Specimen ids beside their pools, which are numbered from 1. */
public record Worklist(List<String> header, List<List<Object>> rows) {
  public static Worklist inOrder(List<String> ids, Plan plan) {
    Layout layout = plan.layout();
    boolean split =
        plan.pools().parts().stream().anyMatch(part -> plan.split(part.size()).isPresent());
    int columns = split ? 3 : 2;
    return new Worklist(
        List.of("specimen_id", "pool", "sub_pool").subList(0, columns),
        IntStream.range(0, ids.size())
            .mapToObj(
                place ->
                    List.<Object>of(
                            ids.get(place), layout.pool(place) + 1, layout.subPool(place) + 1)
                        .subList(0, columns))
            .toList());
  }

  public static Worklist byRisk(SpecimenList specimens, RiskPlan plan) {
    List<List<Object>> rows = new ArrayList<>();
    for (int pool = 0; pool < plan.pools().size(); pool++) {
      for (int specimen : plan.pools().get(pool).specimens()) {
        rows.add(List.of(specimens.ids().get(specimen), pool + 1, specimens.risks()[specimen]));
      }
    }
    return new Worklist(List.of("specimen_id", "pool", "risk"), rows);
  }

  /** Each pool takes the next specimens of each group. */
  public static Worklist byGroup(SpecimenList specimens, Source.Groups groups, GroupPlan plan) {
    List<Deque<String>> waiting =
        Stream.<Deque<String>>generate(ArrayDeque::new).limit(groups.names().size()).toList();
    IntStream.range(0, specimens.ids().size())
        .forEach(
            i -> waiting.get(groups.index(specimens.groups().get(i))).add(specimens.ids().get(i)));
    List<GroupPlan.Pool> pools =
        plan.pools().stream()
            .flatMap(pool -> Collections.nCopies(pool.count(), pool).stream())
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    for (int pool = 0; pool < pools.size(); pool++) {
      for (int group = 0; group < waiting.size(); group++) {
        for (int taken = 0; taken < pools.get(pool).specimens().get(group); taken++) {
          rows.add(List.of(waiting.get(group).remove(), pool + 1, groups.names().get(group)));
        }
      }
    }
    return new Worklist(List.of("specimen_id", "pool", "group"), rows);
  }

  public void write(Path file, Consumer<String> notices) {
    Spreadsheet.write(file, header, rows.stream());
    notices.accept(
        "Wrote the pools of " + Text.count(rows.size(), "specimen") + " to " + file + ".");
    if (!Spreadsheet.isWorkbook(file)
        && rows.stream()
            .anyMatch(row -> row.get(0).toString().matches("0\\d+|\\d{16,}|[=+@-].*"))) {
      notices.accept(
          "A spreadsheet may turn some of these ids into numbers, and an id that looks like a"
              + " formula has an apostrophe put before it. With -o FILE.xlsx all stay as they"
              + " are.");
    }
  }
}
