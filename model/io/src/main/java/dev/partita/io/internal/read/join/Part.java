package dev.partita.io.internal.read.join;

import dev.partita.history.History;
import dev.partita.io.internal.read.Sources;
import dev.partita.io.internal.read.schema.FileFacts;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.Ledger;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One of several files, as it was read. */
record Part(
    Path file,
    Kind kind,
    Source source,
    FileFacts facts,
    Optional<Ledger> ledger,
    List<String> remarks) {
  static Part read(Path file, ReadSettings settings) {
    Request request = new Request(settings);
    request.facts.isOneOfSeveral = true;
    Source source = Input.read(file, input -> Sources.read(input, request));
    Kind kind = request.kind();
    if (source.costs().isPresent() || kind == Kind.MODEL) {
      throw new InputException(
          file
              + ": it holds "
              + kind.phrase
              + ", and only a lab's results can be in several files");
    }
    if (request.facts.hasRunningTotals) {
      throw new InputException(
          file + ": it holds running totals, which cannot be in several files; put them in one");
    }
    return new Part(file, kind, source, request.facts, request.ledger(), request.remarks());
  }

  History history() {
    return source.history().orElseThrow();
  }

  boolean isDated() {
    return history().time(0).isPresent();
  }

  boolean isNamed() {
    return history().isChronological() && facts.batchNames.size() == history().batches();
  }
}
