package dev.partita.cli;

import dev.partita.analysis.GroupAdvice;
import dev.partita.analysis.Protocols;
import dev.partita.analysis.RiskAdvice;
import dev.partita.analysis.internal.Misses;
import dev.partita.analysis.internal.Text;
import dev.partita.analysis.internal.planning.PlanTable;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.GroupPlanView;
import dev.partita.cli.internal.view.PlanTableView;
import dev.partita.cli.internal.view.PlanView;
import dev.partita.cli.internal.view.Provenance;
import dev.partita.cli.internal.view.RiskPlanView;
import dev.partita.cli.internal.view.SymmetricPlanView;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.source.Flag;
import dev.partita.io.source.Groups;
import dev.partita.io.source.SizeUnit;
import dev.partita.io.source.SpecimenList;
import dev.partita.io.source.TimeOrder;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.pooling.Worklist;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      "A worklist or a saved table needs --max-size, --sizes or --dilution: an assay is validated"
          + " only up to some pool size."
    },
    footer = {
      "",
      "Examples:",
      "  partita plan examples/hadassah-counts.csv --max-size 8 --current 5",
      "  partita plan examples/hadassah-counts.csv --capacity 48",
      "  partita plan examples/hadassah-counts.csv --max-size 8 --totals 1..96 -o wall.csv",
      "  partita plan --prevalence 2%% --max-size 10 --worklist examples/today-ids.csv -o pools.csv"
    })
final class PlanCommand extends Subcommand {
  private static final int LARGEST_UNASKED = 500;
  private static final int MOST_PLANNED_ALONE = 1_000;

  @Mixin ProblemFlags problem;

  @Option(
      names = "--totals",
      paramLabel = "A..B",
      description =
          "In place of -n: a table of the pools for each number of specimens from A to B.")
  @Nullable TotalRange totals;

  @Mixin CurrentFlags current;

  @Mixin CapacityFlag capacity;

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
          "Save the worklist or the table of --totals, as CSV or as a workbook (.xlsx), which keeps"
              + " ids as text.")
  @Nullable Path output;

  @Mixin ReportFlag report;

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

  @Mixin OutputFlags outputs;

  PlanCommand(Terminal terminal) {
    super(terminal);
  }

  /** A plan's view, and its assignment of specimens if there are ids. */
  private record Planned(PlanView view, Optional<Worklist> worklist) {}

  private void checkFlags() {
    refuse(
        (output != null || (report.file != null && totals != null))
            && problem.rules.maxSize == null
            && problem.rules.sizes.isEmpty()
            && problem.misses.file == null,
        "a worklist or a saved table needs --max-size, --sizes or --dilution, since large pools"
            + " dilute a positive until it is missed; give the largest pool that your assay is"
            + " validated for");
    report.checkBeside(output);
    outputs.check(
        output,
        totals == null ? OutputKind.WORKLIST : OutputKind.TOTALS,
        source.paths,
        worklist,
        problem.misses.file);
    outputs.check(report.file, OutputKind.PLAN_PAGE, source.paths, worklist, problem.misses.file);
  }

  @Override
  int run() {
    checkFlags();
    source.fit.prefersAdaptive = true;
    if (worklist != null && source.fit.read.get(Flag.CONTROLS) != null) {
      source.fit.read.shareWithAnotherFile();
    }
    problem.misses.read(source.fit.read, source.path(), terminal);
    Planner planner = problem.applyTo(backend.planner(), terminal);
    Planner aside = problem.misses.applyTo(problem.rules.applyTo(backend.sidePlanner()));
    if (problem.misses.minSensitivity != null
        && (backend.backend != null || !backend.backends.isEmpty())) {
      terminal.notice(
          "--min-sensitivity has a search of its own, so no backend makes or checks this"
              + " plan.");
    }
    if (totals != null) {
      return eachTotal(totals, planner, aside);
    }
    var planning = new BatchPlanning(problem, current, capacity.tests(), planner, aside, backend);
    Planned planned =
        riskColumn != null
            ? byRisk(riskColumn, planner, aside)
            : groups.column != null ? byGroups(planning) : symmetric(planning);
    if (output != null) {
      Worklist assigned = planned.worklist.orElseThrow();
      List<String> warnings = DataFiles.writeWorklist(output, assigned);
      terminal.notice(
          String.format(
              "Wrote the pools of %s to %s.",
              Text.count(assigned.entries().size(), "specimen"), output));
      warnings.forEach(terminal::notice);
    }
    show(planned.view);
    return Exit.DONE;
  }

  private void show(PlanView view) {
    // It reads every input again, so it is made only for the outputs that have it.
    Optional<Provenance> provenance =
        json || report.file != null
            ? Optional.of(
                provenance(
                    source.fit.seed,
                    Stream.of(
                            source.paths.stream(),
                            Stream.of(worklist, problem.misses.file),
                            backend.solve.plugins.jars.stream())
                        .flatMap(files -> files)))
            : Optional.empty();
    report.write(
        "Pooling plan" + (source.path() == null ? "" : " from " + ReadFlags.name(source.paths)),
        () -> provenance.orElseThrow().addTo(view.page()),
        terminal);
    Object checks = backend.reportChecks(terminal);
    print(
        () ->
            view.json()
                .with("crosscheck", checks)
                .with("provenance", provenance.map(Provenance::json)),
        view::document);
  }

  private int eachTotal(TotalRange range, Planner planner, Planner aside) {
    long first = Converters.steps("--totals", range.from(), SizeUnit.WHOLE);
    long last = Converters.steps("--totals", range.to(), SizeUnit.WHOLE);
    refuse(first < 1, "a plan needs at least one specimen; start --totals at 1");
    problem.setTotal(range);
    FittedSource fitted = load();
    refuse(
        source.prevalences.size() > 1,
        "--totals takes one prevalence; a decimal is written with a point, as 0.02");
    boolean alone = problem.misses.minSensitivity != null;
    refuse(
        alone && last - first >= MOST_PLANNED_ALONE,
        "with --min-sensitivity each total is planned alone, so --totals takes up to "
            + MOST_PLANNED_ALONE);
    SymmetricDistribution fit = fitted.distributionFor(last);
    PlanTable.RangeSolver solver =
        alone
            ? PlanTable.eachAlone(fit, first, last)
            : rules ->
                range.solve(
                    rules.problem(fit, last),
                    SizeUnit.WHOLE,
                    backend.guardedSolver(),
                    backend.options());
    PlanTable table = PlanTable.of(fit, fitted.evidence(), solver, planner, aside);
    PlanTableView view = new PlanTableView(first, table, fitted.shown(), aside);
    List<SolveResult> results = table.results();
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

  /** A page's chart of the prevalence needs the batches in their order. */
  private FittedSource load() {
    return source.load(
        problem.ordered(
            readOptions()
                .withTimeOrder(report.file == null ? TimeOrder.OPTIONAL : TimeOrder.NEEDED)),
        terminal);
  }

  private Planned symmetric(BatchPlanning planning) {
    FittedSource fitted = load();
    Optional<SpecimenList> today = today();
    SymmetricPlanView view =
        planning.view(
            fitted, problem.scenarios(fitted), total(fitted, today, planning.planner()), List.of());
    return new Planned(view, today.map(list -> Worklist.inOrder(view.plan(), list.ids())));
  }

  private long total(FittedSource fitted, Optional<SpecimenList> today, Planner planner) {
    if (today.isPresent()) {
      int ids = today.get().ids().size();
      refuse(
          problem.total != null && Converters.steps("-n", problem.total, SizeUnit.WHOLE) != ids,
          String.format(
              "-n is %s and the worklist has %s; leave -n out",
              problem.total, Text.count(ids, "id")));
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
      SymmetricDistribution fit = fitted.model().distribution();
      int size = planner.bestSize(fit, largest);
      Plan one = planner.fixedSize(fit, size, size);
      return Misses.toRun(one, planner).pools().equals(one.pools())
          ? size
          : planner.withoutMisses().bestSize(fit, largest);
    }
    return problem.total(fitted);
  }

  private Planned byRisk(String column, Planner planner, Planner aside) {
    refuse(
        !source.prevalences.isEmpty() || source.paths.size() != 1,
        "--risk-column needs one file of specimens, and no --prevalence");
    SpecimenList all =
        ReadFlags.specimens(source.paths.get(0), readOptions().withRiskColumn(column), terminal);
    SpecimenList today = today().map(wanted -> all.select(wanted.ids())).orElse(all);
    RiskAdvice advice = RiskAdvice.of(RiskPlan.of(today.risks(), planner), today.risks(), planner);
    RiskPlan plan = advice.advised();
    Plan baseline =
        Misses.toRun(
            planner.plan(
                SymmetricDistribution.iid(1, Math.min(1, plan.forecast().prevalence())),
                today.ids().size()),
            aside);
    return new Planned(
        new RiskPlanView(
            plan,
            advice.warnings(),
            today.ids(),
            today.risks(),
            baseline,
            Protocols.beside(baseline, aside),
            aside),
        Optional.of(Worklist.byRisk(plan, today.ids())));
  }

  private Planned byGroups(BatchPlanning planning) {
    refuse(
        source.path() == null && !source.prevalences.isEmpty(),
        "--group-column needs a file of specimen rows");
    FittedSource fitted = load();
    Groups history = fitted.groups().orElseThrow();
    Optional<SpecimenList> today = today();
    GroupedDistribution fit = groups.fit(history, today, terminal);
    Planner aside = planning.aside();
    GroupPlan cheapest = GroupPlan.of(fit, planning.planner());
    GroupAdvice advice =
        GroupAdvice.of(
            cheapest, fit, history.history(), groups.way(), fitted.model().distribution(), aside);
    var shown = new GroupPlanView.Fit(advice, fit, history.names());
    if (advice.advised().isEmpty()) {
      SymmetricPlanView view =
          planning.view(fitted, Map.of(), cheapest.forecast().specimens(), advice.warnings());
      return new Planned(
          new GroupPlanView.Ignored(view, shown),
          today.map(list -> Worklist.inOrder(view.plan(), list.ids())));
    }
    GroupPlan plan = advice.advised().get();
    return new Planned(
        new GroupPlanView(
            plan, shown, Protocols.beside(advice.ignoringGroups(), aside), fitted.shown(), aside),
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
