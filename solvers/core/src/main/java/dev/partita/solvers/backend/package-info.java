/** Bases for a backend of your own, which then needs only one method. */
@NullMarked
package dev.partita.solvers.backend;

import org.jspecify.annotations.NullMarked;
