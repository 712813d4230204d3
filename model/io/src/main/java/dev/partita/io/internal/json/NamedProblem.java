package dev.partita.io.internal.json;

import dev.partita.problem.IntegerPartitionProblem;
import java.util.Optional;

/**
 * A problem as a problem file holds it.
 *
 * @param line the line on which it starts
 */
public record NamedProblem(Optional<String> name, long line, IntegerPartitionProblem problem) {}
