/** Running benchmarks in worker JVMs, and storing their results. */
@NullMarked
package dev.partita.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
