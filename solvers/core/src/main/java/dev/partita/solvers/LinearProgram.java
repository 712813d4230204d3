package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A named minimisation while it is built. {@link Polytope} hands out its rows, and {@link LpText}
 * writes it.
 */
final class LinearProgram {
  /** The values of a column. Whole ones are not negative. */
  enum Domain {
    NON_NEGATIVE,
    WHOLE,
    FREE
  }

  /** A variable, which is at this index of {@link #columns}. */
  record Column(int index, String name, double cost, Domain domain) {}

  /** A constraint. */
  record Row(String name, Sense sense, double bound, List<Polytope.Entry> entries) {
    void add(Column column, double coefficient) {
      entries.add(new Polytope.Entry(column.index, coefficient));
    }
  }

  final List<Row> rows = new ArrayList<>();
  final List<Column> columns = new ArrayList<>();

  /** The range of each whole column that has one. */
  final Map<Column, Conditions.CountRange> bounds = new HashMap<>();

  /** Whether the costs are minus some values that are to be maximised. */
  final boolean isNegated;

  LinearProgram(boolean isNegated) {
    this.isNegated = isNegated;
  }

  Row row(String name, Sense sense, double bound) {
    Row row = new Row(name, sense, bound, new ArrayList<>());
    rows.add(row);
    return row;
  }

  Column column(String name, double cost, Domain domain) {
    Column column = new Column(columns.size(), name, cost, domain);
    columns.add(column);
    return column;
  }
}
