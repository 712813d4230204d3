package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import dev.partita.compare.Crosscheck;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.PartitionSolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What a cross-check found, with a command that repeats each failure. */
public record CrosscheckView(
    List<PartitionSolver> solvers, long seed, Crosscheck.Report report, List<Saved> failures) {
  /** A failure and the cost table that it was saved as. */
  public record Saved(Crosscheck.Failure failure, Path file, List<Path> plugins) {
    String command() {
      List<String> words = new ArrayList<>(List.of("partita", "compare", file.toString()));
      words.addAll(ProblemWords.flags(failure.problem()));
      words.addAll(
          List.of(
              "--backends",
              failure.backend(),
              "--formulation",
              failure.options().formulation().toString()));
      words.addAll(failure.options().presolve() ? List.of() : List.of("--no-presolve"));
      plugins.forEach(jar -> words.addAll(List.of("--plugin", jar.toString())));
      return words.stream()
          .map(word -> word.matches("[\\w./,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
          .collect(Collectors.joining(" "));
    }
  }

  private int unanswered() {
    return report.unanswered().values().stream().mapToInt(Integer::intValue).sum();
  }

  public Object json() {
    return Json.object(
        "instances",
        report.instances(),
        "disagreements",
        report.disagreements(),
        "unanswered",
        unanswered(),
        "unansweredBy",
        report.unanswered(),
        "answered",
        report.answered(),
        "withConditions",
        report.withConditions(),
        "backends",
        solvers.stream().map(PartitionSolver::name).toList(),
        "seed",
        seed,
        "failures",
        failures.stream()
            .map(
                saved ->
                    Json.object(
                        "backend",
                        saved.failure.backend(),
                        "fault",
                        saved.failure.fault(),
                        "origin",
                        saved.failure.origin(),
                        "file",
                        saved.file.toString(),
                        "command",
                        saved.command()))
            .toList());
  }

  public Document document() {
    Document document = new Document();
    Document.Table facts = document.table("", "");
    facts.row(
        "backends", solvers.stream().map(PartitionSolver::name).collect(Collectors.joining(", ")));
    facts.row(
        "instances",
        report.instances()
            + " from seed "
            + seed
            + ", "
            + report.withConditions()
            + " with conditions; each also scaled or shifted");
    facts.row("answers refereed", report.answered());
    facts.row("disagreements", report.disagreements());
    facts.row("unanswered", unanswered() + (unanswered() == 0 ? "" : " " + report.unanswered()));
    for (Saved saved : failures) {
      document.heading(
          saved.failure.backend() + " is wrong on " + saved.failure.origin() + ". Shrunk:");
      Document.Table table = document.table("");
      table.row(saved.failure.fault());
      table.row(saved.command());
    }
    return document;
  }
}
