package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.CrosscheckView;
import dev.partita.compare.Crosscheck;
import dev.partita.io.DataFiles;
import dev.partita.io.internal.write.OutputKind;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "crosscheck",
    description = {
      "Compare the backends with the exact referee on many generated problems.",
      "A wrong answer or a crash is shrunk and saved as a problem file. Both networks are used,"
          + " with and without presolve, unless a flag fixes one."
    },
    footer = {
      "",
      "Examples:",
      "  partita crosscheck --instances 100 --backends dp,graph",
      "  partita crosscheck --scale large --backends dp,mip"
    })
final class CrosscheckCommand extends Subcommand {
  enum Scale {
    SMALL,
    LARGE
  }

  @Option(names = "--instances", paramLabel = "N", description = "How many problems. Default: 200.")
  int instances = 200;

  @Option(
      names = "--scale",
      paramLabel = "small|large",
      description =
          "small has totals up to 36. large has totals from 100 to 10^18, and 0.25 s for each"
              + " solve. Default: small.")
  Scale scale = Scale.SMALL;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where failures are saved. Default: partita-failures.")
  Path out = Path.of("partita-failures");

  @Mixin SeveralBackends backends;
  @Mixin JUnitFlags junit;

  @Mixin OutputFlags outputs;

  CrosscheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    outputs.check(junit.file, OutputKind.JUNIT, List.of());
    List<PartitionSolver> solvers = new ArrayList<>();
    for (PartitionSolver solver : backends.solvers()) {
      solver
          .unavailableReason()
          .ifPresentOrElse(
              reason ->
                  terminal.notice(solver.name() + " is unavailable and is not checked: " + reason),
              () -> solvers.add(solver));
    }
    if (solvers.isEmpty()) {
      throw new UnsolvedException(Status.UNAVAILABLE, "none of the backends can run");
    }
    Crosscheck check = Crosscheck.of(solvers).withSeed(seed);
    SolveFlags flags = backends.solve;
    List<SolveOptions> settings =
        check.settings().stream()
            .filter(each -> flags.formulation == null || each.formulation() == flags.formulation)
            .filter(each -> !(flags.noPresolve && each.presolve()))
            .map(each -> flags.timeLimit == null ? each : each.withTimeLimit(flags.timeLimit))
            .toList();
    long start = System.nanoTime();
    IntConsumer progress =
        done ->
            terminal.progress(
                new Terminal.Progress(done, instances, done, start), "instances checked");
    Duration limit = Objects.requireNonNullElse(flags.timeLimit, Crosscheck.LARGE_LIMIT);
    Optional<Crosscheck.LargeReport> large =
        scale == Scale.LARGE
            ? Optional.of(check.withSettings(settings).runLarge(instances, limit, progress))
            : Optional.empty();
    Crosscheck.Report report =
        large
            .map(Crosscheck.LargeReport::report)
            .orElseGet(() -> check.withSettings(settings).run(instances, progress));
    CrosscheckView view =
        new CrosscheckView(
            solvers, seed, report, large, report.failures().stream().map(this::save).toList());
    view.junit().write(junit.file);
    print(
        () -> view.json().with("provenance", provenance(seed, flags.plugins.jars.stream()).json()),
        view::document);
    return report.disagreements() > 0
        ? Exit.WRONG
        : report.answered() > 0 ? Exit.DONE : Exit.NO_ANSWER;
  }

  private CrosscheckView.Saved save(Crosscheck.Failure failure) {
    try {
      Files.createDirectories(out);
    } catch (IOException e) {
      throw WholeFile.failure(out, e);
    }
    Path file =
        out.resolve(
            (failure.backend() + "-" + failure.origin().replaceFirst(",.*", ""))
                    .replaceAll("[^A-Za-z0-9]+", "-")
                + ".json");
    outputs.check(file, OutputKind.PROBLEM, List.of());
    DataFiles.writeProblem(file, failure.problem());
    return new CrosscheckView.Saved(
        failure, file, backends.solve.plugins.flagsFor(failure.backend()));
  }
}
