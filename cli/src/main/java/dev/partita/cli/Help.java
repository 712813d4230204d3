package dev.partita.cli;

import dev.partita.io.source.Flag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lays out a command's flags. {@code --help} shows those that most people need, on one screen, and
 * {@code --help-all} shows them all under headings.
 */
final class Help implements CommandLine.IHelpSectionRenderer {
  static final String ALL = "--help-all";

  /** In the order in which they are shown. A command that is not here shows all its flags. */
  static final Map<String, String> USUAL =
      Map.of(
          "solve",
              "-n --at-most --at-least --maximize --max-count --max-parts --top --backend"
                  + " --time-limit -o",
          "compare",
              "-n --at-most --at-least --maximize --max-size --backends --time-limit --plugin"
                  + " --junit",
          "crosscheck", "--instances --scale --seed --backends --plugin --solver --junit",
          "bench",
              "--suite --workload --backends --time-limit --out --baseline --fail-if-slower"
                  + " --plugin --solver",
          "export", "-o -n --at-most --at-least --maximize --one-row",
          "inspect",
              "--sheet --encoding --decimal --ct-cutoff --result-column --size-column"
                  + " --cost-column",
          "fit", "-o --model --window --batch-size --ct-cutoff",
          "plan", "-n --max-size --prevalence --current --protocol --worklist -o --report",
          "validate", "--max-size --current --folds --rolling --batch-size -o --report",
          "simulate", "--prevalence --correlation -n --batches --rows --seed -o");

  /** These commands read only a lab's files. */
  private static final Set<String> FOR_LABS = Set.of("fit", "plan", "validate", "simulate");

  /** The headings in their order, each with its flags. */
  enum Topic {
    /** Any flag that no other heading has. */
    OWN("This command", ""),
    PROBLEM(
        "The problem",
        "-n --totals --at-most --at-least --maximize --max-size --min-size --sizes --max-parts"
            + " --min-parts --parts --max-distinct-sizes --fewest-parts --top --robust"),
    POOLING(
        "Pooled testing",
        "--prevalence --model --window --batch-size --sensitivity --specificity --protocol"
            + " --dilution --miss-cost --min-sensitivity --bootstrap --periods"),
    BACKENDS(
        "Backends and limits",
        "--backend --backends --time-limit --gap --work-limit --formulation --no-presolve --plugin"
            + " --solver --tolerance --start-limit"),
    ANY_FILE(
        "Reading any table (a column is a name, a number, or none)",
        "--sheet --section --encoding --decimal --ignore-columns --size-column --cost-column"),
    COST_TABLES(
        "Reading cost tables and knapsacks",
        "--max-count --per-group --item-order --name-column --min-count-column --max-count-column"
            + " --min-order-column --setup-cost-column"),
    /** Any other flag of the reader. */
    LAB_FILES("Reading a lab's files", ""),
    OUTPUT("Output", "-o --report --junit --force --json -h");

    private final String heading;
    final String flags;

    Topic(String heading, String flags) {
      this.heading = heading;
      this.flags = flags;
    }

    static Topic of(OptionSpec option) {
      String name = option.names()[0];
      boolean isOfReader =
          Flag.ofEveryCommand().stream().anyMatch(flag -> flag.toString().equals(name));
      return Arrays.stream(values())
          .filter(topic -> List.of(topic.flags.split(" ")).contains(name))
          .findFirst()
          .orElse(isOfReader ? LAB_FILES : OWN);
    }
  }

  @Override
  public String render(CommandLine.Help help) {
    CommandSpec command = help.commandSpec();
    List<OptionSpec> all =
        command.options().stream()
            .filter(option -> !option.hidden())
            .filter(
                option ->
                    Topic.of(option) != Topic.COST_TABLES || !FOR_LABS.contains(command.name()))
            .toList();
    String usual = USUAL.get(command.name());
    if (usual == null) {
      return list(help, all);
    }
    if (!command.root().commandLine().getParseResult().originalArgs().contains(ALL)) {
      List<OptionSpec> shown =
          Stream.of((usual + " --json").split(" ")).map(command::findOption).toList();
      return list(help, shown)
          + String.format("%nFor the other flags, see partita %s %s.%n", command.name(), ALL);
    }
    StringBuilder text = new StringBuilder();
    all.stream()
        .collect(Collectors.groupingBy(Topic::of, TreeMap::new, Collectors.toList()))
        .forEach(
            (topic, options) ->
                text.append(String.format("%n%s:%n", topic.heading)).append(list(help, options)));
    return text.toString();
  }

  private static String list(CommandLine.Help help, List<OptionSpec> options) {
    return help.optionListExcludingGroups(options);
  }
}
