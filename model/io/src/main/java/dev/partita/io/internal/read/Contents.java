package dev.partita.io.internal.read;

import dev.partita.analysis.Model;
import dev.partita.history.History;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.Groups;
import dev.partita.io.source.Source;
import java.util.List;
import java.util.Optional;

/** A source as a reader makes it. */
record Contents(
    Optional<CostTable> costs,
    Optional<History> history,
    Optional<Model> model,
    Optional<Groups> groups,
    List<String> notices)
    implements Source {
  static Contents of(CostTable costs) {
    return new Contents(
        Optional.of(costs), Optional.empty(), Optional.empty(), Optional.empty(), List.of());
  }

  static Contents of(History history) {
    return new Contents(
        Optional.empty(), Optional.of(history), Optional.empty(), Optional.empty(), List.of());
  }

  Contents with(Model saved) {
    return new Contents(costs, history, Optional.of(saved), groups, notices);
  }

  Contents with(Groups named) {
    return new Contents(costs, history, model, Optional.of(named), notices);
  }

  Contents withNotices(List<String> gathered) {
    return new Contents(costs, history, model, groups, List.copyOf(gathered));
  }
}
