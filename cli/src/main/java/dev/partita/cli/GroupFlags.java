package dev.partita.cli;

import dev.partita.analysis.GroupAdvice;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.history.GroupedHistory;
import dev.partita.io.source.Groups;
import dev.partita.io.source.SpecimenList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Groups within a batch. */
final class GroupFlags {
  @Option(
      names = "--group-column",
      paramLabel = "NAME",
      description = "Results are exchangeable only within the groups that this column names.")
  @Nullable String column;

  @Option(
      names = "--independent-groups",
      description = "Fit each group on its own, not their joint distribution.")
  boolean independent;

  @Option(
      names = "--group-sizes",
      paramLabel = "A=N,B=M",
      split = ",",
      hideParamSyntax = true,
      description = "The batch to plan for. Default: the worklist's, or each group's median.")
  Map<String, Integer> sizes = new LinkedHashMap<>();

  GroupAdvice.Fit way() {
    return independent ? GroupAdvice.Fit.INDEPENDENT : GroupAdvice.Fit.JOINT;
  }

  GroupedDistribution fit(Groups groups, Optional<SpecimenList> today, Terminal terminal) {
    Subcommand.refuse(
        today.isPresent() && !sizes.isEmpty(),
        "the worklist gives the groups' sizes; leave --group-sizes out");
    GroupedHistory history = groups.history();
    int[] makeUp =
        today.isEmpty() && sizes.isEmpty()
            ? history.typicalSizes()
            : new int[groups.names().size()];
    sizes.forEach((name, size) -> makeUp[groups.index(name)] = size);
    today.ifPresent(list -> list.groups().forEach(name -> makeUp[groups.index(name)]++));
    GroupedDistribution distribution = way().to(history, makeUp);
    int smaller = history.batches() - history.batchesCovering(makeUp);
    if (smaller > 0) {
      terminal.notice(
          String.format(
              "Of %s, %s fewer of some group than the batch planned for, and %s left out of %s",
              Text.count(history.batches(), "batch"),
              Text.count(smaller, "has", "have"),
              smaller == 1 ? "is" : "are",
              independent ? "that group's fit." : "the joint fit."));
    }
    return distribution;
  }
}
