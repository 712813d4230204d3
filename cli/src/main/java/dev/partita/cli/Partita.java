package dev.partita.cli;

import dev.partita.bench.internal.Build;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.solvers.Solvers;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code partita} command. */
@Command(
    name = "partita",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = Partita.Version.class,
    description =
        "Splits a number into parts at least total cost, by several backends that are checked"
            + " against each other; and plans pooled testing.",
    footer = {
      "",
      "Example:",
      "  partita compare examples/hadassah-counts.csv",
      "",
      "Exit codes: 0 done, 1 a backend was wrong or crashed in crosscheck, 2 bad usage or input, 3"
          + " infeasible, 4 no answer, 5 slower than the baseline."
    })
public final class Partita {
  private static final int HELP_WIDTH = 100;

  private Partita() {}

  public static void main(String[] args) {
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    // Whatever a library or a plug-in prints must not mix with results.
    System.setOut(System.err);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    Terminal.Display display = isTerminal() ? Terminal.Display.SCREEN : Terminal.Display.LOG;
    System.exit(run(new Terminal(System.in, out, err, display), args));
  }

  /**
   * JDK 22 to 24 have a console even when output is redirected; there, progress is merely terser.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  /** Runs one command line and returns its exit code. */
  static int run(Terminal terminal, String... args) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("compare", () -> new CompareCommand(terminal));
    commands.put("solve", () -> new SolveCommand(terminal));
    commands.put("backends", () -> new BackendsCommand(terminal));
    commands.put("crosscheck", () -> new CrosscheckCommand(terminal));
    commands.put("bench", () -> new BenchCommand(terminal));
    commands.put("export", () -> new ExportCommand(terminal));
    commands.put("inspect", () -> new InspectCommand(terminal));
    commands.put("fit", () -> new FitCommand(terminal));
    commands.put("plan", () -> new PlanCommand(terminal));
    commands.put("validate", () -> new ValidateCommand(terminal));
    commands.put("simulate", () -> new SimulateCommand(terminal));
    commands.put("completion", () -> new CompletionCommand(terminal));
    // Building a command's model by reflection is a large share of a short run.
    if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    // Saves searching every jar for Groovy.
    System.setProperty("picocli.disable.closures", "true");

    CommandLine line = new CommandLine(new Partita());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    for (CommandLine command : line.getSubcommands().values()) {
      command
          .getHelpSectionMap()
          .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, new Help());
    }
    Converters.register(line);
    line.setOut(terminal.out)
        .setErr(terminal.err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(26);
    line.setParameterExceptionHandler(
        (error, given) -> {
          terminal.notice("partita: " + error.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(error, terminal.err);
          terminal.notice(
              "See " + error.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
          return Exit.BAD_INPUT;
        });
    if (args.length == 0) {
      line.usage(terminal.err);
      return Exit.BAD_INPUT;
    }
    int code = line.execute(args);
    if (terminal.out.checkError()) {
      terminal.notice("partita: standard output could not be written");
      return Exit.BAD_INPUT;
    }
    return code;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {Solvers.named("dp").library() + " (build " + Build.identity() + ")"};
    }
  }
}
