package dev.partita.solvers.internal.lp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A named minimisation over non-negative or free columns, and its two text formats. */
public record LinearProgram(List<Row> rows, List<Column> columns) {
  /** A constraint: equal to its bound, or at most that. */
  public record Row(String name, boolean equality, double bound, List<Entry> entries) {
    void add(Column column, double value) {
      Entry entry = new Entry(this, column, value);
      entries.add(entry);
      column.entries().add(entry);
    }
  }

  /** A variable. */
  public record Column(
      String name, double cost, boolean integer, boolean free, List<Entry> entries) {}

  /** A coefficient. */
  public record Entry(String row, String column, double value) {
    Entry(Row row, Column column, double value) {
      this(row.name(), column.name(), value);
    }
  }

  Row row(String name, boolean equality, double bound) {
    rows.add(new Row(name, equality, bound, new ArrayList<>()));
    return rows.get(rows.size() - 1);
  }

  Column column(String name, double cost, boolean integer, boolean free) {
    columns.add(new Column(name, cost, integer, free, new ArrayList<>()));
    return columns.get(columns.size() - 1);
  }

  /** Writes MPS in the free format, under some lines of comment. */
  public void writeMps(List<String> comment, Appendable out) throws IOException {
    for (String line : comment) {
      out.append("* " + line + "\n");
    }
    out.append("NAME partita\nROWS\n N cost\n");
    for (Row row : rows) {
      out.append(row.equality ? " E " : " L ").append(row.name).append('\n');
    }
    out.append("COLUMNS\n");
    boolean integers = false;
    for (Column column : columns) {
      integers = mark(out, integers, column.integer);
      if (column.cost != 0) {
        out.append(" " + column.name + " cost " + number(column.cost) + "\n");
      }
      for (Entry entry : column.entries) {
        out.append(" " + column.name + " " + entry.row + " " + number(entry.value) + "\n");
      }
    }
    mark(out, integers, false);
    out.append("RHS\n");
    for (Row row : rows) {
      out.append(row.bound == 0 ? "" : " rhs " + row.name + " " + number(row.bound) + "\n");
    }
    out.append("BOUNDS\n");
    for (Column column : columns) {
      // Some readers take an integer column without bounds as binary.
      out.append(
          column.free
              ? " FR bound " + column.name + "\n"
              : column.integer ? " PL bound " + column.name + "\n" : "");
    }
    out.append("ENDATA\n");
  }

  private static boolean mark(Appendable out, boolean was, boolean is) throws IOException {
    out.append(was == is ? "" : " marker 'MARKER' " + (is ? "'INTORG'" : "'INTEND'") + "\n");
    return is;
  }

  /** Writes the CPLEX LP format, under some lines of comment. */
  public void writeLp(List<String> comment, Appendable out) throws IOException {
    for (String line : comment) {
      out.append("\\ " + line + "\n");
    }
    out.append("Minimize\n cost:");
    List<Entry> objective =
        columns.stream()
            .filter(column -> column.cost != 0)
            .map(column -> new Entry("cost", column.name, column.cost))
            .toList();
    terms(
        out, objective.isEmpty() ? List.of(new Entry("cost", columns.get(0).name, 0)) : objective);
    out.append("\nSubject To\n");
    for (Row row : rows) {
      out.append(" " + row.name + ":");
      terms(out, row.entries);
      out.append((row.equality ? " = " : " <= ") + number(row.bound) + "\n");
    }
    section(out, "Bounds", Column::free, " free");
    section(out, "General", Column::integer, "");
    out.append("End\n");
  }

  private void section(Appendable out, String title, Predicate<Column> member, String suffix)
      throws IOException {
    List<Column> members = columns.stream().filter(member).toList();
    out.append(members.isEmpty() ? "" : title + "\n");
    for (Column column : members) {
      out.append(" " + column.name + suffix + "\n");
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
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
