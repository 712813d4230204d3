/** The timing harness behind docs/performance.md. */
@NullMarked
package dev.partita.benchmarks;

import org.jspecify.annotations.NullMarked;
