package dev.partita.io.internal.read.join;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds a batch that is in two files. Batches are known by their names, or else by their times, or
 * else only by their results. What is probably a repeat is an error, and what may be one is a
 * warning. docs/input.md has the rules.
 */
final class Overlap {
  /** The first warning of each kind. */
  private final Map<String, String> doubts = new LinkedHashMap<>();

  private Overlap() {}

  /** Refuses a file that is given twice, or a copy of one with several batches or pools. */
  static void refuseCopies(List<Part> parts) {
    forEachPair(
        parts,
        (one, other) -> {
          try {
            if (Files.isSameFile(one.file(), other.file())
                || (one.source()
                        .history()
                        .map(all -> all.batches() > 1 && all.positives() > 0)
                        .orElse(true)
                    && Files.isRegularFile(one.file())
                    && Files.isRegularFile(other.file())
                    && Files.mismatch(one.file(), other.file()) < 0)) {
              throw new InputException(
                  one.file() + " and " + other.file() + " are the same; give each file once");
            }
          } catch (IOException e) {
            throw new InputException(other.file() + ": it cannot be read: " + e.getMessage());
          }
        });
  }

  private static <T> void forEachPair(List<T> parts, BiConsumer<T, T> action) {
    for (int later = 1; later < parts.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        action.accept(parts.get(earlier), parts.get(later));
      }
    }
  }

  /** Returns the warnings, at most one of each kind. */
  static List<String> check(List<Part> parts) {
    Overlap overlap = new Overlap();
    forEachPair(parts.stream().map(Labels::of).toList(), overlap::compare);
    return List.copyOf(overlap.doubts.values());
  }

  /** A file's batches, by name and by time. A map is empty if the file has no such column. */
  private record Labels(
      Part part, Map<String, List<Batch>> byName, Map<LocalDateTime, List<Batch>> byTime) {
    static Labels of(Part part) {
      return new Labels(
          part,
          Batch.allOf(part)
              .filter(batch -> !batch.name().isEmpty())
              .collect(
                  Collectors.groupingBy(
                      batch -> Names.key(batch.name()), LinkedHashMap::new, Collectors.toList())),
          Batch.allOf(part)
              .filter(batch -> batch.time().isPresent())
              .collect(
                  Collectors.groupingBy(
                      batch -> batch.time().orElseThrow(),
                      LinkedHashMap::new,
                      Collectors.toList())));
    }

    boolean hasOneBatchAtATime() {
      return byTime.size() == part.history().batches();
    }
  }

  /** The batches that two files have under one label. */
  private record Shared(List<Batch> first, List<Batch> second) {
    static <K> List<Shared> of(Map<K, List<Batch>> one, Map<K, List<Batch>> other) {
      return one.entrySet().stream()
          .flatMap(
              entry ->
                  Stream.ofNullable(other.get(entry.getKey()))
                      .map(same -> new Shared(entry.getValue(), same)))
          .toList();
    }

    /** Those of the second file that match one of the first file's in some respect. */
    Stream<Batch> matching(Function<Batch, Object> respect) {
      Set<Object> seen = first.stream().map(respect).collect(Collectors.toSet());
      return second.stream().filter(batch -> seen.contains(respect.apply(batch)));
    }

    boolean hasPositives() {
      return Stream.concat(first.stream(), second.stream())
          .anyMatch(batch -> batch.positives() > 0);
    }
  }

  private void compare(Labels one, Labels other) {
    boolean isDated = !one.byTime.isEmpty() && !other.byTime.isEmpty();
    if (!one.byName.isEmpty() && !other.byName.isEmpty()) {
      byNames(one.part, other.part, Shared.of(one.byName, other.byName), isDated);
    } else if (isDated) {
      byTimes(one, other);
    } else {
      byResults(one.part, other.part);
    }
  }

  /** Names such as "plate 1" may start again in each file. Their dates or results then differ. */
  private void byNames(Part one, Part other, List<Shared> shared, boolean isDated) {
    if (shared.isEmpty()) {
      return;
    }
    if (isDated) {
      shared.stream()
          .flatMap(same -> same.matching(batch -> batch.time().orElseThrow().toLocalDate()))
          .findFirst()
          .ifPresent(batch -> refuse(one, batch, ""));
    } else {
      List<Shared> telling = shared.stream().filter(Shared::hasPositives).toList();
      long differing =
          telling.stream()
              .filter(same -> same.matching(Batch::results).findAny().isEmpty())
              .count();
      if (differing < 2 || 2 * differing <= telling.size()) {
        refuse(
            one,
            shared.get(0).second.get(0),
            ". If the names start again in each file, add a column of dates");
      }
    }
    doubts.putIfAbsent(
        "names",
        String.format(
            "names such as %s are in both %s and %s. Their %s differ, so they are taken for"
                + " different batches.",
            Text.quote(shared.get(0).second.get(0).name()),
            one.file(),
            other.file(),
            isDated ? "dates" : "results"));
  }

  /** Where several batches have one time, a file may end between two of them. */
  private void byTimes(Labels one, Labels other) {
    List<Shared> shared = Shared.of(one.byTime, other.byTime);
    if (shared.isEmpty()) {
      return;
    }
    Batch first = shared.get(0).second.get(0);
    String advice = ". If they are different batches, add a column of their names";
    if (one.hasOneBatchAtATime() && other.hasOneBatchAtATime()) {
      refuse(one.part, first, advice);
    }
    List<Batch> alike = shared.stream().flatMap(same -> same.matching(Batch::results)).toList();
    if (alike.stream().map(Batch::time).distinct().count() > 1
        || (one.part.history().hasResultOrder()
            && alike.stream().anyMatch(batch -> batch.positives() > 0))) {
      refuse(one.part, alike.get(0), advice);
    }
    if (!alike.isEmpty()) {
      doubts.putIfAbsent(
          "times",
          String.format(
              "both %s and %s have a batch of %s with the same results. Other batches share a time"
                  + " too, so these are taken for different batches.",
              one.part.file(), other.part.file(), when(alike.get(0))));
    }
  }

  /** An export may repeat the end of the one before it, or all of it. */
  private void byResults(Part one, Part other) {
    int count = Math.max(RepeatedStretch.length(one, other), RepeatedStretch.length(other, one));
    if (count > 0) {
      throw new InputException(
          String.format(
              "%s and %s have %s in a row with the same results, so they seem to overlap; keep each"
                  + " batch in one file",
              one.file(), other.file(), Text.count(count, "batch")));
    }
    doubts.putIfAbsent(
        "results",
        String.format(
            "no column of names or dates is in both %s and %s, so a batch that is in both may go"
                + " unseen.",
            one.file(), other.file()));
  }

  private static void refuse(Part first, Batch batch, String advice) {
    throw new InputException(
        String.format(
            "the batch %s is in both %s and %s; keep it in one of them%s",
            batch.name().isEmpty() ? "of " + when(batch) : Text.quote(batch.name()),
            first.file(),
            batch.part().file(),
            advice));
  }

  private static String when(Batch batch) {
    return batch.time().orElseThrow().toString().replaceFirst("T00:00$", "").replace('T', ' ');
  }
}
