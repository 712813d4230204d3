package dev.partita.cli;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.BackendsView;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "backends",
    description =
        "List the backends: library version, what each supports, and why one is unavailable.",
    footer = {"", "Example:", "  partita backends"})
final class BackendsCommand extends Subcommand {
  @Mixin PluginFlags plugins;

  BackendsCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() {
    BackendsView view =
        new BackendsView(
            Stream.concat(plugins.installed().stream(), plugins.named(List.of("auto")).stream())
                .toList());
    print(view::json, view::document);
    return Exit.DONE;
  }
}
