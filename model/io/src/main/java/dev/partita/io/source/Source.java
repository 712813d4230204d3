package dev.partita.io.source;

import dev.partita.analysis.Model;
import dev.partita.analysis.PoolResults;
import dev.partita.history.History;
import java.util.List;
import java.util.Optional;

/** What a file holds. Only Partita implements this, and later releases may add methods. */
public interface Source {
  /** Present for a cost table, a knapsack or a problem file. */
  Optional<CostTable> costs();

  /** Present for a lab's batches, and for a model saved from them, which keeps their histogram. */
  Optional<History> history();

  /** Present for the results of whole pools, and for a model saved from them. */
  default Optional<PoolResults> pools() {
    return Optional.empty();
  }

  /** Present for a saved model. */
  Optional<Model> model();

  /** Present for specimen rows that were read with a group column. */
  Optional<Groups> groups();

  /** For people: which columns were used, what was left out, and any warnings. */
  List<String> notices();
}
