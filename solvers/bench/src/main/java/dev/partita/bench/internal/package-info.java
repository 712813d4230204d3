/** What the benchmark shares with the command line. */
@NullMarked
package dev.partita.bench.internal;

import org.jspecify.annotations.NullMarked;
