/** A problem as a backend's method sees it, and the exact value of its answers. */
@NullMarked
package dev.partita.solvers.internal.instance;

import org.jspecify.annotations.NullMarked;
