package dev.partita.io.internal.read.schema;

import dev.partita.analysis.Model;
import dev.partita.analysis.PoolResults;
import dev.partita.history.History;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.Groups;
import dev.partita.io.source.Source;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source as a reader makes it. */
public record Contents(
    Optional<CostTable> costs,
    Optional<History> history,
    Optional<PoolResults> pools,
    Optional<Model> model,
    Optional<Groups> groups,
    List<String> notices)
    implements Source {
  private static Contents of(
      @Nullable CostTable costs, @Nullable History history, @Nullable PoolResults pools) {
    return new Contents(
        Optional.ofNullable(costs),
        Optional.ofNullable(history),
        Optional.ofNullable(pools),
        Optional.empty(),
        Optional.empty(),
        List.of());
  }

  public static Contents of(CostTable costs) {
    return of(costs, null, null);
  }

  public static Contents of(History history) {
    return of(null, history, null);
  }

  public static Contents of(PoolResults pools) {
    return of(null, null, pools);
  }

  public Contents with(Model saved) {
    return new Contents(costs, history, pools, Optional.of(saved), groups, notices);
  }

  public Contents with(Groups named) {
    return new Contents(costs, history, pools, model, Optional.of(named), notices);
  }

  public Contents withNotices(List<String> gathered) {
    return new Contents(costs, history, pools, model, groups, List.copyOf(gathered));
  }
}
