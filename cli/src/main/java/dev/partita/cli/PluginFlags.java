package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.bench.ExternalSolver;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The backends on offer: the shipped ones, those of any plug-ins, and outside programs. */
final class PluginFlags {
  /**
   * A word of a command: plain characters and quoted runs. Only quotes are special, so a Windows
   * path needs no escapes.
   */
  private static final Pattern WORD =
      Pattern.compile("\\G\\s*((?:[^\\s'\"]++|'[^']*+'|\"[^\"]*+\")++)");

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Add the backends in this jar. May be repeated.")
  List<Path> jars = new ArrayList<>();

  @Option(
      names = "--solver",
      paramLabel = "NAME=COMMAND",
      description =
          "Add a program as a backend. It reads a problem and writes a result, a line each. May be"
              + " repeated.")
  List<String> commands = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "REL",
      description = "How near the optimum a --solver must come. Default: 1e-12.")
  @Nullable Double tolerance;

  @Option(
      names = "--start-limit",
      paramLabel = "SECONDS",
      description =
          "The time limit on each start of a --solver, or of a benchmark's worker. Default: 30.")
  Duration startLimit = Duration.ofSeconds(30);

  private @Nullable List<PartitionSolver> installed;
  private @Nullable Map<String, ExternalSolver> programs;

  /** The shipped backends and the plug-ins, among which {@code auto} picks. */
  List<PartitionSolver> installed() {
    if (installed == null) {
      installed = Plugins.withInstalled(jars);
    }
    return installed;
  }

  Map<String, ExternalSolver> programs() {
    if (programs == null) {
      Map<String, ExternalSolver> all = new LinkedHashMap<>();
      for (String given : commands) {
        String[] halves = given.split("=", 2);
        Subcommand.refuse(
            halves.length < 2,
            "--solver is "
                + Text.quote(given)
                + "; give NAME=COMMAND, as in glpk='python3 glpk.py'");
        String name = halves[0];
        Subcommand.refuse(
            name.equals("auto")
                || all.containsKey(name)
                || installed().stream().anyMatch(solver -> solver.name().equals(name)),
            "the backend name " + name + " is taken; give --solver another");
        all.put(
            name,
            ExternalSolver.of(
                    name,
                    words(halves[1]),
                    tolerance == null ? PartitionSolver.TOLERANCE : tolerance)
                .withStartLimit(startLimit));
      }
      programs = all;
    }
    return programs;
  }

  private static List<String> words(String command) {
    List<String> words = new ArrayList<>();
    int end = 0;
    for (Matcher word = WORD.matcher(command); word.find(); end = word.end()) {
      words.add(word.group(1).replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"));
    }
    Subcommand.refuse(
        !command.substring(end).isBlank(),
        "the command " + Text.quote(command) + " has a quote that is not closed");
    return words;
  }

  void endPrograms() {
    if (programs != null) {
      programs.values().forEach(ExternalSolver::close);
    }
  }

  PartitionSolver named(String name) {
    PartitionSolver program = programs().get(name);
    return program != null ? program : Solvers.named(name, installed());
  }

  /** The named backends, or all of them; and every program, named or not. */
  List<PartitionSolver> named(List<String> names) {
    Stream<String> chosen =
        names.isEmpty()
            ? installed().stream().map(PartitionSolver::name)
            : names.stream().map(String::strip);
    return Stream.concat(chosen, programs().keySet().stream()).distinct().map(this::named).toList();
  }

  /** The flags that make a backend available to another command. */
  List<String> flagsFor(String backend) {
    List<String> flags = new ArrayList<>();
    jars.forEach(jar -> flags.addAll(List.of("--plugin", jar.toString())));
    commands.stream()
        .filter(given -> given.startsWith(backend + "="))
        .forEach(given -> flags.addAll(List.of("--solver", given)));
    if (tolerance != null && programs().containsKey(backend)) {
      flags.addAll(List.of("--tolerance", tolerance.toString()));
    }
    return flags;
  }
}
