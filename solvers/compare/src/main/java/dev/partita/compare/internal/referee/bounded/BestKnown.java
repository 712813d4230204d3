package dev.partita.compare.internal.referee.bounded;

import dev.partita.problem.Partition;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/** The best feasible partitions known so far, as many as the problem asks for. */
final class BestKnown {
  private record Scored(BigInteger score, Partition partition) {}

  private static final Comparator<Scored> ORDER =
      Comparator.comparing(Scored::score).thenComparingLong(scored -> scored.partition.partCount());

  final int length;
  final Scores scores;
  private final PriorityQueue<Scored> worstFirst = new PriorityQueue<>(ORDER.reversed());
  private final Set<Partition> listed = new HashSet<>();

  BestKnown(Scores scores, int length) {
    this.scores = scores;
    this.length = length;
  }

  /** Whether the partition got on the list. */
  boolean offer(Partition partition) {
    BigInteger score = scores.of(partition);
    if (worthListing().filter(most -> score.compareTo(most) > 0).isPresent()
        || !listed.add(partition)) {
      return false;
    }
    worstFirst.add(new Scored(score, partition));
    if (worstFirst.size() > length) {
      listed.remove(worstFirst.remove().partition);
    }
    return true;
  }

  /** The greatest score that would improve the list; empty while any would. */
  Optional<BigInteger> worthListing() {
    return worstFirst.size() < length
        ? Optional.empty()
        : Optional.of(worstFirst.element().score.subtract(BigInteger.ONE));
  }

  List<Partition> ranked() {
    return worstFirst.stream().sorted(ORDER).map(Scored::partition).toList();
  }
}
