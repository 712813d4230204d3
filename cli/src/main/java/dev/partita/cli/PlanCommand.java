package dev.partita.cli;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.analysis.internal.text.Text;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.GroupPlanView;
import dev.partita.cli.internal.view.PlanTableView;
import dev.partita.cli.internal.view.PlanView;
import dev.partita.cli.internal.view.RankingView;
import dev.partita.cli.internal.view.RiskPlanView;
import dev.partita.cli.internal.view.SymmetricPlanView;
import dev.partita.cli.internal.view.TotalsView;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.io.source.Groups;
import dev.partita.io.source.SpecimenList;
import dev.partita.io.source.TimeOrder;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.pooling.Worklist;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = {
      "Pool sizes for a lab, with what to expect of them.",
      "Give --max-size: an assay is validated only up to some pool size, and dilution is not"
          + " modelled."
    },
    footer = {
      "",
      "Examples:",
      "  partita plan examples/hadassah-counts.csv --max-size 8 --current 5",
      "  partita plan examples/hadassah-counts.csv --max-size 8 --totals 1..96 -o wall.csv",
      "  partita plan --prevalence 2%% --max-size 10 --worklist examples/today-ids.csv -o pools.csv"
    })
final class PlanCommand extends Subcommand {
  private static final int LARGEST_UNASKED = 500;

  @Mixin ProblemFlags problem;

  @Option(
      names = "--totals",
      paramLabel = "A..B",
      description =
          "In place of -n: a table of the pools for each number of specimens from A to B.")
  @Nullable TotalRange totals;

  @Option(
      names = "--current",
      paramLabel = "SIZE",
      description = "Compare with the pool size in use today.")
  @Nullable Integer current;

  @Option(
      names = "--worklist",
      paramLabel = "IDS.csv",
      description =
          "Today's specimen ids, to be assigned to pools in order. Their number is the total.")
  @Nullable String worklist;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "POOLS.csv",
      description =
          "Where the assignment or the table of --totals goes: .csv, or .xlsx, which keeps ids as"
              + " text in a spreadsheet.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts.")
  @Nullable Path report;

  @Option(
      names = "--risk-column",
      paramLabel = "NAME",
      description =
          "SOURCE lists today's specimens, with each one's chance of being positive in this"
              + " column.")
  @Nullable String riskColumn;

  @Mixin GroupFlags groups;
  @Mixin SourceFlags source;
  @Mixin BackendFlags backend;

  PlanCommand(Terminal terminal) {
    super(terminal);
  }

  /** A plan's view, and its assignment of specimens if there are ids. */
  private record Planned(PlanView view, Optional<Worklist> worklist) {}

  @Override
  int run() {
    refuse(
        totals != null
            && Stream.of(
                    worklist, riskColumn, groups.column, current, problem.robust, problem.bootstrap)
                .anyMatch(Objects::nonNull),
        "--worklist, --risk-column, --group-column, --current, --robust and --bootstrap are for one"
            + " batch, and do not go with --totals");
    refuse(
        worklist != null && output == null, "--worklist needs -o, the file to write the pools to");
    refuse(
        output != null && worklist == null && riskColumn == null && totals == null,
        "-o needs --worklist, the file of today's ids, or --totals");
    refuse(
        riskColumn != null && groups.column != null,
        "give --risk-column or --group-column, not both");
    refuse(
        groups.column == null && (groups.independent || !groups.sizes.isEmpty()),
        "--independent-groups and --group-sizes need --group-column");
    refuse(
        (riskColumn != null || groups.column != null)
            && (problem.total != null
                || problem.top != null
                || problem.robust != null
                || problem.bootstrap != null
                || current != null
                || source.fit.model != null
                || source.fit.window != null),
        "-n, --top, --robust, --bootstrap, --current, --model and --window do not apply to a plan"
            + " by risk or by groups");
    refuse(
        output != null
            && report != null
            && output.toAbsolutePath().normalize().equals(report.toAbsolutePath().normalize()),
        "-o and --report name the same file");
    WholeFile.check(output, source.path, worklist);
    WholeFile.check(report, source.path, worklist);
    Planner planner = problem.rules.applyTo(backend.planner(), terminal);
    if (totals != null) {
      return eachTotal(totals, planner);
    }
    Planned planned =
        riskColumn != null
            ? byRisk(riskColumn, planner)
            : groups.column != null ? byGroups(planner) : symmetric(planner);
    if (output != null) {
      Worklist assigned = planned.worklist.orElseThrow();
      List<String> warnings = DataFiles.writeWorklist(output, assigned);
      terminal.notice(
          "Wrote the pools of "
              + Text.count(assigned.entries().size(), "specimen")
              + " to "
              + output
              + ".");
      warnings.forEach(terminal::notice);
    }
    show(planned.view);
    return Exit.DONE;
  }

  private void show(PlanView view) {
    if (report != null) {
      Page.write(
          report,
          "Pooling plan" + (source.path == null ? "" : " from " + source.path),
          view.page());
      terminal.notice("Wrote " + report + ".");
    }
    Object checks = backend.reportChecks(terminal);
    print(() -> view.json(checks), view::document);
  }

  private int eachTotal(TotalRange range, Planner planner) {
    refuse(range.first() < 1, "a plan needs at least one specimen; start --totals at 1");
    problem.setTotal(range);
    FittedSource fitted = source.load(readOptions(), terminal);
    refuse(
        source.prevalences.size() > 1,
        "--totals takes one prevalence; a decimal is written with a point, as 0.02");
    SymmetricDistribution law = fitted.lawFor(range.last());
    IntegerPartitionProblem given = planner.problem(law, range.last());
    PartitionSolver solver = backend.guardedSolver();
    List<SolveResult> results = range.solve(given, solver, backend.options());
    SortedMap<Integer, Partition> splits = new TreeMap<>();
    results.stream()
        .filter(SolveResult.Optimal.class::isInstance)
        .flatMap(result -> result.orElseThrow().partition().parts().stream())
        .map(Partition.Part::size)
        .distinct()
        .forEach(
            size ->
                planner
                    .score(law, Partition.of(size))
                    .split(size)
                    .ifPresent(split -> splits.put(size, split)));
    PlanTableView view =
        new PlanTableView(
            new TotalsView(given, solver.name(), range.first(), results), law.prevalence(), splits);
    if (output != null) {
      view.write(output);
      terminal.notice(
          "Wrote the pools for " + Text.count(results.size(), "total") + " to " + output + ".");
    }
    show(view);
    return Exit.of(results);
  }

  private ReadOptions readOptions() {
    ReadOptions options = source.fit.read.options();
    return groups.column == null ? options : options.withGroupColumn(groups.column);
  }

  private Optional<SpecimenList> today() {
    return Optional.ofNullable(worklist)
        .map(path -> ReadFlags.specimens(path, readOptions(), terminal));
  }

  private Planned symmetric(Planner planner) {
    FittedSource fitted =
        source.load(
            readOptions().withTimeOrder(report == null ? TimeOrder.OPTIONAL : TimeOrder.NEEDED),
            terminal);
    Optional<SpecimenList> today = today();
    Map<String, SymmetricDistribution> scenarios = problem.scenarios(fitted);
    long total = total(fitted, today, planner);
    SymmetricDistribution fit = fitted.lawFor(total);
    IntegerPartitionProblem given = problem.pooling(fit, scenarios, total, planner);
    SolveResult.Optimal result = planner.solve(given);
    List<Scenarios.Outcome> outcomes =
        Scenarios.outcomes(given, result.partition(), backend.solver(), backend.options());
    // Several prevalences have no one forecast, so the dearest speaks for them.
    SymmetricDistribution law =
        fitted.hasHistory()
            ? fit
            : outcomes.stream()
                .max(Comparator.comparingDouble(Scenarios.Outcome::cost))
                .map(worst -> scenarios.get(worst.name()))
                .orElse(fit);
    Plan plan = planner.score(law, result.partition());
    SymmetricPlanView view =
        new SymmetricPlanView(
            plan,
            new SymmetricPlanView.Fit(
                law,
                fitted.model().kind(),
                fitted.hasHistory() ? Optional.of(fitted.history("plan")) : Optional.empty()),
            planner,
            new RankingView(given, result, outcomes),
            new SymmetricPlanView.Context(
                Alternatives.of(law, total, planner),
                Optional.ofNullable(current).map(size -> planner.fixedSize(law, total, size)),
                Optional.ofNullable(problem.bootstrap)
                    .map(resamples -> Bootstrap.of(plan, fitted.refits(resamples), planner))));
    return new Planned(view, today.map(list -> Worklist.inOrder(plan, list.ids())));
  }

  private long total(FittedSource fitted, Optional<SpecimenList> today, Planner planner) {
    if (today.isPresent()) {
      int ids = today.get().ids().size();
      refuse(
          problem.total != null && problem.total != ids,
          "-n is " + problem.total + " and the worklist has " + ids + " ids; leave -n out");
      return ids;
    }
    if (problem.total == null
        && fitted.costs().isEmpty()
        && fitted.batchSize().isEmpty()
        && problem.robust == null) {
      int largest =
          planner.sizes().max() == Integer.MAX_VALUE ? LARGEST_UNASKED : planner.sizes().max();
      terminal.notice(
          "Without -n, this plans for as many specimens as fill one pool of the best size up to "
              + largest
              + ".");
      return planner.bestSize(fitted.model().distribution(), largest);
    }
    return problem.total(fitted);
  }

  private Planned byRisk(String column, Planner planner) {
    refuse(
        !source.prevalences.isEmpty() || source.path == null,
        "--risk-column needs a file of specimens, and no --prevalence");
    SpecimenList all =
        ReadFlags.specimens(
            Objects.requireNonNull(source.path), readOptions().withRiskColumn(column), terminal);
    SpecimenList today = today().map(wanted -> all.select(wanted.ids())).orElse(all);
    RiskPlan plan = RiskPlan.of(today.risks(), planner);
    Plan blind =
        planner.plan(
            SymmetricDistribution.iid(1, Math.min(1, plan.forecast().prevalence())),
            today.ids().size());
    return new Planned(
        new RiskPlanView(plan, today.ids(), today.risks(), blind, planner.assay()),
        Optional.of(Worklist.byRisk(plan, today.ids())));
  }

  private Planned byGroups(Planner planner) {
    refuse(
        source.path == null && !source.prevalences.isEmpty(),
        "--group-column needs a file of specimen rows");
    Groups history = source.load(readOptions(), terminal).groups().orElseThrow();
    Optional<SpecimenList> today = today();
    GroupedDistribution law = groups.fit(history, today, terminal);
    GroupPlan plan = GroupPlan.of(law, planner);
    Plan blind = planner.plan(law.ignoringGroups(), plan.forecast().specimens());
    return new Planned(
        new GroupPlanView(plan, history.names(), law, blind, planner.assay()),
        today.map(list -> Worklist.byGroup(plan, history.names(), idsByGroup(list, history))));
  }

  private static Map<String, List<String>> idsByGroup(SpecimenList list, Groups history) {
    return IntStream.range(0, list.ids().size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> history.names().get(history.index(list.groups().get(i))),
                Collectors.mapping(list.ids()::get, Collectors.toList())));
  }
}
