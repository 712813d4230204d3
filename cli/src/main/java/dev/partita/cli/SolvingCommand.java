package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code solve} and {@code compare} share: one problem from a source, or one on each line. */
abstract class SolvingCommand extends Subcommand {
  @Mixin SolveProblemFlags problem;

  @Option(
      names = "--each",
      paramLabel = "FILE",
      description =
          "Read a problem from each line, and print a result on each; - for standard input.")
  @Nullable String each;

  @Mixin SourceFlags source;

  @Mixin GapFlags early;

  @Mixin OutputFlags outputs;

  SolvingCommand(Terminal terminal) {
    super(terminal);
  }

  /** The source's problem under the flags. The planner gives the costs of pooling. */
  final IntegerPartitionProblem read(Planner planner) {
    IntegerPartitionProblem given = problem.problem(source, planner, terminal);
    refuse(
        early.gap > 0 && given.conditions().top() > 1,
        "--gap ends at one partition that may not be optimal, so it does not go with --top");
    return given;
  }

  final int answerEach(String path, BiFunction<String, NamedProblem, EachProblem.Answer> solve) {
    return EachProblem.run(path, source.fit.read.encoding(), terminal, solve);
  }
}
