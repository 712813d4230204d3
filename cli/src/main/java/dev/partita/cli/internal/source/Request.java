package dev.partita.cli.internal.source;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a command wants a source read.
 *
 * @param needsOrder whether its result depends on the order of the batches in time
 * @param notices takes what was read and left out
 */
public record Request(
    ReadOptions options,
    boolean needsOrder,
    @Nullable String groupColumn,
    Consumer<String> notices) {}
