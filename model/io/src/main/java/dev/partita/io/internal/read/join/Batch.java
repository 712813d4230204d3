package dev.partita.io.internal.read.join;

import dev.partita.history.History;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A batch, by its file and its place in that file's history. */
record Batch(Part part, int index) {
  static Stream<Batch> allOf(Part part) {
    return IntStream.range(0, part.history().batches()).mapToObj(index -> new Batch(part, index));
  }

  Optional<LocalDateTime> time() {
    return part.history().time(index);
  }

  /** Empty text if it has none. */
  String name() {
    return part.isNamed() ? part.facts().batchNames.get(index) : "";
  }

  int size() {
    return part.history().size(index);
  }

  int positives() {
    return part.history().positives(index);
  }

  /** Equal for two batches that nothing in their results tells apart. */
  List<Integer> results() {
    History history = part.history();
    IntStream places =
        history.hasResultOrder() ? Arrays.stream(history.positivePlaces(index)) : IntStream.empty();
    return IntStream.concat(IntStream.of(size(), positives()), places).boxed().toList();
  }

  void addTo(History.Builder builder) {
    if (part.history().hasResultOrder()) {
      BitSet positive = new BitSet();
      Arrays.stream(part.history().positivePlaces(index)).forEach(positive::set);
      builder.addResults(size(), positive);
    } else {
      builder.addCounts(size(), positives(), 1);
    }
    time().ifPresent(builder::at);
  }
}
