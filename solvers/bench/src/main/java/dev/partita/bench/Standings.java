package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The backends' places on some of a benchmark's problems. A backend with a wrong answer comes last.
 * The rest are ordered by the problems that they solved, and then by their total time. Immutable.
 */
public final class Standings {
  static final String AUTO = "auto";

  /**
   * Two times within this ratio are level, however small their spreads are. The repeats share one
   * JVM, so they do not show how differently another would compile the same code.
   */
  private static final double LEAST_RATIO = 1.25;

  /**
   * Without repeats there is no spread to see, and timings on a shared machine wander by a third.
   */
  static final double NOTABLE_RATIO = 1.5;

  /**
   * A backend's run beside the best run on that problem. The factor is the ratio of their times
   * with 1 ms added, where an unsolved problem counts as the limit.
   */
  public record Loss(BenchmarkRun own, BenchmarkRun best, double factor) {}

  private final BenchmarkResults results;
  private final List<BenchmarkRun> runs;
  private final List<WorkloadSummary> ranking;

  /** The backends to choose among, which are the same on any part of a benchmark. */
  private final Set<String> contenders;

  Standings(BenchmarkResults results) {
    this(results, results.runs(), contenders(results.runs()));
  }

  private Standings(BenchmarkResults results, List<BenchmarkRun> runs, Set<String> contenders) {
    this.results = results;
    this.runs = runs;
    this.contenders = contenders;
    ranking =
        group(runs, BenchmarkRun::backend).values().stream()
            .map(own -> new WorkloadSummary(own, results))
            .sorted(
                Comparator.comparing((WorkloadSummary each) -> each.wrong() > 0)
                    .thenComparingInt(each -> -each.solved())
                    .thenComparingDouble(WorkloadSummary::totalSeconds))
            .toList();
  }

  /** Auto takes another backend's time, so only noise could put it ahead of that one. */
  private static Set<String> contenders(List<BenchmarkRun> runs) {
    Set<String> names = new HashSet<>(group(runs, BenchmarkRun::backend).keySet());
    runs.stream()
        .filter(run -> run.outcome() == BenchmarkRun.Outcome.WRONG)
        .forEach(run -> names.remove(run.backend()));
    if (names.size() > 2) {
      names.remove(AUTO);
    }
    return names;
  }

  static <T, K> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  static double shiftedRatio(double seconds, double other) {
    return (seconds + WorkloadSummary.SHIFT_SECONDS) / (other + WorkloadSummary.SHIFT_SECONDS);
  }

  /** The runs that are ranked. */
  public List<BenchmarkRun> runs() {
    return runs;
  }

  /** Every backend, best first. */
  public List<WorkloadSummary> ranking() {
    return ranking;
  }

  /**
   * The ranking without any backend that gave a wrong answer anywhere in the benchmark, and without
   * {@code auto} if that leaves two or more.
   */
  public List<WorkloadSummary> contenders() {
    return ranking.stream().filter(each -> contenders.contains(each.backend())).toList();
  }

  /** The contenders that solved anything here. The first is the one to use. */
  public List<WorkloadSummary> choices() {
    return contenders().stream().filter(each -> each.solved() > 0).toList();
  }

  /** The best of those that need no native code. */
  public Optional<WorkloadSummary> pureJava() {
    return choices().stream().filter(each -> !each.usesNativeCode()).findFirst();
  }

  /**
   * The other choices that solved as many as a backend, in a time that cannot be told from its own.
   */
  public List<String> levelWith(WorkloadSummary own) {
    return choices().stream()
        .filter(other -> !other.backend().equals(own.backend()) && areLevel(own, other))
        .map(WorkloadSummary::backend)
        .toList();
  }

  /** On a busy machine, the load may be all that put one ahead, unless the CPU times agree. */
  private static boolean areLevel(WorkloadSummary one, WorkloadSummary other) {
    boolean isRepeated =
        Stream.concat(one.runs().stream(), other.runs().stream())
            .filter(BenchmarkRun::isSolved)
            .allMatch(run -> run.repeatSeconds().length > 1);
    double ratio = one.totalSeconds() / other.totalSeconds();
    double cpuRatio = one.cpuSeconds().orElse(Double.NaN) / other.cpuSeconds().orElse(Double.NaN);
    return one.solved() == other.solved()
        && (one.spread().meets(other.spread())
            || Math.max(ratio, 1 / ratio) < (isRepeated ? LEAST_RATIO : NOTABLE_RATIO)
            || ((one.wasBusy() || other.wasBusy()) && (ratio - 1) * (cpuRatio - 1) < 0));
  }

  /** The best choice and those that are level with it; empty if there is none. */
  public List<String> leaders() {
    return choices().stream()
        .limit(1)
        .flatMap(best -> Stream.concat(Stream.of(best.backend()), levelWith(best).stream()))
        .toList();
  }

  /** The standings among the runs that share a key, such as {@link BenchmarkRun#instance()}. */
  public <K> Map<K, Standings> by(Function<BenchmarkRun, K> key) {
    Map<K, Standings> parts = new LinkedHashMap<>();
    group(runs, key)
        .forEach((name, some) -> parts.put(name, new Standings(results, some, contenders)));
    return parts;
  }

  /** The standings for each {@linkplain BenchmarkRun#kind() kind} of problem. */
  public Map<String, Standings> byKind() {
    Map<String, Standings> kinds = by(run -> run.kind().orElse(""));
    kinds.remove("");
    return kinds;
  }

  /** The standings for each family and total. A workload has no families, so it has none. */
  public List<Standings> picks() {
    return results.isWorkload()
        ? List.of()
        : List.copyOf(by(run -> List.of(run.family(), run.total())).values());
  }

  /** The virtual best backend: by problem, the fastest answer of any contender. */
  public Map<String, BenchmarkRun> virtualBest() {
    return fastest(run -> contenders.contains(run.backend()));
  }

  private Map<String, BenchmarkRun> fastest(Predicate<BenchmarkRun> among) {
    return runs.stream()
        .filter(among.and(BenchmarkRun::isSolved))
        .collect(
            Collectors.toMap(
                BenchmarkRun::instance,
                run -> run,
                BinaryOperator.minBy(Comparator.comparingDouble(BenchmarkRun::seconds))));
  }

  /**
   * The ratios of a performance profile (Dolan and Moré, 2002), in ascending order: for each
   * problem that a backend solved, its time over the virtual best's, or 1 if it was faster still.
   */
  public double[] profile(WorkloadSummary own) {
    Map<String, BenchmarkRun> best = virtualBest();
    return own.runs().stream()
        .filter(BenchmarkRun::isSolved)
        .mapToDouble(run -> run.seconds() / best.getOrDefault(run.instance(), run).seconds())
        .map(ratio -> ratio > 1 ? ratio : 1)
        .sorted()
        .toArray();
  }

  /** The problem on which {@code auto} fell furthest behind the fastest other contender. */
  public Optional<Loss> worstLossOfAuto() {
    Map<String, BenchmarkRun> best =
        fastest(run -> contenders.contains(run.backend()) && !run.backend().equals(AUTO));
    double limit = Text.seconds(results.timeLimit());
    List<Loss> losses = new ArrayList<>();
    for (BenchmarkRun own : runs) {
      BenchmarkRun other = best.get(own.instance());
      if (own.backend().equals(AUTO) && other != null) {
        losses.add(
            new Loss(
                own, other, shiftedRatio(own.isSolved() ? own.seconds() : limit, other.seconds())));
      }
    }
    return losses.stream().max(Comparator.comparingDouble(Loss::factor));
  }
}
