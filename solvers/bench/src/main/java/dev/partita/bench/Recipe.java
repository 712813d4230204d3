package dev.partita.bench;

import dev.partita.bench.internal.Build;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.PartitionSolver;
import dev.partita.solvers.AutoSolver;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.internal.pipeline.Configured;
import java.lang.reflect.Constructor;
import java.util.Arrays;

/** How a worker makes its own instance of a backend. */
final class Recipe {
  private Recipe() {}

  /** The backend without any settings of its own. */
  static PartitionSolver base(PartitionSolver solver) {
    return solver instanceof Configured configured ? configured.base() : solver;
  }

  /** Refuses, before any worker starts, a backend that none could make. */
  static void requireMakeable(PartitionSolver solver) {
    Class<?> type = base(solver).getClass();
    if (type != AutoSolver.class
        && type != ExternalSolver.class
        && Arrays.stream(type.getConstructors())
            .noneMatch(constructor -> constructor.getParameterCount() == 0)) {
      throw new IllegalArgumentException(
          String.format(
              "the backend %s is timed in a JVM of its own, so %s needs a public constructor"
                  + " without arguments",
              solver.name(), type.getName()));
    }
  }

  static Object json(PartitionSolver solver) {
    PartitionSolver base = base(solver);
    return Json.object("class", base.getClass().getName())
        .with("settings", solver instanceof Configured configured ? configured.words() : null);
  }

  static PartitionSolver make(Fields recipe) throws ReflectiveOperationException {
    PartitionSolver base;
    if (recipe.text("class").equals(AutoSolver.class.getName())) {
      base = Solvers.auto();
    } else {
      Constructor<? extends PartitionSolver> constructor =
          Class.forName(recipe.text("class")).asSubclass(PartitionSolver.class).getConstructor();
      constructor.setAccessible(true);
      base = constructor.newInstance();
    }
    return recipe.has("settings") ? new Configured(base, recipe.texts("settings")) : base;
  }

  /**
   * The identity of the code that a backend runs. That of an outside program is of the files that
   * its command names.
   */
  static String build(PartitionSolver solver) {
    return solver instanceof ExternalSolver external
        ? Build.identity() + "+" + Build.ofCommand(external.command())
        : Build.identity(solver);
  }
}
