package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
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

  /**
   * The text of the file that the build writes beside a backend, which only its module can open.
   */
  protected static String text(@Nullable InputStream file) {
    try (InputStream in = Objects.requireNonNull(file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The library of a backend that needs none but Partita. */
  public static String ownLibrary() {
    return text(ShippedBackend.class.getResourceAsStream("library.txt"));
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
