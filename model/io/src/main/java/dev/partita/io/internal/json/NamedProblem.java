package dev.partita.io.internal.json;

import dev.partita.io.source.SizeUnit;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A problem as a file of problems holds it.
 *
 * @param line the line on which it starts
 * @param optimum the optimum, if the file states it
 */
public record NamedProblem(
    Optional<String> name,
    long line,
    IntegerPartitionProblem problem,
    SizeUnit unit,
    OptionalDouble optimum) {}
