/** Not API: what the shipped backends share. */
@NullMarked
package dev.partita.solvers.internal;

import org.jspecify.annotations.NullMarked;
