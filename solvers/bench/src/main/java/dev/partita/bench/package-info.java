/** Times backends and checks their answers: start at {@link dev.partita.bench.Benchmark}. */
@NullMarked
package dev.partita.bench;

import org.jspecify.annotations.NullMarked;
