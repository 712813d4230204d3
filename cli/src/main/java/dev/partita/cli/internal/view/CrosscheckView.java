package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.JUnitReport;
import dev.partita.compare.Crosscheck;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Conditions;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a cross-check found, with a command that repeats each failure. */
public record CrosscheckView(
    List<PartitionSolver> solvers,
    long seed,
    Crosscheck.Report report,
    Optional<Crosscheck.LargeReport> large,
    List<Saved> failures) {
  /** A failure, the problem file that it was saved as, and the flags that add its backend. */
  public record Saved(Crosscheck.Failure failure, Path file, List<String> plugins) {
    String command() {
      List<String> words =
          new ArrayList<>(
              List.of(
                  "compare",
                  file.toString(),
                  "--backends",
                  failure.backend(),
                  "--formulation",
                  failure.options().formulation().toString()));
      words.addAll(failure.options().presolve() ? List.of() : List.of("--no-presolve"));
      long steps = failure.options().workLimit();
      words.addAll(
          steps == Conditions.UNLIMITED
              ? List.of()
              : List.of("--work-limit", String.valueOf(steps)));
      words.addAll(
          failure.options().gap() == 0 || failure.problem().conditions().top() > 1
              ? List.of()
              : List.of("--gap", String.valueOf(failure.options().gap())));
      words.addAll(plugins);
      return ProblemWords.command(words);
    }
  }

  private static int sum(Map<String, Integer> counts) {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  private static String counted(Map<String, Integer> counts) {
    return sum(counts) + (counts.isEmpty() ? "" : " " + counts);
  }

  /**
   * A test for each backend. Only the first few failures are kept, so one further test counts them
   * all.
   */
  public JUnitReport junit() {
    JUnitReport junit = new JUnitReport("crosscheck");
    solvers.forEach(solver -> junit.pass(solver.name(), "answers"));
    failures.forEach(
        saved ->
            junit.fail(
                saved.failure.backend(),
                "answers",
                saved.failure.fault() + "; repeat it with " + saved.command()));
    junit.pass("all backends", "agreement");
    if (report.disagreements() > 0) {
      junit.fail(
          "all backends",
          "agreement",
          report.disagreements()
              + " of "
              + Text.count(report.instances(), "instance")
              + " had a wrong answer or a crash");
    } else if (report.answered() == 0) {
      junit.fail("all backends", "agreement", "no backend gave an answer");
    }
    return junit;
  }

  public JsonObject json() {
    return Json.object("instances", report.instances())
        .with("disagreements", report.disagreements())
        .with("unanswered", sum(report.unanswered()))
        .with("unansweredBy", report.unanswered())
        .with("answered", report.answered())
        .with("withConditions", report.withConditions())
        .withEach("backends", solvers, PartitionSolver::name)
        .with("seed", seed)
        .with("scale", large.isPresent() ? "large" : "small")
        .with("refereed", report.refereed())
        .with("beyondReach", large.map(Crosscheck.LargeReport::beyondReach).orElse(Map.of()))
        .withEach(
            "failures",
            failures,
            saved ->
                Json.object("backend", saved.failure.backend())
                    .with("fault", saved.failure.fault())
                    .with("origin", saved.failure.origin())
                    .with("file", saved.file.toString())
                    .with("command", saved.command()));
  }

  public Document document() {
    Document document = new Document();
    Document.Table facts = document.table("", "");
    facts.row(
        "backends", solvers.stream().map(PartitionSolver::name).collect(Collectors.joining(", ")));
    facts.row(
        "instances",
        String.format(
            "%s from seed %s, %s with conditions; each also scaled or shifted",
            report.instances(), seed, report.withConditions()));
    facts.row(
        "refereed",
        report.refereed()
            + (report.refereed() == report.instances()
                ? ""
                : "; on the others, answers are held against each other"));
    facts.row("answers judged", report.answered());
    facts.row(
        "disagreements",
        report.disagreements()
            + (report.disagreements() == 0 ? "" : " (instances with a wrong answer or a crash)"));
    facts.row("unanswered", counted(report.unanswered()));
    large.ifPresent(found -> addReach(document, found));
    for (Saved saved : failures) {
      document.heading(
          saved.failure.backend() + " failed on " + saved.failure.origin() + ". Shrunk:");
      Document.Table table = document.table("");
      table.row(saved.failure.fault());
      table.row(saved.command());
    }
    return document;
  }

  private void addReach(Document document, Crosscheck.LargeReport found) {
    Document.Table table =
        document
            .heading("What each backend could take")
            .table("backend", ">answered", ">time-limit", ">too-large", ">imprecise");
    for (PartitionSolver solver : solvers) {
      Function<Status, Object> count =
          status -> found.beyondReach().getOrDefault(solver.name() + ": " + status, 0);
      table.row(
          solver.name(),
          found.answeredBy().getOrDefault(solver.name(), 0),
          count.apply(Status.TIME_LIMIT),
          count.apply(Status.TOO_LARGE),
          count.apply(Status.IMPRECISE));
    }
  }
}
