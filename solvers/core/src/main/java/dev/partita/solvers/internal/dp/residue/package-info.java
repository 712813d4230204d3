/** Shortest paths over residues, and the Apery set. */
@NullMarked
package dev.partita.solvers.internal.dp.residue;

import org.jspecify.annotations.NullMarked;
