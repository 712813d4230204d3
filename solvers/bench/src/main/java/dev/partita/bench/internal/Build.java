package dev.partita.bench.internal;

import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.internal.pipeline.Configured;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/**
 * The identity of the code that is running: a digest of the names and checksums of its files. Two
 * builds with one version number differ in it if any class does. Dates and paths do not count, so
 * the same sources compiled by the same JDK have the same identity.
 */
public final class Build {
  /** One class from each of Partita's artifacts. A program need not have them all. */
  private static final List<String> ARTIFACTS =
      List.of(
          "dev.partita.problem.Partition",
          "dev.partita.analysis.Model",
          "dev.partita.io.DataFiles",
          "dev.partita.solvers.Solvers",
          "dev.partita.solvers.internal.jgrapht.GraphSolver",
          "dev.partita.solvers.ojalgo.OjalgoBlocks",
          "dev.partita.solvers.ortools.OrToolsBlocks",
          "dev.partita.compare.Referee",
          "dev.partita.bench.Benchmark",
          "dev.partita.cli.Partita");

  private static final int DIGEST_BYTES = 8;
  private static final Set<Path> PARTITA = locations();
  private static final String IDENTITY = identity(PARTITA);

  private Build() {}

  /** The identity of Partita's own code. */
  public static String identity() {
    return IDENTITY;
  }

  /** The same, and after a plus sign that of a plug-in's jar, if the backend comes from one. */
  public static String identity(PartitionSolver solver) {
    return location(
            (solver instanceof Configured configured ? configured.base() : solver).getClass())
        .filter(jar -> !PARTITA.contains(jar))
        .map(jar -> IDENTITY + "+" + identity(List.of(jar)))
        .orElse(IDENTITY);
  }

  /** The identity of those words of a command that name files, by their sizes and dates. */
  public static String ofCommand(List<String> command) {
    return digest(
        command.stream()
            .map(File::new)
            .filter(File::isFile)
            .map(file -> file + " " + file.length() + " " + file.lastModified())
            .collect(Collectors.joining("\n"))
            .getBytes(StandardCharsets.UTF_8));
  }

  /** The identity of some jars, or folders of classes. */
  static String identity(Collection<Path> locations) {
    SortedSet<String> files = new TreeSet<>();
    for (Path location : locations) {
      try {
        files.addAll(Files.isDirectory(location) ? inFolder(location) : inJar(location));
      } catch (IOException e) {
        // Code that cannot be read, such as a jar within a jar, is known only by its place.
        files.add(location.toString());
      }
    }
    // The manifest names the JDK and the tools, which change nothing that runs.
    files.removeIf(file -> file.startsWith("META-INF/"));
    return digest(String.join("\n", files).getBytes(StandardCharsets.UTF_8));
  }

  /** The start of the SHA-256 digest, in hexadecimal. */
  public static String digest(byte[] bytes) {
    return HexFormat.of().formatHex(sha256().digest(bytes), 0, DIGEST_BYTES);
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  private static List<String> inJar(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .filter(entry -> !entry.isDirectory())
          .map(entry -> entry.getName() + " " + entry.getCrc())
          .toList();
    }
  }

  private static List<String> inFolder(Path folder) throws IOException {
    List<String> files = new ArrayList<>();
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path file : walk.filter(Files::isRegularFile).toList()) {
        CRC32 checksum = new CRC32();
        checksum.update(Files.readAllBytes(file));
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        files.add(name + " " + checksum.getValue());
      }
    }
    return files;
  }

  private static Set<Path> locations() {
    Set<Path> found = new LinkedHashSet<>();
    for (String name : ARTIFACTS) {
      try {
        location(Class.forName(name, false, Build.class.getClassLoader())).ifPresent(found::add);
      } catch (ClassNotFoundException | LinkageError e) {
        // This artifact is not installed.
      }
    }
    return found;
  }

  private static Optional<Path> location(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    if (url == null || !url.getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(url.toURI()));
    } catch (URISyntaxException e) {
      // Some tools leave the spaces of a file's name unescaped.
      return Optional.of(new File(url.getPath()).toPath());
    }
  }
}
