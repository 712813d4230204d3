package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.tests.Hadassah;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the Java of today's manual and of the last release's, a page at a time, against the packaged
 * jars. Each value that a comment gives is held against what its statement computes.
 */
class SnippetsTest {
  /** The steps of CHANGELOG.md, as they apply to the released manual. Nothing else may change. */
  private static final Map<String, String> UPGRADE =
      Map.of(
          "solveAndReport(",
          "solve(",
          "SolveReport ",
          "SolveResult ",
          "reached.result()",
          "reached");

  /**
   * For a statement's variable: the words that its comment must hold. Any other comment with a
   * digit must start with the variable's value.
   */
  private static final Map<String, String> CLAIMS =
      Map.of(
          "ranges",
          "ranges.stream().filter(r -> r.size() == 25).map(r -> \"size 25: from \" + n(r.low())"
              + " + \" to \" + n(r.high())).findFirst().get()",
          "cover",
          "cover.orElseThrow().partition() + \" for \" + n(cover.orElseThrow().cost())"
              + " + \", where exactly 59 costs \""
              + " + n(Solvers.auto().solve(order.withTotal(59)).orElseThrow().cost())",
          "how",
          "how",
          "bought",
          "bought + \", for \" + n(packs.costOf(bought))",
          "basket",
          "String.format(\"%s, %s and %s\", basket.stream().map(use -> use.count() + \" \""
              + " + use.item().name()).toArray())",
          "fewestCoins",
          "\"for 0 to \" + (fewestCoins.length - 1)",
          "scip",
          "n((float) scip.objective().value())",
          "sampling",
          "\"1 in \" + Math.round(50.0 / sampled(sampling, 5_000)) * 100");

  private static final String HELPERS =
      """
      static String n(Object value) {
        String text = value instanceof long[] all ? Arrays.toString(all) : String.valueOf(value);
        return text.replaceFirst("\\\\.0$", "");
      }
      static void claim(String comment, String words, String before) {
        if (!comment.matches(before + java.util.regex.Pattern.quote(words) + "([,;:.](?!\\\\d).*)?")) {
          throw new AssertionError("the manual says '" + comment + "' and the code gives " + words);
        }
        System.out.println("checked");
      }
      static long sampled(PartitionSolver recorder, int solves) {
        for (int i = 0; i < solves; i++) {
          recorder.solve(IntegerPartitionProblem.of(2, size -> 1));
        }
        return ((Recorder) recorder).recorded();
      }
      """;

  private static final String IMPORTS =
      Stream.concat(
              Stream.of(
                      ("problem distribution history pooling solvers solvers.backend solvers.ojalgo"
                              + " solvers.ortools compare analysis io io.source bench")
                          .split(" "))
                  .map(name -> "dev.partita." + name + ".*"),
              Stream.of(
                  "com.google.ortools.*",
                  "com.google.ortools.linearsolver.*",
                  "org.ojalgo.optimisation.ExpressionsBasedModel",
                  "java.util.*",
                  "java.time.*",
                  "java.nio.file.*"))
          .map(name -> "import " + name + ";\n")
          .collect(Collectors.joining());

  private static final Pattern VARIABLE = Pattern.compile("(\\w+) = |^([a-z]\\w*)\\.");

  /** Blocks that take seconds, and declare nothing that another block uses. */
  private static final Pattern SLOW = Pattern.compile("Benchmark\\.|Crosscheck\\.");

  @TempDir Path folder;

  private int claims;

  static List<String> pages() throws IOException {
    List<String> pages = new ArrayList<>();
    for (String page : Manual.pages()) {
      if (!(java(Manual.TODAY, page).isEmpty() && java(Manual.RELEASED, page).isEmpty())) {
        pages.add(page);
      }
    }
    return pages;
  }

  private static List<String> java(Manual manual, String page) throws IOException {
    return manual.blocks(page).stream()
        .filter(block -> block.language().equals("java"))
        .map(Manual.Block::text)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void snippetsRunAndGiveTheValuesInTheirComments(String page) throws Exception {
    List<String> today = java(Manual.TODAY, page);
    List<String> released = new ArrayList<>(java(Manual.RELEASED, page));
    UPGRADE.forEach((old, now) -> released.replaceAll(block -> block.replace(old, now)));
    released.removeIf(block -> today.contains(block) && SLOW.matcher(block).find());
    String source =
        IMPORTS
            + "class Snippets {"
            + HELPERS
            + "public static void main(String[] args) {"
            + "PartitionSolver mySolver = Solvers.named(\"dp\");\n"
            + checked(today)
            + checked(released)
            + "}}";
    // No time is judged here, so no benchmark need warm up.
    source = source.replace(".run(Path.of(", ".withWarmUp(false).run(Path.of(");
    compile(List.of(Files.writeString(folder.resolve("Snippets.java"), source)));
    boolean replays = source.contains("Benchmark.ofWorkload");
    writeInputs(source, replays);

    // A replay starts a worker for each installed backend, so it gets those of the core alone.
    Launched run = launch(replays ? "partita-(jgrapht|ojalgo|ortools).*" : "", "Snippets");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out().lines().filter("checked"::equals)).hasSize(claims);
  }

  /** The blocks in a scope of their own, with a check after each statement that has a claim. */
  private String checked(List<String> blocks) {
    StringBuilder code = new StringBuilder("{\n");
    String above = "";
    for (String line : String.join("", blocks).lines().toList()) {
      String[] halves = line.split("//", 2);
      String comment = halves.length > 1 ? halves[1].strip() : above;
      above = halves[0].isBlank() ? comment : "";
      code.append(line).append('\n');
      Matcher found = VARIABLE.matcher(halves[0]);
      String variable = found.find() ? found.group(found.group(1) == null ? 2 : 1) : "";
      String claim = CLAIMS.get(variable);
      if (!halves[0].isBlank() && comment.matches(claim == null ? ".*\\d.*" : ".+")) {
        claims++;
        code.append(
            String.format(
                "claim(%s, %s, \"%s\");%n",
                Json.line(comment),
                claim == null ? "n(" + variable + ")" : claim,
                claim == null ? "" : "(.* )?"));
      }
    }
    return code + "}\n";
  }

  private void writeInputs(String source, boolean replays) throws Exception {
    Path examples = Hadassah.ROOT.resolve("examples");
    Files.copy(examples.resolve("lot-sizes.csv"), folder.resolve("lot-sizes.csv"));
    Files.copy(examples.resolve("today-ids.csv"), folder.resolve("today.csv"));
    Files.copy(examples.resolve("orders.jsonl"), folder.resolve("pricing.jsonl"));
    Files.copy(
        Hadassah.ROOT.resolve("cli/src/test/resources/released/4599190/iid.model"),
        folder.resolve("model.json"));
    if (source.contains("results.xlsx")) {
      Spreadsheet.write(
          folder.resolve("results.xlsx"),
          List.of("specimen id", "batch", "Ct"),
          IntStream.range(100, 160)
              .mapToObj(i -> List.of("S" + i, "B" + i / 10, i % 13 == 0 ? i / 6.5 : 0.0)));
    }
    if (replays) {
      String bench = "bench --no-warm-up --workload pricing.jsonl --backends dp --out baseline";
      assertThat(Launched.run(folder, bench).exit()).isZero();
    }
  }

  @Test
  void theReleasedExamplesCompileAndRun() throws Exception {
    Path released = Manual.RELEASED.root().resolve("examples");
    try (Stream<Path> files = Files.list(released)) {
      compile(files.filter(file -> file.toString().endsWith(".java")).toList());
    }
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve("dev.partita.problem.PartitionSolver"),
        "example.greedy.GreedySolver");
    Path examples = Hadassah.ROOT.resolve("examples");

    assertThat(launch("", "example.TwoLabs").out()).contains("23.599957 expected tests");
    assertThat(launch("", "example.CuttingStock", examples.resolve("cutting-order.txt")).out())
        .startsWith("47.2151899 rolls");
    assertThat(
            launch(
                    "",
                    "dev.partita.cli.Partita",
                    "compare",
                    examples.resolve("lot-sizes.csv"),
                    "--total=137",
                    "--backends=greedy",
                    "--solver=glpk=python3 '" + released.resolve("glpk_solver.py") + "'",
                    "--tolerance=1e-6")
                .out())
        .containsPattern("greedy +optimal +100 \\+ 25 \\+ 12 ")
        .containsPattern("glpk +optimal +100 \\+ 25 \\+ 12 ");
  }

  private void compile(List<Path> sources) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("-proc:none", "-cp", classPath(""), "-d", folder.toString()));
    sources.forEach(source -> words.add(source.toString()));
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, words.toArray(String[]::new)))
        .isZero();
  }

  private String classPath(String leftOut) throws IOException {
    try (Stream<Path> jars = Files.list(Launched.home().resolve("lib"))) {
      // The command's own jar names all the others.
      String unwanted = leftOut.isEmpty() ? "" : leftOut + "|partita.jar";
      return Stream.concat(
              jars.filter(jar -> !jar.getFileName().toString().matches(unwanted)),
              Stream.of(folder))
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }

  private Launched launch(String leftOut, Object... words) throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return Launched.run(
        Launched.command(
            folder,
            Stream.concat(Stream.of(java, "-cp", classPath(leftOut)), Stream.of(words)).toArray()));
  }
}
