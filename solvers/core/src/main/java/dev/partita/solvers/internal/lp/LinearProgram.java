package dev.partita.solvers.internal.lp;

import dev.partita.problem.Conditions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A named minimisation over non-negative or free columns, and its two text formats.
 *
 * @param bounds the range of each whole column that has one, by its name
 * @param negated whether the costs are minus some values, which the LP format then maximises. Not
 *     every reader of MPS knows how to.
 */
public record LinearProgram(
    List<Row> rows,
    List<Column> columns,
    Map<String, Conditions.CountRange> bounds,
    boolean negated) {
  public LinearProgram(boolean negated) {
    this(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>(), negated);
  }

  /** Every whole number below this is exact in a double, and is written without a point. */
  private static final double LARGEST_PLAIN = 1e15;

  /** How a row stands to its bound. */
  public enum Sense {
    EQUAL("E", "="),
    AT_MOST("L", "<="),
    AT_LEAST("G", ">=");

    private final String inMps;
    private final String inLp;

    Sense(String inMps, String inLp) {
      this.inMps = inMps;
      this.inLp = inLp;
    }
  }

  /** The values of a column. Whole ones are not negative. */
  public enum Domain {
    NON_NEGATIVE,
    WHOLE,
    FREE
  }

  /** A constraint. */
  public record Row(String name, Sense sense, double bound, List<Entry> entries) {
    void add(Column column, double value) {
      Entry entry = new Entry(this, column, value);
      entries.add(entry);
      column.entries().add(entry);
    }
  }

  /** A variable. */
  public record Column(String name, double cost, Domain domain, List<Entry> entries) {}

  /** A coefficient. */
  public record Entry(String row, String column, double value) {
    Entry(Row row, Column column, double value) {
      this(row.name(), column.name(), value);
    }
  }

  Row row(String name, Sense sense, double bound) {
    rows.add(new Row(name, sense, bound, new ArrayList<>()));
    return rows.get(rows.size() - 1);
  }

  Column column(String name, double cost, Domain domain) {
    columns.add(new Column(name, cost, domain, new ArrayList<>()));
    return columns.get(columns.size() - 1);
  }

  /** Writes MPS in the free format, under some lines of comment. */
  public void writeMps(List<String> comment, Appendable out) throws IOException {
    for (String line : comment) {
      out.append("* " + line + "\n");
    }
    out.append(
        negated
            ? "* The costs are minus the values, so the least cost is minus the greatest value.\n"
            : "");
    // Without the word FREE, CBC takes a field that starts in column 15 for the fixed format.
    out.append("NAME partita FREE\nROWS\n N cost\n");
    for (Row row : rows) {
      out.append(" " + row.sense.inMps + " ").append(row.name).append('\n');
    }
    out.append("COLUMNS\n");
    Domain previous = Domain.NON_NEGATIVE;
    for (Column column : columns) {
      mark(out, previous, column.domain);
      previous = column.domain;
      if (isInObjective(column)) {
        out.append(" " + column.name + " cost " + number(column.cost) + "\n");
      }
      for (Entry entry : column.entries) {
        out.append(" " + column.name + " " + entry.row + " " + number(entry.value) + "\n");
      }
    }
    mark(out, previous, Domain.NON_NEGATIVE);
    out.append("RHS\n");
    for (Row row : rows) {
      out.append(row.bound == 0 ? "" : " rhs " + row.name + " " + number(row.bound) + "\n");
    }
    out.append("BOUNDS\n");
    for (Column column : columns) {
      Conditions.CountRange range =
          bounds.getOrDefault(column.name, new Conditions.CountRange(0, Conditions.UNLIMITED));
      String name = " bound " + column.name;
      out.append(range.min() > 0 ? " LO" + name + " " + range.min() + "\n" : "");
      if (range.max() != Conditions.UNLIMITED) {
        out.append(" UP" + name + " " + range.max() + "\n");
      } else if (column.domain != Domain.NON_NEGATIVE) {
        // Some readers take an integer column without bounds as binary.
        out.append((column.domain == Domain.FREE ? " FR" : " PL") + name + "\n");
      }
    }
    out.append("ENDATA\n");
  }

  /**
   * A column in no row is written even at no cost, since readers refuse bounds on an unknown one.
   */
  private static boolean isInObjective(Column column) {
    return column.cost != 0 || column.entries.isEmpty();
  }

  private static void mark(Appendable out, Domain before, Domain next) throws IOException {
    if ((before == Domain.WHOLE) != (next == Domain.WHOLE)) {
      out.append(" marker 'MARKER' " + (next == Domain.WHOLE ? "'INTORG'" : "'INTEND'") + "\n");
    }
  }

  /** Writes the CPLEX LP format, under some lines of comment. */
  public void writeLp(List<String> comment, Appendable out) throws IOException {
    for (String line : comment) {
      out.append("\\ " + line + "\n");
    }
    out.append(negated ? "Maximize\n cost:" : "Minimize\n cost:");
    List<Entry> objective =
        columns.stream()
            .filter(LinearProgram::isInObjective)
            .map(column -> new Entry("cost", column.name, negated ? -column.cost : column.cost))
            .toList();
    terms(
        out, objective.isEmpty() ? List.of(new Entry("cost", columns.get(0).name, 0)) : objective);
    out.append("\nSubject To\n");
    for (Row row : rows) {
      out.append(" " + row.name + ":");
      terms(out, row.entries);
      out.append(" " + row.sense.inLp + " " + number(row.bound) + "\n");
    }
    section(out, "Bounds", columns.stream().flatMap(this::boundInLp).toList());
    section(
        out,
        "General",
        columns.stream()
            .filter(column -> column.domain == Domain.WHOLE)
            .map(Column::name)
            .toList());
    out.append("End\n");
  }

  private Stream<String> boundInLp(Column column) {
    Conditions.CountRange range = bounds.get(column.name);
    if (range == null) {
      return column.domain == Domain.FREE ? Stream.of(column.name + " free") : Stream.empty();
    }
    return Stream.of(
        range.max() == Conditions.UNLIMITED
            ? column.name + " >= " + range.min()
            : range.min() + " <= " + column.name + " <= " + range.max());
  }

  private static void section(Appendable out, String title, List<String> lines) throws IOException {
    out.append(lines.isEmpty() ? "" : title + "\n");
    for (String line : lines) {
      out.append(" " + line + "\n");
    }
  }

  private static void terms(Appendable out, List<Entry> entries) throws IOException {
    for (int i = 0; i < entries.size(); i++) {
      double value = entries.get(i).value;
      // Readers limit the length of a line.
      out.append(i > 0 && i % 4 == 0 ? "\n  " : "").append(value < 0 ? " - " : " + ");
      out.append(Math.abs(value) == 1 ? "" : number(Math.abs(value)) + " ")
          .append(entries.get(i).column);
    }
  }

  private static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
