package dev.partita.io.internal.read.join;

import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.history.GroupedHistory;
import dev.partita.history.History;
import dev.partita.io.internal.read.results.SpecimenRows;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Summary;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Ledger;
import dev.partita.io.source.FileOrder;
import dev.partita.io.source.Flag;
import dev.partita.io.source.Groups;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Source;
import dev.partita.io.source.TimeOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads several files of one kind, such as a file for each week, as one source. */
public final class SeveralFiles {
  private static final int MOST_FILES = 1_000;

  private final List<Part> parts;
  private final List<String> notices = new ArrayList<>();

  private SeveralFiles(List<Part> parts) {
    this.parts = parts;
  }

  /** Each file is read alone, under the same settings. */
  public static Source read(List<Path> files, ReadSettings settings) {
    if (files.isEmpty() || files.size() > MOST_FILES) {
      throw new InputException(
          "there are " + files.size() + " files; there must be from 1 to " + MOST_FILES);
    }
    List<Part> parts = new ArrayList<>();
    long batches = 0;
    for (Path file :
        settings.get(Flag.FILE_ORDER) == FileOrder.NUMBERED ? NumberedNames.sorted(files) : files) {
      Part part = Part.read(file, settings);
      parts.add(part);
      Part first = parts.get(0);
      if (part.kind() != first.kind()) {
        throw new InputException(
            String.format(
                "%s holds %s and %s holds %s; give files of one kind",
                first.file(), first.kind().phrase, file, part.kind().phrase));
      }
      batches += part.source().history().map(History::batches).orElse(0);
      if (batches > History.MAX_BATCHES) {
        throw InputLimits.past(file + ", with the files before it", History.MAX_BATCHES, "batches");
      }
    }
    SeveralFiles several = new SeveralFiles(withOneDateOrder(parts, settings));
    Contents joined =
        parts.get(0).source().pools().isPresent()
            ? several.joinPools()
            : several.joinBatches(settings);
    return joined.withNotices(several.notices);
  }

  /** A file of one week seldom shows whether the day or the month is first, but another may. */
  private static List<Part> withOneDateOrder(List<Part> parts, ReadSettings settings) {
    List<Part> telling = parts.stream().filter(part -> part.facts().dateOrder != null).toList();
    ReadSettings settled = settings;
    for (Part part : telling) {
      if (part.facts().dateOrder != telling.get(0).facts().dateOrder) {
        throw new InputException(
            String.format(
                "of %s and %s, one has the day first and the other the month; write their dates in"
                    + " one way",
                telling.get(0).file(), part.file()));
      }
      settled = settings.with(Flag.DATE_ORDER, part.facts().dateOrder);
    }
    List<Part> dated = new ArrayList<>();
    for (Part part : parts) {
      InputException ambiguity = part.facts().ambiguity;
      if (ambiguity != null && telling.isEmpty()) {
        throw ambiguity;
      }
      dated.add(ambiguity == null ? part : Part.read(part.file(), settled));
    }
    return dated;
  }

  /**
   * One line says what was read, and one what was left out. A remark names the files that it is
   * about.
   */
  private void report(String found) {
    notices.add(
        String.format(
            "Read %s: %s; %s.",
            names(parts),
            parts.stream()
                .map(part -> part.facts().reading)
                .distinct()
                .collect(Collectors.joining("; and ")),
            found));
    Ledger.sum(parts.stream().flatMap(part -> part.ledger().stream()).toList())
        .notice()
        .ifPresent(notices::add);
    Map<String, List<Part>> remarks = new LinkedHashMap<>();
    parts.forEach(
        part ->
            part.remarks()
                .forEach(
                    remark -> remarks.computeIfAbsent(remark, any -> new ArrayList<>()).add(part)));
    remarks.forEach((remark, where) -> notices.add(remark + " (" + names(where) + ")"));
  }

  private static String names(List<Part> parts) {
    return Text.files(parts.get(0).file().toString(), parts.size());
  }

  private Contents joinPools() {
    Overlap.refuseCopies(parts);
    PoolResults pools =
        PoolResults.of(
            parts.stream()
                .flatMap(part -> part.source().pools().orElseThrow().tallies().stream())
                .toList());
    report(Summary.of(pools));
    notices.add("A pool that is in two files is counted twice.");
    return Contents.of(pools);
  }

  private Contents joinBatches(ReadSettings settings) {
    Overlap.refuseCopies(parts);
    List<String> doubts = Overlap.check(parts);
    List<Batch> batches = new ArrayList<>(parts.stream().flatMap(Batch::allOf).toList());
    History.Builder builder = History.builder();
    String order =
        settings.get(Flag.FILE_ORDER) == FileOrder.NUMBERED
            ? "in the order of the numbers in their names"
            : "in the order of the files as given";
    if (!parts.stream().allMatch(part -> part.history().isChronological())) {
      builder.unordered();
      order = "with no order in time";
    } else if (parts.stream().allMatch(Part::isDated)) {
      // Batches of one time keep their order, and those of the file that starts earlier go first.
      batches.sort(
          Comparator.<Batch, LocalDateTime>comparing(batch -> batch.time().orElseThrow())
              .thenComparing(batch -> batch.part().history().time(0).orElseThrow()));
      order = "in the order of their dates";
    } else if (!settings.has(Flag.FILE_ORDER)) {
      Optional<String> doubt =
          NumberedNames.contradiction(parts.stream().map(Part::file).toList())
              .map(
                  pair ->
                      String.format(
                          "%s, and there are no dates to order them by; give %s numbered to go by"
                              + " the numbers in the names, or %s given to keep this order",
                          pair, Flag.FILE_ORDER, Flag.FILE_ORDER));
      if (doubt.isPresent()) {
        if (settings.timeOrder() == TimeOrder.NEEDED) {
          throw new InputException(doubt.get());
        }
        builder.unordered();
        order = "with no order in time, since " + doubt.get();
      }
    }
    batches.forEach(batch -> batch.addTo(builder));
    History history = builder.build();
    report(Summary.of(history) + ", " + order);
    doubts.forEach(doubt -> notices.add("Warning: " + doubt));
    Contents contents = Contents.of(history);
    return parts.get(0).source().groups().isPresent() ? contents.with(groups(batches)) : contents;
  }

  /** A group that a file lacks has no specimens in its batches. */
  private Groups groups(List<Batch> batches) {
    TreeSet<String> all = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    parts.forEach(part -> all.addAll(part.source().groups().orElseThrow().names()));
    if (all.size() > SpecimenRows.MAX_GROUPS) {
      throw InputLimits.past("the files together", SpecimenRows.MAX_GROUPS, "groups");
    }
    int[][] sizes = new int[batches.size()][all.size()];
    int[][] positives = new int[batches.size()][all.size()];
    for (int i = 0; i < batches.size(); i++) {
      Batch batch = batches.get(i);
      Groups own = batch.part().source().groups().orElseThrow();
      for (int group = 0; group < own.names().size(); group++) {
        int place = all.headSet(own.names().get(group)).size();
        sizes[i][place] = own.history().size(batch.index(), group);
        positives[i][place] = own.history().positives(batch.index(), group);
      }
    }
    return new Groups(List.copyOf(all), GroupedHistory.of(sizes, positives));
  }
}
