package dev.partita.solvers;

import dev.partita.problem.Conditions;
import dev.partita.problem.Sense;
import dev.partita.solvers.LinearProgram.Column;
import dev.partita.solvers.LinearProgram.Domain;
import dev.partita.solvers.LinearProgram.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a program in the formats that other solvers read, under some lines of comment. */
final class LpText {
  /** Every whole number below this is exact in a double, and is written without a point. */
  private static final double LARGEST_PLAIN = 1e15;

  /** Readers limit the length of a line. */
  private static final int TERMS_PER_LINE = 4;

  private static final Map<Sense, String> IN_MPS =
      Map.of(Sense.EXACTLY, "E", Sense.AT_MOST, "L", Sense.AT_LEAST, "G");
  private static final Map<Sense, String> IN_LP =
      Map.of(Sense.EXACTLY, "=", Sense.AT_MOST, "<=", Sense.AT_LEAST, ">=");

  /** A column's coefficient in a row. */
  private record Use(Row row, double coefficient) {}

  private final LinearProgram program;
  private final List<String> comment;
  private final Appendable out;

  /** By column. */
  private final List<List<Use>> uses = new ArrayList<>();

  LpText(LinearProgram program, List<String> comment, Appendable out) {
    this.program = program;
    this.comment = comment;
    this.out = out;
    program.columns.forEach(column -> uses.add(new ArrayList<>(3)));
    for (Row row : program.rows) {
      row.entries()
          .forEach(entry -> uses.get(entry.column()).add(new Use(row, entry.coefficient())));
    }
  }

  /** The free format. Not every reader of it can maximise, so values stay negated. */
  void writeMps() throws IOException {
    lines("* ", comment);
    if (program.isNegated) {
      out.append(
          "* The costs are minus the values, so the least cost is minus the greatest value.\n");
    }
    // Without the word FREE, CBC takes a field that starts in column 15 for the fixed format.
    out.append("NAME partita FREE\nROWS\n N cost\n");
    for (Row row : program.rows) {
      out.append(" " + IN_MPS.get(row.sense()) + " " + row.name() + "\n");
    }
    out.append("COLUMNS\n");
    Domain previous = Domain.NON_NEGATIVE;
    for (Column column : program.columns) {
      mark(previous, column.domain());
      previous = column.domain();
      if (isInObjective(column)) {
        out.append(" " + column.name() + " cost " + number(column.cost()) + "\n");
      }
      for (Use use : uses.get(column.index())) {
        out.append(
            " " + column.name() + " " + use.row.name() + " " + number(use.coefficient) + "\n");
      }
    }
    mark(previous, Domain.NON_NEGATIVE);
    out.append("RHS\n");
    for (Row row : program.rows) {
      out.append(row.bound() == 0 ? "" : " rhs " + row.name() + " " + number(row.bound()) + "\n");
    }
    out.append("BOUNDS\n");
    for (Column column : program.columns) {
      Conditions.CountRange range = program.bounds.getOrDefault(column, Conditions.CountRange.ANY);
      String name = " bound " + column.name();
      out.append(range.min() > 0 ? " LO" + name + " " + range.min() + "\n" : "");
      if (range.max() != Conditions.UNLIMITED) {
        out.append(" UP" + name + " " + range.max() + "\n");
      } else if (column.domain() != Domain.NON_NEGATIVE) {
        // Some readers take an integer column without bounds as binary.
        out.append((column.domain() == Domain.FREE ? " FR" : " PL") + name + "\n");
      }
    }
    out.append("ENDATA\n");
  }

  /**
   * A column in no row is written even at no cost, since readers refuse bounds on an unknown one.
   */
  private boolean isInObjective(Column column) {
    return column.cost() != 0 || uses.get(column.index()).isEmpty();
  }

  private void mark(Domain before, Domain next) throws IOException {
    if ((before == Domain.WHOLE) != (next == Domain.WHOLE)) {
      out.append(" marker 'MARKER' " + (next == Domain.WHOLE ? "'INTORG'" : "'INTEND'") + "\n");
    }
  }

  /** The CPLEX LP format. */
  void writeLp() throws IOException {
    lines("\\ ", comment);
    out.append(program.isNegated ? "Maximize\n cost:" : "Minimize\n cost:");
    List<Polytope.Entry> objective =
        program.columns.stream()
            .filter(this::isInObjective)
            .map(
                column ->
                    new Polytope.Entry(
                        column.index(), program.isNegated ? -column.cost() : column.cost()))
            .toList();
    terms(objective.isEmpty() ? List.of(new Polytope.Entry(0, 0)) : objective);
    out.append("\nSubject To\n");
    for (Row row : program.rows) {
      out.append(" " + row.name() + ":");
      terms(row.entries());
      out.append(" " + IN_LP.get(row.sense()) + " " + number(row.bound()) + "\n");
    }
    section("Bounds", program.columns.stream().flatMap(this::boundInLp).toList());
    section(
        "General",
        program.columns.stream()
            .filter(column -> column.domain() == Domain.WHOLE)
            .map(Column::name)
            .toList());
    out.append("End\n");
  }

  private Stream<String> boundInLp(Column column) {
    Conditions.CountRange range = program.bounds.get(column);
    if (range == null) {
      return column.domain() == Domain.FREE ? Stream.of(column.name() + " free") : Stream.empty();
    }
    return Stream.of(
        range.max() == Conditions.UNLIMITED
            ? column.name() + " >= " + range.min()
            : range.min() + " <= " + column.name() + " <= " + range.max());
  }

  private void section(String title, List<String> lines) throws IOException {
    out.append(lines.isEmpty() ? "" : title + "\n");
    lines(" ", lines);
  }

  private void lines(String prefix, List<String> lines) throws IOException {
    for (String line : lines) {
      out.append(prefix + line + "\n");
    }
  }

  private void terms(List<Polytope.Entry> entries) throws IOException {
    for (int i = 0; i < entries.size(); i++) {
      double value = entries.get(i).coefficient();
      out.append(i > 0 && i % TERMS_PER_LINE == 0 ? "\n  " : "").append(value < 0 ? " - " : " + ");
      out.append(Math.abs(value) == 1 ? "" : number(Math.abs(value)) + " ")
          .append(program.columns.get(entries.get(i).column()).name());
    }
  }

  private static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
