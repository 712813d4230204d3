package dev.partita.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import java.util.function.Predicate;

/** A worker's folder, which takes its unpacked native code and any crash log. */
final class Scratch {
  private static final String PREFIX = ".partita-worker-";

  /** OR-Tools' unpacked libraries and a large problem, with room to spare. */
  private static final long NEEDED_BYTES = 200_000_000;

  private Scratch() {}

  /**
   * A new name for the workers' folder. It is in the temporary folder, so that the results may be
   * on any disk; but beside them if native code can run there and not in the temporary folder.
   *
   * <p>The name says which results it is for. The caller holds the lock on those, so any folder of
   * such a name is a leftover, and is removed.
   */
  static Path name(Path out) throws IOException {
    Path results = out.toRealPath();
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    String own =
        PREFIX + UUID.nameUUIDFromBytes(results.toString().getBytes(StandardCharsets.UTF_8));
    removeAll(temporary, name -> name.startsWith(own));
    removeAll(results, name -> name.startsWith(own));
    boolean beside =
        !Files.isDirectory(temporary) || (!canRunCode(temporary) && canRunCode(results));
    return (beside ? results : temporary).resolve(own + "-" + UUID.randomUUID());
  }

  private static void removeAll(Path folder, Predicate<String> leftover) {
    File[] found = folder.toFile().listFiles((parent, name) -> leftover.test(name));
    for (File file : found == null ? new File[0] : found) {
      remove(file.toPath());
    }
  }

  private static boolean canRunCode(Path folder) {
    try {
      Path probe = Files.createTempFile(folder, PREFIX, null);
      boolean runs = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      Files.delete(probe);
      return runs && folder.toFile().getUsableSpace() >= NEEDED_BYTES;
    } catch (IOException e) {
      return false;
    }
  }

  /** Makes the folder for its owner alone, and fails if anyone else has made it first. */
  static void create(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectory(folder);
    }
  }

  /** Removes what it can; the next run removes the rest. It never follows a link. */
  static void remove(Path path) {
    File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      remove(child.toPath());
    }
    path.toFile().delete();
  }
}
