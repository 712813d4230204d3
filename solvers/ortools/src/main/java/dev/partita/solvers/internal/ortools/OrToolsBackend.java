package dev.partita.solvers.internal.ortools;

import dev.partita.problem.PartitionSolver;
import java.util.Optional;

/** What the two backends in OR-Tools share: native code, which may fail to load. */
interface OrToolsBackend extends PartitionSolver {
  String ARTIFACT = "com.google.ortools/ortools-java";

  @Override
  default boolean usesNativeCode() {
    return true;
  }

  @Override
  default Optional<String> unavailableReason() {
    return Natives.FAILURE;
  }
}
