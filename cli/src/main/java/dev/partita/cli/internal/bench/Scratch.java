package dev.partita.cli.internal.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** A worker's folder, which takes its unpacked native code and any crash log. */
final class Scratch {
  private Scratch() {}

  /** Removes what it can; the next run removes the rest. It never follows a link. */
  static void remove(Path path) {
    File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      remove(child.toPath());
    }
    path.toFile().delete();
  }
}
