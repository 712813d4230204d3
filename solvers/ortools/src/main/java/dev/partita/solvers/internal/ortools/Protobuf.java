package dev.partita.solvers.internal.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.SatParameters;
import java.util.Objects;
import java.util.Optional;

/**
 * CP-SAT's models are generated protobuf classes, which refuse to load on an older protobuf-java.
 */
final class Protobuf {
  /** Empty if the classes work. */
  static final Optional<String> CLASH = check();

  private Protobuf() {}

  private static Optional<String> check() {
    try {
      CpModel model = new CpModel();
      model.newIntVar(0, 1, "");
      int bytes =
          model.model().toByteArray().length
              + SatParameters.newBuilder().setNumWorkers(1).build().toByteArray().length;
      return bytes > 0 ? Optional.empty() : Optional.of("protobuf-java writes empty models");
    } catch (LinkageError | RuntimeException e) {
      return Optional.of(
          "the protobuf-java on the class path clashes with OR-Tools; use the version that"
              + " ortools-java depends on, or a later one ("
              + Objects.requireNonNullElse(e.getCause(), e)
              + ")");
    }
  }
}
