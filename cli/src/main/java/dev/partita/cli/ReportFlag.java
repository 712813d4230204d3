package dev.partita.cli;

import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.Page;
import dev.partita.cli.internal.output.Terminal;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The page that a command for a lab can write. */
final class ReportFlag {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts.")
  @Nullable Path file;

  void checkBeside(@Nullable Path output) {
    Subcommand.refuse(
        output != null && file != null && Subcommand.isSamePath(output, file),
        "-o and --report name the same file");
  }

  /** Writes the page, if one was asked for. */
  void write(String title, Supplier<Document> page, Terminal terminal) {
    if (file != null) {
      Page.write(file, title, page.get());
      terminal.notice("Wrote " + file + ".");
    }
  }
}
