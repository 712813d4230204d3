/** What a solve carries with it: its deadline, its statistics, and its limit on memory. */
@NullMarked
package dev.partita.solvers.internal.context;

import org.jspecify.annotations.NullMarked;
