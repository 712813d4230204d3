package dev.partita.cli;

import dev.partita.analysis.Alternatives;
import dev.partita.analysis.Bootstrap;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.output.WholeFile;
import dev.partita.cli.internal.source.Request;
import dev.partita.cli.internal.source.Source;
import dev.partita.cli.internal.source.SpecimenList;
import dev.partita.cli.internal.view.GroupPlanView;
import dev.partita.cli.internal.view.PlanView;
import dev.partita.cli.internal.view.RiskPlanView;
import dev.partita.cli.internal.view.SymmetricPlanView;
import dev.partita.cli.internal.view.Worklist;
import dev.partita.distribution.GroupedDistribution;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.pooling.GroupPlan;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import dev.partita.problem.SolveResult;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
      "  partita plan --prevalence 2%% --max-size 10 --worklist examples/today-ids.csv -o pools.csv"
    })
final class PlanCommand extends Subcommand {
  private static final int LARGEST_UNASKED = 500;

  @Mixin ProblemFlags problem;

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
          "Where the assignment goes: .csv, or .xlsx, which keeps ids as text in a spreadsheet.")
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
        worklist != null && output == null, "--worklist needs -o, the file to write the pools to");
    refuse(
        output != null && worklist == null && riskColumn == null,
        "-o needs --worklist, the file of today's ids");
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
    Planned planned =
        riskColumn != null
            ? byRisk(planner)
            : groups.column != null ? byGroups(planner) : symmetric(planner);
    if (output != null) {
      planned.worklist.orElseThrow().write(output, terminal::notice);
    }
    if (report != null) {
      Page.write(
          report,
          "Pooling plan" + (source.path == null ? "" : " from " + source.path),
          planned.view.page());
      terminal.notice("Wrote " + report + ".");
    }
    Object checks = backend.reportChecks(terminal);
    print(() -> planned.view.json(checks), planned.view::document);
    return Exit.DONE;
  }

  private SpecimenList list(String path, @Nullable String risks) {
    return SpecimenList.read(
        path,
        terminal.in,
        new Request(source.fit.read, false, groups.column, terminal::notice),
        risks);
  }

  private Planned symmetric(Planner planner) {
    Subject subject = source.load(terminal, report != null, null);
    Optional<SpecimenList> today = Optional.ofNullable(worklist).map(path -> list(path, null));
    Map<String, SymmetricDistribution> scenarios = problem.scenarios(subject);
    long total = total(subject, today, planner);
    SymmetricDistribution fitted = subject.lawFor(total);
    IntegerPartitionProblem given = problem.pooling(fitted, scenarios, total, planner);
    SolveResult.Optimal result = planner.solve(given);
    List<Scenarios.Outcome> outcomes =
        Scenarios.outcomes(given, result.partition(), backend.solver(), backend.options());
    // Several prevalences have no one forecast, so the dearest speaks for them.
    SymmetricDistribution law =
        subject.hasHistory()
            ? fitted
            : outcomes.stream()
                .max(Comparator.comparingDouble(Scenarios.Outcome::cost))
                .map(worst -> scenarios.get(worst.name()))
                .orElse(fitted);
    Plan plan = planner.score(law, result.partition());
    SymmetricPlanView view =
        new SymmetricPlanView(
            plan,
            law,
            subject.model().kind(),
            planner,
            given,
            result,
            outcomes,
            Alternatives.of(law, total, planner),
            Optional.ofNullable(current).map(size -> planner.fixedSize(law, total, size)),
            Optional.ofNullable(problem.bootstrap)
                .map(resamples -> Bootstrap.of(plan, subject.refits(resamples), planner)),
            subject.hasHistory() ? Optional.of(subject.history("plan")) : Optional.empty());
    return new Planned(view, today.map(list -> Worklist.inOrder(list.ids(), plan)));
  }

  private long total(Subject subject, Optional<SpecimenList> today, Planner planner) {
    if (today.isPresent()) {
      int ids = today.get().ids().size();
      refuse(
          problem.total != null && problem.total != ids,
          "-n is " + problem.total + " and the worklist has " + ids + " ids; leave -n out");
      return ids;
    }
    if (problem.total == null
        && subject.source == null
        && subject.batchSize().isEmpty()
        && problem.robust == null) {
      int largest =
          planner.sizes().max() == Integer.MAX_VALUE ? LARGEST_UNASKED : planner.sizes().max();
      terminal.notice(
          "Without -n, this plans for as many specimens as fill one pool of the best size up to "
              + largest
              + ".");
      return planner.bestSize(subject.model().distribution(), largest);
    }
    return problem.total(subject);
  }

  private Planned byRisk(Planner planner) {
    refuse(
        !source.prevalences.isEmpty() || source.path == null,
        "--risk-column needs a file of specimens, and no --prevalence");
    SpecimenList all = list(Objects.requireNonNull(source.path), riskColumn);
    SpecimenList today = worklist == null ? all : all.select(list(worklist, null).ids());
    RiskPlan plan = RiskPlan.of(today.risks(), planner);
    Plan blind =
        planner.plan(
            SymmetricDistribution.iid(1, Math.min(1, plan.forecast().prevalence())),
            today.ids().size());
    return new Planned(
        new RiskPlanView(plan, today, blind, planner.assay()),
        Optional.of(Worklist.byRisk(today, plan)));
  }

  private Planned byGroups(Planner planner) {
    Source.Batches batches =
        (Source.Batches) Objects.requireNonNull(source.load(terminal, false, groups.column).source);
    Source.Groups history = Objects.requireNonNull(batches.groups());
    Optional<SpecimenList> today = Optional.ofNullable(worklist).map(path -> list(path, null));
    GroupedDistribution law = groups.fit(history, today, terminal);
    GroupPlan plan = GroupPlan.of(law, planner);
    Plan blind = planner.plan(law.ignoringGroups(), plan.forecast().specimens());
    return new Planned(
        new GroupPlanView(plan, history.names(), law, blind, planner.assay()),
        today.map(list -> Worklist.byGroup(list, history, plan)));
  }
}
