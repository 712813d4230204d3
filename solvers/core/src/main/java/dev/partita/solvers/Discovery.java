package dev.partita.solvers;

import dev.partita.problem.PartitionSolver;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Finds the backends that class loaders declare, and remembers them without keeping a loader alive.
 * A loader leads only weakly to its backends' classes, and each class holds its own instance.
 */
final class Discovery {
  private static final Map<ClassLoader, List<WeakReference<Class<?>>>> DECLARED =
      new WeakHashMap<>();

  private static final ClassValue<AtomicReference<PartitionSolver>> INSTANCES =
      new ClassValue<>() {
        @Override
        protected AtomicReference<PartitionSolver> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private Discovery() {}

  /**
   * The backends beside Partita itself, and those that the thread's context loader adds. That
   * loader may not see Partita at all, as on a common-pool thread in an application server.
   */
  static Collection<PartitionSolver> visible() {
    ClassLoader own = Discovery.class.getClassLoader();
    own = own == null ? ClassLoader.getSystemClassLoader() : own;
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    Map<String, PartitionSolver> byClass = new LinkedHashMap<>();
    for (ClassLoader loader : context == null ? List.of(own) : List.of(own, context)) {
      for (PartitionSolver solver : declaredBy(loader)) {
        byClass.put(solver.getClass().getName(), solver);
      }
    }
    return byClass.values();
  }

  private static List<PartitionSolver> declaredBy(ClassLoader loader) {
    List<WeakReference<Class<?>>> types;
    synchronized (DECLARED) {
      types = DECLARED.get(loader);
    }
    if (types == null) {
      // Outside the lock, since a backend's constructor may itself ask for the backends.
      types = scan(loader);
      synchronized (DECLARED) {
        DECLARED.put(loader, types);
      }
    }
    List<PartitionSolver> solvers = new ArrayList<>();
    for (WeakReference<Class<?>> reference : types) {
      Class<?> type = reference.get();
      if (type != null) {
        solvers.add(INSTANCES.get(type).get());
      }
    }
    return solvers;
  }

  private static List<WeakReference<Class<?>>> scan(ClassLoader loader) {
    List<WeakReference<Class<?>>> types = new ArrayList<>();
    if (sharesTheInterface(loader)) {
      for (PartitionSolver solver : ServiceLoader.load(PartitionSolver.class, loader)) {
        INSTANCES.get(solver.getClass()).compareAndSet(null, solver);
        types.add(new WeakReference<>(solver.getClass()));
      }
    }
    return types;
  }

  /** A loader with its own copy of Partita declares backends that this copy cannot use. */
  private static boolean sharesTheInterface(ClassLoader loader) {
    try {
      return Class.forName(PartitionSolver.class.getName(), false, loader) == PartitionSolver.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
