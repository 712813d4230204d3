package dev.partita.tests.e2e;

import dev.partita.tests.Hadassah;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The code blocks of a manual: today's, or the copy of the last release's, which never changes. */
record Manual(Path root) {
  static final Manual TODAY = new Manual(Hadassah.ROOT);
  static final Manual RELEASED =
      new Manual(Hadassah.ROOT.resolve("tests/src/test/resources/manual-198f01c"));

  private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|console|java)\n(.*?)```");

  record Block(String language, String text) {}

  /** The pages of both manuals, as paths from the root. */
  static List<String> pages() throws IOException {
    return Stream.concat(TODAY.ownPages(), RELEASED.ownPages()).distinct().sorted().toList();
  }

  private Stream<String> ownPages() throws IOException {
    try (Stream<Path> files = Files.walk(root, 2)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.matches("(docs/|examples/)?[\\w-]+\\.md"))
          .toList()
          .stream();
    }
  }

  /** Empty text if this manual has no such page. */
  String text(String page) throws IOException {
    return Files.exists(root.resolve(page)) ? Files.readString(root.resolve(page)) : "";
  }

  List<Block> blocks(String page) throws IOException {
    return BLOCK
        .matcher(text(page))
        .results()
        .map(block -> new Block(block.group(1), block.group(2)))
        .toList();
  }
}
