package dev.partita.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SolversTest {
  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static <T> T withContext(ClassLoader context, Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setContextClassLoader(context);
    thread.start();
    return task.get();
  }

  /** The first context sees no Partita, and the second sees another copy of it. */
  @Test
  void partitaInAChildLoaderFindsItsOwnBackends() throws Exception {
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    try (URLClassLoader child =
        new URLClassLoader(
            new URL[] {home(Solvers.class), home(PartitionSolver.class)}, platform)) {
      for (ClassLoader context : List.of(platform, Solvers.class.getClassLoader())) {
        List<?> found =
            withContext(
                context,
                () ->
                    (List<?>)
                        child
                            .loadClass(Solvers.class.getName())
                            .getMethod("installed")
                            .invoke(null));
        assertThat(found)
            .hasSize(2)
            .allMatch(solver -> solver.getClass().getClassLoader() == child);
      }
    }
  }

  @Test
  void aLoaderIsSearchedOnce() throws Exception {
    AtomicInteger searches = new AtomicInteger();
    ClassLoader counting =
        new ClassLoader(Solvers.class.getClassLoader()) {
          @Override
          public java.util.Enumeration<URL> getResources(String name) throws IOException {
            searches.incrementAndGet();
            return super.getResources(name);
          }
        };
    PartitionSolver first = withContext(counting, () -> Solvers.named("dp"));
    assertThat(withContext(counting, () -> Solvers.named("dp")))
        .isSameAs(first)
        .isSameAs(Solvers.named("dp"));
    assertThat(searches).hasValue(1);
  }

  @Test
  void aBackendsOwnSettingsTakeThePlaceOfTheOptions() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(1_003, 20, size -> 100 + size * size);
    SolveResult bellman = Solvers.named("dp:bellman").solve(problem, SolveOptions.defaults());
    List<SolveOptions> given = new ArrayList<>();
    PartitionSolver spy =
        new PartitionSolver() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public SolveResult solve(IntegerPartitionProblem any, SolveOptions options) {
            given.add(options);
            return bellman;
          }
        };

    Solvers.named("spy:compact:no-presolve", List.of(spy)).solve(problem);
    Solvers.named("spy:presolve", List.of(spy)).solve(problem, given.get(0));

    assertThat(given)
        .extracting(options -> options.formulation() + " " + options.presolve())
        .containsExactly("compact false", "compact true");
    assertThat(bellman.backend()).isEqualTo("dp:bellman");
    assertThat(bellman.method()).hasValue("bellman");
    assertThat(bellman.orElseThrow().cost()).isEqualTo(20_063);
    assertThatThrownBy(() -> Solvers.named("branch:bellman"))
        .hasMessageContaining("branch has no setting \"bellman\"");
    assertThatThrownBy(() -> Solvers.named("dp:compact:layered"))
        .hasMessageContaining("contradict");
  }
}
