package dev.partita.tests;

import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.io.DataFiles;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Times {@code auto} beside {@link Peers} on published 0/1 knapsacks, for docs/performance.md. The
 * arguments are a seed, how many instances to draw from each class, a list of instances, and the
 * programs. Each line of the list has a name of Pisinger's or a file, and then its optimum, or -1
 * if that is not known.
 */
public final class ZeroOneKnapsacks {

  private static final long LIMIT_SECONDS = 2;
  private static final int LEAST_ITEMS = 100;
  private static final int FILES = 0;

  private static final PartitionSolver AUTO =
      Solvers.named("auto", List.of(Solvers.named("dp"), Solvers.named("branch")));

  private ZeroOneKnapsacks() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Peers peers = new Peers(List.of(args).subList(3, args.length), LIMIT_SECONDS, 0.1);
    Map<Integer, List<String[]>> classes = new TreeMap<>();
    List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(args[2])));
    Collections.shuffle(lines, new Random(Long.parseLong(args[0])));
    for (String line : lines) {
      String[] words = line.split("_", -1);
      boolean isNamed = words[0].equals("knapPI");
      if (!isNamed || Integer.parseInt(words[2]) >= LEAST_ITEMS) {
        classes
            .computeIfAbsent(
                isNamed ? Integer.parseInt(words[1]) : FILES, type -> new ArrayList<>())
            .add(line.split(" ", -1));
      }
    }
    warmUp(
        classes.values().stream()
            .flatMap(all -> all.subList(all.size() - 200 / classes.size(), all.size()).stream())
            .map(line -> problem(line[0]))
            .toList());

    List<Peers.Times> all = new ArrayList<>();
    for (Map.Entry<Integer, List<String[]>> each : classes.entrySet()) {
      List<Peers.Times> own = new ArrayList<>();
      for (String[] line : each.getValue().subList(0, Integer.parseInt(args[1]))) {
        own.add(times(line[0], Double.parseDouble(line[1]), peers));
      }
      peers.print(each.getKey() == FILES ? "files" : "type " + each.getKey(), own);
      all.addAll(own);
    }
    peers.print("all", all);
  }

  private static IntegerPartitionProblem problem(String name) {
    return name.startsWith("knapPI")
        ? PisingerClasses.named(name)
        : DataFiles.readProblem(Path.of(name));
  }

  private static void warmUp(List<IntegerPartitionProblem> others) {
    SolveOptions brief = SolveOptions.defaults().withTimeLimit(Duration.ofMillis(20));
    List<Runnable> calls = others.stream().map(each -> Peers.call(AUTO, each, brief)).toList();
    Stopwatch.warmUp(() -> calls.forEach(Runnable::run));
  }

  private static Peers.Times times(String name, double optimum, Peers peers)
      throws IOException, InterruptedException {
    IntegerPartitionProblem problem = problem(name);
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(LIMIT_SECONDS));
    double profit =
        AUTO.solve(problem, options) instanceof SolveResult.Optimal best ? best.cost() : Double.NaN;
    if (optimum >= 0 && !Double.isNaN(profit) && profit != optimum) {
      throw new AssertionError(name + " has the optimum " + optimum + " and not " + profit);
    }
    double own =
        Double.isNaN(profit)
            ? LIMIT_SECONDS
            : Stopwatch.median(Peers.call(AUTO, problem, options), 0.02);
    double peer = peers.fastest(problem, profit);
    System.err.printf(Locale.ROOT, "%s: %.3f ms, peer %.3f ms%n", name, 1e3 * own, 1e3 * peer);
    return new Peers.Times(own, peer);
  }
}
