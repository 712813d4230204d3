package dev.partita.solvers.internal.ortools;

import dev.partita.problem.Partition;
import dev.partita.solvers.internal.context.SolveContext;
import dev.partita.solvers.internal.instance.Choices;
import dev.partita.solvers.internal.instance.Chooser;
import dev.partita.solvers.internal.instance.Instance;
import dev.partita.solvers.internal.instance.Objective;
import dev.partita.solvers.internal.pipeline.Backend;
import dev.partita.solvers.internal.pipeline.Libraries;
import dev.partita.solvers.internal.pipeline.Method;
import dev.partita.solvers.internal.presolve.Presolve;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one-row integer program, and minimax over scenarios, by {@link BoxSearch}. It runs on CP-SAT,
 * whose arithmetic is exact: a floating-point MIP solver's tolerances are far wider than "optimal"
 * allows.
 */
public final class MipSolver extends Backend implements OrToolsBackend {
  /** Sifting starts from enough sizes to take an ordinary price list whole. */
  private static final int FIRST_SIZES = 128;

  /**
   * In {@code auto}, the first turn takes about 0.6 s, and loading the library takes as long. So it
   * comes only after the others have had about a second, most of which they do not count.
   */
  private static final Method.Schedule SCHEDULE = new Method.Schedule(200_000_000, 800, 750_000, 4);

  /** It loads none of the library's classes until it solves. */
  private record Binaries() implements Chooser {
    /** CP-SAT can move each count across its whole range, one step at a time. */
    private static final double FEW_STEPS = 100_000;

    /** The row for the total must stay far within CP-SAT's 64 bits. */
    private static final long GREATEST_TOTAL = 1L << 40;

    @Override
    public long @Nullable [] choose(Choices choices, SolveContext context) {
      return ChoiceModel.solve(choices, context);
    }

    @Override
    public boolean takesWhole(Choices choices) {
      return choices.total() <= GREATEST_TOTAL
          && IntStream.range(0, choices.most.length)
                  .mapToDouble(i -> (double) Math.max(0, choices.most[i] - choices.least[i]))
                  .sum()
              <= FEW_STEPS;
    }
  }

  private static final Method METHOD =
      Method.of("cp-sat", MipSolver::cheapest, Method.EVERY_INSTANCE, Presolve.sifting(FIRST_SIZES))
          .withGreedyStart()
          .withChooser(new Binaries())
          .withMinimax(MipSolver::minimax)
          .withSchedule(SCHEDULE);

  public MipSolver() {
    super("mip");
  }

  @Override
  public String library() {
    return Libraries.installed("OR-Tools", ARTIFACT, this) + " CP-SAT";
  }

  @Override
  public Optional<String> unavailableReason() {
    return OrToolsBackend.super.unavailableReason().or(() -> Protobuf.CLASH);
  }

  @Override
  public Method method() {
    return METHOD;
  }

  private static @Nullable Partition cheapest(Instance instance, SolveContext context) {
    return BoxSearch.solve(IntegerProgram.cheapest(instance, context.deadline()), context);
  }

  private static @Nullable Partition minimax(
      Instance instance, Objective objective, SolveContext context) {
    return BoxSearch.solve(
        IntegerProgram.minimax(instance, objective, context.deadline()), context);
  }
}
