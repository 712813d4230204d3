package dev.partita.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The flags that do not go together, as a table. No flag is ever ignored, so one that would have no
 * effect is refused before a command starts. A refusal that depends on a flag's value or on what a
 * file holds is made where that is known.
 */
final class Refusals {
  /** Stands for the files after the flags. */
  private static final String FILE = "a file";

  /** These choose how to solve and how to print, so they go with any input. */
  private static final String OF_ANY_SOLVE =
      "--backend --backends --formulation --no-presolve --time-limit --plugin --solver --tolerance"
          + " --start-limit --json --gap --work-limit --junit --force ";

  /** What is wrong with the flags that were given, if anything. */
  private interface Rule extends Function<Set<String>, Optional<String>> {}

  private static final List<Rule> OF_EVERY_COMMAND =
      List.of(
          either(FILE, "--prevalence"),
          either("--at-most", "--at-least"),
          either("--backend", "--backends"),
          either("--periods", "--bootstrap"),
          either("-n", "--totals"),
          either("--each", FILE),
          only("--each", OF_ANY_SOLVE + "--encoding", "each line holds a whole problem"),
          apart("--parts", "--min-parts --max-parts", "it sets both limits"),
          apart("--top --ranges --work-limit", "--totals", "it is for one total; give -n"),
          needs("--periods", "--robust", "to choose among the scenarios that it makes"),
          needs("--current-protocol", "--current", "the pool size in use today"),
          needs("--tolerance", "--solver", "since the other backends are held to 1e-12"));

  private static final Rule BOOTSTRAP =
      needs(
          "--bootstrap",
          "--robust",
          "since here it makes scenarios; plan gives bootstrap intervals");

  private static final Map<String, List<Rule>> BY_COMMAND =
      Map.of(
          "solve",
          List.of(
              BOOTSTRAP,
              apart("--force", "--each", "no file is written"),
              apart("-o", "--totals", "it saves the items of one answer; give -n")),
          "compare",
          List.of(BOOTSTRAP),
          "export",
          List.of(
              BOOTSTRAP,
              either("--presolve", "--no-presolve"),
              apart("--presolve --formulation", "--one-row", "it is for the flow LP")),
          "bench",
          List.of(
              either("--suite", FILE),
              either("--workload", FILE),
              either("--workload", "--suite"),
              needs("--fail-if-slower", "--baseline", "the run to compare with"),
              Refusals::benchNeedsAFile,
              BOOTSTRAP),
          "simulate",
          List.of(
              needs("--correlation", "--prevalence", "since a fit has a correlation of its own")),
          "validate",
          List.of(
              either("--train", "--folds"),
              either("--train", "--rolling"),
              either("--folds", "--rolling"),
              needs("--step", "--rolling", "whose refits it spaces"),
              never("--model", "validate scores every model"),
              never(
                  "--dilution --miss-cost --min-sensitivity",
                  "validate counts tests on results that show no misses; plan takes it")),
          "plan",
          List.of(
              apart(
                  "--worklist --risk-column --group-column --current --robust --bootstrap",
                  "--totals",
                  "it is for one batch"),
              apart(
                  "--capacity --periods",
                  "--totals --risk-column --group-column",
                  "it is for one batch of specimens that are alike"),
              needs("--worklist", "-o", "the file to write the pools to"),
              needs("-o", "--worklist --risk-column --totals", "to say what to write"),
              either("--risk-column", "--group-column"),
              needs(
                  "--independent-groups --group-sizes", "--group-column", "which names the groups"),
              apart(
                  "-n --top --robust --bootstrap --current",
                  "--risk-column --group-column",
                  "it is for specimens that are alike"),
              apart("--window --model", "--risk-column", "it needs a history of batches"),
              apart(
                  "--min-sensitivity",
                  "--top --robust",
                  "it gives one plan for one distribution; use --miss-cost")));

  private Refusals() {}

  /** Throws an {@link IllegalArgumentException} for the first rule that a command line breaks. */
  static void check(CommandLine.ParseResult parsed) {
    Set<String> given = new LinkedHashSet<>();
    for (OptionSpec option : parsed.matchedOptions()) {
      if (!Objects.equals(option.getValue(), false)) {
        given.add(option.names()[0]);
      }
    }
    if (!parsed.matchedPositionals().isEmpty()) {
      given.add(FILE);
    }
    List<Rule> rules =
        new ArrayList<>(BY_COMMAND.getOrDefault(parsed.commandSpec().name(), List.of()));
    rules.addAll(OF_EVERY_COMMAND);
    for (Rule rule : rules) {
      rule.apply(given).ifPresent(message -> Subcommand.refuse(true, message));
    }
  }

  private static List<String> names(String flags) {
    return List.of(flags.split(" "));
  }

  private static Optional<String> first(String flags, Set<String> given) {
    return names(flags).stream().filter(given::contains).findFirst();
  }

  private static Optional<String> firstOtherThan(String flags, Set<String> given) {
    return given.stream().filter(flag -> !names(flags).contains(flag)).findFirst();
  }

  private static Rule either(String one, String other) {
    return given ->
        Optional.of("give " + one + " or " + other + ", not both")
            .filter(any -> given.contains(one) && given.contains(other));
  }

  /** None of some flags goes with any of some others. */
  private static Rule apart(String flags, String others, String why) {
    return given ->
        first(flags, given)
            .flatMap(
                flag ->
                    first(others, given)
                        .map(other -> flag + " does not go with " + other + ", since " + why));
  }

  /** Each of some flags needs at least one of some others. */
  private static Rule needs(String flags, String others, String why) {
    return given ->
        first(flags, given)
            .filter(flag -> first(others, given).isEmpty())
            .map(flag -> flag + " needs " + String.join(" or ", names(others)) + ", " + why);
  }

  /** A flag goes only with the others that are listed. */
  private static Rule only(String flag, String others, String why) {
    return given ->
        firstOtherThan(flag + " " + others, given)
            .filter(other -> given.contains(flag))
            .map(other -> other + " does not go with " + flag + ", where " + why);
  }

  private static Rule never(String flags, String why) {
    return given -> first(flags, given).map(flag -> flag + " has no use here, since " + why);
  }

  /** A suite and a workload have whole problems, so no flag may shape those. */
  private static Optional<String> benchNeedsAFile(Set<String> given) {
    boolean isWorkload = given.contains("--workload");
    String allowed =
        OF_ANY_SOLVE
            + "--out --baseline --fail-if-slower --repeats --no-warm-up --heap "
            + (isWorkload ? "--workload --encoding" : "--suite --seed");
    return firstOtherThan(allowed, given)
        .filter(flag -> !given.contains(FILE))
        .map(
            flag ->
                flag
                    + " shapes the problem of a file, and "
                    + (isWorkload
                        ? "a workload has whole problems"
                        : "a suite has its own problems"));
  }
}
