package dev.partita.solvers.internal.search;

import dev.partita.solvers.internal.context.SolveContext;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Work on one instance that runs a step at a time, so that its caller can share the thread with
 * another search, or stop after so much work. Each step adds what it did to the counted work in the
 * solve's statistics.
 */
@FunctionalInterface
public interface Search {
  /** The counted work after which a step should return: about a tenth of a millisecond. */
  long STEP_NANOS = 1 << 17;

  /** The same for the next step. A solve's first steps are shorter, so that its turns can be. */
  static long stepNanos(SolveContext context) {
    return Math.min(STEP_NANOS, STEP_NANOS / 32 + context.statistics().work() / 2);
  }

  /** Does one step. Returns the outcome if the search has ended, and null if it has not. */
  @Nullable Outcome advance();

  /**
   * What it would end with if it gave up now. It may be asked for at any time, even after a step
   * has thrown.
   */
  default Outcome soFar() {
    return Outcome.GAVE_UP;
  }

  /** A search from its two methods. */
  static Search of(Supplier<@Nullable Outcome> advance, Supplier<Outcome> soFar) {
    return new Search() {
      @Override
      public @Nullable Outcome advance() {
        return advance.get();
      }

      @Override
      public Outcome soFar() {
        return soFar.get();
      }
    };
  }

  /**
   * Runs to the end as a backend's method: its time counts as solving, and the solve's tracker
   * follows it.
   */
  default Outcome run(SolveContext context) {
    context.tracker().follow(() -> soFar().reportTo(context.tracker()));
    return context.solving(() -> finish(context));
  }

  /** A search that has ended already. */
  static Search ended(Outcome outcome) {
    return () -> outcome;
  }

  /** Runs to the end. */
  default Outcome finish(SolveContext context) {
    for (Outcome outcome = advance(); ; outcome = advance()) {
      if (outcome != null) {
        return outcome;
      }
      context.step();
    }
  }

  /** This search, with a change to its outcome. */
  default Search map(UnaryOperator<Outcome> change) {
    return of(
        () -> {
          Outcome outcome = advance();
          return outcome == null ? null : change.apply(outcome);
        },
        () -> change.apply(soFar()));
  }

  /** This search, and then the one that is chosen from its outcome. */
  default Search then(Function<Outcome, Search> next) {
    Search first = this;
    return new Search() {
      private @Nullable Search second;

      @Override
      public @Nullable Outcome advance() {
        if (second != null) {
          return second.advance();
        }
        Outcome outcome = first.advance();
        second = outcome == null ? null : next.apply(outcome);
        return null;
      }

      @Override
      public Outcome soFar() {
        return (second == null ? first : second).soFar();
      }
    };
  }

  /** This search, which gives up after so much counted work of its own. */
  default Search within(double nanos, SolveContext context) {
    long[] done = {0};
    return of(
        () -> {
          long before = context.statistics().work();
          Outcome outcome = advance();
          done[0] += context.statistics().work() - before;
          return outcome == null && (double) done[0] > nanos ? soFar() : outcome;
        },
        this::soFar);
  }
}
