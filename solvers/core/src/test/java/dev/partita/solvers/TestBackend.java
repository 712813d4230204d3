package dev.partita.solvers;

import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.pipeline.NetworkBackend;

/** A backend for a test's own method. */
public final class TestBackend extends NetworkBackend {
  private final Method method;

  public TestBackend(String name, Method method) {
    super(name);
    this.method = method;
  }

  @Override
  public Method method() {
    return method;
  }
}
