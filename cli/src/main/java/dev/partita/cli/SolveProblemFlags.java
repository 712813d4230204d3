package dev.partita.cli;

import dev.partita.analysis.Evidence;
import dev.partita.analysis.ModelKind;
import dev.partita.analysis.Warning;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.SizeUnit;
import dev.partita.pooling.Planner;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Turns a source into a problem, for the commands that only solve. */
final class SolveProblemFlags extends ProblemFlags {
  @Option(names = "--at-most", description = "The parts may add up to less than the total.")
  boolean atMost;

  @Option(names = "--at-least", description = "The parts may add up to more than the total.")
  boolean atLeast;

  @Option(
      names = "--maximize",
      description = "The table holds values, as weight,profit, and the greatest sum wins.")
  boolean maximize;

  @Option(
      names = "--group-column",
      paramLabel = "NAME",
      description = "The column of a cost table that names each item's group. See --per-group.")
  @Nullable String group;

  /** The warnings about the fit and the scenarios of the last problem that was made. */
  List<Warning> warnings = List.of();

  /** The model that gave its costs, if its source had none. */
  Optional<ModelKind> model = Optional.empty();

  /** The optimum that its file states for that problem. */
  OptionalDouble stated = OptionalDouble.empty();

  /** What a size of 1 in that problem is in its file's units. */
  SizeUnit unit = SizeUnit.WHOLE;

  ReadOptions readOptions(FitFlags fit) {
    ReadOptions options = ordered(fit.read.options().withMaximize(maximize));
    options = group == null ? options : options.withGroupColumn(group);
    return total == null ? options : options.withTotal(total);
  }

  IntegerPartitionProblem problem(SourceFlags source, Planner planner, Terminal terminal) {
    misses.read(source.fit.read, source.path(), terminal);
    return problem(source.load(readOptions(source.fit), terminal), planner, terminal);
  }

  /** Here resamples can only be scenarios. */
  IntegerPartitionProblem problem(FittedSource fitted, Planner planner, Terminal terminal) {
    Subcommand.refuse(
        maximize && fitted.costs().isEmpty(),
        "--maximize needs a table of values, and this source gives expected tests");
    Subcommand.refuse(
        group != null && fitted.costs().isEmpty(),
        "here --group-column is for a cost table; plan takes groups of specimens");
    long sum = total(fitted);
    IntegerPartitionProblem problem =
        fitted.costs().isPresent()
            ? ofCosts(fitted.costs().get(), sum)
            : pooling(
                fitted.distributionFor(sum), scenarios(fitted), sum, applyTo(planner, terminal));
    Evidence evidence = fitted.evidence();
    warnings = Stream.concat(evidence.warnings().stream(), warnings(evidence).stream()).toList();
    model = fitted.costs().isPresent() ? Optional.empty() : Optional.of(fitted.model().kind());
    unit = fitted.unit();
    IntegerPartitionProblem whole = problem.withConditions(over(problem.conditions()));
    Subcommand.refuse(
        whole.conditions().sense() == Sense.EXACTLY
            && unit.of(sum).scale() > 0
            && Arrays.stream(whole.sizes()).allMatch(size -> unit.of(size).scale() == 0),
        "every size is a whole number, so no parts add up to "
            + unit.text(sum)
            + "; give a whole number, --at-most or --at-least");
    stated = fitted.costs().map(table -> table.statedOptimum(whole)).orElse(OptionalDouble.empty());
    return whole;
  }

  /** A source's own conditions, with each replaced that a flag sets. */
  private Conditions over(Conditions own) {
    return rules
        .over(own)
        .withTop(Objects.requireNonNullElse(top, own.top()))
        .withMaximize(maximize || own.maximize())
        .withSense(atMost ? Sense.AT_MOST : atLeast ? Sense.AT_LEAST : own.sense());
  }

  private IntegerPartitionProblem ofCosts(CostTable table, long sum) {
    Subcommand.refuse(
        rules.describesTesting() || bootstrap != null || periods != null,
        "--sensitivity, --specificity, --protocol, --periods and --bootstrap are for pooling, and"
            + " this source gives costs");
    Subcommand.refuse(
        misses.areGiven(),
        "--dilution, --miss-cost and --min-sensitivity are for pooling, and this source gives"
            + " costs");
    IntPredicate allowed = rules.allowed(table.unit())::contains;
    return robust == null ? table.problem(sum, allowed) : table.minimax(sum, allowed, robust);
  }
}
