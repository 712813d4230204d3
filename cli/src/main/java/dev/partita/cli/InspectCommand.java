package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.InspectView;
import dev.partita.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description =
        "Show how a file is read, or why it is refused: its columns, its first rows, and what is"
            + " left out.",
    footer = {"", "Example:", "  partita inspect examples/hadassah-counts.csv"})
final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Any source; - for standard input.")
  String path = "";

  @Option(names = "--maximize", description = "The table holds values and not costs.")
  boolean maximize;

  @Option(
      names = "--group-column",
      paramLabel = "NAME",
      description = "The column that names each specimen's group, or each item's.")
  @Nullable String group;

  @Mixin ReadFlags read;

  InspectCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    ReadOptions options = read.options().withMaximize(maximize);
    InspectView view =
        new InspectView(
            ReadFlags.inspect(
                path, group == null ? options : options.withGroupColumn(group), terminal));
    print(view::json, view::document);
    return Exit.DONE;
  }
}
