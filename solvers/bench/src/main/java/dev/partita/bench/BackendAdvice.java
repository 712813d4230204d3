package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import dev.partita.compare.bench.Measurement;
import dev.partita.compare.bench.Scoreboard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Puts a benchmark's runs into words: which backend to use for each kind of problem. */
final class BackendAdvice {
  private static final String AUTO = "auto";

  private final List<BenchmarkRun> runs;
  private final double timeLimit;
  private final Set<String> wrong;

  /** The runs of the backends to choose among. */
  private final List<BenchmarkRun> candidates;

  BackendAdvice(List<BenchmarkRun> runs, double timeLimit) {
    this.runs = runs;
    this.timeLimit = timeLimit;
    wrong =
        runs.stream()
            .filter(run -> run.outcome() == Measurement.Outcome.WRONG)
            .map(BenchmarkRun::backend)
            .collect(Collectors.toCollection(TreeSet::new));
    // Auto takes another backend's time, so only noise could put it ahead of that one.
    List<BenchmarkRun> right = runs.stream().filter(run -> !wrong.contains(run.backend())).toList();
    List<BenchmarkRun> named = right.stream().filter(run -> !run.backend().equals(AUTO)).toList();
    candidates = named.stream().map(BenchmarkRun::backend).distinct().count() > 1 ? named : right;
  }

  Scoreboard board(List<BenchmarkRun> some) {
    return Scoreboard.of(some.stream().map(BenchmarkRun::measurement).toList(), timeLimit);
  }

  List<Scoreboard.Pick> picks() {
    return board(candidates.isEmpty() ? runs : candidates).picks();
  }

  Map<String, List<Scoreboard.Standing>> rankingByKind() {
    Map<String, List<BenchmarkRun>> kinds = new LinkedHashMap<>();
    for (BenchmarkRun run : candidates) {
      run.kind().ifPresent(kind -> kinds.computeIfAbsent(kind, any -> new ArrayList<>()).add(run));
    }
    Map<String, List<Scoreboard.Standing>> rankings = new LinkedHashMap<>();
    kinds.forEach((kind, some) -> rankings.put(kind, board(some).ranking()));
    return Collections.unmodifiableMap(rankings);
  }

  String text() {
    StringJoiner text = new StringJoiner(" ");
    gaps().ifPresent(text::add);
    Map<String, List<Scoreboard.Standing>> rankings = rankingByKind();
    if (rankings.size() > 1) {
      addByKind(text, rankings);
    } else {
      text.add(board(candidates).recommendation());
    }
    board(runs).worstLoss(AUTO).map(BackendAdvice::loss).ifPresent(text::add);
    wrong.forEach(name -> text.add("Do not use " + name + ": it gave a wrong answer."));
    return text.toString();
  }

  private Optional<String> gaps() {
    Map<String, Long> unfinished = new LinkedHashMap<>();
    for (BenchmarkRun run : runs.stream().filter(BenchmarkRun::isUnfinished).toList()) {
      String verb = run.status().equals("unavailable") ? " was " : " ";
      unfinished.merge(run.backend() + verb + run.status(), 1L, Long::sum);
    }
    List<String> gaps =
        unfinished.entrySet().stream()
            .map(gap -> gap.getKey() + " on " + Text.count(gap.getValue(), "instance"))
            .toList();
    return gaps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "This comparison is incomplete: "
                + Text.list(gaps)
                + ". Those runs count as unsolved, and the same command tries them again.");
  }

  private static void addByKind(
      StringJoiner text, Map<String, List<Scoreboard.Standing>> rankings) {
    Map<String, List<String>> kindsByAdvice = new LinkedHashMap<>();
    rankings.forEach(
        (kind, ranking) ->
            kindsByAdvice
                .computeIfAbsent(
                    ranking.get(0).solved() > 0
                        ? "use " + ranking.get(0).backend()
                        : "no backend solved anything",
                    any -> new ArrayList<>())
                .add(kind));
    kindsByAdvice.forEach(
        (advice, kinds) -> {
          int last = kinds.size() - 1;
          String others = last == 0 ? "" : String.join(", ", kinds.subList(0, last)) + " or ";
          text.add("With " + others + kinds.get(last) + ", " + advice + ".");
        });
  }

  private static String loss(Scoreboard.Loss loss) {
    return String.format(
        "The worst loss of auto is on %s: %s, where %s took %s.",
        loss.own().instance(),
        loss.own().outcome() == Measurement.Outcome.SOLVED
            ? Text.time(loss.own().seconds())
            : "no answer",
        loss.best().backend(),
        Text.time(loss.best().seconds()));
  }
}
