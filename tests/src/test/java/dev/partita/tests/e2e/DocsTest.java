package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.partita.tests.Hadassah;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands of today's manual and of the last release's. They run from the archive,
 * unpacked in a path with spaces.
 */
class DocsTest {
  /** Commands that take long or need what the archive lacks. */
  private static final Pattern SKIPPED =
      Pattern.compile(" bench|--plugin|--instances \\d{3}|\\$|DATA");

  private static final Pattern REWORDED = Pattern.compile("\\$ \\./partita (plan|fit|compare) ");

  private static final String TIME = "[\\d.]+ m?s\\b";

  private static final Map<String, List<String>> OUTPUTS = new HashMap<>();

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Hadassah.ROOT.resolve("cli/target/" + Launched.home().getFileName() + ".zip");
    assumeTrue(Files.exists(archive), "a quick build makes no archive");
    Path target = Files.createDirectory(folder.resolve("my tools"));
    assertThat(Launched.run(Launched.command(target, Launched.tool("unzip"), "-q", archive)).exit())
        .isZero();
    home = target.resolve(Launched.home().getFileName());
  }

  private static String plain(String line) {
    return line.replaceAll(TIME, "").strip().replaceAll("\\s+", " ");
  }

  /** A command that several pages show runs once, unless it writes a file or reads such a one. */
  private static List<String> output(String command) throws Exception {
    if (!OUTPUTS.containsKey(command) || command.matches(".* (-o|model.json) .*")) {
      // The last release's pages each write this worklist, and none replaces another now.
      Files.deleteIfExists(home.resolve("pools.csv"));
      Launched run =
          Launched.run(Launched.sharingClasses(home, Launched.command(home, "sh", "-c", command)));
      assertThat(run.exit()).as("%s%n%s", command, run.err()).isZero();
      OUTPUTS.put(command, (run.err() + run.out()).lines().map(DocsTest::plain).toList());
    }
    return OUTPUTS.get(command);
  }

  @ParameterizedTest
  @MethodSource("dev.partita.tests.e2e.Manual#pages")
  void commandsRunAndPrintWhatIsShown(String page) throws Exception {
    assertThat(
            Pattern.compile("]\\(([^):#]+)[)#]")
                .matcher(Manual.TODAY.text(page))
                .results()
                .map(link -> Hadassah.ROOT.resolve(page).resolveSibling(link.group(1))))
        .allMatch(Files::exists);
    Set<Manual.Block> blocks = new LinkedHashSet<>(Manual.TODAY.blocks(page));
    blocks.addAll(Manual.RELEASED.blocks(page));
    for (Manual.Block block : blocks) {
      List<String> printed = List.of();
      // The text of a plan, a fit and a comparison has been rewritten. ReleaseTest holds their
      // figures.
      boolean isReworded =
          !Manual.TODAY.blocks(page).contains(block) && REWORDED.matcher(block.text()).lookingAt();
      for (String line : block.text().lines().toList()) {
        // This is the upgrade step that CHANGELOG.md gives.
        String command = line.replaceFirst("^\\$ ", "").replace(" --cautious", " --max-size 8");
        if (command.startsWith("./partita ") && !SKIPPED.matcher(command).find()) {
          printed = output(command);
        } else if (block.language().equals("console")
            && !isReworded
            && !line.isBlank()
            && !line.equals("...")) {
          assertThat(printed).contains(plain(line));
        }
      }
    }
  }

  @Test
  void everyShippedJarHasItsLicenceListed() throws IOException {
    assertThat(home.resolve("LICENSE")).exists();
    assertThat(home.resolve("licenses").toFile().list())
        .containsExactlyInAnyOrder(Hadassah.ROOT.resolve("licenses").toFile().list());
    assertThat(home.resolve("bin/partita.cmd")).exists();
    assertThat(Files.readString(home.resolve("THIRD-PARTY.md")))
        .contains(
            Arrays.stream(home.resolve("lib").toFile().list())
                .filter(jar -> !jar.startsWith("partita"))
                .map(jar -> "`" + jar.replaceFirst("-\\d[\\d.]*\\.jar", "") + "`")
                .toList());
  }

  @Test
  void theLauncherRunsBehindALink() throws Exception {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.relativize(home.resolve("bin/partita")));
    assertThat(Launched.run(Launched.command(folder, link, "--version")).out())
        .startsWith("Partita ");
  }
}
