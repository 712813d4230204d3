package dev.partita.bench;

import dev.partita.analysis.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Finds the slowdowns and the lost answers between two benchmarks. Noise only ever adds time, so
 * each problem's fastest repeat now is held against its median before. A slowdown must therefore
 * show in every repeat.
 */
final class Gate {
  /**
   * A total must grow by this much too, since a millisecond's work is not timed to within a factor.
   */
  private static final double TOTAL_SLACK_SECONDS = 0.001;

  /**
   * One problem must grow by more. Of thousands, one may meet a pause of the collector in each of
   * few repeats.
   */
  private static final double PROBLEM_SLACK_SECONDS = 0.05;

  private Gate() {}

  static List<Regression> regressions(
      BenchmarkResults before, BenchmarkResults now, double factor) {
    Function<BenchmarkRun, List<String>> key =
        run -> List.of(run.instance(), run.fingerprint(), run.backend());
    Map<List<String>, BenchmarkRun> solved = new HashMap<>();
    before.runs().stream()
        .filter(BenchmarkRun::isSolved)
        .forEach(run -> solved.put(key.apply(run), run));
    Map<String, List<BenchmarkRun>> shared =
        now.runs().stream()
            .filter(run -> solved.containsKey(key.apply(run)))
            .collect(
                Collectors.groupingBy(
                    BenchmarkRun::backend, LinkedHashMap::new, Collectors.toList()));
    if (shared.isEmpty()) {
      throw new IllegalArgumentException(
          "the baseline solved none of these problems with one of these backends, so there is"
              + " nothing to hold the run against");
    }
    UnaryOperator<BenchmarkRun> earlier = run -> Objects.requireNonNull(solved.get(key.apply(run)));
    List<Regression> found = new ArrayList<>();
    shared.forEach(
        (backend, runs) -> {
          List<BenchmarkRun> still = runs.stream().filter(BenchmarkRun::isSolved).toList();
          double then = still.stream().map(earlier).mapToDouble(BenchmarkRun::seconds).sum();
          double total = still.stream().mapToDouble(BenchmarkRun::fastest).sum();
          if (total > factor * then + TOTAL_SLACK_SECONDS) {
            found.add(
                new Regression(
                    backend,
                    Optional.empty(),
                    slower(Text.count(still.size(), "problem") + " took", then, total)));
          }
          for (BenchmarkRun run : runs) {
            fault(earlier.apply(run).seconds(), run, factor)
                .ifPresent(
                    reason ->
                        found.add(new Regression(backend, Optional.of(run.instance()), reason)));
          }
        });
    return List.copyOf(found);
  }

  private static Optional<String> fault(double then, BenchmarkRun run, double factor) {
    if (run.isSolved()) {
      return run.fastest() > factor * then + PROBLEM_SLACK_SECONDS
          ? Optional.of(slower("it took", then, run.fastest()))
          : Optional.empty();
    }
    return Optional.of(
        "it was solved in " + Text.time(then) + ", and now its outcome is " + run.status());
  }

  private static String slower(String subject, double then, double now) {
    return String.format(
        "%s %s, and now %s at best: %s times as long",
        subject, Text.time(then), Text.time(now), Text.fixed(now / Math.max(then, 1e-9), 1));
  }
}
