package dev.partita.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Prints one of the {@link Catalogue}'s tables. The arguments are its name, a seed, the number of
 * problems in each line, and any {@link Peer} programs. Each problem's times go to standard error.
 */
public final class Harness {
  /** A solve of microseconds must run some thousands of times before it is fully compiled. */
  private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("warm-up", 12));

  private static final Duration WARM_UP_LIMIT = Duration.ofMillis(10);
  private static final int WARM_UP_PROBLEMS = 300;

  /** The problems of the warm-up are all held at once, and have about so many items. */
  private static final int MOST_ITEMS = 1_000_000;

  /** So many problems take turns, and the next so many are made after them, to spare the heap. */
  private static final int BATCH = 70;

  private Harness() {}

  public static void main(String[] args) {
    if (args.length < 3) {
      System.err.println("Give a table, a seed, a count and any programs. " + Catalogue.choices());
      System.exit(2);
    }
    // A pattern after the table's name picks some lines. All of them are still warmed up.
    String[] name = (args[0] + "/").split("/", -1);
    long seed = Long.parseLong(args[1]);
    int count = Integer.parseInt(args[2]);
    List<String> rest = List.of(args).subList(3, args.length);
    Map<Boolean, List<String>> byIsProgram =
        rest.stream()
            .collect(
                Collectors.partitioningBy(
                    word ->
                        Files.isRegularFile(Path.of(word)) && Files.isExecutable(Path.of(word))));
    List<Line> lines = Catalogue.table(name[0], byIsProgram.getOrDefault(false, List.of()));
    List<Peer> peers = byIsProgram.getOrDefault(true, List.of()).stream().map(Peer::new).toList();

    warmUp(lines);
    System.out.println(Tally.HEADER);
    Tally all = new Tally();
    for (Line line : lines) {
      if (Pattern.compile(name[1]).matcher(line.name()).lookingAt()) {
        Tally tally = time(line, seed, count, peers);
        System.out.println(tally.row(line.name()));
        all.addAll(tally);
      }
    }
    System.out.println(all.row("all"));
  }

  /**
   * It uses seeds below zero, so that no problem that is timed has been seen. A quick problem is
   * solved more often than a slow one, since its code is compiled only after many calls.
   */
  private static void warmUp(List<Line> lines) {
    record Call(Contender contender, Input input, double spent) {}
    PriorityQueue<Call> leastSpent = new PriorityQueue<>(Comparator.comparingDouble(Call::spent));
    for (Line line : lines) {
      long items = 0;
      for (int seed = -1;
          seed >= -WARM_UP_PROBLEMS / lines.size() && items < MOST_ITEMS / lines.size();
          seed--) {
        Input input = line.input().apply(seed);
        items += input.sizes.length;
        leastSpent.add(new Call(line.own(), input, 0));
        line.rivals().forEach(rival -> leastSpent.add(new Call(rival, input, 0)));
      }
    }
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
      Call call = leastSpent.remove();
      double seconds = call.contender.pass(List.of(call.input), WARM_UP_LIMIT).get(0).seconds();
      leastSpent.add(new Call(call.contender, call.input, call.spent + seconds));
    }
  }

  private static List<Input> inputs(Line line, long from, long to) {
    return LongStream.range(from, to).mapToObj(line.input()).toList();
  }

  static Tally time(Line line, long seed, int count, List<Peer> peers) {
    Tally tally = new Tally();
    for (long first = seed; first < seed + count; first += BATCH) {
      List<Input> inputs = inputs(line, first, Math.min(seed + count, first + BATCH));
      List<Contender.Run> own = Stopwatch.time(line.own(), inputs, line.limit());
      List<List<Contender.Run>> others =
          Stream.concat(line.rivals().stream(), peers.stream())
              .map(rival -> Stopwatch.time(rival, inputs, line.limit()))
              .toList();
      for (int i = 0; i < inputs.size(); i++) {
        int index = i;
        List<Contender.Run> rivals = others.stream().map(runs -> runs.get(index)).toList();
        String name = line.name() + ", seed " + (first + i);
        System.err.printf(
            "%s, %d items: %s%n",
            name,
            inputs.get(i).sizes.length,
            Stream.concat(Stream.of(own.get(i)), rivals.stream())
                .map(
                    run ->
                        String.format(
                            Locale.ROOT,
                            "%.4f%s",
                            1e3 * run.seconds(),
                            run.isAnswered() ? "" : "?"))
                .collect(Collectors.joining(" ", "", " ms")));
        tally.add(name, inputs.get(i), own.get(i), rivals);
      }
    }
    return tally;
  }
}
