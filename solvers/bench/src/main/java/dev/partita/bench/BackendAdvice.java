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
import java.util.stream.Stream;

/** Puts a benchmark's runs into words: which backend to use for each kind of problem. */
final class BackendAdvice {
  private static final String AUTO = "auto";

  private final List<BenchmarkRun> runs;
  private final Settings settings;
  private final Set<String> wrong;

  /** The runs of the backends to choose among. */
  private final List<BenchmarkRun> candidates;

  BackendAdvice(List<BenchmarkRun> runs, Settings settings) {
    this.runs = runs;
    this.settings = settings;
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
    return Scoreboard.of(
        some.stream().map(BenchmarkRun::measurement).toList(), Text.seconds(settings.timeLimit()));
  }

  private static Map<String, List<BenchmarkRun>> byBackend(List<BenchmarkRun> some) {
    return some.stream()
        .collect(
            Collectors.groupingBy(BenchmarkRun::backend, LinkedHashMap::new, Collectors.toList()));
  }

  List<WorkloadSummary> workload() {
    return settings.replays() ? summaries(runs) : List.of();
  }

  private List<WorkloadSummary> summaries(List<BenchmarkRun> some) {
    return byBackend(some).values().stream()
        .map(own -> new WorkloadSummary(own, settings))
        .sorted(WorkloadSummary.BEST_FIRST)
        .toList();
  }

  /** Among the candidates, so never with auto where that is left out of the choice. */
  List<String> levelWith(String backend, List<BenchmarkRun> some) {
    Map<String, List<BenchmarkRun>> all = byBackend(some);
    List<BenchmarkRun> own = all.getOrDefault(backend, List.of());
    Set<String> names = candidates.stream().map(BenchmarkRun::backend).collect(Collectors.toSet());
    return all.entrySet().stream()
        .filter(
            other ->
                !other.getKey().equals(backend)
                    && names.contains(other.getKey())
                    && Spread.areLevel(own, other.getValue(), settings))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A backend and those that are level with it, as in "dp or branch". */
  private String either(String backend, List<BenchmarkRun> some) {
    return Stream.concat(Stream.of(backend), levelWith(backend, some).stream())
        .collect(Collectors.joining(" or "));
  }

  private String level(String backend, int solved, int all, String noun) {
    return String.format(
        "Use %s: each solved %s of %s, and their times are within the spread of the repeats.",
        either(backend, candidates), Text.fixed(solved, 0), Text.count(all, noun));
  }

  private String onWorkload() {
    List<WorkloadSummary> ranked = summaries(candidates);
    if (ranked.isEmpty() || ranked.get(0).solved() == 0) {
      return "No backend can be recommended: none solved a problem without also giving a wrong"
          + " answer.";
    }
    WorkloadSummary best = ranked.get(0);
    if (!levelWith(best.backend(), candidates).isEmpty()) {
      return level(best.backend(), best.solved(), best.problems(), "problem");
    }
    String next =
        ranked.stream()
            .skip(1)
            .findFirst()
            .map(
                second ->
                    second.solved() < best.solved()
                        ? String.format(
                            " Next is %s, which solved %s.",
                            second.backend(), Text.fixed(second.solved(), 0))
                        : String.format(
                            " Next is %s, which took %s times as long.",
                            second.backend(),
                            Text.fixed(second.totalSeconds() / best.totalSeconds(), 1)))
            .orElse("");
    return String.format(
        "Use %s: it solved %s of %s in %s.%s",
        best.backend(),
        Text.fixed(best.solved(), 0),
        Text.count(best.problems(), "problem"),
        Text.time(best.totalSeconds()),
        next);
  }

  private String onSuite() {
    Scoreboard board = board(candidates);
    return board.ranking().stream()
        .findFirst()
        .filter(best -> !levelWith(best.backend(), candidates).isEmpty())
        .map(best -> level(best.backend(), best.solved(), best.runs(), "instance"))
        .orElseGet(board::recommendation);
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
    if (settings.replays()) {
      text.add(onWorkload());
    } else {
      Map<String, List<Scoreboard.Standing>> rankings = rankingByKind();
      if (rankings.size() > 1) {
        addByKind(text, rankings);
      } else {
        text.add(onSuite());
      }
      board(runs).worstLoss(AUTO).map(BackendAdvice::loss).ifPresent(text::add);
    }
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

  private void addByKind(StringJoiner text, Map<String, List<Scoreboard.Standing>> rankings) {
    Map<String, List<String>> kindsByAdvice = new LinkedHashMap<>();
    rankings.forEach(
        (kind, ranking) ->
            kindsByAdvice
                .computeIfAbsent(
                    ranking.get(0).solved() > 0
                        ? "use "
                            + either(
                                ranking.get(0).backend(),
                                candidates.stream()
                                    .filter(run -> run.kind().equals(Optional.of(kind)))
                                    .toList())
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
    if (loss.own().outcome() == Measurement.Outcome.SOLVED && loss.factor() <= 1) {
      return "No backend was faster than auto on any instance.";
    }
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
