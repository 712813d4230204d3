package dev.partita.problem;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Who solved, how, and what it took. A backend starts from {@link #NONE}, and fills in what it
 * knows.
 *
 * @param backend the backend that gave the result; for {@code auto}, the one that it picked
 * @param method the algorithm that ended the solve, such as {@code expanding-core}; the names may
 *     change between releases
 * @param chosenBecause for people: why {@code auto} picked this backend
 * @param build time spent outside the solving algorithm: presolve, building models, checking them
 * @param presolve the part of that time which presolve took
 * @param solve time spent in the solving algorithm
 * @param rows nodes, states or constraints of the largest model
 * @param columns arcs, sizes or variables of that model
 * @param sizesLeft the most sizes that presolve left to the backend's own method
 * @param rounds how many models that method, or its library, was given
 */
public record Effort(
    String backend,
    Optional<String> method,
    Optional<String> chosenBecause,
    Duration build,
    Duration presolve,
    Duration solve,
    long rows,
    long columns,
    OptionalInt sizesLeft,
    OptionalInt rounds) {

  /** For a result that took no work, or whose backend measures none. */
  public static final Effort NONE = new Effort(Duration.ZERO, Duration.ZERO, 0, 0);

  /** The times and the size of the model alone. */
  public Effort(Duration build, Duration solve, long rows, long columns) {
    this(
        "",
        Optional.empty(),
        Optional.empty(),
        build,
        Duration.ZERO,
        solve,
        rows,
        columns,
        OptionalInt.empty(),
        OptionalInt.empty());
  }

  /** Sets {@link #backend()}. */
  public Effort withBackend(String name) {
    return new Effort(
        name, method, chosenBecause, build, presolve, solve, rows, columns, sizesLeft, rounds);
  }

  /** Sets {@link #method()}. */
  public Effort withMethod(String name) {
    return new Effort(
        backend,
        Optional.of(name),
        chosenBecause,
        build,
        presolve,
        solve,
        rows,
        columns,
        sizesLeft,
        rounds);
  }

  /** Sets {@link #chosenBecause()}. */
  public Effort withChosenBecause(String reason) {
    return new Effort(
        backend,
        method,
        Optional.of(reason),
        build,
        presolve,
        solve,
        rows,
        columns,
        sizesLeft,
        rounds);
  }

  /** Sets {@link #build()} and {@link #solve()}. */
  public Effort withTimes(Duration building, Duration solving) {
    return new Effort(
        backend,
        method,
        chosenBecause,
        building,
        presolve,
        solving,
        rows,
        columns,
        sizesLeft,
        rounds);
  }

  /** The time to build and to solve. */
  public Duration time() {
    return build.plus(solve);
  }
}
