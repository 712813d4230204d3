package dev.partita.solvers.internal.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Names the library of a shipped backend, with its version. */
public final class Libraries {
  private Libraries() {}

  /** For a backend that needs none but Partita. */
  public static String partita() {
    return "Partita " + version(Libraries.class.getResourceAsStream("library.properties"));
  }

  /**
   * The version that is installed, which need not be the one that Partita was compiled with. Maven
   * records it in the library's jar, so no class or native code is loaded.
   *
   * @param artifact as in {@code org.ojalgo/ojalgo}
   */
  public static String installed(String library, String artifact, Backend user) {
    String file = "META-INF/maven/" + artifact + "/pom.properties";
    return library + " " + version(user.getClass().getClassLoader().getResourceAsStream(file));
  }

  private static String version(@Nullable InputStream file) {
    Properties properties = new Properties();
    try (InputStream in = file == null ? InputStream.nullInputStream() : file) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version", "(version unknown)");
  }
}
