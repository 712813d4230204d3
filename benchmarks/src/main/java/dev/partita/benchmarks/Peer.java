package dev.partita.benchmarks;

import dev.partita.problem.ItemList;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Another knapsack solver, as a program. It reads knapsacks until its input ends: a count and a
 * capacity, and then a weight, a profit, a stock and a group for each item. For each it prints a
 * line with the best profit and the seconds that the solve took. If it ends early or is late, that
 * knapsack has no answer, and the program is started again on the next.
 */
record Peer(String program) implements Contender {
  /** The time that a program has beyond the limit, for starting and for reading. */
  private static final Duration ALLOWANCE = Duration.ofMillis(200);

  @Override
  public boolean isElsewhere() {
    return true;
  }

  @Override
  public List<Run> pass(List<Input> inputs, Duration limit) {
    List<Run> runs = new ArrayList<>();
    try {
      while (runs.size() < inputs.size()) {
        runs.addAll(untilUnanswered(inputs.subList(runs.size(), inputs.size()), limit));
      }
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException("cannot run " + program + ": " + e.getMessage(), e);
    }
    return runs;
  }

  private List<Run> untilUnanswered(List<Input> inputs, Duration limit)
      throws IOException, InterruptedException, ExecutionException {
    Path file = Files.createTempFile("knapsacks", ".txt");
    try {
      Files.write(file, inputs.stream().map(Peer::text).toList());
      Process process =
          new ProcessBuilder(program)
              .redirectInput(file.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      ExecutorService reader = Executors.newSingleThreadExecutor();
      try {
        BufferedReader lines = process.inputReader(StandardCharsets.UTF_8);
        List<Run> runs = new ArrayList<>();
        do {
          runs.add(next(reader.submit(lines::readLine), limit));
        } while (runs.size() < inputs.size() && runs.get(runs.size() - 1).isAnswered());
        return runs;
      } finally {
        process.destroyForcibly().waitFor();
        reader.shutdown();
      }
    } finally {
      Files.delete(file);
    }
  }

  private static Run next(Future<String> line, Duration limit)
      throws InterruptedException, ExecutionException {
    Run none = new Run(Double.NaN, (double) limit.toNanos() / 1e9);
    try {
      String said = line.get(limit.plus(ALLOWANCE).toNanos(), TimeUnit.NANOSECONDS);
      if (said == null || !said.matches("\\d+ \\d[\\d.e+-]*")) {
        return none;
      }
      String[] words = said.split(" ", -1);
      return new Run(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
    } catch (TimeoutException e) {
      return none;
    }
  }

  private static String text(Input input) {
    StringBuilder text = new StringBuilder(input.sizes.length + " " + input.total);
    ItemList items = input.problem().items();
    for (int i = 0; i < items.size(); i++) {
      text.append('\n').append(items.sizeAt(i)).append(' ').append((long) items.costAt(i));
      text.append(' ').append(Math.min(items.maxCountAt(i), input.total / items.sizeAt(i)));
      text.append(' ').append(items.groupAt(i));
    }
    return text.toString();
  }
}
