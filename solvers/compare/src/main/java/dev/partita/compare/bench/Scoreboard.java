package dev.partita.compare.bench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Ranks backends from their measurements. A backend with any wrong answer comes last and is never
 * recommended. The rest are ordered by instances solved, then by shifted geometric mean time, in
 * which an unsolved instance counts as the time limit. Immutable.
 */
public final class Scoreboard {
  /** Added to each time before averaging, so that differences in microseconds do not decide. */
  public static final double SHIFT_SECONDS = 0.001;

  /** Timings on a shared machine wander by a third, so a smaller change may be noise. */
  private static final double NOTABLE_RATIO = 1.5;

  /** More would bury the advice; {@link #picks()} has them all. */
  private static final int NAMED_EXCEPTIONS = 3;

  /** A time of zero stands for one nanosecond. */
  private static final double CLOCK_TICK = 1e-9;

  private enum Code {
    ANY,
    PURE_JAVA
  }

  /** One backend's totals; {@code meanSeconds} is the shifted geometric mean. */
  public record Standing(String backend, int runs, int solved, int wrong, double meanSeconds) {}

  /** The best backend for one family and total; empty where none that can be trusted solved it. */
  public record Pick(
      String family,
      long total,
      Optional<Standing> best,
      Optional<Standing> runnerUp,
      Optional<Standing> pureJava) {}

  /**
   * A step of a Dolan-Moré profile: the share of instances solved within a factor of the fastest.
   */
  public record Step(double factor, double share) {}

  /** A run whose outcome changed, or whose shifted time changed by half or more. */
  public record Change(Measurement before, Measurement after) {}

  /**
   * A backend's run beside the best run on that instance. The factor is the ratio of their shifted
   * times, in which an unsolved instance counts as the limit.
   */
  public record Loss(Measurement own, Measurement best, double factor) {}

  private final List<Measurement> runs;
  private final double timeLimit;
  private final Set<String> distrusted;

  private Scoreboard(List<Measurement> runs, double timeLimit) {
    this.runs = runs;
    this.timeLimit = timeLimit;
    distrusted =
        runs.stream()
            .filter(run -> run.outcome() == Measurement.Outcome.WRONG)
            .map(Measurement::backend)
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Scores runs that were made under one time limit, in seconds. */
  public static Scoreboard of(List<Measurement> runs, double timeLimit) {
    return new Scoreboard(List.copyOf(runs), timeLimit);
  }

  /** Every backend, best first. */
  public List<Standing> ranking() {
    return rank(runs);
  }

  private List<Standing> rank(List<Measurement> some) {
    return group(some, Measurement::backend).stream()
        .map(this::standing)
        .sorted(
            Comparator.comparing((Standing standing) -> standing.wrong() > 0)
                .thenComparingInt(standing -> -standing.solved())
                .thenComparingDouble(Standing::meanSeconds))
        .toList();
  }

  private static Collection<List<Measurement>> group(
      List<Measurement> runs, Function<Measurement, Object> key) {
    return runs.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private List<Standing> trusted(List<Measurement> some, Code allowed) {
    List<Measurement> trusted =
        some.stream()
            .filter(run -> !distrusted.contains(run.backend()))
            .filter(run -> allowed == Code.ANY || !run.nativeCode())
            .toList();
    return rank(trusted).stream().filter(standing -> standing.solved() > 0).toList();
  }

  /** The best backend for each family and total. */
  public List<Pick> picks() {
    return group(runs, run -> List.of(run.family(), run.total())).stream()
        .map(
            some ->
                new Pick(
                    some.get(0).family(),
                    some.get(0).total(),
                    trusted(some, Code.ANY).stream().findFirst(),
                    trusted(some, Code.ANY).stream().skip(1).findFirst(),
                    trusted(some, Code.PURE_JAVA).stream().findFirst()))
        .toList();
  }

  /** The recommendation in a few sentences. */
  public String recommendation() {
    List<Standing> best = trusted(runs, Code.ANY);
    StringJoiner text = new StringJoiner(" ");
    if (best.isEmpty()) {
      text.add(
          "No backend can be recommended: none solved an instance without also giving a wrong"
              + " answer.");
    } else {
      Standing first = best.get(0);
      List<Pick> elsewhere = picks().stream().filter(pick -> beats(pick, first.backend())).toList();
      text.add(
          String.format(
              "Use %s: it solved %s of %s%s%s",
              first.backend(),
              first.solved(),
              first.runs(),
              first.runs() == 1 ? " instance" : " instances",
              elsewhere.isEmpty()
                  ? " and no backend clearly beat it on any family or size."
                  : "."));
      elsewhere.stream()
          .limit(NAMED_EXCEPTIONS)
          .forEach(
              pick ->
                  text.add(
                      String.format(
                          "For %s at n = %s, %s did better.",
                          pick.family(), pick.total(), pick.best().orElseThrow().backend())));
      if (elsewhere.size() > NAMED_EXCEPTIONS) {
        text.add(
            "Another backend did better on " + (elsewhere.size() - NAMED_EXCEPTIONS) + " more.");
      }
      text.add(
          trusted(runs, Code.PURE_JAVA).stream()
              .findFirst()
              .map(
                  pure ->
                      pure.equals(first)
                          ? pure.backend() + " needs no native code."
                          : "Without native code, use " + pure.backend() + ".")
              .orElse("No pure-Java backend in this run can be recommended."));
    }
    distrusted.stream()
        .sorted()
        .forEach(name -> text.add("Do not use " + name + ": it gave a wrong answer."));
    return text.toString();
  }

  /** Whether a pick solved more than a backend did there, or was faster by more than noise. */
  private boolean beats(Pick pick, String backend) {
    List<Standing> own =
        rank(
            runs.stream()
                .filter(run -> run.backend().equals(backend) && run.total() == pick.total())
                .filter(run -> run.family().equals(pick.family()))
                .toList());
    return pick.best()
        .filter(
            best ->
                own.isEmpty()
                    || best.solved() > own.get(0).solved()
                    || shiftedRatio(own.get(0).meanSeconds(), best.meanSeconds()) >= NOTABLE_RATIO)
        .isPresent();
  }

  private static double shiftedRatio(double seconds, double other) {
    return (seconds + SHIFT_SECONDS) / (other + SHIFT_SECONDS);
  }

  /**
   * The instance on which a backend fell furthest behind the fastest other that can be trusted;
   * empty if no other solved any of its instances.
   */
  public Optional<Loss> worstLoss(String backend) {
    List<Loss> losses = new ArrayList<>();
    for (List<Measurement> same : group(runs, Measurement::instance)) {
      Optional<Measurement> own =
          same.stream().filter(run -> run.backend().equals(backend)).findFirst();
      Optional<Measurement> best =
          same.stream()
              .filter(
                  run ->
                      run.solved()
                          && !run.backend().equals(backend)
                          && !distrusted.contains(run.backend()))
              .min(Comparator.comparingDouble(Measurement::seconds));
      if (own.isPresent() && best.isPresent()) {
        double seconds = own.get().solved() ? own.get().seconds() : timeLimit;
        losses.add(new Loss(own.get(), best.get(), shiftedRatio(seconds, best.get().seconds())));
      }
    }
    return losses.stream().max(Comparator.comparingDouble(Loss::factor));
  }

  /** A backend's performance profile, by increasing factor. */
  public List<Step> profile(String backend) {
    Collection<List<Measurement>> instances = group(runs, Measurement::instance);
    double[] factors =
        instances.stream()
            .flatMapToDouble(
                same -> {
                  double fastest =
                      same.stream()
                          .filter(Measurement::solved)
                          .mapToDouble(Measurement::seconds)
                          .min()
                          .orElse(0);
                  return same.stream()
                      .filter(run -> run.solved() && run.backend().equals(backend))
                      .mapToDouble(
                          run ->
                              run.seconds() == fastest
                                  ? 1
                                  : run.seconds() / Math.max(fastest, CLOCK_TICK));
                })
            .sorted()
            .toArray();
    return IntStream.range(0, factors.length)
        .filter(i -> i + 1 == factors.length || factors[i + 1] > factors[i])
        .mapToObj(i -> new Step(factors[i], (i + 1.0) / instances.size()))
        .toList();
  }

  /** What differs from an earlier run, among the instances and backends that both have. */
  public List<Change> changesSince(List<Measurement> baseline) {
    Map<List<String>, Measurement> earlier = new HashMap<>();
    baseline.forEach(run -> earlier.put(List.of(run.instance(), run.backend()), run));
    List<Change> changes = new ArrayList<>();
    for (Measurement now : runs) {
      Measurement then = earlier.get(List.of(now.instance(), now.backend()));
      if (then != null
          && (then.outcome() != now.outcome()
              || (now.solved()
                  && Math.abs(Math.log(shiftedRatio(now.seconds(), then.seconds())))
                      >= Math.log(NOTABLE_RATIO)))) {
        changes.add(new Change(then, now));
      }
    }
    return List.copyOf(changes);
  }

  private Standing standing(List<Measurement> own) {
    int solved = (int) own.stream().filter(Measurement::solved).count();
    int wrong =
        (int) own.stream().filter(run -> run.outcome() == Measurement.Outcome.WRONG).count();
    DoubleStream seconds =
        own.stream().mapToDouble(run -> run.solved() ? run.seconds() : timeLimit);
    double mean =
        Math.exp(seconds.map(each -> Math.log(SHIFT_SECONDS + each)).average().orElseThrow());
    return new Standing(own.get(0).backend(), own.size(), solved, wrong, mean - SHIFT_SECONDS);
  }
}
