package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.ProblemWords;
import dev.partita.io.DataFiles;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import dev.partita.solvers.LpExport;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Write the whole problem as .json, its flow LP as .mps or .lp, or its costs as .csv.",
    footer = {"", "Example:", "  partita export examples/hadassah-counts.csv -o pools.lp"})
final class ExportCommand extends Subcommand {
  private static final Map<String, OutputKind> FORMATS =
      Map.of(
          "mps",
          OutputKind.MPS,
          "lp",
          OutputKind.LP,
          "csv",
          OutputKind.COSTS,
          "json",
          OutputKind.PROBLEM);

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "Its ending chooses the format.")
  Path output = Path.of("");

  @Option(
      names = "--presolve",
      description =
          "Leave out dominated sizes. The LP is smaller, but may be wrong once you add rows.")
  boolean presolve;

  @Option(
      names = "--one-row",
      description =
          "In place of the flow LP: the integer program, whose size does not grow with the total.")
  boolean oneRow;

  @Mixin SolveProblemFlags problem;
  @Mixin SourceFlags source;
  @Mixin BackendFlags backend;

  @Mixin OutputFlags outputs;

  ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    String format = output.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "");
    refuse(
        !FORMATS.containsKey(format),
        "the name " + output + " must end in .json, .mps, .lp or .csv");
    boolean isProgram = format.equals("mps") || format.equals("lp");
    refuse(oneRow && !isProgram, "--one-row is for an .lp or .mps file");
    refuse(
        presolve && !isProgram,
        "--presolve is for an LP; a cost table or a problem file keeps every size");
    outputs.check(
        output, Objects.requireNonNull(FORMATS.get(format)), source.paths, problem.misses.file);
    IntegerPartitionProblem given = problem.problem(source, backend.planner(), terminal);
    JsonObject fields = Json.object("file", output.toString()).with("format", format);
    String said;
    if (format.equals("json")) {
      DataFiles.writeProblem(output, given, problem.unit);
      fields.with("sizes", given.sizes().length);
      said =
          "Wrote the whole problem, with "
              + Text.count(given.sizes().length, "size")
              + ", to "
              + output
              + ".";
    } else if (format.equals("csv")) {
      DataFiles.writeCosts(output, given, problem.unit);
      List<String> flags = ProblemWords.flags(given, problem.unit);
      fields.with("sizes", given.sizes().length).with("flags", flags);
      said =
          String.format(
              "Wrote %s to %s. It is the same problem with %s.",
              Text.count(given.sizes().length, "size"), output, String.join(" ", flags));
    } else {
      LpExport export =
          oneRow
              ? LpExport.oneRow(given, backend.solver(), backend.options())
              : presolve
                  ? LpExport.presolved(given, backend.solver(), backend.options())
                  : LpExport.of(given, backend.solver(), backend.options());
      WholeFile.write(output, format.equals("mps") ? export::writeMps : export::writeLp);
      if (format.equals("mps")
          && given.conditions().maximize()
          && given
              .scenarios()
              .filter(all -> all.criterion() == Scenarios.Criterion.REGRET)
              .isEmpty()) {
        terminal.notice(
            "Not every solver reads an MPS file that maximises, so this one minimises minus the"
                + " value. An .lp file maximises.");
      }
      int[] dropped = export.droppedSizes();
      if (dropped.length > 0) {
        terminal.notice(
            String.format(
                "%s left out %s: %s. With rows of your own, this LP may miss the optimum.",
                presolve ? "Presolve" : "The LP with every size is too large, so presolve",
                Text.count(dropped.length, "dominated size"),
                Text.ranges(dropped)));
      }
      fields
          .with("rows", export.rows())
          .with("columns", export.columns())
          .with("droppedSizes", dropped);
      said =
          String.format(
              "Wrote %s and %s to %s. Column count_H is the number of parts of size H%s.",
              Text.count(export.rows(), "row"),
              Text.count(export.columns(), "column"),
              output,
              problem.unit.decimals() == 0 ? "" : ", in steps of " + problem.unit.text(1));
    }
    print(problem, () -> fields, () -> new Document().lead(said));
    backend.reportChecks(terminal);
    return Exit.DONE;
  }
}
