/** The problem, its answer, and the interface that every backend implements. */
@NullMarked
package dev.partita.problem;

import org.jspecify.annotations.NullMarked;
