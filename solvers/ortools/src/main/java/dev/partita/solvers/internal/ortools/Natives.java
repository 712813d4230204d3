package dev.partita.solvers.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.util.Optional;

/** Loads OR-Tools' native code once, on first use. */
final class Natives {
  static final Optional<String> FAILURE = load();

  private Natives() {}

  private static Optional<String> load() {
    try {
      Loader.loadNativeLibraries();
      // The loader returns normally when it fails, so only a native call tells.
      return OrToolsVersion.getMajorNumber() > 0
          ? Optional.empty()
          : Optional.of("OR-Tools' native code reports no version");
    } catch (LinkageError | RuntimeException e) {
      return Optional.of(
          "OR-Tools' native code did not load on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + " ("
              + e.getClass().getSimpleName()
              + "); it needs its platform's jar, glibc on Linux, and a temporary folder that can be"
              + " written and run from");
    }
  }
}
