/** What bounds and measures one solve: its clock, its memory and its threads. */
@NullMarked
package dev.partita.solvers.internal.context;

import org.jspecify.annotations.NullMarked;
