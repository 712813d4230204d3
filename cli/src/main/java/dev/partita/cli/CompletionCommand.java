package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.internal.json.Json;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(partita completion)"})
final class CompletionCommand extends Subcommand {

  CompletionCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    String script = AutoComplete.bash("partita", spec.root().commandLine());
    terminal.print(json ? Json.pretty(Json.object("script", script)) : script);
    return Exit.DONE;
  }
}
