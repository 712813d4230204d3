/** Two backends that take turns on one thread, by counted work. */
@NullMarked
package dev.partita.solvers.internal.portfolio;

import org.jspecify.annotations.NullMarked;
