package dev.partita.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
  @TempDir Path folder;

  private String ofJar(String name, long time, int content) throws IOException {
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      ZipEntry entry = new ZipEntry("a/B.class");
      entry.setTime(time);
      jar.putNextEntry(entry);
      jar.write(content);
    }
    return Build.identity(List.of(folder.resolve(name)));
  }

  @Test
  void onlyTheContentCounts() throws IOException {
    Path classes = folder.resolve("classes");
    Files.write(Files.createDirectories(classes.resolve("a")).resolve("B.class"), new byte[] {7});
    assertThat(ofJar("one.jar", 0, 7))
        .isEqualTo(ofJar("later.jar", 1L << 40, 7))
        .isEqualTo(Build.identity(List.of(classes)))
        .isNotEqualTo(ofJar("changed.jar", 0, 8));
  }
}
