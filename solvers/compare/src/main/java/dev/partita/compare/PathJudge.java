package dev.partita.compare;

import dev.partita.network.Network;
import dev.partita.problem.PartitionSolver;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges paths through a network in exact arithmetic. An empty path claims that there is none. */
final class PathJudge {
  private static final int MAX_ARCS = 4_000_000;

  private record Length(BigDecimal cost, BigDecimal magnitude) {
    static final Length ZERO = new Length(BigDecimal.ZERO, BigDecimal.ZERO);

    Length plus(double arc) {
      BigDecimal exact = new BigDecimal(arc);
      return new Length(cost.add(exact), magnitude.add(exact.abs()));
    }

    Length min(@Nullable Length other) {
      return other == null || cost.compareTo(other.cost) < 0 ? this : other;
    }
  }

  final boolean refereed;
  private final Network network;
  private @Nullable Length best;
  private long arcs;

  PathJudge(Network network) {
    this.network = network;
    for (int node = 0; node < network.nodes() && arcs <= MAX_ARCS; node++) {
      network.arcsFrom(node, (head, cost) -> arcs++);
    }
    refereed = arcs <= MAX_ARCS;
    Map<Integer, Length> reached = new HashMap<>(Map.of(0, Length.ZERO));
    for (int node = 0; refereed && node < network.nodes(); node++) {
      Length here = reached.remove(node);
      best = here;
      if (here != null) {
        network.arcsFrom(node, (head, cost) -> reached.merge(head, here.plus(cost), Length::min));
      }
    }
  }

  List<String> faults(Map<String, int[]> paths) {
    Map<String, Optional<Length>> lengths = new LinkedHashMap<>();
    paths.forEach((name, path) -> lengths.put(name, length(path)));
    lengths.values().forEach(length -> length.ifPresent(valid -> best = valid.min(best)));
    List<String> faults = new ArrayList<>();
    paths.forEach(
        (name, path) ->
            fault(path, lengths.getOrDefault(name, Optional.empty()))
                .ifPresent(fault -> faults.add(name + ": " + fault)));
    return faults;
  }

  private Optional<String> fault(int[] path, Optional<Length> length) {
    if (length.isEmpty() || best == null) {
      return path.length > 0
          ? Optional.of("gave no path from source to sink")
          : Optional.ofNullable(best).map(found -> "says infeasible, but there is a path");
    }
    BigDecimal excess = length.get().cost.subtract(best.cost);
    BigDecimal tolerance =
        length
            .get()
            .magnitude
            .max(best.magnitude)
            .multiply(BigDecimal.valueOf(PartitionSolver.TOLERANCE));
    return excess.compareTo(tolerance) > 0
        ? Optional.of("its path costs " + excess.doubleValue() + " more than the best")
        : Optional.empty();
  }

  private Optional<Length> length(int[] path) {
    if (path.length < 2 || path[0] != 0 || path[path.length - 1] != network.nodes() - 1) {
      return Optional.empty();
    }
    Length length = Length.ZERO;
    for (int i = 1; i < path.length; i++) {
      int next = path[i];
      List<Double> found = new ArrayList<>();
      network.arcsFrom(
          path[i - 1],
          (head, cost) -> {
            if (head == next) {
              found.add(cost);
            }
          });
      if (found.isEmpty()) {
        return Optional.empty();
      }
      length = length.plus(found.get(0));
    }
    return Optional.of(length);
  }
}
