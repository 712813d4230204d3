/** The steps of a solve, which every backend shares. */
@NullMarked
package dev.partita.solvers.internal.pipeline;

import org.jspecify.annotations.NullMarked;
