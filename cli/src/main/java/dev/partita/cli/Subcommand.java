package dev.partita.cli;

import dev.partita.cli.internal.output.Document;
import dev.partita.cli.internal.output.Terminal;
import dev.partita.cli.internal.view.Provenance;
import dev.partita.cli.internal.view.Warnings;
import dev.partita.compare.DisagreementException;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.source.InputException;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: the two forms of output, and turning failures into exit codes. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand implements Callable<Integer> {
  static final String FULL_HEAP = "the heap ran out; set a larger one, as in JAVA_OPTS=-Xmx4g";

  final Terminal terminal;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Option(
      names = {"-h", "--help", Help.ALL},
      usageHelp = true,
      description = "Show the usual flags, or all of them.")
  boolean help;

  @Spec CommandSpec spec;

  Subcommand(Terminal terminal) {
    this.terminal = terminal;
  }

  abstract int run();

  @Override
  public final Integer call() {
    try {
      Refusals.check(spec.commandLine().getParseResult());
      return run();
    } catch (InputException | IllegalArgumentException | ArithmeticException e) {
      terminal.notice("partita: " + e.getMessage());
      return Exit.BAD_INPUT;
    } catch (UnsolvedException e) {
      return unanswered(e.status().toString(), e.reason(), Exit.of(e.status()));
    } catch (DisagreementException e) {
      return unanswered("disagree", "a backend gave a wrong answer: " + e.getMessage(), Exit.WRONG);
    } catch (OutOfMemoryError e) {
      return unanswered(Status.TOO_LARGE.toString(), FULL_HEAP, Exit.NO_ANSWER);
    } catch (RuntimeException e) {
      // Left to the parser this would exit 1, which says that an answer was wrong.
      e.printStackTrace(terminal.err);
      return unanswered(Status.FAILED.toString(), e.toString(), Exit.NO_ANSWER);
    } finally {
      endPrograms(spec);
    }
  }

  private static void endPrograms(CommandSpec flags) {
    if (flags.userObject() instanceof PluginFlags plugins) {
      plugins.endPrograms();
    }
    flags.mixins().values().forEach(Subcommand::endPrograms);
  }

  /** What this run's results rest on. Paths that are null are left out. */
  final Provenance provenance(long seed, Stream<? extends @Nullable Object> inputs) {
    return Provenance.of(
        spec.root().commandLine().getParseResult().originalArgs(),
        seed,
        inputs.filter(Objects::nonNull).map(String::valueOf).toList(),
        terminal);
  }

  private int unanswered(String status, String reason, int code) {
    terminal.notice("partita: " + status + ": " + reason);
    if (json) {
      terminal.printJson(Json.object("status", status).with("reason", reason));
    }
    return code;
  }

  final void print(Supplier<Object> asJson, Supplier<Document> asText) {
    if (json) {
      terminal.printJson(asJson.get());
    } else {
      terminal.print(asText.get().text());
    }
  }

  /** The same for a problem's result, with its warnings above the text and its model below. */
  final void print(
      SolveProblemFlags problem, Supplier<JsonObject> asJson, Supplier<Document> asText) {
    print(
        () ->
            asJson
                .get()
                .with("warnings", Warnings.json(problem.warnings))
                .with("model", problem.model),
        () -> {
          Document document = Warnings.begin(problem.warnings).append(asText.get());
          problem.model.ifPresent(
              kind -> document.paragraph("The costs come from the " + kind + " model."));
          return document;
        });
  }

  /** Refuses what {@link Refusals} cannot know: a flag's value, or what a file holds. */
  static void refuse(boolean given, String message) {
    if (given) {
      throw new IllegalArgumentException(message);
    }
  }

  /** By name, since neither file need exist yet. */
  static boolean isSamePath(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
