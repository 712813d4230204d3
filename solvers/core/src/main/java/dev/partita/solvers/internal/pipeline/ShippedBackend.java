package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A backend of Partita's own: a name, a library, and a method for the {@link Pipeline}. */
public abstract class ShippedBackend implements PartitionSolver {
  private final String name;
  private final Method method;
  private final Set<Feature> features;

  protected ShippedBackend(String name, Method method) {
    this.name = name;
    this.method = method;
    features = method.features();
  }

  @Override
  public final String name() {
    return name;
  }

  /** The library of a backend that needs none but Partita. */
  public static String ownLibrary() {
    return "Partita " + version(ShippedBackend.class.getResourceAsStream("library.properties"));
  }

  /**
   * A library's name, and the version that is installed, which need not be the one that Partita was
   * compiled with. Maven records it in the library's jar, so no class or native code is loaded.
   *
   * @param artifact as in {@code org.ojalgo/ojalgo}
   */
  protected final String installed(String library, String artifact) {
    String file = "META-INF/maven/" + artifact + "/pom.properties";
    return library + " " + version(getClass().getClassLoader().getResourceAsStream(file));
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

  public final Method method() {
    return method;
  }

  @Override
  public final Set<Feature> features() {
    return features;
  }

  @Override
  public final Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return PartitionSolver.super.refusal(Pipeline.asked(problem));
  }

  @Override
  public final SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return Pipeline.solve(this, method, problem, options);
  }
}
