package dev.partita.solvers.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Loads OR-Tools' native code once, on first use, and says why if it cannot. */
final class Natives {
  /** Empty if the code has loaded. */
  static final Optional<String> FAILURE = loadUndisturbed();

  /** The largest platform's libraries, unpacked, with room to spare. */
  private static final long UNPACKED_BYTES = 100_000_000;

  private Natives() {}

  /**
   * An interrupt would close the jar under the loader, which then fails in silence. So it runs on a
   * thread that nobody else knows, and the caller keeps any interrupt for afterwards.
   */
  private static Optional<String> loadUndisturbed() {
    return CompletableFuture.supplyAsync(Loading::load, Loading::start).join();
  }

  /** Apart, since a second thread cannot run a method of a class that is being initialised. */
  private static final class Loading {
    private Loading() {}

    static void start(Runnable task) {
      new Thread(task, "partita-load").start();
    }

    static Optional<String> load() {
      try {
        Loader.loadNativeLibraries();
        // The loader returns normally when it fails, so only a native call tells.
        return OrToolsVersion.getMajorNumber() > 0
            ? Optional.empty()
            : Optional.of("OR-Tools' native code reports no version");
      } catch (LinkageError | RuntimeException e) {
        return Optional.of(
            String.format(
                "OR-Tools' native code did not load on %s %s: %s",
                System.getProperty("os.name"), System.getProperty("os.arch"), cause(e)));
      }
    }

    /** The loader hides its own exception, so each thing that it needs is checked in turn. */
    private static String cause(Throwable failure) {
      if (failure instanceof NoClassDefFoundError) {
        return "a class that it needs is missing (" + failure + ")";
      }
      String jar = "ortools-" + Platform.RESOURCE_PREFIX;
      URL libraries = Loader.class.getClassLoader().getResource(jar + "/");
      if (libraries == null) {
        return "the jar " + jar + " is not on the class path";
      }
      // The folder comes first, because some nested jars can be unpacked.
      String folder = System.getProperty("java.io.tmpdir");
      Optional<String> fault = unfit(Path.of(folder));
      if (fault.isPresent()) {
        return String.format(
            "the temporary folder %s %s; choose another with -Djava.io.tmpdir",
            folder, fault.get());
      }
      String place = libraries.toString();
      if (!place.startsWith("jar:file:") || place.indexOf("!/") != place.lastIndexOf("!/")) {
        return String.format(
            "it cannot unpack itself from %s, which is nested or is no plain jar file. Keep %s as a"
                + " jar of its own (requiresUnpack in Spring Boot), or put its libraries on"
                + " java.library.path",
            place, jar);
      }
      return "the system refused its libraries, which need glibc on Linux and cannot be shared by"
          + " two class loaders ("
          + failure
          + ")";
    }

    private static Optional<String> unfit(Path folder) {
      try {
        Path probe = Files.createTempFile(folder, "partita", null);
        boolean runs = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
        Files.delete(probe);
        if (!runs) {
          return Optional.of("does not let programs run (noexec)");
        }
        return folder.toFile().getUsableSpace() < UNPACKED_BYTES
            ? Optional.of("has too little free space")
            : Optional.empty();
      } catch (IOException e) {
        return Optional.of("cannot be written");
      }
    }
  }
}
