package dev.partita.cli;

import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.compare.DisagreementException;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.json.ProblemLines;
import dev.partita.io.internal.workload.Workloads;
import dev.partita.io.source.InputException;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.function.BiFunction;

/**
 * Answers problems that come one to a line, or the instances of a knapsack file, with a line of
 * JSON each. Nothing is kept from one to the next.
 */
final class EachProblem {
  /** A problem's result, and the code that a command for it alone would end with. */
  record Answer(JsonObject json, int exit) {}

  private final Terminal terminal;
  private final BiFunction<String, NamedProblem, Answer> solve;
  private final IntSummaryStatistics codes = new IntSummaryStatistics();
  private long invalid;
  private boolean wrong;
  private boolean misstated;

  private EachProblem(Terminal terminal, BiFunction<String, NamedProblem, Answer> solve) {
    this.terminal = terminal;
    this.solve = solve;
  }

  /**
   * Returns the exit code. The function is told what to call each problem: its name, or else its
   * line.
   */
  static int run(
      String path,
      Charset encoding,
      Terminal terminal,
      BiFunction<String, NamedProblem, Answer> solve) {
    Subcommand.refuse(Files.isDirectory(Path.of(path)), path + ": this is a folder; name a file");
    EachProblem each = new EachProblem(terminal, solve);
    if (!path.equals("-") && Workloads.holdsKnapsacks(Path.of(path))) {
      Workloads.readEach(
          Path.of(path),
          encoding,
          next -> each.print(each.answer(new ProblemLines.Line(next.line(), next, ""))));
      return each.finish();
    }
    try (InputStream in = path.equals("-") ? terminal.in() : new FileInputStream(path)) {
      ProblemLines lines = new ProblemLines(in, encoding);
      while (each.answerNext(lines)) {
        // Each is printed as it comes.
      }
      return each.finish();
    } catch (IOException e) {
      throw new InputException(
          path
              + (path.equals("-") || Files.exists(Path.of(path))
                  ? ": cannot be read (" + e.getMessage() + ")"
                  : ": no such file"));
    }
  }

  /** Returns false at the end. All that a line took of the heap is free again after it. */
  private boolean answerNext(ProblemLines lines) throws IOException {
    try {
      ProblemLines.Line line = lines.next();
      return line != null && print(answer(line));
    } catch (OutOfMemoryError e) {
      codes.accept(Exit.NO_ANSWER);
      return print(
          Json.object("status", Status.TOO_LARGE)
              .with("line", lines.number())
              .with("reason", Subcommand.FULL_HEAP));
    }
  }

  /** Returns false if the reader of the output has gone. */
  private boolean print(JsonObject json) {
    terminal.out.write(Json.line(json) + "\n");
    // This flushes too.
    return !terminal.out.checkError();
  }

  private int finish() {
    if (misstated) {
      terminal.notice(
          "partita: an optimum that the file states is wrong, since the answer is better; see the"
              + " field statedOptimum.");
    }
    if (invalid > 0) {
      terminal.notice(
          "partita: "
              + Text.count(invalid, "line")
              + " had no valid problem; each has the status invalid, with its reason.");
    }
    return invalid > 0 || misstated ? Exit.BAD_INPUT : wrong ? Exit.WRONG : Exit.of(codes);
  }

  private JsonObject answer(ProblemLines.Line line) {
    NamedProblem problem = line.problem();
    if (problem == null) {
      return invalid(line, line.fault());
    }
    JsonObject json = Json.object("name", problem.name()).with("line", line.number());
    try {
      Answer answer = solve.apply(problem.name().orElse("line " + line.number()), problem);
      misstated |= answer.exit == Exit.BAD_INPUT;
      codes.accept(answer.exit);
      wrong |= answer.exit == Exit.WRONG;
      json.putAll(answer.json);
    } catch (IllegalArgumentException | ArithmeticException e) {
      json.putAll(invalid(line, String.valueOf(e.getMessage())));
    } catch (UnsolvedException e) {
      codes.accept(Exit.of(e.status()));
      json.with("status", e.status()).with("reason", e.reason());
    } catch (DisagreementException e) {
      wrong = true;
      json.with("status", "disagree")
          .with("reason", "a backend gave a wrong answer: " + e.getMessage());
    }
    return json;
  }

  private JsonObject invalid(ProblemLines.Line line, String reason) {
    invalid++;
    return Json.object("status", "invalid").with("line", line.number()).with("reason", reason);
  }
}
