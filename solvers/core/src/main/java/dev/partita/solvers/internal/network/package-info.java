/** Partitions as paths. */
@NullMarked
package dev.partita.solvers.internal.network;

import org.jspecify.annotations.NullMarked;
