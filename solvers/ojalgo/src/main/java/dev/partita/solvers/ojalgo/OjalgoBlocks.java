package dev.partita.solvers.ojalgo;

import dev.partita.solvers.Polytope;
import dev.partita.solvers.internal.lp.BlockVariables;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * Adds a {@link Polytope} to an {@link ExpressionsBasedModel} of your own.
 *
 * <p><b>Do not solve a block with whole counts in ojAlgo 57.0.0 or 57.1.0.</b> Their integer solver
 * calls wrong answers optimal. For a total of 24, the costs {3: 7, 4: 20, 6: 6, 7: 19, 9: 13, 10:
 * 13} and the row {@code 6 x3 + 2 x4 + 6 x6 + 4 x7 + 6 x9 <= 9}, it gives 51 where 46 is right.
 * Partita depends on 56.2.1, which gives 46.
 */
public final class OjalgoBlocks {
  private OjalgoBlocks() {}

  /**
   * Adds the rows and columns, each named {@code block_NAME}, with no weight in the objective.
   *
   * @return the count of each size
   * @throws IllegalArgumentException if the model has a block of that name, whose rows ojAlgo would
   *     replace. Nothing is added then.
   */
  public static SortedMap<Integer, Variable> add(
      ExpressionsBasedModel model, String block, Polytope polytope) {
    String prefix = block + "_";
    if (polytope.rows().stream()
        .anyMatch(row -> model.getExpression(prefix + row.name()) != null)) {
      throw new IllegalArgumentException("the model already has a block named " + block);
    }
    List<Variable> variables =
        polytope.columns().stream()
            .map(
                column ->
                    model.addVariable(prefix + column.name()).lower(0).integer(column.whole()))
            .toList();
    for (Polytope.Row row : polytope.rows()) {
      Expression expression = model.addExpression(prefix + row.name()).upper(row.upper());
      if (Double.isFinite(row.lower())) {
        expression.lower(row.lower());
      }
      row.entries()
          .forEach(entry -> expression.set(variables.get(entry.column()), entry.coefficient()));
    }
    SortedMap<Integer, Variable> counts = new TreeMap<>();
    polytope.counts().forEach((size, column) -> counts.put(size, variables.get(column)));
    return counts;
  }

  /**
   * The count of each of {@link Polytope#items()}, in a block that has been added.
   *
   * @throws IllegalArgumentException if the model has no such block
   */
  public static List<Variable> items(ExpressionsBasedModel model, String block, Polytope polytope) {
    return BlockVariables.named(
        polytope.items(),
        column -> polytope.columns().get(column).name(),
        block,
        model.getVariables(),
        Variable::getName);
  }

  /** The same for {@link Polytope#uses()}. */
  public static List<Variable> uses(ExpressionsBasedModel model, String block, Polytope polytope) {
    return BlockVariables.named(
        polytope.uses(),
        column -> polytope.columns().get(column).name(),
        block,
        model.getVariables(),
        Variable::getName);
  }
}
