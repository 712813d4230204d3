package dev.partita.solvers.internal.lp;

import dev.partita.solvers.Polytope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds a block's variables in a library's model. */
public final class Blocks {
  private Blocks() {}

  /** The variable that counts each item. */
  public static <V> List<V> items(
      Polytope polytope, String block, List<V> variables, Function<V, String> name) {
    Map<String, V> byName = new HashMap<>();
    variables.forEach(variable -> byName.put(name.apply(variable), variable));
    return polytope.items().stream()
        .map(
            column -> {
              V found = byName.get(block + "_" + polytope.columns().get(column).name());
              if (found == null) {
                throw new IllegalArgumentException(
                    "the model has no block named " + block + " of this polytope");
              }
              return found;
            })
        .toList();
  }
}
