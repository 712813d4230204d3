package dev.partita.benchmarks;

import dev.partita.problem.PartitionSolver;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times of some problems, each beside that of its fastest rival. */
final class Tally {
  static final String HEADER =
      "| | Problems | Mean, ms | Slowest | Unanswered | Rival's mean | Its unanswered | Ratio |"
          + " Least | Greatest |\n|---|---|---|---|---|---|---|---|---|---|";

  private final List<Contender.Run> own = new ArrayList<>();
  private final List<Contender.Run> fastest = new ArrayList<>();

  /**
   * Adds one problem.
   *
   * @throws IllegalStateException if two answers differ, or one differs from a published optimum
   */
  void add(String name, Input input, Contender.Run ours, List<Contender.Run> rivals) {
    double due = Double.isNaN(input.optimum) ? ours.cost() : input.optimum;
    boolean isWhole = Arrays.stream(input.costs).allMatch(cost -> cost == Math.rint(cost));
    List<Contender.Run> runs = Stream.concat(Stream.of(ours), rivals.stream()).toList();
    for (Contender.Run run : runs) {
      double allowed =
          isWhole || Double.isInfinite(due) ? 0 : PartitionSolver.TOLERANCE * Math.abs(due);
      if (Math.abs(run.cost() - due) > allowed) {
        throw new IllegalStateException(
            name
                + " should have "
                + due
                + ", and the answers, ours first, are "
                + runs.stream().map(Contender.Run::cost).toList());
      }
    }
    own.add(ours);
    rivals.stream().min(Comparator.comparingDouble(Contender.Run::seconds)).ifPresent(fastest::add);
  }

  void addAll(Tally other) {
    own.addAll(other.own);
    fastest.addAll(other.fastest);
  }

  /** A row of a Markdown table. A ratio is the rival's time over ours, and means are geometric. */
  String row(String name) {
    List<Object> cells =
        new ArrayList<>(
            List.of(
                name,
                own.size(),
                figure(mean(millis(own))),
                figure(millis(own).max().orElseThrow()),
                unanswered(own)));
    if (fastest.size() == own.size()) {
      cells.addAll(
          List.of(
              figure(mean(millis(fastest))),
              unanswered(fastest),
              figure(mean(ratios())),
              figure(ratios().min().orElseThrow()),
              figure(ratios().max().orElseThrow())));
    }
    return cells.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |"));
  }

  private DoubleStream ratios() {
    return IntStream.range(0, own.size())
        .mapToDouble(i -> fastest.get(i).seconds() / own.get(i).seconds());
  }

  private static DoubleStream millis(List<Contender.Run> runs) {
    return runs.stream().mapToDouble(run -> 1e3 * run.seconds());
  }

  private static long unanswered(List<Contender.Run> runs) {
    return runs.stream().filter(run -> !run.isAnswered()).count();
  }

  private static double mean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElseThrow());
  }

  private static String figure(double value) {
    return new BigDecimal(value).round(new MathContext(2)).toPlainString();
  }
}
