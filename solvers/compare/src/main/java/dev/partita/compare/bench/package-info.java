/** Benchmark statistics: rankings, performance profiles and recommendations. */
@NullMarked
package dev.partita.compare.bench;

import org.jspecify.annotations.NullMarked;
